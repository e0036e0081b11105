package eligibility

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestTheFailedCheckIsDrawnFirst(t *testing.T) {
	u := viewtest.New(t, "demo-triplets").On(New).Sees("augmented non-IRUP", "┏ ✗ triplets", "rival ▒▒▒ 160")
	u.Misses("Guesses tried").Keys("enter").Sees("↓ more").Keys("down down down").Sees("Guesses tried")
	u.Keys("up").Sees("┏ ✓ large-items", "half a bin: 488", "found 8, needed 8").Click(3, 6).Sees("11 full bins")
	u.Keys("s")
	if !u.WentHome || u.Doc.Run.Method != "auto" {
		t.Errorf("s led to the run of %s", u.Doc.Run.Method)
	}
}

func TestARepairMakesTheWholeInstanceEligible(t *testing.T) {
	for _, check := range []string{"total-weight", "triplets", "core"} {
		u := viewtest.New(t, "demo-"+check).On(New).Sees("┏ ✗ "+check, "The smallest repair found", "take out")
		u.Keys("f").Sees("What if", "Before the repair: ").On(New).Sees("✓ core").Misses("repair")
	}
	viewtest.New(t, "demo-large-items").On(New).Sees("not near the classes").Misses("Press f")
}

func TestTheCoreOfANIOpensItsCases(t *testing.T) {
	u := viewtest.New(t, "demo-ani").On(New).Sees("┏ ✓ core", "Each full bin with 416 fails", "half of each: 3 bins")
	u.Keys("c").Sees("Proof by cases: 1 of 5", "416, must be in some", "the bin of 416").Misses("Suppose")
	u.Keys("right").Sees("Suppose that 416 + 108 + 26 + 20 is a bin", "✗ no 363", "○")
	u.Keys("G").Sees("need more than 3 bins").Misses("○").Keys("g").Sees("1 of 5")
}
