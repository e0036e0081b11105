package eligibility

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
)

func classOf(in *instances.Instance) string {
	_, class, _ := Classify(context.Background(), in)
	return class
}

func TestAClassGivesTheOptimum(t *testing.T) {
	seen := map[string]bool{}
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Triplets(t, 4)
		in.Items = in.Items[brute.Spread(t, 0, 7, "dropped")/7:]
		var total int64
		for _, item := range in.Items {
			total += item.Weight
		}
		checks, class, _ := Classify(context.Background(), in)
		seen[class] = true
		if (class == "") != (Refusal(checks...) != nil) {
			t.Fatalf("%+v has the class %q, and the checks %+v", in, class, checks)
		}
		optimum := brute.Best(in)
		extra, isKnown := map[string]int64{"AI": 0, "ANI": 1}[class]
		if isKnown && (optimum-extra)*in.Capacity != total {
			t.Fatalf("%+v has the class %s, and the optimum %d", in, class, optimum)
		}
		if class == "" && strings.Contains(fmt.Sprint(checks), "class A") {
			t.Fatalf("%+v is ineligible, but its checks name a class: %+v", in, checks)
		}
	})
	if !seen[""] || !seen["AI"] || !seen[Classless] {
		t.Errorf("the classes were %v", seen)
	}
}

func TestAClassIsMoreThanEligibility(t *testing.T) {
	ani, _ := generate.New("ani", 18, 1)
	core, _ := generate.New("ani", 15, 1)
	for _, c := range []struct {
		in    *instances.Instance
		class string
	}{
		{ani, "ANI"},
		{core, Classless}, // It has no triplet.
		{instances.New(100, 50, 41, 34, 33, 29, 26, 26, 22, 20, 19), Classless},
		// One triplet is fixed, but the LP value of the residual is over 3.
		{instances.New(100, 97, 2, 1, 50, 41, 34, 33, 29, 26, 26, 22, 20, 19), Classless},
		{instances.New(9, 6, 6, 6), ""},
	} {
		if got := classOf(c.in); got != c.class {
			t.Errorf("%v has the class %q, want %q", c.in.Items, got, c.class)
		}
	}
}
