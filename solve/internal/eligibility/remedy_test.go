package eligibility

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
)

func TestARemedyPassesItsCheckAndLeavesTheInstanceAlone(t *testing.T) {
	mended := map[string]bool{}
	brute.Check(t, 100, func(t *rapid.T) {
		in := brute.Plain(t, 30)
		before := fmt.Sprint(in.Items)
		checks, _ := Classify(t.Context(), in)
		for _, check := range checks {
			if check.OK {
				continue
			}
			remedy := Mend(t.Context(), in, check.ID)
			if remedy == nil {
				continue
			}
			after, class := Classify(t.Context(), remedy.Instance)
			if !passes(after, check.ID) || class != remedy.Class || fmt.Sprint(in.Items) != before {
				t.Fatalf("%s: %+v gives %+v", check.ID, remedy, after)
			}
			mended[check.ID] = true
		}
	})
	if !mended["total-weight"] || !mended["large-items"] {
		t.Errorf("only %v were ever mended", mended)
	}
}

func TestARemedyIsWordedWithoutTheKerf(t *testing.T) {
	short := instances.New(19, 12, 9, 8, 6)
	short.Kerf = 1
	for _, c := range []struct {
		in          *instances.Instance
		check, want string
	}{
		{short, "total-weight", "change 12 to 13"},
		{instances.New(10, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4), "large-items", "join 4 and 4 into 8"},
		{instances.New(10, 6, 6, 6), "large-items", "remove 6"},
	} {
		if remedy := Mend(t.Context(), c.in, c.check); remedy == nil || remedy.Change != c.want {
			t.Errorf("got %+v, want %q", remedy, c.want)
		}
	}
}
