package cutstock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// item is a kind of the problem, or several that a branch has merged. The first items are the kinds.
type item struct {
	weight int64
	parts  []pack.Entry
}

// node is a residual problem, with the LP basis and the prices to start it from.
type node struct {
	items  []item
	demand []int64
	// apart lists the pairs of items that may not share a bin; an item can be paired with itself.
	apart [][2]int
	// least and most bound the further bins of each type.
	least, most []int64
	tiers       []tier
	cuts        []cutRow
	// limits holds the branches on counts that led here, for a trace or a certificate.
	limits    []countLimit
	fixed     pack.Packing
	fixedCost int64

	// columns may name items whose demand has run out; those count as absent.
	columns []colgen.Use
	// rowPlaces covers the items, and typePlaces the rows that count bins.
	rowPlaces, typePlaces []simplex.Place
	// centre is prices that no pattern violates: of each bin type, and then of each item.
	centre []float64
	// measure is the one that gave its LP's best bound. Under a limit on waste, it holds only for that target.
	measure measure
	// pricing is that measure, or one that passed the target, as a certificate has it. It is made only on request.
	pricing *certificate.Pricing
	// value is the LP's, with the fixed bins. It includes a penalty if short.
	value float64
	// doubt is how many bins the columns' values may be off by, where demands are too large for floating point.
	doubt float64
}

// residual returns a copy that bins can be fixed in. It shares the node's LP.
func (n *node) residual() *node {
	c := *n
	c.items, c.apart, c.fixed = slices.Clip(n.items), slices.Clip(n.apart), slices.Clip(n.fixed)
	c.demand, c.least, c.most = slices.Clone(n.demand), slices.Clone(n.least), slices.Clone(n.most)
	c.tiers, c.cuts = slices.Clone(n.tiers), slices.Clone(n.cuts)
	return &c
}

func (n *node) child() *node {
	c := n.residual()
	c.columns, c.centre = slices.Clone(n.columns), slices.Clone(n.centre)
	c.rowPlaces, c.typePlaces = slices.Clone(n.rowPlaces), slices.Clone(n.typePlaces)
	return c
}

func (n *node) market(types []pack.BinType) stock.Limits {
	return stock.Limits{Types: types, Least: n.least, Most: n.most}
}

// typesLeft yields the bin types that have not run out.
func (n *node) typesLeft(yield func(int) bool) {
	for t, most := range n.most {
		if most > 0 && !yield(t) {
			return
		}
	}
}

func (n *node) addColumn(binType int, items []pack.Entry) {
	n.columns = append(n.columns, colgen.Use{Column: &colgen.Column{Type: binType, Items: items}})
}

// used returns the columns of the LP solution.
func (n *node) used() (used []colgen.Use) {
	for _, u := range n.columns {
		if u.Value > colgen.Whole && !u.Barred {
			used = append(used, u)
		}
	}
	return used
}

// shed drops columns that are far from use, or all that are out of the basis, to keep an open node small.
func (n *node) shed(all bool) {
	colgen.SortByPromise(n.columns)
	rows := len(n.items) + len(n.most) + len(n.tiers) + len(n.cuts)
	if !all {
		rows = 100 + 5*rows/2
	}
	n.columns = slices.Clone(n.columns[:min(len(n.columns), rows)])
}

func (n *node) solved() bool {
	return !slices.ContainsFunc(n.demand, func(demand int64) bool { return demand > 0 })
}

func (n *node) weight() (total arith.Wide) {
	for i, demand := range n.demand {
		total = total.Add(arith.Product(n.items[i].weight, demand))
	}
	return total
}

// trimmed returns a column's entries, cut down to the demands.
func (n *node) trimmed(c *colgen.Column) (entries []pack.Entry) {
	for _, entry := range c.Items {
		if count := min(entry.Count, n.demand[entry.Kind]); count > 0 {
			entries = append(entries, pack.Entry{Kind: entry.Kind, Count: count})
		}
	}
	return entries
}

// kinds opens up merged items.
func (n *node) kinds(entries []pack.Entry) []pack.Entry {
	opened := make([]pack.Entry, 0, len(entries))
	for _, entry := range entries {
		for _, part := range n.items[entry.Kind].parts {
			opened = append(opened, pack.Entry{Kind: part.Kind, Count: part.Count * entry.Count})
		}
	}
	return pack.Tidy(opened)
}

// fix closes up to count bins of a column, and returns them; their Count is 0 if none could be.
func (n *node) fix(types []pack.BinType, c *colgen.Column, count int64) pack.Pattern {
	entries := n.trimmed(c)
	count = min(count, pack.Repeats(entries, n.demand), n.most[c.Type])
	if len(entries) == 0 || count <= 0 {
		return pack.Pattern{}
	}
	pack.Pattern{Count: count, Items: entries}.Take(n.demand, 1)
	pattern := pack.Pattern{Count: count, Items: n.kinds(entries), Type: c.Type}
	n.fixed = append(n.fixed, pattern)
	n.fixedCost = arith.AddCapped(n.fixedCost, arith.Product(count, types[c.Type].Cost).Capped())
	n.least[c.Type] = max(0, n.least[c.Type]-count)
	if n.most[c.Type] != pack.Unlimited {
		n.most[c.Type] -= count
	}
	for i := range n.tiers {
		if t := &n.tiers[i]; t.has(types[c.Type]) {
			t.least = max(0, t.least-count)
			if t.most != pack.Unlimited {
				t.most = max(0, t.most-count)
			}
		}
	}
	return pattern
}

// separate forbids two items to share any bin.
func (n *node) separate(a, b int) { n.apart = append(n.apart, [2]int{a, b}) }

// merge joins one copy each of two items into a new item, which inherits their conflicts.
func (n *node) merge(a, b int) {
	merged, itemPrices := len(n.items), n.centre[len(n.most):]
	n.items = append(n.items, item{n.items[a].weight + n.items[b].weight, n.kinds(pack.Entries(a, b))})
	n.rowPlaces = append(n.rowPlaces, simplex.Basic)
	n.centre = append(n.centre, itemPrices[a]+itemPrices[b])
	n.demand = append(n.demand, 1)
	n.demand[a]--
	n.demand[b]--
	n.mergeInCuts(a, b, merged)
	for _, pair := range n.apart {
		for side, own := range pair {
			if own == a || own == b {
				n.separate(merged, pair[1-side])
			}
		}
	}
	for _, u := range n.columns {
		if u.Barred || !u.Holds(a, b) {
			continue
		}
		entries := append(slices.Clone(u.Items), pack.Entry{Kind: merged, Count: 1})
		for _, part := range []int{a, b} {
			entries[slices.IndexFunc(entries, func(entry pack.Entry) bool { return entry.Kind == part })].Count--
		}
		n.addColumn(u.Type, pack.Tidy(entries))
	}
}

// conflicts lists, for each item, those that it must stay apart from. It is nil if there are none.
func (n *node) conflicts() [][]int {
	if len(n.apart) == 0 {
		return nil
	}
	lists := make([][]int, len(n.items))
	for _, pair := range n.apart {
		a, b := pair[0], pair[1]
		if n.demand[a] == 0 || n.demand[b] == 0 || slices.Contains(lists[a], b) {
			continue
		}
		lists[a] = append(lists[a], b)
		if a != b {
			lists[b] = append(lists[b], a)
		}
	}
	return lists
}
