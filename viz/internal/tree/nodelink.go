package tree

import (
	"math"
	"slices"
	"strconv"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
)

// hierarchy is a tree whose nodes are numbered depth first, from 0 at the root. A subtree is then a range of
// numbers, and so are several sibling subtrees. A drawing asks only about the nodes that it shows.
type hierarchy interface {
	size() int
	// parent is trace.None for the root.
	parent(node int) int
	// end returns the first node past a subtree.
	end(node int) int
	isFolded(node int) bool
	look(node int) appearance
}

// appearance is how one node is drawn.
type appearance struct {
	glyph cell.Span
	// label is used if there is room, and otherwise short, which may be empty.
	label, short string
	// mark stands to the left of the glyph.
	mark cell.Span
	// step is what a click on the node picks.
	step int
	// edge says what happens between the parent and the node. Of the edges of several siblings, only the one with the
	// least edgeLength is written.
	edge       string
	edgeLength int
	// edgeStep is what a click on the edge picks, unless its length is 0.
	edgeStep int
	// isFound and isEdgeFound say whether the node or its edge involves the highlighted item.
	isFound, isEdgeFound bool
	isEdgeSelected       bool
	// hasUntried says that an alternative to the node exists, and has not been tried yet.
	hasUntried bool
}

// nodeLink draws a hierarchy from the top down, with siblings side by side. The path to the cursor is bold.
// What does not fit is folded, the parts farthest from the selection first.
type nodeLink struct {
	hierarchy
	cursor, selected int
	// selectsEdge says that the selection is on an edge under that node.
	selectsEdge bool
}

// drawnNode is a node in a drawing, a fold that stands for some subtrees, or a stub for an untried alternative.
type drawnNode struct {
	appearance
	// from and to are the range of nodes in it or under it. A stub has none.
	from, to int
	isFold   bool
	level    int
	above    *drawnNode
	children []*drawnNode
	// room is the cells kept for the label. The subtree takes a block of width cells, which starts left cells into its
	// parent's block. x is the glyph's position in that block.
	room, left, x, width int
}

func (s *drawnNode) holds(node int) bool { return s.from <= node && node < s.to }

func (s *drawnNode) isStub() bool { return s.from == s.to }

// each visits a subtree, parents first.
func (s *drawnNode) each(visit func(*drawnNode)) {
	visit(s)
	for _, child := range s.children {
		child.each(visit)
	}
}

// eachPlaced is each with the left edge of every block, once the subtree has been measured.
func (s *drawnNode) eachPlaced(left int, visit func(s *drawnNode, left int)) {
	visit(s, left)
	for _, child := range s.children {
		child.eachPlaced(left+child.left, visit)
	}
}

// adopt replaces the children from one index up to another with new ones. It leaves out empty folds.
func (s *drawnNode) adopt(from, to int, children ...*drawnNode) {
	children = slices.DeleteFunc(children, (*drawnNode).isStub)
	for _, child := range children {
		child.above = s
	}
	s.children = slices.Replace(s.children, from, to, children...)
}

func foldOf(from, to int) *drawnNode {
	size := strconv.Itoa(to - from)
	look := appearance{glyph: cell.Warn.Span("▲"), label: size, short: size}
	return &drawnNode{appearance: look, from: from, to: to, isFold: true}
}

// closed returns a node with all that is under it in one fold.
func (d nodeLink) closed(node int) *drawnNode {
	s := &drawnNode{from: node, to: d.end(node)}
	s.adopt(0, 0, foldOf(node+1, s.to))
	return s
}

// outermostFold returns the folded node that hides another, or else that node itself.
func outermostFold(h hierarchy, node int) int {
	for above := h.parent(node); above != trace.None; above = h.parent(above) {
		if h.isFolded(above) {
			node = above
		}
	}
	return node
}

// siblingBefore returns the child of a parent whose subtree ends just before a node.
func siblingBefore(h hierarchy, parent, node int) int {
	node--
	for h.parent(node) != parent {
		node = h.parent(node)
	}
	return node
}

// choose returns what to draw in so many cells and levels: the whole tree, if it fits at one cell for each leaf.
func (d nodeLink) choose(cells, levels int) *drawnNode {
	if d.size() <= cells*levels {
		root, isOpen := d.unfold(cells, levels, levels, func(*drawnNode) int { return 1 })
		if isOpen && root.from == 0 {
			root.each(d.setLook)
			if densities[len(densities)-1].fits(root, cells) {
				return root
			}
		}
	}
	// A tree that must be folded anyway keeps a third of the cells for labels.
	const perLeaf = 3
	cost := func(s *drawnNode) int { return max(perLeaf, 2+len(s.short)) }
	root, isOpen := d.unfold(cells*2/3, levels, levels, cost)
	if !isOpen {
		// The subtrees beside the selection need some levels under it.
		root, _ = d.unfold(cells*2/3, levels, levels-max(1, levels/5), cost)
	}
	root.each(d.setLook)
	return root
}

