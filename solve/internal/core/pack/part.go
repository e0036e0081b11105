package pack

import (
	"slices"
	"sort"
)

// Part is some of a problem's items as a problem of their own, in which every kind has a positive demand.
type Part struct {
	*Problem
	// Kinds holds each kind's number in the whole problem.
	Kinds []int
}

// AsPart returns the kinds that have demand.
func (p *Problem) AsPart() Part {
	size := 0
	for _, demand := range p.Demands {
		size += int(min(1, demand))
	}
	own := *p
	own.Weights, own.Demands = make([]int64, 0, size), make([]int64, 0, size)
	part := Part{Problem: &own, Kinds: make([]int, 0, size)}
	for kind, demand := range p.Demands {
		if demand > 0 {
			own.Add(p.Weights[kind], demand)
			part.Kinds = append(part.Kinds, kind)
		}
	}
	return part
}

// PartOf returns some items, which must be Tidy, as plain bin packing.
func (p *Problem) PartOf(items []Entry) Part {
	part := Part{Problem: Empty(p.Capacity)}
	for _, item := range items {
		part.Add(p.Weights[item.Kind], item.Count)
		part.Kinds = append(part.Kinds, item.Kind)
	}
	return part
}

// Left returns the kinds of a part that still have demand, as a part of the same whole.
func (p Part) Left() Part {
	left := p.AsPart()
	for i, kind := range left.Kinds {
		left.Kinds[i] = p.Kinds[kind]
	}
	return left
}

// InWhole returns a copy of a packing of the part, with the whole problem's kinds.
func (p Part) InWhole(packing Packing) Packing {
	return packing.renamed(func(kind int) int { return p.Kinds[kind] })
}

// FromWhole is the reverse of InWhole.
func (p Part) FromWhole(packing Packing) Packing {
	return packing.renamed(func(kind int) int { return sort.SearchInts(p.Kinds, kind) })
}

func (p Packing) renamed(name func(kind int) int) Packing {
	size := 0
	for _, pattern := range p {
		size += len(pattern.Items)
	}
	renamed, entries := slices.Clone(p), make([]Entry, 0, size)
	for i, pattern := range p {
		start := len(entries)
		for _, entry := range pattern.Items {
			entries = append(entries, Entry{name(entry.Kind), entry.Count})
		}
		renamed[i].Items = slices.Clip(entries[start:])
	}
	return renamed
}
