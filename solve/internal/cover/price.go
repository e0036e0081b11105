package cover

import (
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/steps"
)

const (
	priceScale = 1 << 36
	// mostPrice bounds each item's price, and those of all resources together. Sums over 2^16 items then fit 63 bits.
	mostPrice = 1000 * priceScale
	// margin is well over the simplex tolerance, so that a new column does enter.
	margin = priceScale >> 25
)

// relaxation is the colgen.Pricer of one node.
type relaxation struct {
	node
	groups []Group
	enough float64
	insist bool
	bound  int64
}

// relax generates columns, and returns a proven bound on z, up to one over the target.
// It stops early once the LP value is down to enough. Without insist it proves nothing.
func (n node) relax(enough float64, insist bool) int64 {
	n.tree.Nodes++
	n.applyRules()
	r := &relaxation{node: n, groups: n.groups(), enough: enough, insist: insist}
	centre := n.centre
	if len(n.fixed)+len(n.together)+len(n.apart) > 0 {
		centre = slices.Clone(centre) // Only the root's centre holds at every node.
	}
	n.master.Generate(r, colgen.Smoothing{Centre: centre, Leans: []float64{0.6}, Doubtful: true})
	if n.worker.Trace != nil && !n.worker.Done() {
		scoreboard.Tell(n.worker.Trace, steps.Relaxed{LP: n.master.Objective(), Patterns: int64(len(n.used()))})
	}
	return r.bound
}

func (r *relaxation) Stopped() bool { return r.worker.Done() }

func (r *relaxation) Enough() bool { return r.master.Objective() <= r.enough+1e-7 }

func (r *relaxation) Prices(prices, duals []float64) []float64 {
	for _, dual := range duals {
		prices = append(prices, math.Abs(dual))
	}
	return prices
}

func (r *relaxation) Price(prices []float64, final bool) (columns []*colgen.Column) {
	resources, exact := r.toIntegers(prices), r.insist && final
	for _, groups := range r.oracle.Price(r.groups, resources, margin, exact) {
		var set []int
		for _, g := range groups {
			set = append(set, r.groups[g].Items...)
		}
		columns = append(columns, columnOf(set))
	}
	if exact && len(columns) == 0 && !r.Stopped() {
		r.bound = r.prove(resources)
	}
	return columns
}

// toIntegers gives the groups their values, and returns the prices of the resources.
// Only the ratios matter, so large prices are scaled down together.
func (r *relaxation) toIntegers(prices []float64) (resources []int64) {
	var sum float64
	for _, price := range prices[r.items:] {
		sum += price
	}
	scale := mostPrice / max(mostPrice/priceScale, sum, slices.Max(prices))
	for g := range r.groups {
		r.groups[g].Value = 0
		for _, item := range r.groups[g].Items {
			r.groups[g].Value += arith.Truncate(scale*prices[item], mostPrice)
		}
	}
	for _, price := range prices[r.items:] {
		resources = append(resources, arith.Truncate(scale*price, mostPrice))
	}
	return resources
}

// prove returns the bound from prices that no set passes by more than margin: the
// resources must pay for the groups' value, less one margin for each.
func (r *relaxation) prove(prices []int64) int64 {
	owed, rate := new(big.Int), new(big.Int)
	add := func(to *big.Int, a, b int64) { to.Add(to, new(big.Int).Mul(big.NewInt(a), big.NewInt(b))) }
	for _, g := range r.groups {
		add(owed, g.Value-margin, 1)
	}
	for _, set := range r.fixedSets() {
		for _, use := range r.oracle.Uses(set) {
			add(owed, prices[use.Resource], use.Amount)
		}
	}
	for resource, limit := range r.limits {
		if limit == Objective {
			add(rate, prices[resource], 1)
			add(owed, prices[resource], r.oracle.Offset())
		} else {
			add(owed, prices[resource], -limit)
		}
	}
	switch {
	case owed.Sign() <= 0:
		return 0
	case owed.Cmp(new(big.Int).Mul(rate, big.NewInt(r.target))) > 0:
		return r.target + 1
	}
	add(owed, -1, 1)
	return owed.Div(owed, rate).Int64() + 1
}
