package bounds

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestOnlyAMethodHasSteps(t *testing.T) {
	u := viewtest.New(t, "small-graph").On(New).Keys("enter").Sees("[l1]", "l1 is a formula")
	u.Keys("down down enter").Sees("[l3]")
	if !u.WentHome || u.Doc.Run.Method != "mtrp" {
		t.Errorf("l3 led to the run of %s", u.Doc.Run.Method)
	}
}
