package setups

import (
	"math/rand/v2"
	"testing"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

func never() bool { return false }

// mixed has five bins in four patterns, where 6+3 and 4+4 are enough.
func mixed() (*pack.Problem, pack.Packing) {
	p := pack.New(10, 6, 4, 3).WithDemands([]int64{4, 2, 4})
	return p, pack.Packing{
		{Count: 1, Items: pack.Entries(0, 1)}, {Count: 2, Items: pack.Entries(0, 2)},
		{Count: 1, Items: pack.Entries(0)}, {Count: 1, Items: pack.Entries(1, 2, 2)},
	}
}

func TestReduceFindsAndProvesTheFewest(t *testing.T) {
	p, packing := mixed()
	got, least := Reduce(p, packing, rand.New(rand.NewPCG(1, 1)), never)
	if err := p.Check(got); err != nil || got.Bins() != 5 || len(got) != 2 || least != 2 {
		t.Errorf("got %v with the bound %d: %v", got, least, err)
	}
}

func TestAStoppedSearchProvesNothing(t *testing.T) {
	// One item of each weight needs two bins, and no more than that may be claimed.
	p := pack.New(10, 6, 4, 3).WithDemands([]int64{3, 5, 4})
	packing := fit.FirstDecreasing(p)
	got, least := Reduce(p, packing, rand.New(rand.NewPCG(1, 1)), func() bool { return true })
	if err := p.Check(got); err != nil || got.Bins() != packing.Bins() || least != 2 {
		t.Errorf("got %v with the bound %d: %v", got, least, err)
	}
}
