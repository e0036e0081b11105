package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/trace"
)

// use is a set in the LP solution, without the items that are covered already.
type use struct {
	items []int
	value float64
}

// used returns the LP's sets that are not fixed, the most used first.
func (e *Engine) used() (used []use) {
	covered := e.covered()
	for i, set := range e.sets {
		if value := e.lp.Value(e.firstSet + i); value > whole {
			if items := slices.DeleteFunc(slices.Clone(set), func(item int) bool { return covered[item] }); len(items) > 0 {
				used = append(used, use{items, value})
			}
		}
	}
	slices.SortStableFunc(used, func(a, b use) int { return cmp.Compare(b.value, a.value) })
	return used
}

// disjoint takes the sets used more than a threshold that share no item with an earlier one.
func disjoint(used []use, threshold float64) (sets [][]int) {
	taken := map[int]bool{}
	for _, u := range used {
		if u.value > threshold && !slices.ContainsFunc(u.items, func(item int) bool { return taken[item] }) {
			for _, item := range u.items {
				taken[item] = true
			}
			sets = append(sets, u.items)
		}
	}
	return sets
}

// round has the oracle complete the sets that the LP mostly uses.
func (e *Engine) round(used []use) {
	sets := disjoint(used, 0.5)
	for _, set := range e.fixed {
		sets = append(sets, e.sets[set])
	}
	e.oracle.Complete(sets)
}

// Relax raises the job's bound to the LP's.
func (e *Engine) Relax() {
	e.worker.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: e.relax(e.worker.Upper()-1, float64(e.worker.Lower()), true)})
}

// RelaxFirst raises the job's bound to that of the LP which covers only the first so many items.
// Light items add little to the bound, and they are what makes exact pricing slow.
func (e *Engine) RelaxFirst(items int) {
	for item := items; item < e.items; item++ {
		e.lp.SetRow(item, -1, simplex.Inf)
		e.centre[item] = 0
	}
	e.Relax()
	for item := items; item < e.items; item++ {
		e.demand(item)
	}
}

// Dive fixes sets of the LP solution until the items are covered. It aims at the
// lowest value that the LP allows, and gives up once that is worse than the best packing:
// one that is only as good may still be repaired.
func (e *Engine) Dive(round int) {
	defer func() { e.fixed = nil }()
	aim := float64(e.worker.Lower())
	enough := func() float64 { return min(aim, float64(e.worker.Upper()-1)) - 0.5*float64(min(round, 1)) }
	for e.relax(0, enough(), false); !e.worker.Done(); {
		aim = max(aim, math.Ceil(e.lp.Objective()-whole))
		used := e.used()
		if e.round(used); len(used) == 0 || aim > float64(e.worker.Upper()) {
			return
		}
		for i := range used {
			used[i].value *= 1 + 0.2*float64(min(round, 1))*e.random.Float64()
		}
		slices.SortStableFunc(used, func(a, b use) int { return cmp.Compare(b.value, a.value) })
		// A set that would lift the LP over the aim gives way to the next, a few times over.
		before := len(e.fixed)
		for try, u := range used[:min(len(used), 3+3*min(round, 3))] {
			sets := [][]int{u.items}
			if batch := disjoint(used, 0.9); try == 0 && len(batch) > 0 {
				sets = batch[:min(len(batch), 1+len(used)/(8<<min(round, 4)))]
			}
			e.fixed = e.fixed[:before]
			for _, set := range sets {
				e.fixed = append(e.fixed, e.add(set))
			}
			if e.relax(0, enough(), false); e.lp.Objective() <= aim+whole || aim >= float64(e.worker.Upper()) {
				break
			}
		}
	}
}

// Branch searches, within so many nodes, for a packing that meets the job's bound, and raises the bound if there is none.
func (e *Engine) Branch(nodes int) {
	target := e.worker.Lower()
	refuted := e.branch(target, e.nodes+nodes)
	e.worker.Trace.Postpone(0) // A search that is refuted has backtracked to the root itself.
	if refuted {
		e.worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: target + 1})
	}
}

// branch is Ryan and Foster's rule: two items share a set, or they do not.
func (e *Engine) branch(target int64, limit int) (refuted bool) {
	if e.nodes >= limit || e.worker.Done() {
		return false
	}
	if e.relax(target, float64(target)-0.25, true) > target {
		e.worker.Trace.Remark(trace.Prune, reasons.OverTarget, 0, target)
		return true
	}
	used := e.used()
	e.round(used)
	pair, shared, found := e.choosePair(used)
	if !found || e.worker.Done() {
		return false
	}
	depth, weights := e.worker.Trace.Depth(), e.oracle.Weights()
	for side, rules := range []*[][2]int{&e.together, &e.apart} {
		if e.worker.Trace != nil {
			items := []trace.Entry{{Weight: weights[pair[0]], Count: 1}, {Weight: weights[pair[1]], Count: 1}}
			e.worker.Trace.Emit(trace.Event{Kind: trace.Branch, Reason: []string{reasons.Together, reasons.Apart}[side], Choice: true, Items: items, LP: shared})
		}
		*rules = append(*rules, pair)
		before := e.nodes
		refuted = e.branch(target, limit)
		if *rules = (*rules)[:len(*rules)-1]; !refuted {
			return false
		}
		if e.worker.Trace.Backtrack(depth); e.nodes == before+1 {
			e.conflicts[pair]++
		}
	}
	return true
}

// choosePair prefers the most fractional pair, and one that has refuted nodes before.
func (e *Engine) choosePair(used []use) (best [2]int, affinity float64, found bool) {
	leader, shared := e.leaders(), map[[2]int]float64{}
	var pairs [][2]int
	for _, u := range used {
		for _, a := range u.items {
			for _, b := range u.items {
				if pair := [2]int{a, b}; a < b && leader[a] == a && leader[b] == b {
					pairs, shared[pair] = append(pairs, pair), shared[pair]+u.value
				}
			}
		}
	}
	bestScore, weights := math.Inf(-1), e.oracle.Weights()
	for _, pair := range pairs {
		// Light items fit anywhere, so settling them changes little.
		score := min(shared[pair], 1-shared[pair]+whole) * float64(1+e.conflicts[pair]) * math.Sqrt(float64(weights[pair[0]])*float64(weights[pair[1]]))
		if score > bestScore {
			best, affinity, found, bestScore = pair, shared[pair], true, score
		}
	}
	return best, affinity, found
}
