// Package cover is branch-and-price for problems whose bins draw on shared
// resources: scenarios, and fragmentation. It covers single items with sets, and
// minimises z such that each resource's use is within its limit, or within z.
//
// As in package colgen, floating point only steers: bounds come from integer prices.
package cover

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/trace"
)

// Objective is the limit of a resource that z bounds.
const Objective = -1

// Use is a set's draw on one resource.
type Use struct {
	Resource int
	Amount   int64
}

// Group is items that a branch has joined, with their price.
type Group struct {
	Items []int
	Value int64
	// Apart lists the groups that it may not share a set with.
	Apart []int
}

// Oracle is what a problem tells the engine. A subset must never use more than its set.
type Oracle interface {
	// Weights has an entry for each item, and Limits one for each resource.
	Weights() []int64
	Limits() []int64
	// Offset is the part of the objective that is spent before any set.
	Offset() int64
	// Centre returns prices, of the items and then of the resources, that no set violates.
	Centre() []float64
	// Uses returns what a feasible set draws on.
	Uses(items []int) []Use
	// Price returns sets of groups whose value passes the price of their uses by more than
	// margin. With insist it returns none only if there is none, or if stopped.
	Price(groups []Group, prices []int64, margin int64, insist bool) [][]int
	// Complete packs the items that the sets leave, and offers the job the result.
	Complete(sets [][]int)
}

// Engine keeps one LP for all its searches.
type Engine struct {
	oracle Oracle
	worker *scoreboard.Worker
	random *rand.Rand
	lp     simplex.LP
	items  int
	limits []int64
	// sets are the LP's columns from firstSet on.
	sets     [][]int
	firstSet int
	centre   []float64

	// The rules of the node: the sets fixed, and the pairs branched on.
	fixed           []int
	together, apart [][2]int
	nodes           int
	conflicts       map[[2]int]int
}

const (
	priceScale = 1 << 36
	// mostPrice bounds each item's price, and those of all resources together. Sums over 2^16 items then fit 63 bits.
	mostPrice = 1000 * priceScale
	// margin is well over the simplex tolerance, so that a new column does enter.
	margin = priceScale >> 25
	whole  = 1e-4
)

// New returns an engine whose first columns are the given sets.
func New(worker *scoreboard.Worker, oracle Oracle, sets [][]int) *Engine {
	e := &Engine{oracle: oracle, worker: worker, random: worker.Random(2), items: len(oracle.Weights()), limits: oracle.Limits(), centre: oracle.Centre(), conflicts: map[[2]int]int{}}
	e.lp.Reset(e.items + len(e.limits))
	var z []simplex.Entry
	for item := range e.items {
		e.demand(item)
		e.lp.AddColumn(1000, 0, simplex.Inf, []simplex.Entry{{Index: int32(item), Value: 1}})
	}
	for r, limit := range e.limits {
		if e.lp.SetRow(e.items+r, -simplex.Inf, float64(limit)); limit == Objective {
			e.lp.SetRow(e.items+r, -simplex.Inf, -float64(oracle.Offset()))
			z = append(z, simplex.Entry{Index: int32(e.items + r), Value: -1})
		}
	}
	e.firstSet = 1 + e.lp.AddColumn(1, 0, simplex.Inf, z)
	for item := range e.items {
		e.add([]int{item})
	}
	for _, set := range sets {
		e.add(set)
	}
	return e
}

// demand has the LP cover an item, a shade under once so that ties break.
func (e *Engine) demand(item int) {
	e.lp.SetRow(item, 1-1e-7*(1+e.random.Float64()), simplex.Inf)
}

func (e *Engine) add(set []int) int {
	var entries []simplex.Entry
	for _, item := range set {
		entries = append(entries, simplex.Entry{Index: int32(item), Value: 1})
	}
	for _, use := range e.oracle.Uses(set) {
		entries = append(entries, simplex.Entry{Index: int32(e.items + use.Resource), Value: float64(use.Amount)})
	}
	e.lp.AddColumn(0, 0, simplex.Inf, entries)
	e.sets = append(e.sets, set)
	return len(e.sets) - 1
}

func (e *Engine) covered() []bool {
	covered := make([]bool, e.items)
	for _, set := range e.fixed {
		for _, item := range e.sets[set] {
			covered[item] = true
		}
	}
	return covered
}

// applyRules bounds the columns by the node's rules, and returns the groups that are left to cover.
func (e *Engine) applyRules() (groups []Group) {
	for i, set := range e.sets {
		holds := func(item int) bool { return slices.Contains(set, item) }
		upper := simplex.Inf
		if slices.ContainsFunc(e.together, func(p [2]int) bool { return holds(p[0]) != holds(p[1]) }) ||
			slices.ContainsFunc(e.apart, func(p [2]int) bool { return holds(p[0]) && holds(p[1]) }) {
			upper = 0
		}
		e.lp.SetColumn(e.firstSet+i, 0, upper)
	}
	for _, set := range e.fixed {
		e.lp.SetColumn(e.firstSet+set, 1, 1)
	}
	leader, groupOf := e.leaders(), map[int]int{}
	for item, covered := range e.covered() {
		if covered {
			continue
		}
		if _, known := groupOf[leader[item]]; !known {
			groupOf[leader[item]], groups = len(groups), append(groups, Group{})
		}
		groups[groupOf[leader[item]]].Items = append(groups[groupOf[leader[item]]].Items, item)
	}
	for _, pair := range e.apart {
		a, b := groupOf[leader[pair[0]]], groupOf[leader[pair[1]]]
		groups[a].Apart, groups[b].Apart = append(groups[a].Apart, b), append(groups[b].Apart, a)
	}
	return groups
}

