package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// item is a kind of the problem, or several that a branch has merged. The first items of a node are the kinds.
type item struct {
	weight int64
	parts  []pack.Entry
}

// Node is a residual problem with its branching rules, and the LP basis and the prices to start it from.
type Node struct {
	// Demands holds the copies that are left of each item.
	Demands []int64
	// FixedCost is the cost of the bins that are fixed.
	FixedCost int64
	// Pricing holds the prices that ruled out the node's target or gave its best bound, as a certificate has them.
	Pricing *certificate.Pricing
	// PricingGaveUp says that cuts made exact pricing too slow, so that the LP was left unfinished.
	PricingGaveUp bool

	problem *pack.Problem
	sense   Sense
	items   []item
	fixed   pack.Packing
	// apart lists the pairs of items that may not share a bin. An item can be paired with itself.
	apart [][2]int
	// least and most bound the further bins of each type.
	least, most []int64
	tiers       []tier
	cuts        []cutRow
	// limits holds the branches on counts that led here, for a trace or a certificate.
	limits []countLimit

	// columns may name items whose demand has run out; those count as absent.
	columns []colgen.Variable
	// rowPlaces is the basis in the items' rows, and typePlaces in the rows that count bins.
	rowPlaces, typePlaces []simplex.Place
	// centre is dual feasible prices for smoothing: one for each bin type, and then one for each item.
	centre []float64
	// valuation is the one that gave the LP's best bound. Under a limit on waste, it holds only for that target.
	valuation valuation
	// value is the LP's cost, with the fixed bins. It includes the penalties of any artificial columns in use.
	value float64
	// uncertainty is how many bins the columns' values may be off by. It is 0 unless demands are huge.
	uncertainty float64
}

// Weight returns that of an item.
func (n *Node) Weight(item int) int64 { return n.items[item].weight }

// Capacity returns that of the largest bin.
func (n *Node) Capacity() int64 { return n.problem.Capacity }

// Total adds up a number for each item, over all the copies that are left.
func (n *Node) Total(each func(item int) int64) (total arith.Wide) {
	for i, demand := range n.Demands {
		total = total.Add(arith.Product(each(i), demand))
	}
	return total
}

func (n *Node) addItem(weight int64, parts []pack.Entry) {
	if n.sense == Fill {
		weight = min(weight, n.problem.Capacity) // An item fills one bin at most.
	}
	n.items = append(n.items, item{weight, parts})
}

// objective turns an LP's cost into the user's objective.
func (n *Node) objective(cost float64) float64 {
	return float64(n.problem.Rules.Objective(0)) + float64(n.sense)*cost
}

// waste returns by how much a load is on the right side of a bin's capacity. It is negative on the wrong side.
func (n *Node) waste(binType int, load int64) int64 {
	return int64(n.sense) * (n.problem.Types[binType].Capacity - load)
}

// residual returns a copy in which bins can be fixed. It shares the node's LP.
func (n *Node) residual() *Node {
	c := *n
	c.items, c.apart, c.fixed = slices.Clip(n.items), slices.Clip(n.apart), slices.Clip(n.fixed)
	c.Demands, c.least, c.most = slices.Clone(n.Demands), slices.Clone(n.least), slices.Clone(n.most)
	c.tiers, c.cuts = slices.Clone(n.tiers), slices.Clone(n.cuts)
	return &c
}

func (n *Node) child() *Node {
	c := n.residual()
	c.columns, c.centre = slices.Clone(n.columns), slices.Clone(n.centre)
	c.rowPlaces, c.typePlaces = slices.Clone(n.rowPlaces), slices.Clone(n.typePlaces)
	return c
}

func (n *Node) stockLimits() stock.Limits {
	return stock.Limits{Types: n.problem.Types, Least: n.least, Most: n.most}
}

// typesLeft yields the bin types that have not run out.
func (n *Node) typesLeft(yield func(int) bool) {
	for t, most := range n.most {
		if most > 0 && !yield(t) {
			return
		}
	}
}

func (n *Node) addColumn(binType int, items []pack.Entry) {
	n.columns = append(n.columns, colgen.Variable{Column: &colgen.Column{Type: binType, Items: items}})
}

// used returns the columns of the LP solution.
func (n *Node) used() (used []colgen.Variable) {
	for _, v := range n.columns {
		if v.IsUsed() {
			used = append(used, v)
		}
	}
	return used
}

// purge drops the columns of the highest reduced cost, or all that are not basic.
func (n *Node) purge(all bool) {
	keep := len(n.items) + len(n.most) + len(n.tiers) + len(n.cuts)
	if !all {
		keep = (spareColumns + purgeAt*keep) / 2
	}
	n.columns = colgen.Purge(n.columns, keep)
}

