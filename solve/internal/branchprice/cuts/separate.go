package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// separator finds cuts that an LP's solution violates.
type separator struct {
	worker  *scoreboard.Worker
	demands []int64
	// uses holds the patterns of the LP's solution, the highest value first.
	uses []colgen.Variable
	// holders lists, for each item, the uses that hold it. Each Kind is a place in uses.
	holders [][]pack.Entry
	found   []candidate
	// sums is 0 for each use, except while a cut is evaluated. work is what the current search may still do.
	sums []int64
	work int
}

type candidate struct {
	branchprice.Cut
	// merit is the violation, marked down for a cut of many terms.
	merit float64
}

// separate returns up to most violated cuts, the best first.
func separate(worker *scoreboard.Worker, demands []int64, uses []colgen.Variable, most int) []branchprice.Cut {
	s := &separator{worker: worker, demands: demands, uses: slices.Clone(uses), sums: make([]int64, len(uses))}
	slices.SortStableFunc(s.uses, func(a, b colgen.Variable) int { return cmp.Compare(b.Value, a.Value) })
	s.holders = make([][]pack.Entry, len(demands))
	for at, use := range s.uses {
		for _, entry := range use.Items {
			s.holders[entry.Kind] = append(s.holders[entry.Kind], pack.Entry{Kind: at, Count: entry.Count})
		}
	}
	for _, denominator := range denominators {
		s.eliminate(denominator)
	}
	s.tryTriples()
	return s.best(most)
}

// spend reports whether the current search may go on.
func (s *separator) spend(work int) bool {
	s.worker.Meter.Spend(work)
	s.work -= work
	return s.work > 0 && !s.worker.Stopped()
}

// violation returns by how much the LP's patterns count more than a cut's limit.
func (s *separator) violation(cut branchprice.Cut) float64 {
	for _, term := range cut.Multipliers {
		for _, holder := range s.holders[term.Kind] {
			s.sums[holder.Kind] += term.Count * holder.Count
		}
	}
	var counted float64
	for _, term := range cut.Multipliers {
		s.spend(holderWork * len(s.holders[term.Kind]))
		for _, holder := range s.holders[term.Kind] {
			counted += s.uses[holder.Kind].Value * float64(s.sums[holder.Kind]/cut.Denominator)
			s.sums[holder.Kind] = 0
		}
	}
	return counted - float64(cut.Limit(s.demands))
}

// try keeps a copy of a cut, if it is violated.
func (s *separator) try(cut branchprice.Cut) {
	if cut.Sum(s.demands)%cut.Denominator == 0 {
		return // Nothing is rounded off its limit.
	}
	if violation := s.violation(cut); violation > leastViolation {
		cut.Multipliers = slices.Clone(cut.Multipliers)
		s.found = append(s.found, candidate{cut, violation / math.Sqrt(float64(len(cut.Multipliers)))})
	}
}

// best picks by merit, and names no item in more than cutsPerItem cuts.
func (s *separator) best(most int) (cuts []branchprice.Cut) {
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	named := make([]int, len(s.demands))
	isSpent := func(term pack.Entry) bool { return named[term.Kind] == cutsPerItem }
	for _, c := range s.found {
		isSame := func(other branchprice.Cut) bool {
			return other.Denominator == c.Denominator && slices.Equal(other.Multipliers, c.Multipliers)
		}
		if len(cuts) == most || slices.ContainsFunc(c.Multipliers, isSpent) || slices.ContainsFunc(cuts, isSame) {
			continue
		}
		cuts = append(cuts, c.Cut)
		for _, term := range c.Multipliers {
			named[term.Kind]++
		}
	}
	return cuts
}

// tryTriples tries a half on each of three items, of which one shares patterns with both of the others.
func (s *separator) tryTriples() {
	s.work = searchWork
	cut := branchprice.Cut{Multipliers: make([]pack.Entry, 3), Denominator: 2}
	for middle := range s.demands {
		near := s.neighbours(middle)
		for i, first := range near {
			for _, last := range near[:i] {
				if !s.spend(tripleWork) {
					return
				}
				three := [3]int{first, middle, last}
				slices.Sort(three[:])
				for at, item := range three {
					cut.Multipliers[at] = pack.Entry{Kind: item, Count: 1}
				}
				s.try(cut)
			}
		}
	}
}

// neighbours lists the other items of the patterns that hold an item, and are not used a whole number of times.
func (s *separator) neighbours(item int) (near []int) {
	for _, holder := range s.holders[item] {
		use := s.uses[holder.Kind]
		if math.Abs(use.Value-math.Round(use.Value)) < colgen.Tolerance {
			continue
		}
		for _, entry := range use.Items {
			near = append(near, entry.Kind)
		}
	}
	s.spend(tripleWork * len(near))
	slices.Sort(near)
	return slices.DeleteFunc(slices.Compact(near), func(other int) bool { return other == item })
}
