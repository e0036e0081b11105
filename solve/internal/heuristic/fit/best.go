package fit

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// group is a run of consecutive bins with the same content.
type group struct {
	firstBin, bins int64
	// newest is the link of the row placed last, or −1.
	newest int32
	// next is the group that follows in bin order, or −1.
	next int32
}

// link is the copies of one row in a bin, as part of a linked list. Groups that split share their older links.
type link struct {
	row, older int32
	copies     int64
}

type bestFitter struct {
	groups []group
	links  []link
	open   openBins
	// lightest is the least weight; a bin with less room is closed.
	lightest int64
}

// bestFit starts from one unlimited group of empty bins. It splits a group when a row has too few copies for all of
// the group's bins, so each row adds at most two groups.
func bestFit(p *pack.Problem, order []pack.Entry) pack.Packing {
	b := &bestFitter{lightest: p.Weights[len(p.Weights)-1]}
	b.groups = append(make([]group, 0, len(order)+1), group{bins: pack.Unlimited, newest: -1, next: -1})
	b.links = make([]link, 0, len(order))
	b.open.insert(openGroup{free: p.Capacity})
	for row, item := range order {
		weight := p.Weights[item.Kind]
		for left := item.Count; left > 0; {
			tightest, ok := b.open.takeAtLeast(weight)
			if !ok {
				return pack.Packing{{Count: pack.Unlimited}} // The bins are more than an int64 can count.
			}
			copies, bins := int64(1), int64(1)
			if left > 1 {
				copies = min(left, tightest.free/weight)
				bins = min(b.groups[tightest.group].bins, left/copies)
			}
			b.fill(tightest, bins, link{row: int32(row), copies: copies}, weight)
			left -= bins * copies
		}
	}
	return b.packing()
}

// fill adds a link to the first bins of a group, and splits off the group's other bins.
func (b *bestFitter) fill(s openGroup, bins int64, added link, weight int64) {
	if rest := b.groups[s.group]; rest.bins > bins {
		rest.firstBin, rest.bins = rest.firstBin+bins, rest.bins-bins
		b.groups[s.group].bins, b.groups[s.group].next = bins, int32(len(b.groups))
		b.open.insert(openGroup{s.free, rest.firstBin, int32(len(b.groups))})
		b.groups = append(b.groups, rest)
	}
	added.older, b.groups[s.group].newest = b.groups[s.group].newest, int32(len(b.links))
	b.links = append(b.links, added)
	s.free -= added.copies * weight
	if s.free >= b.lightest {
		b.open.insert(s)
	}
}

func (b *bestFitter) packing() pack.Packing {
	packing := make(pack.Packing, 0, len(b.groups))
	entries := make([]pack.Entry, 0, len(b.links))
	for at := int32(0); at >= 0 && b.groups[at].newest >= 0; at = b.groups[at].next {
		for l := b.groups[at].newest; l >= 0; l = b.links[l].older {
			entries = append(entries, pack.Entry{Kind: int(b.links[l].row), Count: b.links[l].copies})
		}
		slices.Reverse(entries)
		packing = append(packing, pack.Pattern{Count: b.groups[at].bins, Items: slices.Clip(entries)})
		entries = entries[len(entries):]
	}
	return packing
}
