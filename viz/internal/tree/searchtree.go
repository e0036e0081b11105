package tree

import (
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
)

// searchTree is the hierarchy of a log. Its nodes are the methods, the choices and their outcomes, and the steps
// between those are edges. Two more nodes may be added: a root over several methods, and last the cursor's own step.
type searchTree struct {
	Tree
	selected int
	// steps has the step of each node of the log that may show. Node numbers start at first, which is 1 if a root is
	// added and otherwise 0.
	steps []int32
	first int
	// addsCursor says that the cursor's step is no node of the log, and is added as the last node.
	addsCursor bool
}

func (t Tree) hierarchy(selected int) searchTree {
	horizon := t.Log.Len() - 1
	if t.HidesAhead {
		horizon = min(horizon, max(t.Cursor, selected))
	}
	h := searchTree{Tree: t, selected: selected, steps: t.Log.Nodes()}
	h.steps = h.steps[:h.upTo(horizon)]
	h.addsCursor = horizon == t.Cursor && !t.Log.At(horizon).IsNode()
	if t.Log.Phase(horizon) != 0 {
		h.first = 1
	}
	return h
}

// upTo counts the log's nodes up to and including a step.
func (h searchTree) upTo(step int) int {
	count, _ := slices.BinarySearch(h.steps, int32(step+1))
	return count
}

func (h searchTree) size() int {
	if h.addsCursor {
		return h.first + len(h.steps) + 1
	}
	return h.first + len(h.steps)
}

// stepOf returns the step of a node, or trace.None for the added root.
func (h searchTree) stepOf(node int) int {
	switch at := node - h.first; {
	case at < 0:
		return trace.None
	case at < len(h.steps):
		return int(h.steps[at])
	}
	return h.Cursor
}

// nodeOf returns a step's own node, or else the one that it is under.
func (h searchTree) nodeOf(step int) int {
	switch {
	case step == trace.None:
		return 0
	case h.addsCursor && step == h.Cursor:
		return h.size() - 1
	case !h.Log.At(step).IsNode():
		return h.nodeOf(h.parentStep(step))
	}
	return h.first + h.upTo(step) - 1
}

// parentStep returns the step of the node that a step is drawn under, or trace.None.
func (h searchTree) parentStep(step int) int {
	event, newest := h.Log.At(step), h.Log.Parent(step)
	if event.Kind == trace.Start {
		return trace.None
	}
	// A bound or an end that follows a packing is drawn under it.
	if event.Kind == trace.Bound || event.Kind == trace.Finish {
		last := h.stepOf(h.first + h.upTo(step) - 1)
		if last != trace.None && h.Log.At(last).Kind == trace.Incumbent && h.Log.Parent(last) == newest {
			return last
		}
	}
	if newest != trace.None && !h.Log.At(newest).Choice {
		newest = h.Log.Fork(newest)
	}
	return max(newest, h.Log.Phase(step))
}

func (h searchTree) parent(node int) int {
	if node == 0 {
		return trace.None
	}
	return h.nodeOf(h.parentStep(h.stepOf(node)))
}

// lastStep returns the last step under a node of the log, whether or not it may show.
func (h searchTree) lastStep(step int) int {
	switch event := h.Log.At(step); {
	case event.Kind == trace.Start:
		return h.methodSteps(step).Last
	case event.Choice:
		last, _ := h.Log.End(step)
		return last
	}
	return step
}

func (h searchTree) end(node int) int {
	if node == 0 || node == h.size()-1 {
		return h.size()
	}
	step := h.stepOf(node)
	end := h.first + h.upTo(h.lastStep(step))
	if h.addsCursor && end == h.size()-1 {
		for above := h.parentStep(h.Cursor); above >= step; above = h.parentStep(above) {
			if above == step {
				return h.size()
			}
		}
	}
	return end
}

