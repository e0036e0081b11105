package viz

import "github.com/binstep/binstep/solve/trace"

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
