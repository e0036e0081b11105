package pack

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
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

// variantCost returns the objective under scenarios or fragmentation.
func (p *Problem) variantCost(packing Packing) int64 {
	if p.Fragments != nil {
		cost, _ := p.Fragments.spent(packing)
		return cost
	}
	// lastUser keeps a bin from counting twice in one scenario.
	used, lastUser := make([]int64, p.ScenarioCount), make([]int, p.ScenarioCount)
	for i, pattern := range packing {
		for _, entry := range pattern.Items {
			for _, k := range p.Scenarios[entry.Kind] {
				if lastUser[k] != i+1 {
					used[k], lastUser[k] = arith.AddCapped(used[k], pattern.Count), i+1
				}
			}
		}
	}
	return slices.Max(used)
}

// spent counts the bins and the cuts of some chains: first the one that is minimised, then the one that is limited.
func (f *Fragments) spent(chains Packing) (cost, limited int64) {
	var cuts int64
	for _, chain := range chains {
		cuts = arith.AddCapped(cuts, arith.Product(chain.Count, int64(chain.Type)).Capped())
	}
	bins := arith.AddCapped(cuts, chains.Bins())
	if f.CountsBins {
		return bins, cuts
	}
	return cuts, bins
}

// Fullest returns the weight of the entries or, with scenarios, their weight in the fullest one.
func (p *Problem) Fullest(entries []Entry) (load arith.Wide) {
	if p.Scenarios == nil {
		for _, entry := range entries {
			load = load.Add(arith.Product(p.Weights[entry.Kind], entry.Count))
		}
		return load
	}
	loads := map[int32]arith.Wide{}
	for _, entry := range entries {
		for _, k := range p.Scenarios[entry.Kind] {
			loads[k] = loads[k].Add(arith.Product(p.Weights[entry.Kind], entry.Count))
			if load.Less(loads[k]) {
				load = loads[k]
			}
		}
	}
	return load
}

// IsVariant reports whether the problem has scenarios or fragmentation.
func (p *Problem) IsVariant() bool { return p.Fragments != nil || p.Scenarios != nil }
