package chain

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

func (s *Solver) cells() int64 {
	return arith.Product(int64(len(s.weights)+1), s.problem.Capacity).Capped()
}

func (s *Solver) hasTable() bool { return s.cells() <= mostCells }

// pricer searches for chains of any length with a negative reduced cost. A chain's surplus is that cost negated: its
// items' dual values less the prices of its bins and cuts. The state is the room left in the chain's last bin, so an
// item that overruns the bin wraps round, as a transposed arc does in arc-flow.
type pricer struct {
	*Solver
	groups   []itemsets.Group
	loads    []int64
	capacity int64
	// binPrice is the dual price of one more bin, together with its cut.
	binPrice int64
	// excess replaces a table that would be too large. It sums, from each group on, the value less the room's price.
	excess      []int64
	blocked     []int
	taken, best []int
	floor       int64
	work        int
}

// afterAdding returns the room that is left once a group is added, and what the group adds to the chain's surplus.
func (p *pricer) afterAdding(g int, room int64) (left, gain int64) {
	bins := (p.loads[g] - room + p.capacity - 1) / p.capacity
	return room + bins*p.capacity - p.loads[g], p.groups[g].Value - bins*p.binPrice
}

// row holds, for each room, the most that the groups from g on can add.
func (p *pricer) row(g int) []int64 { return p.table[int64(g)*p.capacity:][:p.capacity] }

// fillTable fills the rows by dynamic programming, given the value of the room left at a chain's end. It returns, for
// each group, the highest surplus of a chain that starts with the group.
func (p *pricer) fillTable(endValue func(room int64) int64) []int64 {
	if p.table == nil {
		p.table = make([]int64, p.cells())
	}
	for room := range p.capacity {
		p.row(len(p.groups))[room] = endValue(room)
	}
	bounds := make([]int64, len(p.groups))
	for g := len(p.groups) - 1; g >= 0; g-- {
		row, next, part := p.row(g), p.row(g+1), p.loads[g]%p.capacity
		gain := p.groups[g].Value - p.loads[g]/p.capacity*p.binPrice
		for room, wrapped := range next[p.capacity-part:] {
			row[room] = max(next[room], wrapped+gain-p.binPrice)
		}
		for room, within := range next[:p.capacity-part] {
			row[int64(room)+part] = max(next[int64(room)+part], within+gain)
		}
		left, first := p.afterAdding(g, 0)
		bounds[g] = first + next[left]
	}
	return bounds
}

// sumExcess replaces fillTable for a large capacity. A chain may pay for fractions of bins, so the bound is weaker.
func (p *pricer) sumExcess() []int64 {
	p.excess = make([]int64, len(p.groups)+1)
	bounds := make([]int64, len(p.groups))
	for g, group := range slices.Backward(p.groups) {
		share := arith.Product(p.loads[g], p.binPrice).Div(p.capacity)
		p.excess[g] = p.excess[g+1] + max(0, group.Value-share)
		left, first := p.afterAdding(g, 0)
		bounds[g] = first + p.completionBound(g+1, left)
	}
	return bounds
}

// completionBound bounds the surplus that the groups from g on can add to a chain with this room left.
func (p *pricer) completionBound(g int, room int64) int64 {
	switch {
	case p.excess == nil:
		return p.row(g)[room]
	case g == len(p.groups):
		return 0
	}
	return p.excess[g] + arith.Product(room, p.binPrice).CeilDiv(p.capacity)
}

// Price looks for an improving chain that starts with each group in turn, the most promising first.
func (s *Solver) Price(groups []itemsets.Group, prices []int64, margin int64, insist bool) (sets [][]int, held bool) {
	p := &pricer{Solver: s, groups: groups, capacity: s.problem.Capacity, blocked: make([]int, len(groups))}
	p.binPrice = prices[binsUsed] + prices[cutsMade]
	order := make([]int, len(groups))
	for g, group := range groups {
		order[g] = g
		p.loads = append(p.loads, s.tails(group.Items...))
	}
	var bounds []int64
	if p.hasTable() {
		bounds = p.fillTable(func(int64) int64 { return 0 })
	} else {
		bounds = p.sumExcess()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(bounds[b], bounds[a]) })
	uses := make([]int, len(groups))
	for _, work := range []int{quickNodesPerGroup * len(groups), math.MaxInt} {
		for _, g := range order {
			if len(sets) == mostColumns || bounds[g]+prices[cutsMade] <= margin || p.blocked[g] > 0 {
				continue
			}
			p.floor, p.best, p.work = margin, nil, work
			p.take(g, 0, prices[cutsMade]) // The first bin of a chain needs no cut.
			if p.best != nil {
				sets = append(sets, p.best)
				work = quickNodesPerGroup * len(groups)
			}
			for _, member := range p.best {
				uses[member]++
				if uses[member] == mostUses {
					p.blocked[member]++
				}
			}
		}
		if len(sets) > 0 || !insist {
			break
		}
	}
	return sets, insist && len(sets) == 0
}

// take adds group g to the current chain, and searches depth first for a completion whose surplus is over the floor.
func (p *pricer) take(g int, room, surplus int64) {
	room, gain := p.afterAdding(g, room)
	for _, other := range p.groups[g].Apart {
		p.blocked[other]++
	}
	p.taken = append(p.taken, g)
	surplus += gain
	// A short chain serves the LP better than a long one with more surplus, so the search ends at the first found.
	if surplus > p.floor && !slices.Contains(p.groups[g].Apart, g) {
		p.best, p.work = slices.Clone(p.taken), 0
	}
	var options [][2]int64
	needed := p.floor - surplus
	for next := g + 1; next < len(p.groups) && p.work > 0 && p.completionBound(next, room) > needed; next++ {
		left, gain := p.afterAdding(next, room)
		if p.blocked[next] == 0 && gain+p.completionBound(next+1, left) > needed {
			options = append(options, [2]int64{gain + p.completionBound(next+1, left), int64(next)})
		}
	}
	p.work -= 1 + len(options)
	slices.SortFunc(options, func(a, b [2]int64) int { return cmp.Or(cmp.Compare(b[0], a[0]), int(a[1]-b[1])) })
	for i := 0; i < len(options) && p.work > 0 && !p.worker.Stopped(); i++ {
		p.take(int(options[i][1]), room, surplus)
	}
	p.taken = p.taken[:len(p.taken)-1]
	for _, other := range p.groups[g].Apart {
		p.blocked[other]--
	}
}
