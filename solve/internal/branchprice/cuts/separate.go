package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// denominators are primes, so that elimination can divide.
var denominators = []int64{2, 3, 5}

const (
	leastViolation = 0.05
	// mostTerms is how many items a cut may name. Pricing is the harder, the more they are.
	mostTerms = 12
	// ration is how many cuts of one round may name an item, since cuts on the same few items say much the same.
	ration = 3
	// searchWork is the most that each search for cuts may do in a round.
	searchWork = 20 * effort.Millisecond
)

// separator finds cuts that an LP's solution violates.
type separator struct {
	worker  *scoreboard.Worker
	demands []int64
	// uses descend by value.
	uses []colgen.Use
	// holders lists, for each item, the uses that hold it. Each Kind is a place in uses.
	holders [][]pack.Entry
	found   []candidate
	// sums is 0 for each use, but while a cut is weighed. work is what the search in hand may still do.
	sums []int64
	work int
}

type candidate struct {
	cutstock.Cut
	// merit is the violation, marked down for a cut of many terms.
	merit float64
}

// separate returns up to most violated cuts, the best first.
func separate(worker *scoreboard.Worker, demands []int64, uses []colgen.Use, most int) []cutstock.Cut {
	s := &separator{worker: worker, demands: demands, uses: slices.Clone(uses), sums: make([]int64, len(uses))}
	slices.SortStableFunc(s.uses, func(a, b colgen.Use) int { return cmp.Compare(b.Value, a.Value) })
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

// spend reports whether the search in hand may go on.
func (s *separator) spend(work int) bool {
	s.worker.Meter.Spend(work)
	s.work -= work
	return s.work > 0 && !s.worker.Stopped()
}

// violation returns by how much the LP's patterns count more than a cut's limit.
func (s *separator) violation(cut cutstock.Cut) float64 {
	for _, term := range cut.Multipliers {
		for _, holder := range s.holders[term.Kind] {
			s.sums[holder.Kind] += term.Count * holder.Count
		}
	}
	var counted float64
	for _, term := range cut.Multipliers {
		s.spend(15 * len(s.holders[term.Kind]))
		for _, holder := range s.holders[term.Kind] {
			counted += s.uses[holder.Kind].Value * float64(s.sums[holder.Kind]/cut.Denominator)
			s.sums[holder.Kind] = 0
		}
	}
	return counted - float64(cut.Limit(s.demands))
}

// try keeps a copy of a cut, if it is violated.
func (s *separator) try(cut cutstock.Cut) {
	if cut.Sum(s.demands)%cut.Denominator == 0 {
		return // Nothing is rounded off its limit.
	}
	if violation := s.violation(cut); violation > leastViolation {
		cut.Multipliers = slices.Clone(cut.Multipliers)
		s.found = append(s.found, candidate{cut, violation / math.Sqrt(float64(len(cut.Multipliers)))})
	}
}

// best picks by merit, within each item's ration.
func (s *separator) best(most int) (cuts []cutstock.Cut) {
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	named := make([]int, len(s.demands))
	isSpent := func(term pack.Entry) bool { return named[term.Kind] == ration }
	for _, c := range s.found {
		isSame := func(other cutstock.Cut) bool {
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
	cut := cutstock.Cut{Multipliers: make([]pack.Entry, 3), Denominator: 2}
	for middle := range s.demands {
		near := s.neighbours(middle)
		for i, first := range near {
			for _, last := range near[:i] {
				if !s.spend(30) {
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
		if math.Abs(use.Value-math.Round(use.Value)) < colgen.Whole {
			continue
		}
		for _, entry := range use.Items {
			near = append(near, entry.Kind)
		}
	}
	s.spend(30 * len(near))
	slices.Sort(near)
	return slices.DeleteFunc(slices.Compact(near), func(other int) bool { return other == item })
}
