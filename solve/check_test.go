package solve

import (
	"math"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
)

func TestAWrongResultIsNeverReturned(t *testing.T) {
	for cause, spoil := range map[string]func(*Result){
		"is over its packing":      func(r *Result) { r.Bound++ },
		"its objective is":         func(r *Result) { r.Objective-- },
		"overfull":                 func(r *Result) { r.Bins[0].Items[0].Count += 9 },
		"not packed as demanded":   func(r *Result) { r.Bins = r.Bins[1:] },
		"more bins of type 0 than": func(r *Result) { r.Instance.BinTypes[0].Available = 0 },
	} {
		in := instances.New(0, 7, 4, 3)
		in.Problem, in.BinTypes = instances.VariableSize, []instances.BinType{{Capacity: 11, Cost: 11, Available: 2}, {Capacity: 6, Cost: 6, Available: 2}}
		result, _ := solveChecked(t, in, Options{})
		spoil(result)
		if err := result.check(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestCountsThatWrapRoundAreNoPacking(t *testing.T) {
	p := pack.New(10, 2).WithDemands([]int64{4})
	// In 64 bits these come to 4 items.
	wrapped := pack.Packing{{Count: 1<<62 + 1, Items: []pack.Entry{{Kind: 0, Count: 4}}}}
	if p.Check(wrapped) == nil {
		t.Error("it was accepted")
	}
	for value, want := range map[float64]int64{math.NaN(): 0, math.Inf(1): 9, -3: 0, 1e300: 9, 4.7: 4} {
		if got := arith.Truncate(value, 9); got != want {
			t.Errorf("%g is truncated to %d, not %d", value, got, want)
		}
	}
}
