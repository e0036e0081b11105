package scenario

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
)

// MostAPTASScenarios is where the scheme's additive term, 2 + 2^d bins, stops meaning anything.
const MostAPTASScenarios = 5

// APTAS is the paper's scheme, within (1 + epsilon) OPT + 2 + 2^d bins. Within
// each set of scenarios it bundles the small items, gives the heaviest group bins
// of its own, and rounds every other group up to its heaviest. exact solves what results.
func (s *Solver) APTAS(epsilon float64, exact func(*pack.Problem) pack.Packing) {
	types := math.Exp2(float64(s.scenarios))
	inner := 1 / math.Ceil(max(4, 6*types*float64(s.scenarios+1)/epsilon))
	type bundle struct {
		items  []int
		weight int64
		in     []int32
	}
	var byType [][]bundle
	typeOf, open := map[string]int{}, map[int]int{}
	for item, weight := range s.weights {
		t, known := typeOf[fmt.Sprint(s.in[item])]
		if !known {
			t, typeOf[fmt.Sprint(s.in[item])], byType = len(byType), len(byType), append(byType, nil)
		}
		small := float64(weight) < inner*inner*float64(s.capacity)
		if at, ok := open[t]; small && ok && float64(byType[t][at].weight+weight) <= inner*float64(s.capacity) {
			byType[t][at].items, byType[t][at].weight = append(byType[t][at].items, item), byType[t][at].weight+weight
			continue
		}
		if small {
			open[t] = len(byType[t])
		}
		byType[t] = append(byType[t], bundle{[]int{item}, weight, s.in[item]})
	}
	heavierFirst := func(a, b bundle) int { return int(b.weight - a.weight) }
	var sets [][]int
	var rounded []bundle
	for _, bundles := range byType {
		slices.SortStableFunc(bundles, heavierFirst)
		size := int(math.Ceil(inner * inner * inner / types * float64(len(bundles))))
		for i, b := range bundles {
			if b.weight = bundles[i/size*size].weight; i < size {
				sets = append(sets, b.items)
			} else {
				rounded = append(rounded, b)
			}
		}
	}
	slices.SortStableFunc(rounded, heavierFirst)
	p := &pack.Problem{Capacity: s.capacity, ScenarioCount: s.scenarios}
	for _, b := range rounded {
		p.Weights, p.Demands, p.Scenarios = append(p.Weights, b.weight), append(p.Demands, 1), append(p.Scenarios, b.in)
	}
	if len(rounded) > 0 {
		for _, bin := range p.Sets(exact(p)) {
			sets = append(sets, nil)
			for _, b := range bin {
				sets[len(sets)-1] = append(sets[len(sets)-1], rounded[b].items...)
			}
		}
	}
	s.Complete(sets)
}
