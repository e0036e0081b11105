package rules

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Scenarios is the rules for one packing that serves several scenarios.
type Scenarios struct {
	pack.Whole
	// Numbers holds the user's number of each scenario.
	Numbers []int
	// Of lists the scenarios of each kind, by their index in Numbers.
	Of [][]int32
	// Rows holds each kind's row in the input.
	Rows []int
}

func prepareScenarios(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	s := &Scenarios{Numbers: in.ScenarioNumbers()}
	p, origin := pack.Under(s, in)
	s.Of = make([][]int32, len(p.Weights))
	for kind := range s.Of {
		s.Rows = append(s.Rows, int(origin.Rows(kind)[0]))
		for _, number := range in.Items[s.Rows[kind]].Scenarios {
			k, _ := slices.BinarySearch(s.Numbers, number)
			s.Of[kind] = append(s.Of[kind], int32(k))
		}
		slices.Sort(s.Of[kind])
	}
	return p, origin
}

// Identity keeps all rows apart, since items of equal weight may belong to different scenarios.
func (*Scenarios) Identity(row int) int { return row }

// Cost is the number of bins in the scenario that uses the most.
func (s *Scenarios) Cost(_ *pack.Problem, packing pack.Packing) int64 {
	// lastUser keeps a bin from counting twice in one scenario.
	used, lastUser := make([]int64, len(s.Numbers)), make([]int, len(s.Numbers))
	for i, pattern := range packing {
		for _, entry := range pattern.Items {
			for _, k := range s.Of[entry.Kind] {
				if lastUser[k] != i+1 {
					used[k] = arith.AddCapped(used[k], pattern.Count)
					lastUser[k] = i + 1
				}
			}
		}
	}
	return slices.Max(used)
}

// AddsUp is false, since items of different scenarios share the same room.
func (*Scenarios) AddsUp() bool { return false }

// Load is the weight in the fullest scenario.
func (s *Scenarios) Load(p *pack.Problem, entries []pack.Entry) (fullest arith.Wide) {
	loads := map[int32]arith.Wide{}
	for _, entry := range entries {
		for _, k := range s.Of[entry.Kind] {
			loads[k] = loads[k].Add(arith.Product(p.Weights[entry.Kind], entry.Count))
			if fullest.Less(loads[k]) {
				fullest = loads[k]
			}
		}
	}
	return fullest
}
