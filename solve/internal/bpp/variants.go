package bpp

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
)

// Fragments says that items may be cut. A pattern is then a chain of Type + 1 bins, with Type cuts.
type Fragments struct {
	// CountsBins makes bins the objective and Limit the most cuts; otherwise it is the other way round.
	CountsBins bool
	Limit      int64
}

// addVariant gives the problem the instance's fragmentation limit or scenarios, numbered from 0 without gaps.
func (p *Problem) addVariant(in *instances.Instance, origin *Origin) {
	if in.MaxBins != nil {
		p.Fragments = &Fragments{Limit: *in.MaxBins}
	} else if in.MaxFragmentations != nil {
		p.Fragments = &Fragments{CountsBins: true, Limit: *in.MaxFragmentations}
	}
	numbers := in.ScenarioNumbers()
	p.ScenarioCount = len(numbers)
	for kind := 0; len(numbers) > 0 && kind < len(p.Weights); kind++ {
		var own []int32
		for _, number := range in.Items[origin.Rows(kind)[0]].Scenarios {
			k, _ := slices.BinarySearch(numbers, number)
			own = append(own, int32(k))
		}
		slices.Sort(own)
		p.Scenarios = append(p.Scenarios, own)
	}
}

// Sets lists each bin of a packing as items, numbered one by one in order of kind.
func (p *Problem) Sets(packing Packing) (sets [][]int) {
	next := make([]int, len(p.Demands)+1)
	for kind, demand := range p.Demands {
		next[kind+1] = next[kind] + int(demand)
	}
	for _, pattern := range packing {
		for range pattern.Count {
			var set []int
			for _, entry := range pattern.Items {
				for range entry.Count {
					set, next[entry.Kind] = append(set, next[entry.Kind]), next[entry.Kind]+1
				}
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// variantCost returns the objective under scenarios or fragmentation, and what is wrong with the bins, if anything.
func (p *Problem) variantCost(packing Packing) (cost int64, err error) {
	if p.Fragments != nil {
		var bins, cuts int64
		for _, chain := range packing {
			if bins, cuts = bins+chain.Count*int64(chain.Type+1), cuts+chain.Count*int64(chain.Type); int64(chain.Type) != (p.Load(chain.Items)-1)/p.Capacity {
				err = fmt.Errorf("the chain %v does not take %d bins", chain.Items, chain.Type+1)
			}
		}
		if !p.Fragments.CountsBins {
			bins, cuts = cuts, bins
		}
		if cuts > p.Fragments.Limit {
			err = fmt.Errorf("%d is over the limit %d", cuts, p.Fragments.Limit)
		}
		return bins, err
	}
	used, loads := make([]int64, p.ScenarioCount), make([]int64, p.ScenarioCount)
	for _, pattern := range packing {
		clear(loads)
		for _, entry := range pattern.Items {
			for _, k := range p.Scenarios[entry.Kind] {
				loads[k] += entry.Count * p.Weights[entry.Kind]
			}
		}
		for k, load := range loads {
			if used[k] += min(load, 1) * pattern.Count; load > p.Capacity {
				err = fmt.Errorf("%v overfills scenario %d", pattern.Items, k)
			}
		}
	}
	return slices.Max(used), err
}

// IsVariant reports whether the problem has scenarios or fragmentation.
func (p *Problem) IsVariant() bool { return p.Fragments != nil || p.Scenarios != nil }
