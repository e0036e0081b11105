package turn

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestAMoveIsJudgedAndUndone(t *testing.T) {
	u := viewtest.New(t, "demo-ai").In(Show).Keys("enter").Sees("✓ Forced: 796 + 61 + 4", "43 items")
	u.Keys("u").Sees("46 items").Keys("a 9999 enter").Sees("no item weighs 9999")
	viewtest.New(t, "demo-fragments").In(Show).Sees("is for plain bin packing")
}