// unfold starts from the selection, and adds its ancestors until the path has pathLevels levels. It then opens the
// folds, nearest first, while the widths that cost gives the leaves fit the cells. isOpen says that it opened them all.
func (d nodeLink) unfold(cells, levels, pathLevels int, cost func(leaf *drawnNode) int) (root *drawnNode, isOpen bool) {
	costOf := func(subtrees ...*drawnNode) (total int) {
		for _, subtree := range subtrees {
			subtree.each(func(s *drawnNode) {
				if len(s.children) == 0 && !s.isStub() {
					total += cost(s)
				}
			})
		}
		return total
	}
	focus := outermostFold(d, d.selected)
	root = d.closed(focus)
	if len(root.children) > 0 {
		pathLevels = min(pathLevels, levels-1)
	}
	used, byDistance := costOf(root), [][]*drawnNode{slices.Clone(root.children)}
	for len(byDistance) < pathLevels && root.from > 0 {
		above := d.closed(d.parent(root.from))
		before, after := foldOf(above.from+1, root.from), foldOf(root.to, above.to)
		if used+costOf(before, after) > cells {
			break
		}
		used += costOf(before, after)
		above.adopt(0, 1, before, root, after)
		root, byDistance = above, append(byDistance, []*drawnNode{before, after})
	}
	root.each(func(s *drawnNode) {
		if s.above != nil {
			s.level = s.above.level + 1
		}
	})
	// A chain of single children costs no cells. It is followed only a little farther than the other subtrees.
	const beyond = 2
	isOpen, farthest := true, math.MaxInt
	for distance := 0; distance < len(byDistance) && distance <= farthest; distance++ {
		for _, fold := range byDistance[distance] {
			if fold.isStub() || d.isFolded(fold.above.from) {
				continue
			}
			parts, folds := d.split(fold, focus)
			more := costOf(parts...) - cost(fold)
			isTooWide := more > 0 && used+more > cells
			if isTooWide {
				farthest = min(farthest, distance+beyond)
			}
			// A node on the last level has no place for the fold under it.
			if isTooWide || fold.level == levels-1 && len(folds) > 1 {
				isOpen = false
				continue
			}
			used += more
			at := slices.Index(fold.above.children, fold)
			fold.above.adopt(at, at+1, parts...)
			if distance+1 == len(byDistance) {
				byDistance = append(byDistance, nil)
			}
			byDistance[distance+1] = append(byDistance[distance+1], folds...)
		}
	}
	return root, isOpen
}

// split takes the sibling nearest the focus out of a fold. It returns the two parts in order, and the new folds:
// the other siblings, and what is under the one taken out.
func (d nodeLink) split(fold *drawnNode, focus int) (parts, folds []*drawnNode) {
	var node, rest *drawnNode
	if fold.to <= focus {
		node = d.closed(siblingBefore(d, fold.above.from, fold.to))
		rest = foldOf(fold.from, node.from)
		parts = []*drawnNode{rest, node}
	} else {
		node = d.closed(fold.from)
		rest = foldOf(node.to, fold.to)
		parts = []*drawnNode{node, rest}
	}
	node.level, rest.level = fold.level, fold.level
	for _, under := range node.children {
		under.level = fold.level + 1
	}
	return parts, append([]*drawnNode{rest}, node.children...)
}

// setLook gives a node its appearance, and adds a stub after it if an alternative to it is untried.
func (d nodeLink) setLook(s *drawnNode) {
	switch {
	case s.isFold:
		s.step = d.look(s.from).step
	case !s.isStub():
		s.appearance = d.look(s.from)
	}
	if s.hasUntried && s.above != nil && s.to == s.above.to {
		look := appearance{glyph: cell.Dim.Span("○"), step: trace.None}
		s.above.children = append(s.above.children, &drawnNode{appearance: look, level: s.level, above: s.above})
	}
	if s.is(d.cursor) {
		s.mark = cell.Accent.Span("▶")
	} else if s.is(d.selected) && !d.selectsEdge {
		s.mark = cell.Accent.Span("›")
	}
}

// is reports whether s is a given node, or the fold that holds that node.
func (s *drawnNode) is(node int) bool { return s.holds(node) && (s.isFold || s.from == node) }
