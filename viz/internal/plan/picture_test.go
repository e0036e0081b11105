package plan

import (
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/packing"
)

func TestEachProblemHasItsWords(t *testing.T) {
	items := []instances.Item{{Weight: 6, Count: 5}}
	for _, c := range []struct {
		in               instances.Instance
		summary, verdict string
	}{
		{instances.Instance{Capacity: 10}, "capacity 10 · 3 bins if perfect", "4 bins"},
		{instances.Instance{Capacity: 10, Kerf: 2, Trim: 1}, "capacity 10 · kerf 2 · trim 1", "4 bars"},
		{instances.Instance{Problem: instances.VariableSize, BinTypes: []instances.BinType{{Capacity: 10}}},
			"1 bin type", "cost 4"},
		{instances.Instance{Problem: instances.Fragmentation, Capacity: 10, MaxBins: new(int64(3))},
			"capacity 10 · at most 3 bins", "4 fragmentations"},
		{instances.Instance{Problem: instances.Fragmentation, Capacity: 10, MaxFragmentations: new(int64(1))},
			"capacity 10 · at most 1 cut", "4 bins"},
	} {
		c.in.Items = items
		summary := packing.PictureOf(&c.in).Summary()
		verdict := Verdict(&solve.Result{Instance: &c.in, Status: solve.Optimal, Objective: 4})
		if summary != "5 items · "+c.summary || verdict != "optimal: "+c.verdict {
			t.Errorf("got %q and %q, want %q and %q", summary, verdict, c.summary, c.verdict)
		}
	}
}
