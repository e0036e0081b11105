package flow

import (
	"context"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// limitChains sets the objective of a fragmentation model to the bins or the cuts, and adds a row to limit the other.
func (f *Formulation) limitChains(
	p *pack.Problem, binsOf func(arc int) int64, stopped func() bool,
) (*Formulation, error) {
	fragments := p.Rules.(rules.Fragments)
	limit := f.AddRow(-mip.Free, fragments.Limit)
	for j := range f.Variables {
		if isLate(j, stopped) {
			return nil, context.DeadlineExceeded
		}
		cost, limited := fragments.Roles(binsOf(j), f.Cuts[j])
		f.Variables[j].Cost = cost
		if limited > 0 {
			f.Variables[j].Terms = append(f.Variables[j].Terms, mip.Term{Row: limit, Value: limited})
		}
	}
	return f, nil
}

// cutsOf counts the cuts in an item that starts at a position below the capacity: one for each bin end
// that it crosses.
func cutsOf(p *pack.Problem, start int64, kind int32) int64 {
	return (start + p.Weights[kind] - 1) / p.Capacity
}

// TransposedArcFlow is arc-flow for fragmentation. An arc that passes the capacity continues from 0, which
// takes one more bin and one more cut. A chain is a sequence of bins that are linked by cut items.
func TransposedArcFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := collect(stopped, func(add func(Arc), proceed func() bool) {
		tails, seen := []int64{0}, map[int64]bool{0: true}
		for kind, weight := range p.Weights {
			for copies, done := int64(0), 0; copies < p.Demands[kind] && done < len(tails); copies++ {
				for _, tail := range tails[done:] {
					head := (tail+weight-1)%p.Capacity + 1
					add(Arc{tail, head, int32(kind), Open})
					if !seen[head] && head < p.Capacity {
						tails = append(tails, head)
						seen[head] = true
					}
					done++
					if !proceed() {
						return
					}
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	arcs = withLossArcs(p, arcs, false)
	f, err := PerBin.onGraph(p, arcs, false, stopped)
	if err != nil {
		return nil, err
	}
	f.Cuts = make([]int64, len(arcs))
	for j, a := range arcs {
		if a.Kind != Loss {
			f.Cuts[j] = cutsOf(p, a.Tail, a.Kind)
		}
	}
	f.Lay = func(chain pack.Pattern) ([]Arc, []int64) { return layTransposed(p, chain) }
	f.Decode = func(values []float64) []Bins { return cycles(arcs, values) }
	return f.limitChains(p, func(j int) int64 { return f.Cuts[j] + int64(arcs[j].Closes+1) }, stopped)
}

func layTransposed(p *pack.Problem, chain pack.Pattern) (arcs []Arc, cuts []int64) {
	var tail int64
	for _, kind := range kindsOf(chain) {
		head := (tail+p.Weights[kind]-1)%p.Capacity + 1
		arcs, cuts = append(arcs, Arc{tail, head, kind, Open}), append(cuts, cutsOf(p, tail, kind))
		tail = head % p.Capacity
	}
	return arcs, cuts
}
