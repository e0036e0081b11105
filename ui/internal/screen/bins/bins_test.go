package bins

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestAnItemLeadsToItsStep(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Sees("Final layout, by triplet: 13 bins")
	u.Keys("down down down down tab").Sees("701 + [136]", "row 5 of 13").Keys("enter")
	if r := u.Doc.Run; !u.WentHome || u.Doc.Highlight != 136 || !r.HasWeight(r.Cursor(), 701) {
		t.Errorf("enter found %d, at step %d", u.Doc.Highlight, r.Cursor())
	}
}

func TestScenariosShowAsAGrid(t *testing.T) {
	u := viewtest.New(t, "demo-scenarios").On(New).Sees("Load of each bin")
	u.Keys("f").Sees("Bins of scenario").Misses("Load of each bin")
}

func TestEveryProblemShowsItsBinsAtTheCursor(t *testing.T) {
	for sample, want := range map[string]string{
		"demo-scenarios": "in each scenario, at step 5", "demo-fragments": "At step 5: ", "cut-list": "At step 5: ",
	} {
		u := viewtest.New(t, sample).On(New)
		u.Doc.Jump(4)
		u.Sees(want)
		u.Doc.Jump(1)
		u.Sees("No bin has been made", "Residual")
	}
}
