package flow

import (
	"context"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// limitChains makes bins or cuts the cost of a model, and limits the other.
func (f *Formulation) limitChains(
	p *pack.Problem, binsOf func(arc int) int64, stopped func() bool,
) (*Formulation, error) {
	fragments := p.Rules.(rules.Fragments)
	limit := f.AddRow(-mip.Free, fragments.Limit)
	for j := range f.Variables {
		if j%4096 == 0 && stopped() {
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

// cutsOf counts the ends of bins that an item passes, if it starts at a position below the capacity.
func cutsOf(p *pack.Problem, start int64, kind int32) int64 {
	return (start + p.Weights[kind] - 1) / p.Capacity
}

// kindsOf lists a chain's items one by one, heaviest first.
func kindsOf(chain pack.Pattern) (kinds []int32) {
	for _, entry := range chain.Items {
		kinds = append(kinds, slices.Repeat([]int32{int32(entry.Kind)}, int(entry.Count))...)
	}
	return kinds
}

// TransposedArcFlow is arc-flow for fragmentation: an arc that passes the
// capacity goes on from 0, with one more bin and one more cut.
func TransposedArcFlow(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	arcs, err := collect(stopped, func(add func(Arc), goOn func() bool) {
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
					if !goOn() {
						return
					}
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	arcs = withLossArcs(p, arcs, backToStart)
	f, err := PerBin.circulation(p, arcs, stopped)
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
	f.decode = func(values []float64) []Bins { return cycles(arcs, values) }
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

// cycles takes a circulation apart. Each cycle is a chain, whether or not it passes through 0.
func cycles(arcs []Arc, values []float64) (all []Bins) {
	flow, from := slices.Clone(values), map[int64][]int{}
	for i, a := range arcs {
		if flow[i] > trickle {
			from[a.Tail] = append(from[a.Tail], i)
		}
	}
	for start := range arcs {
		for flow[start] > trickle {
			path, reached := []int{start}, map[int64]int{arcs[start].Tail: 0}
			at := arcs[start].Head
			for _, closed := reached[at]; !closed; _, closed = reached[at] {
				next := slices.IndexFunc(from[at], func(i int) bool { return flow[i] > trickle })
				reached[at] = len(path)
				if next < 0 {
					reached[at] = len(path) - 1 // Rounding has broken the flow here; drop its last arc.
					break
				}
				path = append(path, from[at][next])
				at = arcs[from[at][next]].Head
			}
			chain := Bins{Amount: math.Inf(1)}
			for _, i := range path[reached[at]:] {
				chain.Amount = min(chain.Amount, flow[i])
				chain.add(arcs[i].Kind)
			}
			for _, i := range path[reached[at]:] {
				flow[i] -= chain.Amount
			}
			all = append(all, chain)
		}
	}
	return all
}
