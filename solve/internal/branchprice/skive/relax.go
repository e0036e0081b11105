package skive

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/knapsack/topup"
	"github.com/binstep/binstep/solve/internal/lp/rational"
	"github.com/binstep/binstep/solve/internal/problem/skiving/fill"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

const (
	// binPrice is the integer price of one bin.
	binPrice = 1 << 50
	// cheap is the price that a new column must be under. Its margin is over the simplex tolerance.
	cheap = binPrice - binPrice/50_000_000
	// columnsPerRound is how many patterns pricing looks for.
	columnsPerRound = 200
)

// goal says when column generation may stop.
type goal struct {
	// target is the bins that a wanted packing fills. A bound under it ends the node.
	target int64
	// limitExcess leaves out the patterns that no packing of the target can use.
	// The bound then says only whether the target is out of reach.
	limitExcess bool
	// eager stops as soon as the LP's value shows that the bound cannot fall.
	eager bool
	// isRoot hands each better bound to the worker, and traces each round of pricing.
	isRoot bool
}

// relaxation is the colgen.Pricer of one node.
type relaxation struct {
	*Engine
	goal
	node *node
	// bound is proven on the bins that the node fills.
	bound int64
	// slack is the most excess of one bin, or nil if there is no limit.
	slack *int64
	// byWeight lists the items that are left, as the knapsack has them, and prices holds each item's.
	byWeight []int
	knapsack topup.Knapsack
	prices   []int64
}

// relax solves a node's LP, and returns a proven bound on its bins.
func (e *Engine) relax(n *node, g goal) int64 {
	r := &relaxation{Engine: e, goal: g, node: n}
	if r.generate() == colgen.Converged && e.master.rest() > largestDemand && !g.limitExcess {
		r.refine()
	}
	return r.bound
}

// generate adds columns to the node's LP until the goal is met.
func (r *relaxation) generate() colgen.Ending {
	n, capacity := r.node, r.problem.Capacity
	r.tree.Nodes++
	r.worker.Meter.Spend(5000 + 500*len(n.items))
	weight := n.total(n.weightOf)
	filled, _ := weight.DivMod(capacity)
	r.bound = n.bins + filled
	if r.isRoot {
		r.bound = min(r.bound, r.most())
	}
	if r.bound < r.target {
		n.pricing = &certificate.Pricing{BinPrices: []int64{capacity}}
		for _, item := range n.items {
			n.pricing.Prices = append(n.pricing.Prices, item.weight)
		}
		return colgen.Stopped
	}
	excess := capacity
	spare := weight.Sub(arith.Product(max(0, r.target-n.bins), capacity)).Capped()
	if r.limitExcess && spare < capacity {
		excess, r.slack = spare, &spare
	}
	r.listItems(excess)
	r.master.load(n, capacity+excess)
	defer r.master.store()
	smoothing := colgen.Smoothing{Centre: n.centre, Leans: []float64{0.7, 0.55, 0.1}, Few: len(r.master.Rows) / 15}
	return r.master.Generate(r, smoothing)
}

// listItems sets the knapsack up, but for its prices.
func (r *relaxation) listItems(excess int64) {
	n := r.node
	for i, demand := range n.demand {
		if demand > 0 {
			r.byWeight = append(r.byWeight, i)
		}
	}
	slices.SortStableFunc(r.byWeight, func(a, b int) int { return cmp.Compare(n.weightOf(b), n.weightOf(a)) })
	r.knapsack = topup.Knapsack{Capacity: r.problem.Capacity, Excess: excess}
	for _, i := range r.byWeight {
		listed := topup.Item{Weight: n.weightOf(i), Limit: n.demand[i]}
		for _, other := range n.items[i].apart {
			if other == i {
				listed.Limit = 1
			} else if n.demand[other] > 0 {
				listed.Conflicts = append(listed.Conflicts, int32(slices.Index(r.byWeight, other)))
			}
		}
		r.knapsack.Items = append(r.knapsack.Items, listed)
	}
	r.prices = make([]int64, len(n.items))
}

func (r *relaxation) Stopped() bool { return r.bound < r.target || r.stopped() }

func (r *relaxation) Enough() bool {
	return r.eager && r.master.scale == 1 && r.master.rest() >= float64(r.toBeat()-r.node.bins)-1e-7
}

// toBeat returns what a bound has to be under to matter.
func (r *relaxation) toBeat() int64 {
	if r.limitExcess {
		return r.target
	}
	return r.bound
}

