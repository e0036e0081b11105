package certificate

import (
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestSteppingThroughAProof(t *testing.T) {
	user := viewtest.New(t, "demo-proof").In(Show).Sees("1 of 4: at least 4 bins", "The tree")
	user.Keys("right").Sees("2 of 4: split on 384, 384", "or else apart")
	user.Keys("]").Sees("3 of 4: 384 with 384", "price", "The items' prices total")
	user.Keys("]").Sees("4 of 4: 384 not with 384").Keys("right ]").Sees("4 of 4")
	user.Keys("[ u").Sees("2 of 4").Keys("g left").Sees("1 of 4")
}

func TestTheTermsAreThoseOfTheStep(t *testing.T) {
	viewtest.New(t, "demo-ani").In(Show).Keys("right").Sees("A triplet with no rival.").Misses("bin price")
	viewtest.New(t, "demo-proof").In(Show).Keys("G").Sees("A bin's dual price.").Misses("the LP pays")
	viewtest.New(t, "demo-skiving").In(Show).Keys("G").Sees("A number that every")
	for _, term := range terms {
		if term.Meaning == "" {
			t.Errorf("the glossary has no %q", term.Word)
		}
	}
}

func TestTheProofOfBranchAndCutShowsItsCuts(t *testing.T) {
	user := viewtest.New(t, "demo-proof")
	user.Open(document.Open("nines", instances.New(18, 9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4), "branch-and-cut"))
	user.In(Show).Keys("right").Sees("before prices close it", "cut price")
	user.Keys("right").Sees("cut on", "Give the multiplier", "A fraction that a cut")
	user.Keys("]").Sees("by item and cut prices", "Cut prices take")
}

func TestAFoldHidesItsCasesUntilTheCursorGoesThere(t *testing.T) {
	user := viewtest.New(t, "demo-proof").In(Show).Keys("right z").Sees("▸ split on").Misses("not with")
	user.Keys("right").Sees("2 of 4").Keys("G").Sees("4 of 4").Misses("▸ split on")
}

func TestAClickPicksACaseInTheOutlineOrTheTree(t *testing.T) {
	user := viewtest.New(t, "demo-proof").In(Show)
	user.Click(10, 3).Sees("4 of 4")
	user.Click(2, 10).Sees("3 of 4")
}

func TestProofsWithoutATreeOpenToo(t *testing.T) {
	viewtest.New(t, "demo-ani").In(Show).Keys("right").Sees("the triplet is forced").Keys("G").Sees("at", "11 bins")
	viewtest.New(t, "demo-scenarios").In(Show).Keys("right").Sees("scenario 5 alone").Keys("G").Sees("by the bound L2")
}
