package ui

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/solve/trace"
)

// items counts items by weight.
type items map[int64]int64

func (a items) plus(b items) items { return a.with(b, 1) }
func (a items) less(b items) items { return a.with(b, -1) }
func (a items) weight() int64      { return weightOf(entriesOf(a)) }
func (a items) heaviest() int64    { return entriesOf(a)[0].Weight }

func (a items) with(b items, times int64) items {
	sum := maps.Clone(a)
	for weight, count := range b {
		sum[weight] += times * count
	}
	maps.DeleteFunc(sum, func(_, count int64) bool { return count == 0 })
	return sum
}

func (a items) has(b items) bool {
	return !slices.ContainsFunc(entriesOf(b), func(e trace.Entry) bool { return e.Count > a[e.Weight] })
}

func (a items) canWeigh(total int64) bool {
	return a.eachSet(total, 0, func(items) bool { return true })
}

// eachSet visits the sets that fit a room and leave at most so much of it, until a visit returns true.
func (a items) eachSet(room, waste int64, visit func(items) bool) bool {
	var set []trace.Entry
	var from func(left []trace.Entry, room, rest int64) bool
	from = func(left []trace.Entry, room, rest int64) bool {
		if len(left) == 0 || room-rest > waste {
			return room <= waste && visit(items{}.plus(countsOf(set)))
		}
		first := left[0]
		for copies := min(first.Count, room/first.Weight); copies >= 0; copies-- {
			set = append(set, trace.Entry{Weight: first.Weight, Count: copies})
			found := from(left[1:], room-copies*first.Weight, rest-first.Count*first.Weight)
			set = set[:len(set)-1]
			if found {
				return true
			}
		}
		return false
	}
	return from(entriesOf(a), room, a.weight())
}

// packs reports whether some items go into bins that waste no more than so much in all.
func (l *ledger) packs(left items, waste int64) bool {
	if len(left) == 0 {
		return true
	}
	first := items{left.heaviest(): 1}
	room := l.capacity() - first.weight()
	return left.less(first).eachSet(room, waste, func(set items) bool {
		return l.packs(left.less(first).less(set), waste-room+set.weight())
	})
}

func (l *ledger) isPerfect(left items) bool { return l.packs(left, 0) }

func (l *ledger) fewestBins(left items) int64 {
	bins := (left.weight() + l.capacity() - 1) / l.capacity()
	for !l.packs(left, bins*l.capacity()-left.weight()) {
		bins++
	}
	return bins
}

// bestFromHere takes each open bin as one item. That may merge two of them, so it errs on the low side.
func (l *ledger) bestFromHere() (bins int64) {
	left := l.unpacked()
	for _, bin := range l.bins {
		if slices.ContainsFunc(l.path, func(step int) bool { return l.events[step].Kind == trace.Place }) {
			left = left.plus(items{bin.Load(): bin.Count})
		} else {
			bins += bin.Count
		}
	}
	return bins + l.fewestBins(left)
}

func (l *ledger) unpacked() items { return items(l.left).plus(countsOf(l.aside)) }

func (l *ledger) unpackedBefore() items {
	return l.unpacked().with(countsOf(l.event.Items), l.touched().Count)
}
