package branchprice

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// tier is the bin types that have at least some capacity, with limits on their further bins together. Types of about
// one length stand in for each other, so a branch on one type hardly moves the LP, while a branch on a tier does.
type tier struct {
	capacity    int64
	least, most int64
	place       simplex.Place
}

func (t tier) has(binType pack.BinType) bool { return binType.Capacity >= t.capacity }

// tierOf returns a node's tier from a capacity up. It has no limits if the node has none.
func (n *Node) tierOf(capacity int64) (t tier, at int) {
	at = slices.IndexFunc(n.tiers, func(t tier) bool { return t.capacity == capacity })
	if at < 0 {
		return tier{capacity: capacity, most: pack.Unlimited, place: simplex.Basic}, len(n.tiers)
	}
	return n.tiers[at], at
}

// limitTier applies a limit to the tier from a capacity up.
func (n *Node) limitTier(capacity int64, l countLimit) {
	t, at := n.tierOf(capacity)
	if l.atLeast {
		t.least = l.bins
	} else {
		t.most = l.bins
	}
	n.tiers = slices.Replace(n.tiers, at, min(at+1, len(n.tiers)), t)
}

// withTiers adds the tiers' limits to a valuation, each times its dual price.
// Every packing of the node satisfies each of them, and so the sum too.
func (r *Relaxation) withTiers(v valuation, scale float64) valuation {
	if len(r.Node.tiers) == 0 {
		return v
	}
	perBin := slices.Clone(v.perBin)
	var charged arith.Wide
	for i, t := range r.Node.tiers {
		price := r.tierPrice(i, scale)
		if price > 0 {
			v.total = v.total.Add(arith.Product(price, t.least))
		} else {
			charged = charged.Add(arith.Product(-price, t.most))
		}
		for binType := range perBin {
			if t.has(r.problem.Types[binType]) {
				perBin[binType] += price
			}
		}
	}
	for binType := range perBin {
		perBin[binType] = max(0, perBin[binType])
	}
	return valuation{perBin, v.total.Sub(charged)}
}

// tierPrice is a tier's dual price as an integer: positive for its least, and negative for its most.
func (r *Relaxation) tierPrice(tier int, scale float64) int64 {
	// A larger one could pass 63 bits once the tiers are summed.
	largest := 1 << 61 / int64(len(r.Node.tiers))
	switch price, t := r.tierDuals[tier], r.Node.tiers[tier]; {
	case price > 0:
		return arith.Truncate(scale*price, largest)
	case t.most != pack.Unlimited:
		return -arith.Truncate(-scale*price, largest)
	}
	return 0
}

// fractionalTier returns the limit that rounds the LP's bins in some tier down, and their fractional part.
// It takes the tier whose fraction stands for the most length.
func (e *Engine) fractionalTier(n *Node, counts []float64) (fewer countLimit, part float64) {
	types := slices.SortedStableFunc(n.typesLeft, func(a, b int) int {
		return cmp.Compare(e.problem.Types[b].Capacity, e.problem.Types[a].Capacity)
	})
	var bins, best float64
	for i, binType := range types {
		bins += counts[binType]
		capacity := e.problem.Types[binType].Capacity
		length := capacity
		if i+1 < len(types) {
			length -= e.problem.Types[types[i+1]].Capacity
		}
		t, _ := n.tierOf(capacity)
		if i == 0 {
			t.least, t.most = n.least[binType], n.most[binType] // The longest type is a tier by itself.
		}
		divides := t.least <= int64(bins) && int64(bins) < t.most && colgen.Fraction(bins) > leastFraction
		if score := colgen.Fraction(bins) * float64(length); divides && score > best {
			fewer, best = countLimit{binType: binType, bins: int64(bins), tier: i > 0}, score
			part = bins - float64(fewer.bins)
		}
	}
	return fewer, part
}
