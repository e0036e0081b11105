package itemsets

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// lift is how much each side of a branch has raised the LP, for each bin that it moved.
type lift struct{ together, apart float64 }

// score is high where both sides of a branch would raise the LP.
// The weaker side has the larger tree, so it counts twice.
func (l lift) score(pair colgen.Pair) float64 {
	const least = 1e-4
	together, apart := max(least, l.together*(1-pair.Shared)), max(least, l.apart*pair.Shared)
	return together * apart * min(together, apart)
}

// trials is how many pairs are tried at a node, of those tried before and of new ones, and by how many pivots.
type trials struct{ known, fresh, pivots int }

// trials are more near the top of the tree, where a good choice saves the most.
func (n *node) trials() trials {
	const longList = 1500
	if n.shortlist == nil || len(n.shortlist.sets) > longList {
		return trials{known: 8, fresh: 12, pivots: 36}
	}
	return trials{known: 4, fresh: 2, pivots: 12}
}

// choosePair tries some pairs on the LP, without pricing, and returns the best.
func (n *node) choosePair() (best colgen.Pair, found bool) {
	effort := n.trials()
	pairs := n.candidates(effort)
	if len(pairs) == 0 {
		return best, false
	}
	n.master.load(n)
	if !n.master.Solve(n.worker.Done) {
		return pairs[0], true
	}
	highest := math.Inf(-1)
	for _, pair := range pairs {
		if n.worker.Done() {
			break
		}
		own := n.try(pair, effort.pivots, highest)
		n.lifts[pair.Items] = own
		// A pair that is whole already does not divide the node.
		if score := own.score(pair) * min(1, 100*(1-pair.Shared)); score > highest {
			best, highest, found = pair, score, true
		}
	}
	return best, found
}

// candidates returns the pairs that did best before, and the most fractional of the heavy ones that are new.
// Light items fit anywhere, so settling them changes little.
func (n *node) candidates(effort trials) []colgen.Pair {
	// Parting a pair lifts the LP less than joining it, unless it shares somewhat more than half a bin.
	const bestShare = 0.6
	weights := n.oracle.Weights()
	var known, fresh []candidate
	for _, pair := range n.pairs().All() {
		if last, tried := n.lifts[pair.Items]; tried {
			known = append(known, candidate{pair, last.score(pair)})
			continue
		}
		heft := math.Sqrt(float64(weights[pair.Items[0]]) * float64(weights[pair.Items[1]]))
		balance := min(pair.Shared/bestShare, (1-pair.Shared+colgen.Whole)/(1-bestShare))
		fresh = append(fresh, candidate{pair, balance * heft})
	}
	return slices.Concat(top(known, effort.known), top(fresh, effort.fresh))
}

type candidate struct {
	pair    colgen.Pair
	promise float64
}

// top returns so many pairs, those of the most promise.
func top(candidates []candidate, count int) (pairs []colgen.Pair) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	for _, c := range candidates[:min(count, len(candidates))] {
		pairs = append(pairs, c.pair)
	}
	return pairs
}

// try measures a pair's lift on the solved LP. It only guesses that of joining, if the pair cannot then beat a score.
func (n *node) try(pair colgen.Pair, pivots int, toBeat float64) lift {
	const overTarget, mostTimesApart = 0.005, 4
	m := &n.master
	value, enough := m.Objective(), float64(n.target)+overTarget
	moved := max(colgen.Whole, 1-pair.Shared)
	apart := m.Try(func(c *colgen.Column) bool { return joins(c, pair.Items) }, pivots, enough) - value
	own := lift{together: min(enough-value, mostTimesApart*apart) / moved, apart: apart / pair.Shared}
	if own.score(pair) > toBeat {
		together := m.Try(func(c *colgen.Column) bool { return parts(c, pair.Items) }, pivots, enough) - value
		own.together = together / moved
	}
	return own
}
