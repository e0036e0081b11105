package pack

import (
	"cmp"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// Entry is Count items of one kind.
type Entry struct {
	Kind  int
	Count int64
}

// Pattern is the content of Count identical bins.
type Pattern struct {
	Count int64
	Items []Entry
	// Type indexes the problem's Types, unless its Rules say otherwise.
	Type int
}

// Packing is a list of patterns.
type Packing []Pattern

// Bins returns the number of bins, or the largest int64 if there are more.
func (p Packing) Bins() (bins int64) {
	for _, pattern := range p {
		bins = arith.AddCapped(bins, pattern.Count)
	}
	return bins
}

// Items returns the items of all the bins together.
func (p Packing) Items() (items []Entry) {
	for _, pattern := range p {
		for _, entry := range pattern.Items {
			items = append(items, Entry{entry.Kind, entry.Count * pattern.Count})
		}
	}
	return Tidy(items)
}

// Pieces returns the number of items among the entries.
func Pieces(entries []Entry) (pieces int64) {
	for _, entry := range entries {
		pieces += entry.Count
	}
	return pieces
}

// Repeats returns how many bins of these entries the demands allow.
func Repeats(entries []Entry, demands []int64) int64 {
	repeats := int64(Unlimited)
	for _, entry := range entries {
		repeats = min(repeats, demands[entry.Kind]/entry.Count)
	}
	return repeats
}

// Take lowers the demands by all bins of a pattern, so many times. Taking it −1 times puts it back.
func (pattern Pattern) Take(demands []int64, times int64) {
	for _, entry := range pattern.Items {
		demands[entry.Kind] -= times * pattern.Count * entry.Count
	}
}

// Entries turns a list of kinds into entries, heaviest first.
func Entries(kinds ...int) []Entry {
	entries := make([]Entry, len(kinds))
	for i, kind := range kinds {
		entries[i] = Entry{kind, 1}
	}
	return Tidy(entries)
}

// AppendKinds is the reverse of Entries: it appends each entry's kind, once for each of its items.
func AppendKinds[Kind int | int32](kinds []Kind, entries []Entry) []Kind {
	for _, entry := range entries {
		for range entry.Count {
			kinds = append(kinds, Kind(entry.Kind))
		}
	}
	return kinds
}

// Counted turns a count for each kind into entries, and leaves out the kinds that have none.
func Counted(counts []int64) []Entry {
	entries := make([]Entry, 0, len(counts))
	for kind, count := range counts {
		if count > 0 {
			entries = append(entries, Entry{kind, count})
		}
	}
	return entries
}

// One returns a single bin of these kinds.
func One(kinds ...int) Pattern { return Pattern{Count: 1, Items: Entries(kinds...)} }

// Tidy sorts entries by kind and merges those of one kind, in place.
func Tidy(entries []Entry) []Entry {
	slices.SortFunc(entries, func(a, b Entry) int { return a.Kind - b.Kind })
	merged := entries[:0]
	for _, entry := range entries {
		if last := len(merged) - 1; last >= 0 && merged[last].Kind == entry.Kind {
			merged[last].Count += entry.Count
		} else if entry.Count > 0 {
			merged = append(merged, entry)
		}
	}
	return merged
}

// Load returns the weight of the entries.
func (p *Problem) Load(entries []Entry) int64 { return Dot(entries, p.Weights) }

// AppendKey appends a map key for the type and the content of a pattern, whose entries must be Tidy.
func (pattern Pattern) AppendKey(key []byte) []byte {
	key = binary.AppendVarint(key, int64(pattern.Type))
	for _, entry := range pattern.Items {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(entry.Kind)), entry.Count)
	}
	return key
}

// Merged returns the packing with equal patterns merged, in the order of their first appearance.
func (p Packing) Merged() Packing {
	const mostMerged = 100_000 // A larger packing has so many weights that it seldom repeats a pattern.
	if len(p) > mostMerged {
		return p
	}
	merged, places := make(Packing, 0, len(p)), make(map[string]int, len(p))
	var key []byte
	for _, pattern := range p {
		key = pattern.AppendKey(key[:0])
		if at, seen := places[string(key)]; seen {
			merged[at].Count += pattern.Count
		} else {
			places[string(key)] = len(merged)
			merged = append(merged, pattern)
		}
	}
	return merged
}

// Tidied returns a copy of the packing in which each pattern is Tidy, and equal patterns are merged.
func (p Packing) Tidied() Packing {
	tidied := slices.Clone(p)
	for i := range tidied {
		tidied[i].Items = Tidy(slices.Clone(tidied[i].Items))
	}
	return tidied.Merged()
}

// DrawToFront moves so many elements of a list, drawn at random, to the front, and returns them.
func DrawToFront[List ~[]T, T any](list List, count int, random *rand.Rand) List {
	for i := range count {
		drawn := i + random.IntN(len(list)-i)
		list[i], list[drawn] = list[drawn], list[i]
	}
	return list[:count]
}

// Dot returns the total of some entries, given each kind's value.
func Dot(entries []Entry, values []int64) (total int64) {
	for _, entry := range entries {
		total += values[entry.Kind] * entry.Count
	}
	return total
}

// LowestToFront moves so many patterns, those of the lowest value, to the front. It is a quickselect, which computes
// each value once and takes linear time, because sorting a million bins would overrun a deadline.
func (p Packing) LowestToFront(count int, value func(Pattern) int64) {
	values := make([]int64, len(p))
	for at, pattern := range p {
		values[at] = value(pattern)
	}
	for low, high := 0, len(p)-1; low < count && count <= high; {
		pivot, left, right := values[(low+high)/2], low, high
		for left <= right {
			for values[left] < pivot {
				left++
			}
			for values[right] > pivot {
				right--
			}
			if left <= right {
				values[left], values[right] = values[right], values[left]
				p[left], p[right] = p[right], p[left]
				left, right = left+1, right-1
			}
		}
		if count <= right {
			high = right
		} else {
			low = left
		}
	}
}

// Sort orders the patterns as a plan lists them: those with the heaviest items first.
func (p Packing) Sort() {
	slices.SortFunc(p, func(a, b Pattern) int {
		byItems := slices.CompareFunc(a.Items, b.Items, func(x, y Entry) int {
			return cmp.Or(x.Kind-y.Kind, cmp.Compare(y.Count, x.Count))
		})
		return cmp.Or(byItems, a.Type-b.Type)
	})
}
