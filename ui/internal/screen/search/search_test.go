package search

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestSelectingAndJumping(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Sees("┏ Recursion tree", "Residual: 46 items").Misses("796 +")
	u.Keys("down enter").Sees("Guess that 52", "Residual: 39 items")
	u.Click(16, 2).Click(16, 2).Sees("786 leaves 75 free")
	u.Keys("shift+tab").Sees("┏ Residual").Click(60, 3).Sees("┏ This step")
	u.Keys("p").Sees("Pseudocode: triplet").Misses("Residual")
}

func TestWhatLiesAheadIsOneKeyAway(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Misses("✗").Keys("a").Sees("✗")
	u.Keys("O").Sees("in outline", "stall").Keys("a").Misses("stall")
}

func TestAPaneTakesTheWholeWindow(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Keys("tab tab Z")
	u.Sees("Fixed triplets: 0", "still to fill").Misses("Residual")
	u.Keys("tab").Sees("Residual").Misses("Fixed").Keys("Z").Sees("Fixed", "Recursion tree")
}

func TestTheSelectedItemIsHighlightedInEveryPane(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Keys("O down down enter O tab tab down down down")
	u.Sees("4 is in a pair of 770, 736 and 579.", "[fix 796 + 61 + 4]").Keys("Z")
	for range 3 {
		if pane := u.Text(); !strings.ContainsAny(pane, "▒[") {
			t.Errorf("4 is not lit in:\n%s", pane)
		}
		u.Keys("tab")
	}
}

func TestEnterGoesToTheStepThatPlacesTheSelection(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Click(34, 15).Sees("770 leaves 91, and has 1 pair", "the rival 52 + 35 + 4")
	u.Click(34, 15).Sees("770 leaves 91 free")
	u.Keys("shift+tab down down down down enter")
	if r := u.Doc.Run; !r.HasWeight(r.Cursor(), u.Doc.Highlight) || u.Doc.Highlight == 770 {
		t.Errorf("enter found %d, at step %d", u.Doc.Highlight, r.Cursor())
	}
}
