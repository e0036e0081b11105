package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

// Evaluate never says Found: a packing within the target meets the bound, which stops the search.
func (n *node) Evaluate() colgen.Verdict {
	if n.relax(float64(n.target), float64(n.target)) > n.target {
		scoreboard.Tell(n.worker.Trace, steps.OverTarget{Target: n.target})
		return colgen.Refuted
	}
	n.round(n.used())
	return colgen.Undecided
}

// Branches splits on the pair that lifts the LP most on both sides.
func (n *node) Branches() ([]colgen.Branch, colgen.Verdict) {
	pair, found := n.choosePair()
	if !found {
		return nil, colgen.Undecided
	}
	together := func() colgen.Node { return n.joined(pair) }
	apart := func() colgen.Node { return n.parted(pair) }
	weights := n.oracle.Weights()
	own := [2]int64{weights[pair.Items[0]], weights[pair.Items[1]]}
	return n.tree.RyanFoster(pair, own, own, together, apart), colgen.Undecided
}

// joined returns the child in which a set has both items of a pair, or neither.
func (n *node) joined(pair colgen.Pair) *node {
	c := n.child()
	c.together = append(c.together, pair.Items)
	// Without these, the LP might have no set left for one of the items.
	leader := c.leaders()
	var group []int
	for item := range leader {
		if leader[item] == leader[pair.Items[0]] {
			group = append(group, item)
		}
	}
	c.add(columnOf(group))
	return c
}

// parted returns the child in which no set has both items of a pair.
func (n *node) parted(pair colgen.Pair) *node {
	c := n.child()
	c.apart = append(c.apart, pair.Items)
	return c
}

// lift is how much each side of a branch has raised the LP, for each bin that it moved.
type lift struct{ together, apart float64 }

// score is high where both sides of a branch would raise the LP.
func (l lift) score(pair colgen.Pair) float64 {
	const least = 1e-4
	return max(least, l.together*(1-pair.Shared)) * max(least, l.apart*pair.Shared)
}

// choosePair tries a few pairs on the LP, without pricing: those that did best before, and the
// most fractional of the heavy ones that are new. Light items fit anywhere, so settling them changes little.
func (n *node) choosePair() (best colgen.Pair, found bool) {
	const trials = 3
	weights := n.oracle.Weights()
	var known, fresh []colgen.Pair
	for _, pair := range n.pairs().All() {
		if _, tried := n.lifts[pair.Items]; tried {
			known = append(known, pair)
		} else {
			fresh = append(fresh, pair)
		}
	}
	guess := func(p colgen.Pair) float64 {
		heft := math.Sqrt(float64(weights[p.Items[0]]) * float64(weights[p.Items[1]]))
		return min(p.Shared, 1-p.Shared+colgen.Whole) * heft
	}
	remembered := func(p colgen.Pair) float64 { return n.lifts[p.Items].score(p) }
	highest := math.Inf(-1)
	for _, pair := range slices.Concat(top(known, trials, remembered), top(fresh, trials, guess)) {
		own := lift{
			together: (n.joined(pair).estimate() - n.value) / max(colgen.Whole, 1-pair.Shared),
			apart:    (n.parted(pair).estimate() - n.value) / pair.Shared,
		}
		n.lifts[pair.Items] = own
		// A pair that is whole already does not divide the node.
		if score := own.score(pair) * min(1, 100*(1-pair.Shared)); score > highest {
			best, highest, found = pair, score, true
		}
	}
	return best, found
}

// top returns so many pairs, those of the highest score.
func top(pairs []colgen.Pair, count int, score func(colgen.Pair) float64) []colgen.Pair {
	slices.SortStableFunc(pairs, func(a, b colgen.Pair) int { return cmp.Compare(score(b), score(a)) })
	return pairs[:min(count, len(pairs))]
}

// estimate returns the LP's value over the columns in hand, up to a little over the target.
func (n *node) estimate() float64 {
	n.master.load(n)
	// The dual method raises the value step by step, and its first steps say enough.
	asked := 0
	n.master.Solve(func() bool {
		asked++
		return asked > 3 || n.worker.Done()
	})
	return min(n.master.Objective(), float64(n.target)+0.02)
}

// pairs sums what each two groups share, by their leaders.
func (n *node) pairs() *colgen.Pairs {
	leader, pairs := n.leaders(), &colgen.Pairs{}
	for _, u := range n.used() {
		for _, a := range u.items {
			for _, b := range u.items {
				if a < b && leader[a] == a && leader[b] == b {
					pairs.Add(a, b, u.value)
				}
			}
		}
	}
	return pairs
}
