package cutstock

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// tier limits the further bins of all the types that have at least some capacity. Types of about one
// length stand in for each other, so a limit on one alone hardly moves the LP; a limit on a tier does.
type tier struct {
	capacity    int64
	least, most int64
	place       simplex.Place
}

func (t tier) has(binType pack.BinType) bool { return binType.Capacity >= t.capacity }

// tierOf returns a node's tier from a capacity up. It has no limits if the node has none.
func (n *node) tierOf(capacity int64) (t tier, at int) {
	at = slices.IndexFunc(n.tiers, func(t tier) bool { return t.capacity == capacity })
	if at < 0 {
		return tier{capacity: capacity, most: pack.Unlimited, place: simplex.Basic}, len(n.tiers)
	}
	return n.tiers[at], at
}

// limitTier applies a limit to the tier from a capacity up.
func (n *node) limitTier(capacity int64, l countLimit) {
	t, at := n.tierOf(capacity)
	if l.atLeast {
		t.least = l.bins
	} else {
		t.most = l.bins
	}
	n.tiers = slices.Replace(n.tiers, at, min(at+1, len(n.tiers)), t)
}

// row is the tier's row in the LP. Its artificial column is too dear to use where any bin will do.
func (t tier) row(scale float64) colgen.Row {
	row := colgen.Row{Least: float64(t.least) / scale, Most: simplex.Inf, Soft: true, Penalty: 100, Place: t.place}
	if t.most != pack.Unlimited {
		row.Most = float64(t.most) / scale
	}
	return row
}

// withTiers adds the tiers' limits to a measure, each times its price. Every packing of the node keeps the sum too.
func (r *relaxation) withTiers(m measure, scale float64) measure {
	if len(r.node.tiers) == 0 {
		return m
	}
	holds := slices.Clone(m.holds)
	var owed arith.Wide
	for i, t := range r.node.tiers {
		price := r.tierFee(i, scale)
		if price > 0 {
			m.total = m.total.Add(arith.Product(price, t.least))
		} else {
			owed = owed.Add(arith.Product(-price, t.most))
		}
		for binType := range holds {
			if t.has(r.stock[binType]) {
				holds[binType] += price
			}
		}
	}
	for binType := range holds {
		holds[binType] = max(0, holds[binType])
	}
	return measure{holds, m.total.Sub(owed)}
}

// tierFee is a tier's price as an integer: positive for its least, and negative for its most.
func (r *relaxation) tierFee(tier int, scale float64) int64 {
	// A larger one could pass 63 bits once the tiers are summed.
	largest := 1 << 61 / int64(len(r.node.tiers))
	switch price, t := r.tierPrices[tier], r.node.tiers[tier]; {
	case price > 0:
		return arith.Truncate(scale*price, largest)
	case t.most != pack.Unlimited:
		return -arith.Truncate(-scale*price, largest)
	}
	return 0
}

// fractionalTier returns the limit to at most the whole part of the LP's bins in some tier, and the part
// that it cuts off. It takes the tier whose fraction stands for the most length.
func (e *Engine) fractionalTier(n *node, counts []float64) (fewer countLimit, part float64) {
	types := slices.SortedStableFunc(n.typesLeft, func(a, b int) int {
		return cmp.Compare(e.stock[b].Capacity, e.stock[a].Capacity)
	})
	var bins, best float64
	for i, binType := range types {
		bins += counts[binType]
		capacity := e.stock[binType].Capacity
		length := capacity
		if i+1 < len(types) {
			length -= e.stock[types[i+1]].Capacity
		}
		t, _ := n.tierOf(capacity)
		if i == 0 {
			t.least, t.most = n.least[binType], n.most[binType] // The longest type is a tier by itself.
		}
		divides := t.least <= int64(bins) && int64(bins) < t.most && colgen.Fraction(bins) > 10*colgen.Whole
		if score := colgen.Fraction(bins) * float64(length); divides && score > best {
			fewer, best = countLimit{binType: binType, bins: int64(bins), tier: i > 0}, score
			part = bins - float64(fewer.bins)
		}
	}
	return fewer, part
}
