package colgen

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/internal/stock"
)

// item is a kind of the problem, or several that a branch has merged. The first items are the kinds.
type item struct {
	weight int64
	parts  []pack.Entry
}

// column is a pattern over items. It may name items whose demand has run out; those count as absent.
type column struct {
	binType int
	entries []pack.Entry
}

// use is a column in a node's LP.
type use struct {
	*column
	place simplex.Place
	// barred says that the column breaks one of the node's rules, and is kept only to hold its place in the basis.
	barred         bool
	value, reduced float64
}

// node is a residual problem, with the LP basis and the duals to start it from.
type node struct {
	items  []item
	demand []int64
	// apart lists the pairs of items that may not share a bin; an item can be paired with itself.
	apart [][2]int
	// least and most bound the further bins of each type.
	least, most []int64
	fixed       pack.Packing
	fixedCost   int64

	columns []use
	// rowPlaces covers the items, and typePlaces the rows that count bins.
	rowPlaces, typePlaces []simplex.Place
	// centre is a dual solution that no pattern violates, toward which the LP's duals are smoothed.
	centre duals
	// value is the LP's, with the fixed bins. It includes a penalty if short.
	value float64
	// doubt is how many bins the columns' values may be off by, where demands are too large for floating point.
	doubt float64
}

// duals prices each item, and says what a bin of each type must be worth to pay.
type duals struct{ items, types []float64 }

func (n *node) child() *node {
	c := *n
	c.items, c.apart, c.fixed = slices.Clip(n.items), slices.Clip(n.apart), slices.Clip(n.fixed)
	c.demand, c.least, c.most = slices.Clone(n.demand), slices.Clone(n.least), slices.Clone(n.most)
	c.columns, c.rowPlaces, c.typePlaces = slices.Clone(n.columns), slices.Clone(n.rowPlaces), slices.Clone(n.typePlaces)
	c.centre = duals{slices.Clone(n.centre.items), slices.Clone(n.centre.types)}
	return &c
}

func (n *node) market(types []pack.BinType) stock.Market {
	return stock.Market{Types: types, Least: n.least, Most: n.most}
}

// shed drops columns that are far from use, or all that are out of the basis, to keep an open node small.
func (n *node) shed(all bool) {
	slices.SortStableFunc(n.columns, func(a, b use) int { return cmp.Or(int(b.place-a.place), cmp.Compare(a.reduced, b.reduced)) })
	rows := len(n.items) + len(n.most)
	if !all {
		rows = 100 + 4*rows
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
func (n *node) trimmed(c *column) (entries []pack.Entry) {
	for _, entry := range c.entries {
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
func (n *node) fix(types []pack.BinType, c *column, count int64) pack.Pattern {
	entries := n.trimmed(c)
	if count = min(count, pack.Repeats(entries, n.demand), n.most[c.binType]); len(entries) == 0 || count <= 0 {
		return pack.Pattern{}
	}
	pack.Pattern{Count: count, Items: entries}.Take(n.demand, 1)
	pattern := pack.Pattern{Count: count, Items: n.kinds(entries), Type: c.binType}
	n.fixed = append(n.fixed, pattern)
	n.fixedCost = arith.AddCapped(n.fixedCost, arith.Product(count, types[c.binType].Cost).Capped())
	if n.least[c.binType] = max(0, n.least[c.binType]-count); n.most[c.binType] != pack.Unlimited {
		n.most[c.binType] -= count
	}
	return pattern
}

// separate forbids two items to share any bin.
func (n *node) separate(a, b int) { n.apart = append(n.apart, [2]int{a, b}) }

// merge joins one copy each of two items into a new item, which inherits their conflicts.
func (n *node) merge(a, b int) {
	merged := len(n.items)
	n.items = append(n.items, item{n.items[a].weight + n.items[b].weight, n.kinds(pack.Entries(a, b))})
	n.demand, n.rowPlaces = append(n.demand, 1), append(n.rowPlaces, simplex.Basic)
	n.centre.items = append(n.centre.items, n.centre.items[a]+n.centre.items[b])
	n.demand[a]--
	n.demand[b]--
	for _, pair := range n.apart {
		for side, own := range pair {
			if own == a || own == b {
				n.separate(merged, pair[1-side])
			}
		}
	}
	for _, u := range n.columns {
		if u.barred || !u.holds(a, b) {
			continue
		}
		entries := append(slices.Clone(u.entries), pack.Entry{Kind: merged, Count: 1})
		for i := range entries {
			for _, part := range []int{a, b} {
				if entries[i].Kind == part {
					entries[i].Count--
				}
			}
		}
		n.columns = append(n.columns, use{column: &column{u.binType, pack.Tidy(entries)}})
	}
}

func (c *column) count(item int) int64 {
	for _, entry := range c.entries {
		if entry.Kind == item {
			return entry.Count
		}
	}
	return 0
}

func (c *column) holds(a, b int) bool {
	if a == b {
		return c.count(a) > 1
	}
	return c.count(a) > 0 && c.count(b) > 0
}

// conflicts lists, for each item, those that it must stay apart from. It is nil if there are none.
func (n *node) conflicts() [][]int {
	if len(n.apart) == 0 {
		return nil
	}
	lists := make([][]int, len(n.items))
	for _, pair := range n.apart {
		if a, b := pair[0], pair[1]; n.demand[a] > 0 && n.demand[b] > 0 && !slices.Contains(lists[a], b) {
			if lists[a] = append(lists[a], b); a != b {
				lists[b] = append(lists[b], a)
			}
		}
	}
	return lists
}