// leaders names, for each item, one item of the group that it is joined to.
func (e *Engine) leaders() []int {
	leader := make([]int, e.items)
	for item := range leader {
		leader[item] = item
	}
	for _, pair := range e.together {
		from, to := leader[pair[1]], leader[pair[0]]
		for item := range leader {
			if leader[item] == from {
				leader[item] = to
			}
		}
	}
	return leader
}

// relax generates columns, and returns a proven bound on z. It stops early once
// the bound passes target, or the LP value is down to enough. Without insist it proves nothing.
func (e *Engine) relax(target int64, enough float64, insist bool) (bound int64) {
	e.nodes++
	groups, blend := e.applyRules(), make([]float64, len(e.centre))
	centre, prices := slices.Clone(e.centre), make([]int64, len(e.limits))
	var last []float64
	stalls := 0
	for !e.worker.Done() && e.lp.Solve(e.worker.Done) == simplex.Optimal && e.lp.Objective() > enough+1e-7 {
		var found [][]int
		leans := []float64{0.6, 0}
		// A quick search can pass a centre that some set violates. Leaning on it would find that set for ever.
		if slices.EqualFunc(last, e.lp.Duals(), func(a, b float64) bool { return math.Abs(a-b) < 1e-10 }) {
			if stalls++; stalls > 1 {
				break
			}
			for row, dual := range last {
				centre[row] = (centre[row] + math.Abs(dual)) / 2
			}
			leans = leans[1:]
		} else {
			stalls = 0
		}
		last = append(last[:0], e.lp.Duals()...)
		for _, lean := range leans {
			for row, dual := range e.lp.Duals() {
				blend[row] = lean*centre[row] + (1-lean)*math.Abs(dual)
			}
			scale := e.scaleFor(blend)
			for g := range groups {
				groups[g].Value = 0
				for _, item := range groups[g].Items {
					groups[g].Value += arith.Truncate(scale*blend[item], mostPrice)
				}
			}
			for r := range prices {
				prices[r] = arith.Truncate(scale*blend[e.items+r], mostPrice)
			}
			exact := insist && lean == 0
			if found = e.oracle.Price(groups, prices, margin, exact); len(found) > 0 || e.worker.Done() {
				break
			}
			if copy(centre, blend); exact {
				bound = e.bound(groups, prices, target)
			}
		}
		if len(found) == 0 {
			break
		}
		for _, set := range found {
			var items []int
			for _, g := range set {
				items = append(items, groups[g].Items...)
			}
			e.add(items)
		}
	}
	if len(e.fixed)+len(e.together)+len(e.apart) == 0 {
		e.centre = centre
	}
	if e.worker.Trace != nil && !e.worker.Done() {
		e.worker.Trace.Emit(trace.Event{Kind: trace.Note, Reason: reasons.Relaxed, LP: e.lp.Objective(), Count: int64(len(e.used()))})
	}
	return bound
}

// scaleFor returns the factor that makes integer prices. Only their ratios matter, so large ones are scaled down together.
func (e *Engine) scaleFor(prices []float64) float64 {
	var resources float64
	for _, price := range prices[e.items:] {
		resources += price
	}
	return mostPrice / max(mostPrice/priceScale, resources, slices.Max(prices))
}

// bound is what prices prove that no set passes by more than margin: the
// resources must pay for the groups' value, less one margin for each.
func (e *Engine) bound(groups []Group, prices []int64, target int64) int64 {
	owed, rate := new(big.Int), new(big.Int)
	add := func(to *big.Int, a, b int64) { to.Add(to, new(big.Int).Mul(big.NewInt(a), big.NewInt(b))) }
	for _, g := range groups {
		add(owed, g.Value-margin, 1)
	}
	for _, set := range e.fixed {
		for _, use := range e.oracle.Uses(e.sets[set]) {
			add(owed, prices[use.Resource], use.Amount)
		}
	}
	for r, limit := range e.limits {
		if limit == Objective {
			add(rate, prices[r], 1)
			add(owed, prices[r], e.oracle.Offset())
		} else {
			add(owed, prices[r], -limit)
		}
	}
	switch {
	case owed.Sign() <= 0:
		return 0
	case owed.Cmp(new(big.Int).Mul(rate, big.NewInt(target))) > 0:
		return target + 1
	}
	return owed.Div(owed.Add(owed, rate).Sub(owed, big.NewInt(1)), rate).Int64()
}