// isComplete reports whether the fixed bins leave nothing to do: they hold every item, or they fill the target.
func (n *Node) isComplete(target int64) bool {
	if n.sense == Fill {
		return n.FixedCost <= target
	}
	return slices.Max(n.Demands) == 0
}

// trimmed returns a column's entries, cut down to the demands.
func (n *Node) trimmed(c *colgen.Column) (entries []pack.Entry) {
	for _, entry := range c.Items {
		if count := min(entry.Count, n.Demands[entry.Kind]); count > 0 {
			entries = append(entries, pack.Entry{Kind: entry.Kind, Count: count})
		}
	}
	return entries
}

// kinds replaces merged items by the problem's kinds.
func (n *Node) kinds(entries []pack.Entry) []pack.Entry {
	opened := make([]pack.Entry, 0, len(entries))
	for _, entry := range entries {
		for _, part := range n.items[entry.Kind].parts {
			opened = append(opened, pack.Entry{Kind: part.Kind, Count: part.Count * entry.Count})
		}
	}
	return pack.Tidy(opened)
}

// fix fixes up to count bins of a column, and returns them. Their Count is 0 if none could be fixed.
func (n *Node) fix(c *colgen.Column, count int64) pack.Pattern {
	entries := n.trimmed(c)
	count = min(count, pack.Repeats(entries, n.Demands), n.most[c.Type])
	if len(entries) == 0 || count <= 0 {
		return pack.Pattern{}
	}
	binType := n.problem.Types[c.Type]
	pattern := pack.Pattern{Count: count, Items: n.kinds(entries), Type: c.Type}
	switch {
	case n.sense == Pack:
		n.FixedCost = arith.AddCapped(n.FixedCost, arith.Product(count, binType.Cost).Capped())
	case n.problem.Load(pattern.Items) >= binType.Capacity:
		n.FixedCost -= count
	default:
		return pack.Pattern{} // What is left of the column no longer fills a bin.
	}
	pack.Pattern{Count: count, Items: entries}.Take(n.Demands, 1)
	n.fixed = append(n.fixed, pattern)
	n.least[c.Type] = max(0, n.least[c.Type]-count)
	if n.most[c.Type] != pack.Unlimited {
		n.most[c.Type] -= count
	}
	for i := range n.tiers {
		if t := &n.tiers[i]; t.has(binType) {
			t.least = max(0, t.least-count)
			if t.most != pack.Unlimited {
				t.most = max(0, t.most-count)
			}
		}
	}
	return pattern
}

// separate forbids two items to share any bin.
func (n *Node) separate(a, b int) { n.apart = append(n.apart, [2]int{a, b}) }

// merge joins one copy each of two items into a new item, which inherits their conflicts.
// Each column that holds both items gets a counterpart that holds the new one.
func (n *Node) merge(a, b int) {
	merged, itemPrices := len(n.items), n.centre[len(n.most):]
	n.addItem(n.Weight(a)+n.Weight(b), n.kinds(pack.Entries(a, b)))
	n.rowPlaces = append(n.rowPlaces, simplex.Basic)
	n.centre = append(n.centre, itemPrices[a]+itemPrices[b])
	n.Demands = append(n.Demands, 1)
	n.Demands[a]--
	n.Demands[b]--
	n.mergeInCuts(a, b, merged)
	for _, pair := range n.apart {
		for side, own := range pair {
			if own == a || own == b {
				n.separate(merged, pair[1-side])
			}
		}
	}
	for _, v := range n.columns {
		if v.Barred || !v.Holds(a, b) {
			continue
		}
		entries := append(slices.Clone(v.Items), pack.Entry{Kind: merged, Count: 1})
		for _, part := range []int{a, b} {
			entries[slices.IndexFunc(entries, func(entry pack.Entry) bool { return entry.Kind == part })].Count--
		}
		n.addColumn(v.Type, pack.Tidy(entries))
	}
}

// conflicts lists, for each item, those that it must stay apart from. It is nil if there are none.
func (n *Node) conflicts() [][]int {
	if len(n.apart) == 0 {
		return nil
	}
	lists := make([][]int, len(n.items))
	for _, pair := range n.apart {
		a, b := pair[0], pair[1]
		if n.Demands[a] == 0 || n.Demands[b] == 0 || slices.Contains(lists[a], b) {
			continue
		}
		lists[a] = append(lists[a], b)
		if a != b {
			lists[b] = append(lists[b], a)
		}
	}
	return lists
}
