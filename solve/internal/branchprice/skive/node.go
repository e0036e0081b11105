package skive

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// item is a kind of the problem, or several that a branch has merged. The first items are the kinds.
type item struct {
	// weight is no more than the capacity, since an item fills one bin at most.
	weight int64
	parts  []pack.Entry
	// apart lists the items that may not share its bin. It may list itself.
	apart []int
}

// node is a residual problem, with the LP basis and the prices to start it from.
type node struct {
	items  []item
	demand []int64
	fixed  pack.Packing
	// bins counts those that are fixed.
	bins      int64
	columns   []colgen.Use
	rowPlaces []simplex.Place
	// centre is prices under which no pattern is too cheap.
	centre []float64
	// pricing is what gave the LP's best bound, as a certificate has it.
	pricing *certificate.Pricing
	// value is the LP's, with the fixed bins.
	value float64
	// doubt is how many bins the columns' values may be off by, where demands are too large for floating point.
	doubt float64
}

// residual returns a copy that bins can be fixed in. It shares the node's LP.
func (n *node) residual() *node {
	c := *n
	c.demand, c.fixed = slices.Clone(n.demand), slices.Clip(n.fixed)
	return &c
}

func (n *node) child() *node {
	c := n.residual()
	c.columns, c.centre, c.rowPlaces = slices.Clone(n.columns), slices.Clone(n.centre), slices.Clone(n.rowPlaces)
	return c
}

func (n *node) addColumn(items []pack.Entry) {
	n.columns = append(n.columns, colgen.Use{Column: &colgen.Column{Items: items}})
}

// used returns the columns of the LP solution.
func (n *node) used() []colgen.Use {
	isUnused := func(u colgen.Use) bool { return u.Value <= colgen.Whole || u.Barred }
	return slices.DeleteFunc(slices.Clone(n.columns), isUnused)
}

// total sums a number for each item over all the copies left.
func (n *node) total(each func(item int) int64) (total arith.Wide) {
	for i, demand := range n.demand {
		total = total.Add(arith.Product(each(i), demand))
	}
	return total
}

func (n *node) weightOf(item int) int64 { return n.items[item].weight }

// kinds opens up merged items.
func (n *node) kinds(entries []pack.Entry) (opened []pack.Entry) {
	for _, entry := range entries {
		for _, part := range n.items[entry.Kind].parts {
			opened = append(opened, pack.Entry{Kind: part.Kind, Count: part.Count * entry.Count})
		}
	}
	return pack.Tidy(opened)
}

// fix closes up to count bins of a column, and returns them; their Count is 0 if none could be.
func (n *node) fix(c *colgen.Column, count int64) pack.Pattern {
	count = min(count, pack.Repeats(c.Items, n.demand))
	if count <= 0 {
		return pack.Pattern{}
	}
	pack.Pattern{Count: count, Items: c.Items}.Take(n.demand, 1)
	pattern := pack.Pattern{Count: count, Items: n.kinds(c.Items)}
	n.fixed = append(n.fixed, pattern)
	n.bins += count
	return pattern
}

// separated returns the child in which two items share no bin.
func (n *node) separated(a, b int) *node {
	c := n.child()
	c.items = slices.Clone(n.items)
	c.separate(a, b)
	return c
}

func (n *node) separate(a, b int) {
	if slices.Contains(n.items[a].apart, b) {
		return
	}
	n.items[a].apart = append(slices.Clip(n.items[a].apart), b)
	if a != b {
		n.items[b].apart = append(slices.Clip(n.items[b].apart), a)
	}
}

// merged returns the child in which one copy each of two items is a new item, which inherits their conflicts.
func (n *node) merged(a, b int, capacity int64) *node {
	c, both := n.child(), len(n.items)
	weight := min(n.items[a].weight+n.items[b].weight, capacity)
	c.items = append(slices.Clone(n.items), item{weight: weight, parts: n.kinds(pack.Entries(a, b))})
	c.rowPlaces = append(c.rowPlaces, simplex.Basic)
	c.centre = append(c.centre, min(1, n.centre[a]+n.centre[b]))
	c.demand = append(c.demand, 1)
	c.demand[a]--
	c.demand[b]--
	for _, other := range slices.Concat(n.items[a].apart, n.items[b].apart) {
		c.separate(both, other)
	}
	for _, u := range n.columns {
		if u.Barred || !u.Holds(a, b) {
			continue
		}
		entries := append(slices.Clone(u.Items), pack.Entry{Kind: both, Count: 1})
		for _, part := range []int{a, b} {
			entries[slices.IndexFunc(entries, func(entry pack.Entry) bool { return entry.Kind == part })].Count--
		}
		c.addColumn(pack.Tidy(entries))
	}
	return c
}

// allows reports whether a column keeps the node's rules, and weighs no more than a limit.
func (n *node) allows(c *colgen.Column, heaviest int64) bool {
	for _, entry := range c.Items {
		beside := func(other int) bool { return c.Holds(entry.Kind, other) }
		if entry.Count > n.demand[entry.Kind] || slices.ContainsFunc(n.items[entry.Kind].apart, beside) {
			return false
		}
		heaviest -= entry.Count * n.items[entry.Kind].weight
	}
	return heaviest >= 0
}
