package viz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// searchTree is the hierarchy of a log. Its nodes are the methods, the choices and their outcomes, and the steps
// between those are edges. Two more nodes may be added: a root over several methods, and last the cursor's own step.
type searchTree struct {
	Tree
	selected int
	// steps has the step of each node of the log that may show. Their numbers start at first, which is 1 under an added root.
	steps  []int32
	first  int
	hasTip bool
}

func (t Tree) hierarchy(selected int) searchTree {
	horizon := t.Log.Len() - 1
	if t.HidesAhead {
		horizon = min(horizon, max(t.Cursor, selected))
	}
	h := searchTree{Tree: t, selected: selected, steps: t.Log.Nodes()}
	h.steps = h.steps[:h.upTo(horizon)]
	h.hasTip = horizon == t.Cursor && !t.Log.At(horizon).IsNode()
	if t.Log.Phase(horizon) != 0 {
		h.first = 1
	}
	return h
}

// upTo counts the log's nodes as far as a step.
func (h searchTree) upTo(step int) int {
	count, _ := slices.BinarySearch(h.steps, int32(step+1))
	return count
}

func (h searchTree) size() int {
	if h.hasTip {
		return h.first + len(h.steps) + 1
	}
	return h.first + len(h.steps)
}

// stepOf is trace.None for the added root.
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
	case h.hasTip && step == h.Cursor:
		return h.size() - 1
	case !h.Log.At(step).IsNode():
		return h.nodeOf(h.over(step))
	}
	return h.first + h.upTo(step) - 1
}

// over returns the step of the node that a step hangs from, or trace.None.
func (h searchTree) over(step int) int {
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
	return h.nodeOf(h.over(h.stepOf(node)))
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
	if h.hasTip && end == h.size()-1 {
		for above := h.over(h.Cursor); above >= step; above = h.over(above) {
			if above == step {
				return h.size()
			}
		}
	}
	return end
}

// isFolded holds by default for a method of several that the user is not in, and for failures if the user asks.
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

func (h searchTree) look(node int) look {
	step := h.stepOf(node)
	if step == trace.None {
		return look{glyph: Span{"●", Accent}, label: "the methods tried"}
	}
	event := h.Log.At(step)
	l := look{glyph: h.glyphOf(step), step: step, mark: Span{h.markOf(Row{step, step}), Warn}}
	l.label, l.short = h.labels(step)
	// The brackets show without colour too.
	if hasWeight(event.Items, h.Found) {
		l.isFound, l.label, l.short = true, "["+l.label+"]", "["+l.short+"]"
	}
	l.hasUntried = h.hasUntried(step)
	h.describeEdge(&l, step)
	return l
}

func (h searchTree) glyphOf(step int) Span {
	glyph := Span{"•", Plain}
	switch event := h.Log.At(step); {
	case event.Choice && step <= h.Cursor && h.Log.Won(step, h.Cursor):
		glyph = Span{"?", Good}
	case event.Choice:
		glyph = Span{"?", Guessed}
	case event.Kind == trace.Bound:
		glyph = Span{boundSign(h.Log.Instance()), Accent}
	case event.Kind == trace.Note:
		glyph.Tone = Warn
	case event.Kind.IsDecision():
		glyph.Tone, _ = Origin(event.Reason)
	default:
		glyph = glyphs[event.Kind]
	}
	if step > h.Cursor {
		glyph.Tone = Dim
	}
	return glyph
}

// labels leave out what a node's glyph already says.
func (h searchTree) labels(step int) (label, short string) {
	event := h.Log.At(step)
	label = Clean(narrate.Label(h.Log, step, step))
	switch {
	case event.Kind == trace.Start:
		short = Clean(event.Reason)
		if last := h.lastStep(step); last < h.Cursor {
			gain := narrate.StageAt(h.Log, last).Gain
			sign := boundSign(h.Log.Instance())
			return short + ": " + strings.NewReplacer("a packing of ", "", "a bound of", sign).Replace(gain), short
		}
		return short, short
	case event.Kind == trace.Incumbent:
		return strings.TrimPrefix(label, "packing of "), h.Log.Instance().Cost(event.Value).String()
	case event.Kind == trace.Prune:
		return strings.TrimPrefix(strings.TrimPrefix(label, "dead end: "), "prune: "), ""
	case !event.Choice:
		short, _, _ = strings.Cut(label, " ")
		return label, strings.TrimSuffix(short, ":")
	case event.Kind == trace.Place:
		return label, fmt.Sprint("bin ", event.Bin+1)
	case event.Kind == trace.Branch && len(event.Items) == 0:
		return label, label
	}
	items := event.Items
	if event.Kind == trace.Fix && len(items) > 1 {
		items = items[1:] // All the alternatives start with the same item.
	}
	short = strings.ReplaceAll(Bar{Pieces: piecesOf(h.Log, items, 0)}.Sum().String(), " ", "")
	switch event.Kind {
	case trace.Guess:
		return "guess " + strings.ReplaceAll(short, "+", " and "), strings.ReplaceAll(short, "+", "&")
	case trace.Branch:
		return label, Clean(event.Reason)
	case trace.Leave:
		return label, "leave " + short
	}
	return label, short
}

