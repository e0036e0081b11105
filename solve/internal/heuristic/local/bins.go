package local

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// Bin is one bin of a search that moves single items.
type Bin struct {
	// Kinds has the kind of each item.
	Kinds []int
	Load  int64
}

// BinsOf returns a Bin for each bin of a packing.
func BinsOf(p *pack.Problem, packing pack.Packing) (bins []Bin) {
	for _, pattern := range packing {
		for range pattern.Count {
			bins = append(bins, Bin{pack.AppendKinds([]int{}, pattern.Items), p.Load(pattern.Items)})
		}
	}
	return bins
}

// PackingOf returns the packing made of the bins that are not empty.
func PackingOf(bins []Bin) (packing pack.Packing) {
	for _, bin := range bins {
		if len(bin.Kinds) > 0 {
			packing = append(packing, pack.One(bin.Kinds...))
		}
	}
	return packing
}

// SortByLoad puts the fullest bins first, and keeps the order of equals.
func SortByLoad(bins []Bin) {
	slices.SortStableFunc(bins, func(a, b Bin) int { return cmp.Compare(b.Load, a.Load) })
}

// Add puts items in, whether or not they fit.
func (b *Bin) Add(p *pack.Problem, kinds ...int) {
	for _, kind := range kinds {
		b.Kinds = append(b.Kinds, kind)
		b.Load += p.Weights[kind]
	}
}

// Remove takes out items that the bin has.
func (b *Bin) Remove(p *pack.Problem, kinds ...int) {
	for _, kind := range kinds {
		at := slices.Index(b.Kinds, kind)
		b.Kinds = slices.Delete(b.Kinds, at, at+1)
		b.Load -= p.Weights[kind]
	}
}

// TraceBin returns items of some kinds as a bin of a trace step, with a role from package steps.
func TraceBin(tracer *scoreboard.Tracer, role int, kinds ...int) trace.Bin {
	shown := trace.Bin{Count: 1, Type: role}
	if len(kinds) > 0 {
		shown.Items = tracer.Items(pack.Entries(kinds...))
	}
	return shown
}

// TraceBins is TraceBin for the first few of some bins.
func TraceBins(tracer *scoreboard.Tracer, role int, bins []Bin) (shown []trace.Bin) {
	for _, bin := range bins[:min(len(bins), tracedBins)] {
		shown = append(shown, TraceBin(tracer, role, bin.Kinds...))
	}
	return shown
}

// TraceExchange is TraceBin for two bins that exchange items.
func TraceExchange(tracer *scoreboard.Tracer, firstKeeps, firstGives, secondKeeps, secondGives []int) []trace.Bin {
	return []trace.Bin{
		TraceBin(tracer, steps.FirstKeeps, firstKeeps...), TraceBin(tracer, steps.FirstGives, firstGives...),
		TraceBin(tracer, steps.SecondKeeps, secondKeeps...), TraceBin(tracer, steps.SecondGives, secondGives...),
	}
}
