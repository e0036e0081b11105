package tree

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

// anyTree is a hierarchy whose nodes all have the glyph N, and labels with no digit.
type anyTree struct {
	parents, ends []int
	folded        map[int]bool
	labels        []string
}

func (a anyTree) size() int              { return len(a.parents) }
func (a anyTree) parent(node int) int    { return a.parents[node] }
func (a anyTree) end(node int) int       { return a.ends[node] }
func (a anyTree) isFolded(node int) bool { return a.folded[node] }

func (a anyTree) look(node int) appearance {
	label := a.labels[node%len(a.labels)]
	short, _, _ := strings.Cut(label, " ")
	return appearance{
		glyph: cell.Plain.Span("N"), label: label, short: short, edge: label, step: node, hasUntried: node%5 == 0,
	}
}

func drawTree(t *rapid.T) anyTree {
	a := anyTree{parents: []int{trace.None}, folded: map[int]bool{}}
	a.labels = rapid.SliceOfN(rapid.StringMatching(`([a-z]{1,7} ){0,4}[a-z]{0,7}`), 1, 5).Draw(t, "labels")
	// The farther each node may climb back from the one before it, the flatter the tree.
	climb := rapid.IntRange(0, 5).Draw(t, "climb")
	for node := range rapid.SampledFrom([]int{3, 20, 70, 400, 3000}).Draw(t, "size") {
		parent := node
		for up := rapid.IntRange(0, climb).Draw(t, "up"); up > 0 && parent > 0; up-- {
			parent = a.parents[parent]
		}
		a.parents = append(a.parents, parent)
	}
	a.ends = make([]int, a.size())
	for node := a.size() - 1; node >= 0; node-- {
		a.ends[node] = max(a.ends[node], node+1)
		if node > 0 {
			a.ends[a.parents[node]] = max(a.ends[a.parents[node]], a.ends[node])
		}
	}
	for range rapid.IntRange(0, 4).Draw(t, "folds") {
		a.folded[rapid.IntRange(0, a.size()-1).Draw(t, "folded")] = true
	}
	return a
}

// folded adds up the numbers on a drawing's folds.
func folded(drawn string) (nodes int) {
	for _, match := range regexp.MustCompile(`▲ ?(\d+)`).FindAllStringSubmatch(drawn, -1) {
		size, _ := strconv.Atoi(match[1])
		nodes += size
	}
	return nodes
}

func TestEveryNodeIsDrawnOrCountedInAVisibleFold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawTree(t)
		anyNode := rapid.IntRange(0, a.size()-1)
		d := nodeLink{hierarchy: a, cursor: anyNode.Draw(t, "cursor"), selected: anyNode.Draw(t, "selected")}
		c := cell.NewCanvas(rapid.IntRange(22, 200).Draw(t, "cells"), rapid.IntRange(4, 60).Draw(t, "rows"))
		d.draw(c)
		drawn := viztest.TextOf(c.Finish().Lines)
		if got := strings.Count(drawn, "N") + folded(drawn); got != a.size() || strings.Count(drawn, "▶") != 1 {
			t.Fatalf("%d of %d nodes, or not one cursor:\n%s", got, a.size(), drawn)
		}
	})
}
