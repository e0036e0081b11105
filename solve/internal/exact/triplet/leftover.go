package triplet

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// Leftover says how far peeling gets when more items than the two pieces may be set aside. If an AI or ANI
// instance has been edited, the edit is nearly always among the items that are left.
type Leftover struct {
	// Fixed counts the triplets. Left counts the items of each kind outside them, and Aside lists those set aside.
	Fixed int
	Left  []int64
	Aside []int32
}

// FindLeftover peels with rivals if the capacity allows, and then by pairs alone if the residual is still large.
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

// beamSearch goes through the sets of items to set aside, smallest first. It extends a set by each guess
// of the ordinary search, and keeps the sets that let peeling fix the most triplets.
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

// extend peels with some items set aside, and returns the result of each guess at the point where peeling stalls.
func (s *search) extend(aside []int32) (children []Leftover) {
	// The items are not recorded as pieces, so that the guesses may add two more.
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
