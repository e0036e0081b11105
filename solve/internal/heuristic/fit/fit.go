// Package fit has next, first and best fit (Delorme, Iori and Martello's survey, 2.1), and searches for one full bin.
//
// Each rule takes the items in a given order, and runs in O(m log m) for m rows however many copies a row has, because
// identical bins are handled as one group. All assume that only weights decide what fits. Next fit and best fit ignore
// a limit on pieces, and the three rules use one bin size, the problem's Capacity.
package fit

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// Rule picks the bin for an item. Its value is the reason in a trace.
type Rule string

// The rules.
const (
	Next  Rule = reasons.NextFit
	First Rule = reasons.FirstFit
	Best  Rule = reasons.BestFit
)

// Decreasing returns the problem's items, heaviest first.
func Decreasing(p *pack.Problem) []pack.Entry { return pack.Counted(p.Demands) }

// Pack packs the items in the given order. The patterns come in the order in which their bins were opened.
func Pack(p *pack.Problem, rule Rule, order []pack.Entry) pack.Packing {
	packing := packRows(p, rule, order)
	rowsToKinds(packing, order)
	return packing
}

// packRows returns patterns whose entries hold rows, which are positions in order, in place of kinds.
func packRows(p *pack.Problem, rule Rule, order []pack.Entry) pack.Packing {
	switch rule {
	case Next:
		return nextFit(p, order)
	case First:
		return firstFit(p, order)
	default:
		return bestFit(p, order)
	}
}

func rowsToKinds(packing pack.Packing, order []pack.Entry) {
	for at, pattern := range packing {
		ascending := true
		for i := range pattern.Items {
			pattern.Items[i].Kind = order[pattern.Items[i].Kind].Kind
			ascending = ascending && (i == 0 || pattern.Items[i-1].Kind < pattern.Items[i].Kind)
		}
		if !ascending {
			packing[at].Items = pack.Tidy(pattern.Items)
		}
	}
}

func nextFit(p *pack.Problem, order []pack.Entry) pack.Packing {
	var packing pack.Packing
	var free int64
	for row, item := range order {
		weight, left := p.Weights[item.Kind], item.Count
		if copies := min(left, free/weight); copies > 0 {
			open := &packing[len(packing)-1]
			open.Items = append(open.Items, pack.Entry{Kind: row, Count: copies})
			left -= copies
			free -= copies * weight
		}
		if left == 0 {
			continue
		}
		// The last bin stays open, so it is a pattern of its own even when full.
		perBin := p.Capacity / weight
		if closed := (left - 1) / perBin; closed > 0 {
			packing = append(packing, pack.Pattern{Count: closed, Items: []pack.Entry{{Kind: row, Count: perBin}}})
			left -= closed * perBin
		}
		packing = append(packing, pack.Pattern{Count: 1, Items: []pack.Entry{{Kind: row, Count: left}}})
		free = p.Capacity - left*weight
	}
	return packing
}

// FirstDecreasing is first fit decreasing, into bins of the problem's Capacity.
func FirstDecreasing(p *pack.Problem) pack.Packing { return Pack(p, First, Decreasing(p)) }
