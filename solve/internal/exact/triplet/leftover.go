package triplet

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Leftover is how far peeling gets when more items may be set aside than the two pieces.
// Damage to an AI or ANI instance is nearly always among the items that it leaves.
type Leftover struct {
	// Fixed counts the triplets. Left counts the other items of each kind, and Aside lists those that were set aside.
	Fixed int
	Left  []int64
	Aside []int32
}

const (
	// MostAside allows for the two pieces, a stray bin of three items, and one wrong guess.
	MostAside = 6
	// beamWidth is how many sets of each size are extended, and testsPerStall what finding their guesses may take.
	beamWidth, testsPerStall = 2, 300
)

// FindLeftover peels with rivals where the capacity allows, and by pairs where that does not reach a small residual.
func FindLeftover(worker *scoreboard.Worker) Leftover {
	s := newSearch(worker)
	best := Leftover{Left: worker.Problem.Demands}
	if s.prepare() != "" {
		return best
	}
	if s.problem.Capacity <= cheapCapacity {
		best = s.beamSearch()
	}
	if s.bins-int64(best.Fixed) > 2*MostAside || best.Fixed == 0 {
		s.unfix(0)
		s.pairsOnly = true
		clear(s.known)
		if byPairs := s.beamSearch(); byPairs.Fixed > best.Fixed {
			return byPairs
		}
	}
	return best
}

// beamSearch goes through the sets of items to set aside, from the smallest sets up. It adds to a set
// the guesses of the ordinary search, and keeps the sets that let peeling fix the most.
func (s *search) beamSearch() Leftover {
	s.peel()
	forced := len(s.fixed)
	best := s.leftover(nil)
	var bySize [MostAside + 1][]Leftover
	bySize[0] = []Leftover{best}
	for size := range MostAside {
		slices.SortStableFunc(bySize[size], func(a, b Leftover) int { return b.Fixed - a.Fixed })
		for _, parent := range bySize[size][:min(beamWidth, len(bySize[size]))] {
			for _, child := range s.extend(parent.Aside) {
				isSame := func(other Leftover) bool { return slices.Equal(other.Aside, child.Aside) }
				if size := len(child.Aside); size <= MostAside && !slices.ContainsFunc(bySize[size], isSame) {
					bySize[size] = append(bySize[size], child)
					if child.Fixed > best.Fixed {
						best = child
					}
				}
			}
			s.unfix(forced)
		}
	}
	return best
}

// extend peels with some items out of the residual, and returns where each guess at the stall then leads.
func (s *search) extend(aside []int32) (children []Leftover) {
	// The items are not noted as pieces, so that the guesses may add two more.
	for _, kind := range aside {
		s.take(kind)
	}
	s.testBudget = s.tests + testsPerStall
	s.peel()
	if !s.isSmall() {
		s.testBudget = s.tests + testsPerStall
		stall := len(s.fixed)
		for _, g := range slices.Collect(s.guesses) {
			s.testBudget = s.tests + testsPerStall
			s.setAside(g.kinds())
			s.peel()
			children = append(children, s.leftover(slices.Concat(aside, g.kinds())))
			s.unfix(stall)
			s.putBack(0)
		}
	}
	for _, kind := range aside {
		s.put(kind)
	}
	return children
}

func (s *search) leftover(aside []int32) Leftover {
	slices.Sort(aside)
	left := slices.Clone(s.count)
	for _, kind := range aside {
		left[kind]++
	}
	return Leftover{Fixed: len(s.fixed), Left: left, Aside: aside}
}
