package tree

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
)

// density says how much room the labels of a nodeLink get.
type density struct {
	// wrap is the cells for a leaf's label, or 0 for short labels.
	wrap int
	// isBare keeps no room for labels. space comes between a glyph and its label, and gap between siblings.
	isBare     bool
	space, gap int
}

// densities go from the roomiest down to one cell for each leaf.
var densities = []density{
	{wrap: 40, space: 1, gap: 3}, {wrap: 14, space: 1, gap: 2}, {wrap: 5, space: 1, gap: 1},
	{space: 1, gap: 2}, {space: 1, gap: 1}, {gap: 1}, {isBare: true, gap: 1}, {isBare: true},
}

// wrappedRows is the most rows of a leaf's label.
const wrappedRows = 3

// roomFor returns the cells to keep for a node's label.
func (d density) roomFor(s *drawnNode) int {
	switch {
	case d.isBare && !s.isFold:
		return 0
	case s.isFold, d.wrap == 0, len(s.children) > 0 && d.wrap < cell.Width(s.label):
		return cell.Width(s.short)
	}
	room := min(d.wrap, cell.Width(s.label))
	for room < cell.Width(s.label) && !wraps(s.label, room) {
		room++
	}
	return room
}

// wraps reports whether a label goes into a few rows of so many cells, with no word broken.
// It only counts, since calling Wrap for each leaf and width doubles the time of a frame.
func wraps(label string, cells int) bool {
	rows, used := 1, -1
	for word := range strings.FieldsSeq(label) {
		if used+1+cell.Width(word) > cells {
			rows, used = rows+1, -1
		}
		used += 1 + cell.Width(word)
		if used > cells {
			return false
		}
	}
	return rows <= wrappedRows
}

// stem returns the child whose edge is written on the line under a node, or nil.
func (s *drawnNode) stem() (shortest *drawnNode) {
	for _, child := range s.children {
		if !child.isFold && !child.isStub() && (shortest == nil || child.edgeLength < shortest.edgeLength) {
			shortest = child
		}
	}
	if shortest == nil || shortest.edge == "" {
		return nil
	}
	return shortest
}

// lead returns the cells to the left of a node's glyph.
func (d density) lead(s *drawnNode) int {
	if s.mark.Text == "" {
		return 0
	}
	return 1 + d.space
}

// measure gives each subtree a block of cells of its own, with its root over the middle of its children.
func (d density) measure(s *drawnNode) int {
	s.x, s.width = d.lead(s), 0
	for _, child := range s.children {
		child.left = s.width
		s.width += d.measure(child)
	}
	right := s.room
	if len(s.children) > 0 {
		first, last := s.children[0], s.children[len(s.children)-1]
		middle := (first.left + first.x + last.left + last.x) / 2
		shift := max(0, s.x-middle)
		for _, child := range s.children {
			child.left += shift
		}
		s.x, s.width = middle+shift, s.width+shift
		if stem := s.stem(); stem != nil && d.wrap > 0 {
			right = max(right, cell.Width(stem.edge))
		}
	}
	if right > 0 {
		right += d.space
	}
	gap := d.gap
	if s.isFold {
		gap = max(1, gap) // A fold's number must not run into the next node.
	}
	s.width = max(s.width, s.x+1+right+gap)
	return s.width
}

// fits places the nodes at a density, and reports whether they stay within so many cells.
func (d density) fits(root *drawnNode, cells int) bool {
	root.each(func(s *drawnNode) { s.room = d.roomFor(s) })
	return d.measure(root) <= cells+d.gap
}

// arrange places the nodes in so many cells, as roomily as they fit.
func arrange(root *drawnNode, cells int, canWrap bool) (d density) {
	for _, d = range densities {
		if (canWrap || d.wrap == 0 || d == densities[0]) && d.fits(root, cells) {
			break
		}
	}
	var picked []*drawnNode
	root.each(func(s *drawnNode) {
		if s.mark.Tone == cell.Accent {
			picked = append(picked, s)
		}
	})
	// The cells left over go to the labels of the cursor and the selection, and then to the gaps.
	for _, s := range slices.Backward(picked) {
		least := s.room
		s.room = max(least, cell.Width(s.label))
		for s.room > least && d.measure(root) > cells+d.gap {
			s.room = max(least, s.room-(root.width-cells-d.gap))
		}
	}
	const widestGap = 8
	for wider := d; wider.gap < widestGap && wider.measure(root) <= cells+wider.gap; wider.gap++ {
		d = wider
	}
	d.measure(root)
	return d
}

// rowsOf returns the row of each level. Two rows for each level are enough for the nodes and the lines between them.
// Spare rows go first to the levels that have an edge to label, and then to all levels.
func rowsOf(root *drawnNode, rows int) []int {
	const tallest = 11
	var heights []int
	var hasWords []bool
	root.each(func(s *drawnNode) {
		for len(s.children) > 0 && len(heights) <= s.level {
			heights, hasWords = append(heights, 2), append(hasWords, false)
		}
		if len(s.children) > 1 && s.stem() != nil {
			hasWords[s.level] = true
		}
	})
	spare := rows - 1 - 2*len(heights)
	for level := len(heights) - 1; level >= 0 && spare > 0; level-- {
		if hasWords[level] {
			heights[level]++
			spare--
		}
	}
	spare -= wrappedRows - 1
	tops := []int{0}
	for level, height := range heights {
		tops = append(tops, tops[level]+min(tallest, height+max(0, spare)/len(heights)))
	}
	return tops
}
