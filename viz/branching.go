package viz

import (
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Branching draws a Tree as a tree. One path runs straight down, as a trunk: the one in force, or the one
// to the selection. At each fork the choices tried before stand to its left, and those to come to its right.
type Branching struct {
	Tree
	// State stands at the cursor.
	State    *trace.State
	Selected int
}

// node is one row of the tree on the trunk, with the choices beside it.
type node struct {
	Row
	// before and after are nearest the trunk first. earlier says that there are more before than were looked at.
	before, after []Row
	earlier       bool
	untried       int
	// why, members and spacing are the rows under it that spare room is given to.
	why              []Line
	members, spacing int
}

// mostBeside bounds the choices that are looked at on one side of a node.
const mostBeside = 40

// horizon is the last step that may show.
func (b Branching) horizon() int {
	if !b.HidesAhead {
		return b.Log.Len() - 1
	}
	if b.Selected <= b.Cursor {
		return b.Cursor
	}
	return b.RowAt(b.Selected).Last
}

func (b Branching) subtree(choice int) (steps Row, undone bool) {
	last, undone := b.Log.End(choice)
	return Row{choice, last}, undone
}

// runsThrough reports whether the trunk goes into a choice's subtree.
func (b Branching) runsThrough(choice int) bool {
	steps, undone := b.subtree(choice)
	isOver := undone && steps.Last <= b.horizon()
	return !b.folded(choice) && (steps.Holds(b.Selected) || steps.Holds(b.Cursor) || !isOver)
}

// closes reports whether a step is the last of the subtree that the trunk is in.
func (b Branching) closes(step, fork int) bool {
	if fork == trace.None {
		return false
	}
	steps, undone := b.subtree(fork)
	return undone && steps.Last == step
}

// down returns the trunk from a row on, in at most so many nodes, and whether it goes on.
func (b Branching) down(step, most int) (nodes []node, more bool) {
	var beside []Row
	horizon := b.horizon()
	for step <= horizon && len(nodes) < most && len(beside) < 8*mostBeside {
		row, fork := b.RowAt(step), b.Log.Fork(step)
		if b.Log.At(step).Choice && !b.runsThrough(step) {
			row, _ = b.subtree(step)
			beside = append(beside, row)
		} else {
			slices.Reverse(beside)
			nodes = append(nodes, node{Row: row, before: beside})
			beside = nil
		}
		step = row.Last + 1
		if b.closes(row.Last, fork) {
			step = horizon + 1
		}
	}
	if beside != nil {
		slices.Reverse(beside)
		nodes = append(nodes, node{Row: beside[0], before: beside[1:]})
	}
	return nodes, step <= horizon
}

// closedAt returns the outermost choice that the search has left by a step, and that ends there; or None.
func (b Branching) closedAt(step int) int {
	closed := trace.None
	for fork := b.Log.Fork(step); b.closes(step, fork); fork = b.Log.Fork(fork) {
		closed = fork
	}
	return closed
}

// up puts at most so many nodes before a trunk that starts at a step, and reports whether it starts earlier still.
func (b Branching) up(nodes []node, step, most int) (_ []node, more bool) {
	slices.Reverse(nodes)
	most += len(nodes)
	for step--; step >= 0 && len(nodes) < most; {
		first, closed := &nodes[len(nodes)-1], b.closedAt(step)
		_, inFoldedMethod := b.method(step)
		switch {
		case closed == trace.None || inFoldedMethod:
			nodes = append(nodes, node{Row: b.RowAt(step)})
			step = nodes[len(nodes)-1].First - 1
		case len(first.before) >= mostBeside:
			first.earlier = true
			step = max(b.Log.Parent(closed), b.Log.Phase(closed))
		default:
			first.before = append(first.before, Row{closed, step})
			step = closed - 1
		}
	}
	slices.Reverse(nodes)
	return nodes, step >= 0
}

// alternatives gives a choice on the trunk those that follow it, as far as they may show; or else the untried ones.
func (b Branching) alternatives(n *node) {
	if !b.Log.At(n.First).Choice {
		return
	}
	steps, undone := b.subtree(n.First)
	fork, horizon := b.Log.Fork(n.First), b.horizon()
	for undone && steps.Last < horizon && len(n.after) < mostBeside {
		next := steps.Last + 1
		if !b.Log.At(next).Choice || b.Log.Fork(next) != fork {
			return
		}
		steps, undone = b.subtree(next)
		n.after = append(n.after, steps)
	}
	isSettled := b.Log.At(horizon).Kind == trace.Finish
	if b.HidesAhead && n.after == nil && !isSettled {
		n.untried = narrate.Untried(b.State, n.First, len(n.before))
	}
}

// trunk returns the nodes around the selection, enough for so many rows, and the index of the selection's.
func (b Branching) trunk(rows int) (nodes []node, anchor int, isCut bool) {
	start := b.RowAt(min(b.Selected, b.Log.Len()-1)).First
	nodes, below := b.down(start, rows)
	count := len(nodes)
	nodes, above := b.up(nodes, start, rows)
	for i := range nodes {
		b.alternatives(&nodes[i])
	}
	return nodes, len(nodes) - count, above || below
}

// Steps returns the first step of each node that may show in so many rows, for finding its Marks.
func (b Branching) Steps(rows int) (steps []int) {
	nodes, _, _ := b.trunk(max(1, rows))
	for _, n := range nodes {
		for _, row := range slices.Concat([]Row{n.Row}, n.before, n.after) {
			steps = append(steps, row.First)
		}
	}
	return steps
}

func (n node) forks() bool { return len(n.before)+len(n.after)+n.untried > 0 }

// height counts a node's rows, with the one that joins it to the choices beside it.
func (n node) height() int {
	rows := 1 + len(n.why) + n.members + n.spacing
	if n.forks() {
		rows++
	}
	return rows
}

func heightOf(nodes []node) (rows int) {
	for _, n := range nodes {
		rows += n.height()
	}
	return rows
}

// window keeps the nodes that fit around the anchor, most of them above it.
func window(nodes []node, anchor, rows int) []node {
	from, to := anchor, anchor+1
	for to < len(nodes) && heightOf(nodes[from:to+1]) <= rows/3 {
		to++
	}
	for from > 0 && heightOf(nodes[from-1:to]) <= rows {
		from--
	}
	for to < len(nodes) && heightOf(nodes[from:to+1]) <= rows {
		to++
	}
	return nodes[from:to]
}

// spend gives spare rows to the newest nodes first: for why a method came, for air, and for the steps of a run.
func (b Branching) spend(nodes []node, spare, labelCells int) {
	give := func(want func(n *node, spare int) int) {
		for i := len(nodes) - 1; i >= 0; i-- {
			spare -= want(&nodes[i], spare)
		}
	}
	if last := &nodes[len(nodes)-1]; len(last.before) > 0 {
		last.spacing = clamp(spare, 0, 2)
		spare -= last.spacing
	}
	give(func(n *node, spare int) int {
		if b.Log.At(n.First).Kind != trace.Start {
			return 0
		}
		why := narrate.StageAt(b.Log, n.First).Why
		if lines := Wrap(Dim, "tried since "+why, labelCells); why != "" && len(lines) <= min(spare, 2) {
			n.why = lines
		}
		return len(n.why)
	})
	if spare >= len(nodes)-1 {
		for i := range len(nodes) - 1 {
			nodes[i].spacing++
		}
		spare -= len(nodes) - 1
	}
	give(func(n *node, spare int) int {
		if b.isRun(n.Row) && spare > 1 {
			n.members = min(spare, n.Last-n.First+1)
		}
		return n.members
	})
	// What is too little for all the nodes goes to the newest.
	for range 4 {
		for i := len(nodes) - 2; i >= 0 && spare > 0; i-- {
			nodes[i].spacing++
			spare--
		}
	}
}

func (b Branching) isRun(row Row) bool {
	return row.Last > row.First && !b.Log.At(row.First).Choice && !b.isFoldedMethod(row)
}

// Draw shows the part of the tree around the selection. Where that is not all, a map of the whole goes under it.
func (b Branching) Draw(cells, rows int) Drawing {
	const mapRows = 4
	c := newCanvas(cells, rows)
	if b.Log.Len() == 0 || rows <= 0 {
		return c.drawing()
	}
	nodes, anchor, isCut := b.trunk(rows)
	for i := range len(nodes) - 1 {
		// The choices to the left say under them how large they were.
		if len(nodes[i].before) > 0 && nodes[i+1].forks() && rows > 12 {
			nodes[i].spacing = 1
		}
	}
	tree := c
	if (isCut || heightOf(nodes) > rows) && rows >= 4*mapRows {
		tree = c.part(0, 0, cells, rows-mapRows)
		b.drawMap(c.below(rows - mapRows))
	}
	nodes = window(nodes, anchor, tree.rows)
	trunk := min(cells*3/8, 44)
	if cells < 40 {
		trunk = 2
		for _, n := range nodes {
			trunk = max(trunk, 2+4*min(2, len(n.before)))
		}
	}
	b.spend(nodes, tree.rows-heightOf(nodes), cells-trunk-2)
	painter{b, tree, trunk}.draw(nodes)
	return c.drawing()
}
