package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// pairTable finds patterns of up to four items by meeting in the middle. With a large capacity, good
// patterns fill a bin to a few parts in a million, which the coarse table cannot tell from a miss.
type pairTable struct {
	shift uint
	// best[c] is the most valuable pair whose weight, shifted, is at most c.
	best []pair
	// free lists the items that are not blocked, and then the absent one, which weighs nothing.
	free  []single
	found []quartet
}

type single struct {
	weight, value int64
	item          int32
}

// absent stands for no item.
const absent = -1

type pair struct {
	weight, value int64
	items         [2]int32
}

type quartet struct {
	value int64
	items [4]int32
}

// upToFourItems appends short patterns whose value is over floor. It leaves blocked items out.
func (p *Pricer) upToFourItems(patterns []Pattern, capacity, floor int64, most int) []Pattern {
	t := &p.pairs
	t.free = t.free[:0]
	for i, item := range p.Items {
		if p.blocked[i] == 0 && item.Weight <= capacity {
			t.free = append(t.free, single{item.Weight, item.Value, int32(i)})
		}
	}
	t.free = append(t.free, single{item: absent})
	t.build(p.Items, capacity)
	t.join(capacity, floor)
	p.Meter.Spend(pairWork*len(t.free)*len(t.free) + pairCellWork*len(t.best))
	slices.SortFunc(t.found, func(a, b quartet) int { return cmp.Compare(b.value, a.value) })
	var kinds []int
	for _, q := range t.found {
		if len(patterns) == most {
			break
		}
		kinds = kinds[:0]
		for _, item := range q.items {
			if item != absent {
				kinds = append(kinds, int(item))
			}
		}
		if slices.ContainsFunc(kinds, func(i int) bool { return p.blocked[i] > 0 }) {
			continue
		}
		entries := pack.Entries(kinds...)
		if !p.allows(entries, capacity) {
			continue
		}
		value := q.value - p.charges(entries)
		same := func(other Pattern) bool { return other.Value == value && slices.Equal(other.Items, entries) }
		if value > floor && !slices.ContainsFunc(patterns, same) {
			patterns = append(patterns, Pattern{value, entries})
			p.countUses(entries)
		}
	}
	return patterns
}

// build fills the table for the two lighter items of a pattern, which weigh at most half the capacity.
func (t *pairTable) build(items []Item, capacity int64) {
	t.shift = uint(max(0, bits.Len64(uint64(capacity/2))-pairBits))
	t.best = t.best[:0]
	for range capacity/2>>t.shift + 1 {
		t.best = append(t.best, pair{items: [2]int32{absent, absent}})
	}
	for at, a := range t.free[:len(t.free)-1] {
		if items[a.item].Limit == 1 {
			at++
		}
		for k := len(t.free) - 1; k >= at && a.weight+t.free[k].weight <= capacity/2; k-- {
			b := t.free[k]
			weight, value := a.weight+b.weight, a.value+b.value
			if cell := &t.best[weight>>t.shift]; value > cell.value {
				*cell = pair{weight, value, [2]int32{a.item, b.item}}
			}
		}
	}
	for c := 1; c < len(t.best); c++ {
		if t.best[c].value <= t.best[c-1].value {
			t.best[c] = t.best[c-1]
		}
	}
}

// join lists, for each item, the best few patterns in which it is the heaviest.
func (t *pairTable) join(capacity, floor int64) {
	t.found = t.found[:0]
	for at, a := range t.free[:len(t.free)-1] {
		toBeat, first := floor, len(t.found)
		for k := len(t.free) - 1; k >= at; k-- {
			b := t.free[k]
			room := capacity - a.weight - b.weight
			if room < 0 {
				break
			}
			c := min(int(room>>t.shift), len(t.best)-1)
			rest := &t.best[c]
			if a.value+b.value+rest.value <= toBeat {
				continue
			}
			if rest.weight > room {
				rest = &t.best[max(0, c-1)]
			}
			if value := a.value + b.value + rest.value; value > toBeat && rest.weight <= room {
				t.found = append(t.found, quartet{value, [4]int32{a.item, b.item, rest.items[0], rest.items[1]}})
				toBeat += (value - toBeat) / 2
			}
		}
		// Keep the last few, which had the highest values to beat.
		t.found = slices.Delete(t.found, first, max(first, len(t.found)-quartetsPerItem))
	}
}

// allows reports whether entries that fit a capacity keep the knapsack's other rules.
func (p *Pricer) allows(entries []pack.Entry, capacity int64) bool {
	pieces := int64(0)
	for _, entry := range entries {
		item := &p.Items[entry.Kind]
		clashes := func(other pack.Entry) bool { return slices.Contains(item.Conflicts, int32(other.Kind)) }
		if entry.Count > item.Limit || slices.ContainsFunc(entries, clashes) {
			return false
		}
		capacity -= entry.Count * item.Weight
		pieces += entry.Count * item.Pieces
	}
	return capacity <= p.Waste && pieces <= p.Pieces
}
