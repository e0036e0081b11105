package colgen

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// Pair is two items, and how many bins of an LP's solution hold both.
type Pair struct {
	Items  [2]int
	Shared float64
	// Uses lists some of the patterns that hold either item. It is only for the trace.
	Uses []trace.Share
}

// RyanFoster splits on a pair of items with the given weights: either some bin holds both items, or no bin does.
func (t *Tree) RyanFoster(pair Pair, weights [2]int64, together, apart func() Node) Split {
	side := func(reason string, open func() Node) Branch {
		return Branch{Key: weights, Open: func() Node {
			if tracer := t.Worker.Trace; tracer != nil {
				items := []trace.Entry{{Weight: weights[0], Count: 1}, {Weight: weights[1], Count: 1}}
				step := steps.PairBranch{Reason: reason, Items: items, Shared: pair.Shared, Uses: pair.Uses}
				scoreboard.Tell(tracer, step)
			}
			return open()
		}}
	}
	branches := []Branch{side(reasons.Together, together), side(reasons.Apart, apart)}
	return Split{branches, certificate.Step{Pair: pair.Items[:]}}
}

// Pairs adds up, for each two items, the bins that they share. The zero value is empty.
type Pairs struct {
	List  []Pair
	index map[[2]int]int
}

// Add counts so many bins for two items.
func (p *Pairs) Add(a, b int, bins float64) {
	if p.index == nil {
		p.index = map[[2]int]int{}
	}
	items := [2]int{a, b}
	if _, known := p.index[items]; !known {
		p.index[items] = len(p.List)
		p.List = append(p.List, Pair{Items: items})
	}
	p.List[p.index[items]].Shared += bins
}

// ChoosePair returns the pair to branch on, if there is any. It prefers the most fractional pairs, and those whose
// weights have refuted nodes before. Of equal pairs it takes the first. noise returns a random share to add to a score.
func (t *Tree) ChoosePair(pairs *Pairs, weights func(Pair) [2]int64, noise func() float64) (best Pair, found bool) {
	highest := math.Inf(-1)
	for _, pair := range pairs.List {
		score := Fraction(pair.Shared)
		if t.FewBinsFirst {
			// A branch merges one copy of each, so a pair that shares many bins takes as many branches to move the LP.
			score /= max(1, math.Ceil(pair.Shared))
		}
		score = score * float64(1+t.Refutations[weights(pair)]) * (1 + noise())
		if score > highest {
			best, highest = pair, score
		}
	}
	return best, len(pairs.List) > 0
}

// Fraction returns the distance to the nearest whole number.
func Fraction(value float64) float64 {
	part := value - math.Floor(value)
	return min(part, 1-part)
}
