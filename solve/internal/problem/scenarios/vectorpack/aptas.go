package vectorpack

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// bundle is a group of items, all in the same scenarios, that the APTAS packs as one item.
type bundle struct {
	items  []int
	weight int64
	in     []int32
}

func heavierFirst(a, b bundle) int { return cmp.Compare(b.weight, a.weight) }

// APTAS is the paper's asymptotic approximation scheme, which needs at most (1 + epsilon) OPT + 2 + 2^d bins for d
// scenarios. For each set of scenarios it bundles the small items and applies linear grouping: the heaviest group gets
// bins of its own, and every other group is rounded up to its heaviest member. exact solves the rounded instance.
func (s *Solver) APTAS(epsilon float64, exact func(*pack.Problem) pack.Packing) {
	types := math.Exp2(float64(s.scenarios))
	inner := 1 / math.Ceil(max(4, 6*types*float64(s.scenarios+1)/epsilon)) // The paper's ε; epsilon is its ε′.
	var sets [][]int
	var rounded []bundle
	for _, bundles := range s.bundles(inner) {
		slices.SortStableFunc(bundles, heavierFirst)
		size := int(math.Ceil(inner * inner * inner / types * float64(len(bundles))))
		for i, b := range bundles {
			if i < size {
				sets = append(sets, b.items)
			} else {
				rounded = append(rounded, bundle{b.items, bundles[i/size*size].weight, b.in})
			}
		}
	}
	slices.SortStableFunc(rounded, heavierFirst)
	p, scenarios := pack.Empty(s.capacity), &rules.Scenarios{Numbers: rulesOf(s.worker.Problem).Numbers}
	p.Rules = scenarios
	for _, b := range rounded {
		p.Add(b.weight, 1)
		scenarios.Of, scenarios.Rows = append(scenarios.Of, b.in), append(scenarios.Rows, len(scenarios.Rows))
	}
	if len(rounded) > 0 {
		for _, bin := range p.Sets(exact(p)) {
			var set []int
			for _, b := range bin {
				set = append(set, rounded[b].items...)
			}
			sets = append(sets, set)
		}
	}
	s.Complete(sets)
}

// bundles groups the items by their set of scenarios. Items under inner² of a bin are joined, up to inner of a bin.
func (s *Solver) bundles(inner float64) (byType [][]bundle) {
	typeOf, open := map[string]int{}, map[int]int{}
	for item, weight := range s.weights {
		key := fmt.Sprint(s.in[item])
		if _, known := typeOf[key]; !known {
			typeOf[key] = len(byType)
			byType = append(byType, nil)
		}
		t, small := typeOf[key], float64(weight) < inner*inner*float64(s.capacity)
		if at, ok := open[t]; small && ok && float64(byType[t][at].weight+weight) <= inner*float64(s.capacity) {
			byType[t][at].items = append(byType[t][at].items, item)
			byType[t][at].weight += weight
			continue
		}
		if small {
			open[t] = len(byType[t])
		}
		byType[t] = append(byType[t], bundle{[]int{item}, weight, s.in[item]})
	}
	return byType
}
