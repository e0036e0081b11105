package itemsets

import (
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

const (
	// priceScale is the integer that stands for a dual value of 1.
	priceScale = 1 << 36
	// mostPrice bounds each item's price, and those of all resources together. Sums over 2^16 items then fit 63 bits.
	mostPrice = 1000 * priceScale
	// margin is well over the simplex tolerance, so that a new column does enter.
	margin = priceScale >> 25
)

// relaxation is the colgen.Pricer of one node.
type relaxation struct {
	*node
	groups []Group
	enough float64
	insist bool
	// converging goes on to the LP's optimum, with the full values of all items, as a shortlist needs.
	converging bool
	bound      int64
	// feasible is the last dual feasible valuation that converging has found, if any.
	feasible *valuation
}

// relax generates columns, and returns a proven bound on z, up to one over the target.
// It stops early once the LP value is down to enough. It prices exactly only if the value stays over proveOver.
func (n *node) relax(enough float64, proveOver float64) int64 {
	r := &relaxation{node: n, enough: enough}
	r.generate(proveOver)
	return r.bound
}

// converge solves the LP to its end, unless that is over the target. It returns a valuation, if it comes to one.
func (n *node) converge() (feasible *valuation, refuted bool) {
	r := &relaxation{node: n, converging: true}
	r.generate(0)
	return r.feasible, r.bound > n.target
}

func (r *relaxation) generate(proveOver float64) {
	n, m := r.node, &r.master
	n.tree.Nodes++
	r.groups = n.groups()
	smoothing := colgen.Smoothing{Centre: n.centre, Factors: []float64{smoothingFactor}, Heuristic: true}
	if len(n.together)+len(n.apart) > 0 || r.converging {
		// Such an LP starts near its optimum, where smoothing does not help.
		smoothing, r.insist = colgen.Smoothing{}, true
	}
	for first := true; ; first = false {
		m.load(n)
		ending := colgen.Enough
		if n.shortlist == nil || !r.refutesEarly() {
			ending = m.Generate(r, smoothing)
		}
		m.store()
		if r.Stopped() || r.bound > n.target {
			break
		}
		if m.watchViolated(first) {
			continue
		}
		// Exact pricing is expensive, so it waits until the LP has all the rows that it needs.
		if ending == colgen.Enough || r.insist || n.value <= proveOver+valueTolerance {
			break
		}
		r.insist, r.enough = true, max(r.enough, proveOver)
	}
	if n.worker.Trace != nil && !n.worker.Done() {
		scoreboard.Tell(n.worker.Trace, steps.Relaxed{LP: n.value, Patterns: int64(len(n.used()))})
	}
}

func (r *relaxation) Stopped() bool { return r.worker.Done() }

func (r *relaxation) Enough() bool {
	return r.bound > r.target || !r.converging && r.master.Objective() <= max(r.enough, float64(r.bound))+valueTolerance
}

func (r *relaxation) Prices(prices, duals []float64) []float64 {
	m := &r.master
	prices = append(prices, make([]float64, r.items+len(r.limits))...)
	for item, row := range m.rowOf {
		switch {
		case !r.wants(item):
		case r.shortlist != nil:
			prices[item] = duals[row] // An item that must not be covered twice can have a negative dual value.
		default:
			prices[item] = math.Abs(duals[row])
		}
	}
	for at, resource := range m.watched {
		prices[r.items+resource] = math.Abs(duals[m.firstResourceRow+at])
	}
	return prices
}

func (r *relaxation) Price(prices []float64, final bool) (columns []*colgen.Column) {
	if r.shortlist != nil {
		columns = r.priceShortlist(r.toIntegers(prices))
	} else {
		columns = r.askOracle(r.toIntegers(prices), r.insist && final)
	}
	if r.bound > r.target {
		return nil
	}
	if len(columns) > 0 {
		r.master.purge()
	}
	return columns
}

// askOracle returns sets of negative reduced cost, and raises the bound if the oracle shows dual feasibility.
func (r *relaxation) askOracle(prices []int64, exact bool) []*colgen.Column {
	if exact && !r.converging {
		r.zeroLightest(prices)
	}
	sets, feasible := r.oracle.Price(r.groups, prices, margin, exact)
	if feasible && !r.Stopped() {
		if bound := r.prove(prices); bound > r.bound {
			r.bound, r.proving = bound, r.newValuation(prices)
		}
		if r.converging {
			r.feasible = r.newValuation(prices)
		}
	}
	return columnsOf(sets, r.groups)
}

// zeroLightest sets the dual values of the lightest groups to 0, since they are what makes exact pricing slow.
// It does so for two thirds of the groups that the bound could do without, and leaves the rest for the oracle to lower.
func (r *relaxation) zeroLightest(prices []int64) {
	hoped := r.prove(prices)
	values := make([]int64, len(r.groups))
	for g, group := range r.groups {
		values[g] = group.Value
	}
	keepFirst := func(kept int) {
		for g, value := range values {
			r.groups[g].Value = value * int64(min(1, max(0, kept-g)))
		}
	}
	needed := sort.Search(len(values), func(kept int) bool {
		keepFirst(kept)
		return r.prove(prices) >= hoped
	})
	valued := slices.IndexFunc(r.groups, func(g Group) bool { return !r.wants(g.Items[0]) })
	if valued < needed {
		valued = len(values)
	}
	keepFirst(needed + (valued-needed+2)/3)
}

// toIntegers gives the groups their values, and returns the prices of the resources.
// Only the ratios matter, so large prices are scaled down together.
func (r *relaxation) toIntegers(prices []float64) (resources []int64) {
	var sum float64
	for _, price := range prices[r.items:] {
		sum += price
	}
	scale := mostPrice / max(mostPrice/priceScale, sum, slices.Max(prices), -slices.Min(prices))
	for g := range r.groups {
		r.groups[g].Value = 0
		for _, item := range r.groups[g].Items {
			if r.wants(item) {
				r.groups[g].Value += truncateSigned(scale * prices[item])
			}
		}
	}
	for _, price := range prices[r.items:] {
		resources = append(resources, arith.Truncate(scale*price, mostPrice))
	}
	return resources
}

func truncateSigned(price float64) int64 {
	if price < 0 {
		return -arith.Truncate(-price, mostPrice)
	}
	return arith.Truncate(price, mostPrice)
}

// prove returns the bound from prices under which no reduced cost is under -margin. The price of
// the resources that a packing uses is then at least the groups' value, less one margin for each group.
func (r *relaxation) prove(prices []int64) int64 {
	var value, sum int64
	for _, g := range r.groups {
		value += max(0, g.Value-margin)
	}
	for resource, limit := range r.limits {
		if limit == Objective {
			sum += prices[resource]
		}
	}
	// The excess at z = 0 falls by the rate for each unit of z.
	excess, rate := r.excess([]int64{value}, prices, 0), big.NewInt(sum)
	switch {
	case excess.Sign() <= 0:
		return 0
	case excess.Cmp(new(big.Int).Mul(rate, big.NewInt(r.target))) > 0:
		return r.target + 1
	}
	excess.Sub(excess, big.NewInt(1))
	return excess.Div(excess, rate).Int64() + 1
}
