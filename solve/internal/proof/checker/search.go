package checker

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
)

// contents is the bin that a search is building. After a search that fails, it is the bin that breaks the leaf.
type contents struct {
	items []int
	// conflicts lists, for each item, the items that it stays apart from. blocked counts how many of those are in.
	conflicts [][]int
	blocked   []int
}

func (r proofCase) emptyBin() contents {
	return contents{conflicts: r.conflicts(), blocked: make([]int, len(r.items))}
}

func (c *contents) push(item int) {
	c.items = append(c.items, item)
	for _, other := range c.conflicts[item] {
		c.blocked[other]++
	}
}

func (c *contents) pop() {
	last := len(c.items) - 1
	for _, other := range c.conflicts[c.items[last]] {
		c.blocked[other]--
	}
	c.items = c.items[:last]
}

// bundle is some copies of an item, of which a bin takes all or none.
type bundle struct {
	item                                int
	copies, weight, value, pieces, mark int64
}

// BinarySplit divides a count into 1, 2, 4 and so on, and a remainder. Every number up to the count is the sum of
// some of those parts, which turns a bounded knapsack into a 0-1 knapsack.
func BinarySplit(count int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for copies := int64(1); count > 0 && yield(min(copies, count)); copies *= 2 {
			count -= copies
		}
	}
}

// bundleSearch is what the packing knapsack and the covering knapsack share: a depth-first search over bundles, pruned
// by a dynamic-programming table. The table starts coarse, and is made twice as fine whenever the search runs long.
type bundleSearch struct {
	capacity int64
	meter    *meter
	// bundles descend by weight.
	bundles  []bundle
	contents contents
	// nodeBudget is the number of nodes that are left before the search starts again with a finer table.
	nodeBudget int64
	// table has so many rows. A row has a cell for each 2^shift of the capacity, and a margin of further cells.
	table               []int64
	rows, width, margin int64
	shift               int
}

// prepare sorts the bundles, and chooses the shift of the first table.
func (s *bundleSearch) prepare(rowsPerBundle, margin int64) {
	slices.SortStableFunc(s.bundles, func(a, b bundle) int { return cmp.Compare(b.weight, a.weight) })
	s.rows, s.margin, s.shift = rowsPerBundle*int64(len(s.bundles)+1), margin, 0
	for s.cells(s.shift) > firstCells && s.capacity>>s.shift > 0 {
		s.shift++
	}
}

// cells is the size of the table at a shift, or some number over mostCells if the table would be larger than that.
func (s *bundleSearch) cells(shift int) int64 {
	return min(s.capacity>>shift+s.margin, mostCells+1) * s.rows
}

func (s *bundleSearch) tableRow(row int) []int64 { return s.table[int64(row)*s.width:][:s.width] }

// allocate makes room for the table, and gives the search a node budget in proportion to its size.
func (s *bundleSearch) allocate() {
	s.width = s.capacity>>s.shift + s.margin
	s.table = slices.Grow(s.table[:0], int(s.cells(s.shift)))[:s.cells(s.shift)]
	s.meter.spend(len(s.table) / 2)
	s.nodeBudget = int64(len(s.table) / 4)
	if isFinest := s.shift == 0 || s.cells(s.shift-1) > mostCells; isFinest {
		s.nodeBudget = unlimited
	}
}

// run returns the answer of the first search that stays within its node budget.
func (s *bundleSearch) run(search func() bool, fillTable func()) bool {
	for {
		s.contents.items = s.contents.items[:0]
		clear(s.contents.blocked)
		confirmed := search()
		if confirmed || s.nodeBudget >= 0 {
			return confirmed
		}
		s.shift--
		fillTable()
	}
}

// named returns the first few of a bin's items, in order, for a message.
func named(items []int) []int {
	const mostNamed = 20
	return slices.Sorted(slices.Values(items))[:min(len(items), mostNamed)]
}

// binOverPrice is the error for a bin whose value is over its bin price, so that its reduced cost is negative.
func binOverPrice(items []int) error {
	return fmt.Errorf("a bin with the items %v has a value over its bin price", named(items))
}

// noContradiction is the error for a leaf whose total item price is one that the bin prices of a packing can reach.
func noContradiction(total *big.Int) error {
	return fmt.Errorf("the items' prices total %s, and the bin prices of a better packing can reach that", total)
}

const (
	// mostWork bounds the work of one step, in units of a few nanoseconds.
	mostWork = 1 << 32
	// mostCells bounds a table, at 8 bytes a cell.
	mostCells = 24 << 20
	// firstCells bounds the first table of a search, so that an easy leaf does not pay for a large one.
	firstCells = 1 << 20
	// nodeWork is the work of trying one item in a bin. bigWork is that of a node that uses big integers.
	nodeWork, bigWork = 8, 200
)

// meter ends the searches when a step has used up its work, or the time is up.
type meter struct {
	ctx   context.Context
	spent int64
	// cause says why the searches must end, once they must.
	cause error
}

// spend reports whether the work may go on.
func (m *meter) spend(work int) bool {
	const lookEvery = 1 << 16
	before := m.spent
	m.spent += int64(work)
	switch {
	case m.spent > mostWork:
		m.giveUp("one step is past the limit of 2^32 units of work")
	case (before == 0 || before/lookEvery != m.spent/lookEvery) && m.ctx.Err() != nil:
		m.giveUp("its time ran out")
	}
	return m.cause == nil
}

func (m *meter) giveUp(cause string) { m.cause = fmt.Errorf("%w: %s", ErrUndecided, cause) }

// verdict returns what a step's check found or, if its searches were cut short, the reason for that.
func (m *meter) verdict(found error) error { return cmp.Or(m.cause, found) }
