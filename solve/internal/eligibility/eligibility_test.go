package eligibility

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
)

func classOf(in *instances.Instance) string {
	_, class := Classify(context.Background(), in)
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
		checks, class := Classify(context.Background(), in)
		seen[class] = true
		if (class == "") != (Refusal(checks...) != nil) {
			t.Fatalf("%+v has the class %q, and the checks %+v", in, class, checks)
		}
		extra := map[string]int64{"AI": 0, "ANI": 1}[class]
		if optimum := brute.Best(in); class != "" && (optimum-extra)*in.Capacity != total {
			t.Fatalf("%+v has the class %s, and the optimum %d", in, class, optimum)
		}
	})
	if len(seen) != 3 {
		t.Errorf("the classes were %v", seen)
	}
}

func TestAMistypedWeightIsASuspect(t *testing.T) {
	in, _ := generate.New("ai", 40, 1)
	row := slices.IndexFunc(in.Items, func(item instances.Item) bool { return item.Count == 1 })
	want := Suspect{Row: row, Weight: in.Items[row].Weight, Class: "AI"}
	in.Items[row].Weight -= 3
	if got := Suspects(context.Background(), in, classOf); classOf(in) != "" || !slices.Contains(got, want) {
		t.Errorf("got %+v, want %+v among them", got, want)
	}
}
