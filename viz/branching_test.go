package viz

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/trace"
)

func treeAt(log *trace.Log, step int) Branching {
	state := trace.NewState(log)
	state.Seek(step)
	tree := Tree{Log: log, Cursor: step, Folds: map[int]bool{}, FoldsMethods: true, HidesAhead: true}
	return Branching{Tree: tree, State: state, Selected: step}
}

func TestTheTreeShowsNothingOfWhatLiesAhead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := anyState(t)
		step, sofar := state.Step(), trace.NewLog(state.Log().Instance())
		for at := range step + 1 {
			sofar.Append(*state.Log().At(at))
		}
		cells, rows := rapid.IntRange(26, 156).Draw(t, "cells"), rapid.IntRange(5, 44).Draw(t, "rows")
		got, want := treeAt(state.Log(), step).Draw(cells, rows), treeAt(sofar, step).Draw(cells, rows)
		if textOf(got.Lines) != textOf(want.Lines) || strings.Count(textOf(got.Lines), "▶") != 1 {
			t.Fatalf("with the later steps:\n%swithout them:\n%s", textOf(got.Lines), textOf(want.Lines))
		}
	})
}

func TestEveryChoiceInForceIsANodeOfTheTrunk(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := anyState(t)
		drawing, row := treeAt(state.Log(), state.Step()).Draw(96, 200), 0
		for _, step := range state.Path() {
			if !state.Log().At(step).Choice {
				continue
			}
			for target, _ := drawing.At(36, row); target.Step != step; target, _ = drawing.At(36, row) {
				row++
				if row == len(drawing.Lines) {
					t.Fatalf("the choice at step %d is not under those before it:\n%s", step, textOf(drawing.Lines))
				}
			}
		}
	})
}

func TestFailedChoicesStandBesideTheTrunk(t *testing.T) {
	tree := treeAt(logOf(t, sample(t, "demo-ai"), "triplet"), 20)
	expect := func(want ...string) {
		t.Helper()
		drawn := textOf(tree.Draw(66, 25).Lines)
		for _, text := range want {
			if text, isAbsent := strings.CutPrefix(text, "no "); strings.Contains(drawn, text) == isAbsent {
				t.Errorf("%q, absent: %v, in:\n%s", text, isAbsent, drawn)
			}
		}
	}
	expect("✗ 35       ✗ 24       ▶ ? guess piece 80  ○", "5 steps    6 steps", "no packing of")
	tree.HidesAhead = false
	expect("packing of 13 bins", "no ○")
	tree.Selected = tree.Toggle(9)
	expect("› ✗ guess piece 35", "backtrack 3 decisions", "▶★ 80")
}

func TestEachMethodOfAutoIsANodeThatOpens(t *testing.T) {
	log := logOf(t, sample(t, "demo-large-items"), "auto")
	tree := treeAt(log, log.Len()-1)
	drawn := textOf(tree.Draw(120, 40).Lines)
	for _, want := range []string{"▸ ffd gained a packing of 12 bins", "▸ bounds gained nothing", "tried since a few"} {
		if !strings.Contains(drawn, want) {
			t.Errorf("%q is not in:\n%s", want, drawn)
		}
	}
	tree.Selected = tree.Toggle(2)
	if opened := textOf(tree.Draw(120, 40).Lines); !strings.Contains(opened, "★ packing of 12 bins") {
		t.Errorf("ffd did not open:\n%s", opened)
	}
}