// hasUntried reports whether the search has another choice to try after a node. It finds guesses one at a time,
// so for those only the later steps can tell.
func (h searchTree) hasUntried(step int) bool {
	event, last := h.Log.At(step), h.lastStep(step)
	switch {
	case !h.HidesAhead || h.Log.At(h.Cursor).Kind == trace.Finish:
		return false
	case !event.IsNode():
		// The step's story says whether another alternative follows, and looks just one step ahead for that.
		return !event.Kind.IsDecision() && step+1 < h.Log.Len() && h.Log.At(step+1).Choice
	case !event.Choice || last <= h.Cursor && last+1 < h.Log.Len():
		return false
	}
	all := h.Log.Nodes()
	next, _ := slices.BinarySearch(all, int32(last+1))
	isTriedLater := next < len(all) && h.Log.At(int(all[next])).Choice && h.over(int(all[next])) == h.over(step)
	return isTriedLater || narrate.HasAlternative(event)
}

// describeEdge counts the bins and items that were packed without a choice on the way to a node.
func (h searchTree) describeEdge(l *look, step int) {
	const mostSearched = 1000
	over, verb := h.over(step), "fixed"
	for last := h.Log.Parent(step); last > over; {
		first, _ := h.Log.Run(last)
		switch h.Log.At(last).Kind {
		case trace.Place:
			verb = "placed"
			fallthrough
		case trace.Fix:
			for at := last; h.Found != 0 && at >= first && l.edgeLength+last-at < mostSearched; at-- {
				l.isEdgeFound = l.isEdgeFound || hasWeight(h.Log.At(at).Items, h.Found)
			}
			l.edgeLength += last - first + 1
			l.edgeStep = max(l.edgeStep, last)
			l.isEdgeSelected = l.isEdgeSelected || h.selected != h.Cursor && Row{first, last}.Holds(h.selected)
		}
		last = h.Log.Parent(first)
	}
	isFirstChild := h.upTo(step-1) == h.upTo(over)
	if l.edgeLength > 0 {
		l.edge = fmt.Sprint(l.edgeLength, " ", verb)
		if l.isEdgeFound {
			l.edge = fmt.Sprintf("%d [%s]", l.edgeLength, verb)
		}
	} else if between := step - over - 1; between >= shortestFold && isFirstChild {
		l.edge = count(between, "step")
	}
}

// Drawn returns the tree as nodes and links, with as much as fits around the selected step.
func (t Tree) Drawn(selected, cells, rows int) Drawing {
	const withKey = 16
	c := newCanvas(cells, rows)
	if t.Log.Len() == 0 {
		return c.drawing()
	}
	tree := c
	if rows >= withKey {
		tree = c.part(0, 0, cells, rows-1)
		drawKey(c.below(rows - 1))
	}
	d := t.nodeLink(selected)
	d.draw(tree)
	if d.size() == 1 {
		tree.centre(0, 2, cells, Span{"It grows as you step.", Dim})
	}
	return c.drawing()
}

func (t Tree) nodeLink(selected int) nodeLink {
	h := t.hierarchy(selected)
	d := nodeLink{hierarchy: h, cursor: h.nodeOf(t.Cursor), selected: h.nodeOf(selected)}
	d.selectsEdge = selected != trace.None && t.Log.At(selected).Kind.IsDecision() && h.stepOf(d.selected) != selected
	return d
}

func drawKey(c canvas) {
	key := Line{
		{"?", Guessed}, {" choice  ", Dim}, {"○", Dim}, {" untried  ", Dim}, {"★", Good}, {" packing  ", Dim},
		{"▲", Warn}, {" folded nodes", Dim},
	}
	if key.Width() <= c.cells {
		c.paste((c.cells-key.Width())/2, 0, key)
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
