package search

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestSelectingAndJumping(t *testing.T) {
	u := viewtest.New(t, "demo-ai").On(New).Sees("┏ Recursion tree", "Residual: 46 items")
	u.Keys("down down enter").Sees("796 leaves 65 free", "Residual: 43 items")
	u.Keys("shift+tab").Sees("┏ Residual").Click(60, 3).Sees("┏ This step")
	u.Keys("p").Sees("Pseudocode: triplet").Misses("Residual")
}
