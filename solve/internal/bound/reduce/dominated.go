package reduce

import (
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Dominated reports whether an item of the problem could join some taken ones, which leave so much of their bin
// free, or replace one, two or all of them without making the bin lighter. The demands leave out what is taken.
func Dominated(p *pack.Problem, taken []pack.Entry, free int64, meter *effort.Meter) bool {
	leftOut := func(least, most int64) bool {
		for kind := p.FirstAtMost(most); kind < len(p.Weights) && p.Weights[kind] >= least; kind++ {
			meter.Spend(16)
			if p.Demands[kind] > 0 {
				return true
			}
		}
		return false
	}
	if load := p.Load(taken); leftOut(1, free) || pack.Pieces(taken) > 2 && leftOut(load, load+free) {
		return true
	}
	for i, first := range taken {
		weight := p.Weights[first.Kind]
		if leftOut(weight+1, weight+free) {
			return true
		}
		for k, second := range taken[i:] {
			if sum := weight + p.Weights[second.Kind]; (k > 0 || first.Count > 1) && leftOut(sum, sum+free) {
				return true
			}
		}
	}
	return false
}
