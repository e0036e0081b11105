package cutstock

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
// A packing holds exactly the demands, so it keeps this whatever the multipliers. Only they are stored,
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
func (n *node) mergeInCuts(a, b, merged int) {
	for i, row := range n.cuts {
		own := colgen.Column{Items: row.Multipliers}
		if sum := (own.Count(a) + own.Count(b)) % row.Denominator; sum > 0 {
			n.cuts[i].Multipliers = append(slices.Clip(row.Multipliers), pack.Entry{Kind: merged, Count: sum})
		}
	}
}

// withoutCuts returns the node to dive from. A dive proves nothing, so cuts would only slow its pricing.
func (n *node) withoutCuts() *node {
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
		limit := float64(row.Limit(n.demand))
		rows = append(rows, colgen.Row{Least: -simplex.Inf, Most: limit + colgen.Shade(len(rows)), Place: row.place})
		for _, entry := range row.Multipliers {
			if n.demand[entry.Kind] > 0 {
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

// scaleTolls makes integers of the cuts' prices, and returns their scale: the given one, unless that is too large.
// They are rounded up, or pricing could find a pattern for ever that the LP does not want.
func (r *relaxation) scaleTolls(tolls []float64, scale float64) float64 {
	var charged float64
	for i, toll := range tolls {
		charged += toll * float64(1+r.node.cuts[i].Limit(r.node.demand))
	}
	scale = min(scale, pricing.ValueLimit/4/max(1, charged))
	r.tolls = r.tolls[:0]
	for _, toll := range tolls {
		r.tolls = append(r.tolls, arith.Truncate(math.Ceil(scale*toll), pricing.ValueLimit))
	}
	return scale
}

// loadTolls gives the knapsack the cuts that have a toll, and returns the most that a packing's bins are charged.
func (e *Engine) loadTolls(n *node) (charged arith.Wide) {
	if len(n.cuts) == 0 {
		return charged
	}
	k := &e.knapsack
	for i, row := range n.cuts {
		k.Cuts = append(k.Cuts, pricing.Cut{Denominator: row.Denominator, Price: e.tolls[i]})
		charged = charged.Add(arith.Product(e.tolls[i], row.Limit(n.demand)))
	}
	for at, item := range e.priced {
		for _, term := range e.master.terms[item] {
			if e.tolls[term.Cut] > 0 {
				k.Items[at].Terms = append(k.Items[at].Terms, term)
			}
		}
	}
	return charged
}

// tolledCuts returns the cuts that have a toll, as a certificate has them.
func (e *Engine) tolledCuts(n *node) (cuts []certificate.Cut) {
	for i, row := range n.cuts {
		cut := certificate.Cut{Denominator: row.Denominator, Price: e.tolls[i]}
		for _, entry := range row.Multipliers {
			if n.demand[entry.Kind] > 0 {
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
func (n *node) chargedBy(cuts []certificate.Cut) (charged arith.Wide) {
	for _, cut := range cuts {
		var sum int64
		for at, item := range cut.Items {
			sum += cut.Multipliers[at] * n.demand[item]
		}
		charged = charged.Add(arith.Product(cut.Price, sum/cut.Denominator))
	}
	return charged
}
