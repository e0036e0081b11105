package packing

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestDiffIgnoresTheOrderOfPacking(t *testing.T) {
	log := trace.NewLog(instances.New(10, 6, 2))
	bin := func(count int64, weights ...int64) trace.Bin {
		made := trace.Bin{Count: count}
		for _, weight := range weights {
			made.Items = append(made.Items, trace.Entry{Weight: weight, Count: 1})
		}
		return made
	}
	own := ListOfBins(log, []trace.Bin{bin(3, 2, 6, 2), bin(1, 6)}, -1)
	other := ListOfBins(log, []trace.Bin{bin(1, 6, 2, 2), bin(2, 6)}, -1)
	if got := viztest.TextOf(own.Diff(other)); got != "2 bins in both, 2 only here\n+ 2× 6 + 2×2\n" {
		t.Errorf("got:\n%s", got)
	}
}

func TestTotalsPass64Bits(t *testing.T) {
	bins := []trace.Bin{{Count: 1e12, Items: []trace.Entry{{Weight: 1, Count: 1}}}}
	got := ListOfBins(trace.NewLog(instances.New(1e12+1, 1)), bins, -1).Totals()
	if got != "1000000000000 bins, waste 1"+strings.Repeat("0", 24) {
		t.Errorf("got %s", got)
	}
}
