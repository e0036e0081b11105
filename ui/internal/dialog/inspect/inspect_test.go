package inspect

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestComparingNodesNeedsASecondNode(t *testing.T) {
	viewtest.New(t, "demo-ai").In(Nodes).Sees("Select another node").In(Subtree).Sees("The whole run")
}

func TestArrowsMoveTheCursorInTheOverview(t *testing.T) {
	viewtest.New(t, "demo-ai").In(Overview).Keys("right right").Sees("fix 796").Keys("left").Misses("fix 796")
}