func (r *relaxation) Prices(prices, duals []float64) []float64 {
	for i, row := range r.master.rowOf {
		var price float64
		if r.node.demand[i] > 0 {
			price = max(0, min(-duals[row], 1))
		}
		prices = append(prices, price)
	}
	return prices
}

// load gives the pricer the items' integer prices, and returns that of all the items.
func (r *relaxation) load(priceOf func(item int) int64) arith.Wide {
	for at, i := range r.byWeight {
		r.prices[i] = priceOf(i)
		r.knapsack.Items[at].Price = r.prices[i]
	}
	r.pricer.Load(&r.knapsack)
	return r.node.total(func(item int) int64 { return r.prices[item] })
}

// Price returns patterns that are too cheap at the prices, and lowers the bound to what those prove.
func (r *relaxation) Price(prices []float64, _ bool) (columns []*colgen.Column) {
	// Rounded up, the prices of a pattern that the LP has still pay for a bin, however many items it holds.
	total := r.load(func(item int) int64 { return arith.Truncate(math.Ceil(binPrice*prices[item]), binPrice) })
	patterns, rent := r.pricer.Diverse(cheap, columnsPerRound), int64(cheap)
	for _, pattern := range patterns {
		rent = min(rent, pattern.Price)
	}
	// The exact search is dear, so it runs only if its result could matter.
	if len(patterns) == 0 || r.boundAt(total, rent) < r.toBeat() {
		best, floor := r.pricer.Cheapest(rent, len(patterns) == 0)
		if best.Items != nil {
			patterns = append(patterns, best)
		}
		r.prove(total, floor)
	}
	if len(patterns) == 0 {
		return nil
	}
	for _, pattern := range patterns {
		for i := range pattern.Items {
			pattern.Items[i].Kind = r.byWeight[pattern.Items[i].Kind]
		}
		columns = append(columns, &colgen.Column{Items: pattern.Items})
	}
	r.tellHarvest(patterns)
	r.master.thin()
	return columns
}

// boundAt is the bins that items of a total price can fill, with the fixed ones, if each costs at least a rent.
func (r *relaxation) boundAt(total arith.Wide, rent int64) int64 {
	if rent <= 0 {
		return math.MaxInt64
	}
	bins, _ := total.DivMod(rent)
	return arith.AddCapped(bins, r.node.bins)
}

// prove lowers the bound to what the loaded prices show, under which no pattern is cheaper than a rent.
func (r *relaxation) prove(total arith.Wide, rent int64) {
	proven := r.boundAt(total, rent)
	if proven >= r.bound {
		return
	}
	r.bound = proven
	r.node.pricing = &certificate.Pricing{Prices: slices.Clone(r.prices), BinPrices: []int64{rent}, Waste: r.slack}
	if r.isRoot {
		proof := fill.AtMost(r.problem, reasons.CoverLP, proven)
		value, _ := total.Big().Float64()
		proof.LP, proof.Tree = value/float64(rent), r.treeOf(leaf(r.node, proven+1))
		r.worker.Raise(proof)
	}
}

// refine bounds a node whose bins are too many for floating point. It fixes all but a margin of each pattern's use
// until what is left is small. Those patterns are then still in use, so the prices of that small LP are the node's own.
func (r *relaxation) refine() {
	small := r.node
	for small.doubt > 0 && !r.stopped() {
		next := small.child()
		for _, u := range small.used() {
			next.fix(u.Column, wholePart(u.Value-small.doubt))
		}
		if next.bins == small.bins {
			break
		}
		small = next
		(&relaxation{Engine: r.Engine, node: small}).generate()
	}
	r.polish()
	r.round(small)
}

// polish proves a bound by the prices of the LP's last basis, solved in exact rationals.
// The margin that floating-point prices need costs a few parts in 10^8 of the bound.
func (r *relaxation) polish() {
	system := r.master.priceSystem()
	if system == nil {
		return
	}
	exact := rational.Solve(system, r.stopped)
	if exact == nil {
		return
	}
	integers := rational.Integers(append(slices.Clip(exact), rational.Of(1)), topup.MostPrice)
	total := r.load(func(item int) int64 {
		if row := r.master.rowOf[item]; row >= 0 {
			return integers[row]
		}
		return 0
	})
	_, rent := r.pricer.Cheapest(integers[len(exact)], true)
	r.prove(total, rent)
}

// wholePart rounds a column's value toward 0, within what a count can hold.
func wholePart(value float64) int64 { return arith.Truncate(value, math.MaxInt64/2) }
