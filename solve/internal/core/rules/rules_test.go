package rules_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// cheapestAllowed tries every way to add some items to a packing, in bins of every type that the rules have.
func cheapestAllowed(p *pack.Problem, kinds []int, packing pack.Packing) int64 {
	if len(kinds) == 0 {
		if p.Check(packing) != nil {
			return brute.None
		}
		return p.Cost(packing)
	}
	best := int64(brute.None)
	for binType := 0; p.Rules.HasType(p, binType); binType++ {
		opened := pack.Pattern{Count: 1, Type: binType, Items: pack.Entries(kinds[0])}
		best = min(best, cheapestAllowed(p, kinds[1:], append(slices.Clip(packing), opened)))
	}
	if p.Rules.LeavesItems() {
		best = min(best, cheapestAllowed(p, kinds[1:], packing))
	}
	for i, pattern := range packing {
		joined := slices.Clone(packing)
		joined[i].Items = pack.Tidy(slices.Concat(pattern.Items, pack.Entries(kinds[0])))
		best = min(best, cheapestAllowed(p, kinds[1:], joined))
	}
	return best
}

func TestTheBestThatTheRulesAllowIsTheOptimum(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		in := brute.Any(t, 5)
		p, _ := rules.Prepare(in)
		var kinds []int
		for kind, demand := range p.Demands {
			kinds = append(kinds, slices.Repeat([]int{kind}, int(demand))...)
		}
		if got, want := p.Rules.Objective(cheapestAllowed(p, kinds, nil)), brute.Best(in); got != want {
			t.Fatalf("%+v: got %d, want %d", in, got, want)
		}
	})
}

func TestCoveringFindsTheBestPackingThatIsNotPerfect(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		p, _ := rules.Prepare(brute.ToFill(t, 10))
		want := min(brute.MostFilled(p), (p.Total().Capped()-1)/p.Capacity)
		packing, decided := p.Rules.NextBest(p, nil, 1_000_000)
		if err := p.Check(packing); err != nil || !decided || packing.Bins() != want {
			t.Fatalf("the search gives %v, %v; want %d bins", packing, err, want)
		}
	})
}

func TestALimitOnPiecesBreaksItsAssumptionOnlyIfABinCouldReachIt(t *testing.T) {
	for limit, breaks := range map[int64]bool{0: false, 2: true, 3: false} {
		in := instances.New(9, 3, 3, 3)
		in.MaxPieces = limit
		if p, _ := rules.Prepare(in); p.Meets(pack.Plain) == breaks || !p.Meets(pack.CuttingStock) {
			t.Errorf("the limit %d breaks %b", limit, p.Broken)
		}
	}
}
