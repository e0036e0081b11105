package bound

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

func never() bool { return false }

// textbookL2 is Martello and Toth's formula, at every threshold up to half a bin.
func textbookL2(p *pack.Problem) (best int64) {
	for threshold := int64(0); 2*threshold <= p.Capacity; threshold++ {
		var bins, room, small int64
		for _, weight := range brute.Expand(p) {
			switch {
			case weight > p.Capacity-threshold:
				bins++
			case 2*weight > p.Capacity:
				bins++
				room += p.Capacity - weight
			case weight >= threshold:
				small += weight
			}
		}
		best = max(best, bins+arith.CeilDiv(max(0, small-room), p.Capacity))
	}
	return best
}

func TestL2MatchesTheTextbookFormula(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		p := brute.Problem(t, 30)
		if got, want := L2(p).Bound, textbookL2(p); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	stronger := map[string]bool{}
	brute.Check(t, 1000, func(t *rapid.T) {
		p := brute.Problem(t, 11)
		optimum, l1, l2 := brute.Optimum(p), L1(p).Bound, L2(p).Bound
		if l1 != p.Total().CeilDiv(p.Capacity) || l2 < l1 || l2 > optimum {
			t.Fatalf("L1 is %d, L2 is %d, and the optimum %d", l1, l2, optimum)
		}
		for _, proof := range []scoreboard.Proof{L3(p, never), DFF(p)} {
			if proof.Bound > optimum {
				t.Fatalf("%+v exceeds the optimum %d", proof, optimum)
			}
			if proof.Bound > l2 {
				stronger[proof.Kind] = true
			}
		}
	})
	if len(stronger) != 2 {
		t.Errorf("only %v ever beat L2", stronger)
	}
}

func TestBoundsOnStockAndPieces(t *testing.T) {
	met := map[bool]bool{}
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Stocked(t, 7)
		p, _ := rules.Prepare(in)
		got, optimum := CheapestStock(p).Bound, brute.Best(in)
		if got > optimum {
			t.Fatalf("%+v: %d exceeds the optimum %d", in, got, optimum)
		}
		if got == optimum && got > 0 {
			met[got == brute.None] = true
		}
	})
	if len(met) != 2 {
		t.Errorf("the bound must sometimes meet a cost, and sometimes show that there is no packing: %v", met)
	}
	p := pack.New(100, 1, 1, 1, 1, 1, 1, 1)
	p.MostPieces = 3
	if got := Pieces(p).Bound; got != 3 {
		t.Errorf("7 items, 3 in a bin: got %d", got)
	}
}
