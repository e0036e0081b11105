package itemsets

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// pseudocost is how much each side of a branch raised the LP, for each bin that the branch moved.
type pseudocost struct{ together, apart float64 }

// score is high where both sides of a branch would raise the LP.
// The weaker side has the larger tree, so it counts twice.
func (l pseudocost) score(pair colgen.Pair) float64 {
	together, apart := max(leastGain, l.together*(1-pair.Shared)), max(leastGain, l.apart*pair.Shared)
	return together * apart * min(together, apart)
}

// trials is how many pairs strong branching tries, of those tried before and of new ones, and with how many pivots.
type trials struct{ known, fresh, pivots int }

// choosePair is strong branching: it tries some pairs on the LP, without pricing, and returns the best.
func (n *node) choosePair() (best colgen.Pair, found bool) {
	effort := topTrials
	if n.shortlist != nil && len(n.shortlist.sets) <= shortList {
		effort = lowTrials
	}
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
		n.pseudocosts[pair.Items] = own
		if score := own.score(pair) * min(1, wholePairScale*(1-pair.Shared)); score > highest {
			best, highest, found = pair, score, true
		}
	}
	return best, found
}

// candidates returns the pairs that did best before, and the most fractional of the heavy ones that are new.
// Light items fit anywhere, so settling them changes little.
func (n *node) candidates(effort trials) []colgen.Pair {
	weights := n.oracle.Weights()
	var known, fresh []candidate
	for _, pair := range n.pairs().List {
		if last, tried := n.pseudocosts[pair.Items]; tried {
			known = append(known, candidate{pair, last.score(pair)})
			continue
		}
		weight := math.Sqrt(float64(weights[pair.Items[0]]) * float64(weights[pair.Items[1]]))
		balance := min(pair.Shared/bestShare, (1-pair.Shared+colgen.Tolerance)/(1-bestShare))
		fresh = append(fresh, candidate{pair, balance * weight})
	}
	return slices.Concat(top(known, effort.known), top(fresh, effort.fresh))
}

type candidate struct {
	pair  colgen.Pair
	score float64
}

// top returns so many pairs, those of the highest score.
func top(candidates []candidate, count int) (pairs []colgen.Pair) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, c := range candidates[:min(count, len(candidates))] {
		pairs = append(pairs, c.pair)
	}
	return pairs
}

// try measures a pair's pseudocost on the solved LP. For a pair that cannot beat a score, it guesses that of joining.
func (n *node) try(pair colgen.Pair, pivots int, toBeat float64) pseudocost {
	m := &n.master
	value, enough := m.Objective(), float64(n.target)+overTarget
	moved := max(colgen.Tolerance, 1-pair.Shared)
	apart := m.Try(func(c *colgen.Column) bool { return joins(c, pair.Items) }, pivots, enough) - value
	own := pseudocost{together: min(enough-value, mostTimesApart*apart) / moved, apart: apart / pair.Shared}
	if own.score(pair) > toBeat {
		together := m.Try(func(c *colgen.Column) bool { return parts(c, pair.Items) }, pivots, enough) - value
		own.together = together / moved
	}
	return own
}
