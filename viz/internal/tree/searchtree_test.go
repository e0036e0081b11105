package tree

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func treeAt(log *trace.Log, step int) Tree {
	return Tree{Log: log, Cursor: step, Folds: map[int]bool{}, FoldsMethods: true, HidesAhead: true}
}

// withoutKey draws a tree, and leaves off the row that explains its glyphs.
func withoutKey(tree Tree, selected, cells, rows int) string {
	c := cell.NewCanvas(cells, rows)
	tree.nodeLink(selected).draw(c)
	return viztest.TextOf(c.Finish().Lines)
}

func TestASearchIsDrawnWholeUpToTheCursor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := viztest.AnyState(t)
		log, step := state.Log(), state.Step()
		tree, nodes, methods := treeAt(log, step), 0, 0
		tree.FoldsFailures = rapid.Bool().Draw(t, "folds")
		for at := range step + 1 {
			if event := log.At(at); event.IsNode() || at == step {
				nodes++
			}
			if log.At(at).Kind == trace.Start {
				methods++
			}
		}
		if methods > 1 {
			nodes++
		}
		cells, rows := rapid.IntRange(26, 156).Draw(t, "cells"), rapid.IntRange(5, 44).Draw(t, "rows")
		drawn := withoutKey(tree, rapid.IntRange(0, step).Draw(t, "selected"), cells, rows)
		got := len(regexp.MustCompile(`[●?✗★■•↑]|▶ ?[≥≤]`).FindAllString(drawn, -1)) + folded(drawn)
		if got != nodes || strings.Count(drawn, "▶") != 1 {
			t.Fatalf("%d of %d nodes, or not one cursor:\n%s", got, nodes, drawn)
		}
	})
}

func TestEveryGuessAndDeadEndOfTheRealSetShowsAtOnce(t *testing.T) {
	folder := os.Getenv("BINSTEP_BENCHMARKS")
	paths, _ := filepath.Glob(filepath.Join(folder, "bpplib", "ai", "*.txt"))
	if folder == "" || paths == nil {
		t.Skip("BINSTEP_BENCHMARKS does not name a folder with the benchmark set bpplib/ai")
	}
	for _, path := range paths {
		in, err := instances.ReadFile(path, instances.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		log := viztest.LogOf(t, in, "triplet")
		// This is the zoomed pane of a 160×50 window.
		drawn, guesses, deadEnds := withoutKey(treeAt(log, log.Len()-1), log.Len()-1, 156, 43), []int64{}, 0
		for _, step := range log.Nodes() {
			if event := log.At(int(step)); event.Choice {
				guesses = append(guesses, event.Items[0].Weight)
			} else if event.Kind == trace.Prune {
				deadEnds++
			}
		}
		isUnnamed := func(weight int64) bool { return !strings.Contains(drawn, strconv.FormatInt(weight, 10)) }
		isWhole := strings.Count(drawn, "✗") == deadEnds && strings.Count(drawn, "?") == len(guesses)
		if deadEnds <= 30 && (!isWhole || slices.ContainsFunc(guesses, isUnnamed)) {
			t.Errorf("%s has the guesses %v and %d dead ends:\n%s", path, guesses, deadEnds, drawn)
		}
	}
}

func TestTheTreeAndTheStoryAgreeOnTheNextAlternative(t *testing.T) {
	seen := map[bool]bool{}
	for _, run := range [][2]string{{"demo-ai", "triplet"}, {"demo-core", "auto"}, {"demo-ai", "pair-count"}} {
		log := viztest.LogOf(t, viztest.Sample(t, run[0]), run[1])
		state := trace.NewState(log)
		for step := range log.Len() {
			if log.At(step).Kind != trace.Backtrack {
				continue
			}
			state.Seek(step)
			says := strings.Contains(strings.Join(narrate.Step(state).Text, " "), "tries the next alternative")
			drawn := withoutKey(treeAt(log, step), step, 156, 43)
			// A stub stands in the row of its siblings.
			if shows := regexp.MustCompile(`▶.*○`).MatchString(drawn); shows != says {
				t.Errorf("%v, step %d: the story says %v:\n%s", run, step+1, says, drawn)
			}
			seen[says] = true
		}
	}
	if len(seen) < 2 {
		t.Errorf("only %v was seen", seen)
	}
}

func expectDrawn(t *testing.T, drawing cell.Drawing, want ...string) {
	t.Helper()
	drawn := viztest.TextOf(drawing.Lines)
	for _, text := range want {
		if text, isAbsent := strings.CutPrefix(text, "no "); strings.Contains(drawn, text) == isAbsent {
			t.Errorf("%q, absent: %v, in:\n%s", text, isAbsent, drawn)
		}
	}
}

func TestFoldingABranchLeavesItsSiblings(t *testing.T) {
	tree := treeAt(viztest.LogOf(t, viztest.Sample(t, "demo-ai"), "triplet"), 20)
	expectDrawn(t, tree.Drawn(20, 66, 12), "? guess 35", "? guess 24", "▶ ? guess 80", "3 fixed", "no ★", "no ▲")
	first := tree.MoveAmongSiblings(tree.MoveAmongSiblings(20, -1), -1)
	expectDrawn(t, tree.Drawn(tree.ToggleNode(first), 66, 12), "› ? guess 35", "▲ 1", "? guess 24", "✗", "? guess 80")
	if next := tree.MoveAmongNodes(first, 1); next != tree.MoveAmongSiblings(first, 1) {
		t.Errorf("the selection went into the fold, to step %d", next+1)
	}
	tree.HidesAhead = false
	expectDrawn(t, tree.Drawn(20, 66, 12), "★ 13 bins")
}

func TestEachMethodOfAutoIsANodeThatOpens(t *testing.T) {
	log := viztest.LogOf(t, viztest.Sample(t, "demo-core"), "auto")
	tree, last := treeAt(log, log.Len()-1), log.Len()-1
	expectDrawn(t, tree.Drawn(last, 156, 14), "● ffd", "● triplet", "▲", "no ✗")
	start := slices.IndexFunc(log.Nodes(), func(step int32) bool { return log.At(int(step)).Reason == "triplet" })
	expectDrawn(t, tree.Drawn(tree.ToggleNode(int(log.Nodes()[start])), 156, 14), "✗", "no ▲")
}
