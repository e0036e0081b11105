package branchprice

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Cut is the Chvátal-Gomory cut that some multipliers of the items' rows derive:
//
//	Σ ⌊Σ multiplier(i) copies(i, p) / Denominator⌋ x(p) ≤ ⌊Σ multiplier(i) demand(i) / Denominator⌋
//
// A packing holds exactly the demands, so it satisfies this for any multipliers. Only those are stored,
// and both sides follow from the node's own items, so no merge, fixed bin or limit on waste can make a cut false.
type Cut struct {
	// Multipliers ascend by Kind. Each Count is a multiplier, from 1 to under the Denominator.
	Multipliers []pack.Entry
	Denominator int64
}

// Sum adds up the multipliers of so many copies of each item.
func (c Cut) Sum(copies []int64) int64 { return pack.Dot(c.Multipliers, copies) }

// Limit is the right-hand side for some demands.
func (c Cut) Limit(demands []int64) int64 { return c.Sum(demands) / c.Denominator }

// cutRow is a cut in a node's LP.
type cutRow struct {
	Cut
	place simplex.Place
}

// mergeInCuts gives an item that joins two others the sum of their multipliers, so that each cut keeps its force.
func (n *Node) mergeInCuts(a, b, merged int) {
	for i, row := range n.cuts {
		own := colgen.Column{Items: row.Multipliers}
		if sum := (own.Count(a) + own.Count(b)) % row.Denominator; sum > 0 {
			n.cuts[i].Multipliers = append(slices.Clip(row.Multipliers), pack.Entry{Kind: merged, Count: sum})
		}
	}
}

// withoutCuts returns the node to dive from. A dive proves nothing, so cuts would only slow its pricing.
func (n *Node) withoutCuts() *Node {
	if len(n.cuts) == 0 {
		return n
	}
	c := n.child()
	c.cuts = nil
	return c
}

// withCutRows appends the node's cuts to the rows, and lists each item's multipliers.
func (m *master) withCutRows(rows []colgen.Row) []colgen.Row {
	n := m.node
	m.firstCutRow, m.terms = len(rows), nil
	if len(n.cuts) == 0 {
		return rows
	}
	m.terms, m.sums = make([][]pricing.Term, len(n.items)), make([]int64, len(n.cuts))
	for c, row := range n.cuts {
		limit := float64(row.Limit(n.Demands)) + colgen.Perturbation(len(rows))
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: limit, Place: row.place})
		for _, entry := range row.Multipliers {
			if n.Demands[entry.Kind] > 0 {
				m.terms[entry.Kind] = append(m.terms[entry.Kind], pricing.Term{Cut: c, Multiplier: entry.Count})
			}
		}
	}
	return rows
}

// withCutEntries appends what a column counts in each cut.
func (m *master) withCutEntries(c *colgen.Column, entries []simplex.Entry) []simplex.Entry {
	if m.terms == nil {
		return entries
	}
	clear(m.sums)
	for _, entry := range c.Items {
		for _, term := range m.terms[entry.Kind] {
			m.sums[term.Cut] += entry.Count * term.Multiplier
		}
	}
	for i, sum := range m.sums {
		if denominator := m.node.cuts[i].Denominator; sum >= denominator {
			entries = append(entries, simplex.Entry{Index: int32(m.firstCutRow + i), Value: float64(sum / denominator)})
		}
	}
	return entries
}

// scaleCutPrices makes integers of the cuts' dual prices. It returns their scale, which is the given one unless that
// is too large. They are rounded up, or pricing could keep finding a pattern that the LP does not want.
func (r *Relaxation) scaleCutPrices(prices []float64, scale float64) float64 {
	var charged float64
	for i, price := range prices {
		charged += price * float64(1+r.Node.cuts[i].Limit(r.Node.Demands))
	}
	scale = min(scale, pricing.ValueLimit/4/max(1, charged))
	r.cutPrices = r.cutPrices[:0]
	for _, price := range prices {
		r.cutPrices = append(r.cutPrices, arith.Truncate(math.Ceil(scale*price), pricing.ValueLimit))
	}
	return scale
}

// addCuts gives the knapsack the node's cuts, and returns the most that they charge the bins of a packing in all.
func (r *Relaxation) addCuts(k *pricing.Knapsack) (charged arith.Wide) {
	if len(r.Node.cuts) == 0 {
		return charged
	}
	for i, row := range r.Node.cuts {
		k.Cuts = append(k.Cuts, pricing.Cut{Denominator: row.Denominator, Price: r.cutPrices[i]})
		charged = charged.Add(arith.Product(r.cutPrices[i], row.Limit(r.Node.Demands)))
	}
	for at, item := range r.knapsackItems {
		for _, term := range r.master.terms[item] {
			if r.cutPrices[term.Cut] > 0 {
				k.Items[at].Terms = append(k.Items[at].Terms, term)
			}
		}
	}
	return charged
}

// pricedCuts returns the cuts whose dual price is not 0, as a certificate has them.
func (r *Relaxation) pricedCuts() (cuts []certificate.Cut) {
	for i, row := range r.Node.cuts {
		cut := certificate.Cut{Denominator: row.Denominator, Price: r.cutPrices[i]}
		for _, entry := range row.Multipliers {
			if r.Node.Demands[entry.Kind] > 0 {
				cut.Items, cut.Multipliers = append(cut.Items, entry.Kind), append(cut.Multipliers, entry.Count)
			}
		}
		if cut.Price > 0 && cut.Items != nil {
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

// chargedBy returns the most that some cuts of a certificate charge the bins of a packing.
func (n *Node) chargedBy(cuts []certificate.Cut) (charged arith.Wide) {
	for _, cut := range cuts {
		var sum int64
		for at, item := range cut.Items {
			sum += cut.Multipliers[at] * n.Demands[item]
		}
		charged = charged.Add(arith.Product(cut.Price, sum/cut.Denominator))
	}
	return charged
}
