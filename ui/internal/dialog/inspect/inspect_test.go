package inspect

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestComparisonsNeedASecondSide(t *testing.T) {
	u := viewtest.New(t, "demo-ai").In(Nodes).Sees("Select another node").In(Runs).Sees("no other run")
	u.Doc.Start("ffd")
	u.In(Subtree).Sees("The whole run").In(Runs).Sees("triplet: optimal", "ffd: ")
}