// isFolded follows the user's own folds. By default, a method is folded if there are several and the user is in another
// one, and a failed choice is folded if FoldsFailures is set.
func (h searchTree) isFolded(node int) bool {
	step := h.stepOf(node)
	if step == trace.None || !h.Log.At(step).Choice && h.Log.At(step).Kind != trace.Start {
		return false
	}
	if folded, set := h.Folds[step]; set {
		return folded
	}
	under := Row{step + 1, h.lastStep(step)}
	switch {
	case under.Holds(h.Cursor) || under.Holds(h.selected):
		return false
	case h.Log.At(step).Choice:
		return h.FoldsFailures && under.Last < h.Cursor && h.Log.Failed(step)
	}
	return h.FoldsMethods && h.first == 1 && h.upTo(under.Last)-h.upTo(step) > 1
}

// Drawn returns the tree as nodes and links, with as much as fits around the selected step.
func (t Tree) Drawn(selected, cells, rows int) cell.Drawing {
	const withKey = 16
	c := cell.NewCanvas(cells, rows)
	if t.Log.Len() == 0 {
		return c.Finish()
	}
	tree := c
	if rows >= withKey {
		tree = c.Part(0, 0, cells, rows-1)
		drawKey(c.Below(rows - 1))
	}
	d := t.nodeLink(selected)
	d.draw(tree)
	if d.size() == 1 {
		tree.Centre(0, 2, cells, cell.Dim.Span("It grows as you step."))
	}
	return c.Finish()
}

func (t Tree) nodeLink(selected int) nodeLink {
	h := t.hierarchy(selected)
	d := nodeLink{hierarchy: h, cursor: h.nodeOf(t.Cursor), selected: h.nodeOf(selected)}
	d.selectsEdge = selected != trace.None && t.Log.At(selected).Kind.IsDecision() && h.stepOf(d.selected) != selected
	return d
}

func drawKey(c cell.Canvas) {
	key := cell.Line{
		cell.Guessed.Span("?"), cell.Dim.Span(" choice  "), cell.Dim.Span("○"), cell.Dim.Span(" untried  "),
		cell.Good.Span("★"), cell.Dim.Span(" packing  "), cell.Warn.Span("▲"), cell.Dim.Span(" folded nodes"),
	}
	if key.Width() <= c.Cells {
		c.Paste((c.Cells-key.Width())/2, 0, key)
	}
}

// MoveAmongNodes returns the step of the drawn node that comes so many after the selected one, depth first.
func (t Tree) MoveAmongNodes(selected, nodes int) int {
	t.HidesAhead = false
	for ; nodes != 0; nodes -= max(-1, min(nodes, 1)) {
		h := t.hierarchy(selected)
		next := h.first + h.upTo(selected-1) - 1
		if own := h.nodeOf(selected); nodes > 0 && h.stepOf(own) == selected && h.isFolded(own) {
			next = h.end(own)
		} else if nodes > 0 {
			next = h.first + h.upTo(selected)
		}
		step := selected
		if next >= h.first && next < h.size() {
			step = h.stepOf(outermostFold(h, next))
		}
		// The cursor's own step is drawn too.
		if passes := (t.Cursor-selected)*nodes > 0 && (step == selected || (step-t.Cursor)*nodes > 0); passes {
			step = t.Cursor
		}
		selected = step
	}
	return selected
}

// MoveAmongSiblings returns the step of the next sibling in a direction. Before the first comes the parent.
func (t Tree) MoveAmongSiblings(selected, direction int) int {
	h := t.hierarchy(selected)
	node := h.nodeOf(selected)
	switch parent := h.parent(node); {
	case direction > 0 && h.end(node) < h.size():
		node = h.end(node)
	case direction < 0 && parent != trace.None && node == parent+1:
		node = parent
	case direction < 0 && parent != trace.None:
		node = siblingBefore(h, parent, node)
	}
	return max(0, h.stepOf(node))
}

// ToggleNode folds or opens the selected node or, if nothing is under it, its parent. It returns that node's step.
func (t Tree) ToggleNode(selected int) int {
	h := t.hierarchy(selected)
	node := outermostFold(h, h.nodeOf(selected))
	for node > 0 && (h.end(node) == node+1 || h.Log.At(h.stepOf(node)).Kind == trace.Incumbent) {
		node = h.parent(node)
	}
	if step := h.stepOf(node); step != trace.None {
		t.Folds[step] = !h.isFolded(node)
		return step
	}
	return selected
}
