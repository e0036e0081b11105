package bpp

import (
	"fmt"
	"slices"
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
}

// Packing is a list of patterns.
type Packing []Pattern

// Bins returns the number of bins, or the largest int64 if there are more.
func (p Packing) Bins() int64 {
	var bins int64
	for _, pattern := range p {
		bins = AddCapped(bins, pattern.Count)
	}
	return bins
}

// Entries counts a list of kinds, heaviest first.
func Entries(kinds ...int) []Entry {
	entries := make([]Entry, len(kinds))
	for i, kind := range kinds {
		entries[i] = Entry{kind, 1}
	}
	return Tidy(entries)
}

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
func (p *Problem) Load(entries []Entry) int64 {
	var load int64
	for _, entry := range entries {
		load += p.Weights[entry.Kind] * entry.Count
	}
	return load
}

// Check fails unless every bin fits and every demand is met exactly.
func (p *Problem) Check(packing Packing) error {
	left := slices.Clone(p.Demands)
	for _, pattern := range packing {
		if load := p.Load(pattern.Items); load <= 0 || load > p.Capacity || pattern.Count <= 0 {
			return fmt.Errorf("%d bins of capacity %d hold %d", pattern.Count, p.Capacity, load)
		}
		for _, entry := range pattern.Items {
			left[entry.Kind] -= entry.Count * pattern.Count
		}
	}
	if kind := slices.IndexFunc(left, func(n int64) bool { return n != 0 }); kind >= 0 {
		return fmt.Errorf("weight %d is packed %d times, not %d", p.Weights[kind], p.Demands[kind]-left[kind], p.Demands[kind])
	}
	return nil
}
