package flow

import (
	"errors"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/variant/rules"
)

// limitChains makes bins or cuts the cost of a model, and limits the other. use gives a variable's of each.
func (f *Formulation) limitChains(p *pack.Problem, use func(variable int) (bins, cuts int64)) {
	fragments := p.Rules.(rules.Fragments)
	limit := f.AddRow(-mip.Free, fragments.Limit)
	for j := range f.Variables {
		cost, limited := fragments.Roles(use(j))
		f.Variables[j].Cost = cost
		if limited > 0 {
			f.Variables[j].Terms = append(f.Variables[j].Terms, mip.Term{Row: limit, Value: limited})
		}
	}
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
	f := PerBin.circulation(p, arcs)
	f.limitChains(p, func(j int) (bins, cuts int64) {
		if a := arcs[j]; a.Kind != Loss {
			cuts = (a.Tail + p.Weights[a.Kind] - 1) / p.Capacity
		}
		return cuts + int64(arcs[j].Closes+1), cuts
	})
	f.decode = func(values []float64) []Bins { return cycles(arcs, values) }
	return f, nil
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

// longestChain is how many bins reflect lets cuts link, as in the paper. So it gives packings, and no bound.
const longestChain = 3

// ReflectChains is reflect for several bin types, in which a chain of t bins is one bin of t times the capacity.
func ReflectChains(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	long := &pack.Problem{Capacity: longestChain * p.Capacity, Weights: p.Weights, Demands: p.Demands}
	if p.Weights[0] > long.Capacity {
		return nil, errors.New("it links at most three bins, and an item is longer than those")
	}
	for t := range int64(longestChain) {
		long.Types = append(long.Types, pack.BinType{Capacity: (t + 1) * p.Capacity, Available: pack.Unlimited})
	}
	f, err := PerType.Reflect(long, stopped)
	if err == nil {
		f.limitChains(p, func(j int) (bins, cuts int64) {
			bins = max(0, int64(j-len(f.Arcs)+1))
			return bins, max(0, bins-1)
		})
	}
	return f, err
}
