package eligibility

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestTheFailedCheckStartsOpen(t *testing.T) {
	u := viewtest.New(t, "demo-triplets").On(New).Sees("▶ ✗ triplets", "with the rival")
	u.Keys("enter").Misses("with the rival").Keys("up").Sees("▶ ✓ large-items").Keys("s")
	if !u.WentHome || u.Doc.Run.Method != "auto" {
		t.Errorf("s led to the run of %s", u.Doc.Run.Method)
	}
}
