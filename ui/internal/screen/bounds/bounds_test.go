package bounds

import (
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestABoundThatIsAFormulaHasNoSteps(t *testing.T) {
	u := viewtest.New(t, "small-graph").On(New).Keys("enter").Sees("[l1]", "l1 is a formula")
	u.Keys("down down enter").Sees("[l3]")
	if !u.WentHome || u.Doc.Run.Method != "mtrp" {
		t.Errorf("l3 led to the run of %s", u.Doc.Run.Method)
	}
}

func TestTheScreenFillsAsEachBoundArrives(t *testing.T) {
	u := viewtest.New(t, "demo-large-items")
	s := New(u.Env)
	u.Push(s)
	s.(view.Starter).Start()
	var known []int
	for due := u.Doc.Pending(); len(due) > 0; due = slices.Concat(u.Doc.Pending(), due[1:]) {
		u.Complain(due[0]().(document.Result).Apply())
		if text := u.Text(); strings.Contains(text, "more to come") {
			known = append(known, strings.Count(text, "≥"))
		}
	}
	if want := []int{0, 1, 2, 3, 4, 5}; !slices.Equal(slices.Compact(known), want) {
		t.Errorf("the bounds on screen went %v, want %v", known, want)
	}
	u.Misses("more to come").Sees(", in bins")
}
