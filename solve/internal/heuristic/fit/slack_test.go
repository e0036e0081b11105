package fit

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// mostLoad returns the heaviest load that fits a room, by trying every subset within the limit on pieces.
func mostLoad(weights []int64, room, pieces int64) int64 {
	if len(weights) == 0 || pieces == 0 {
		return 0
	}
	most := mostLoad(weights[1:], room, pieces)
	if weights[0] <= room {
		most = max(most, weights[0]+mostLoad(weights[1:], room-weights[0], pieces-1))
	}
	return most
}

// Nine items have too few subsets to use up a bin's node budget.
func TestLeastSlackMakesTheFullestBinOfTheHeaviestItem(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 9)
		in := instances.New(capacity, weights...)
		in.MaxPieces = rapid.Int64Range(0, 4).Draw(t, "pieces")
		p, _ := rules.Prepare(in)
		packing := LeastSlack(p, func() bool { return false })
		if err := p.Check(packing); err != nil {
			t.Fatal(err)
		}
		for i, pattern := range packing {
			left := brute.Expand(p.Without(packing[:i]))
			want := left[0] + mostLoad(left[1:], capacity-left[0], p.PieceLimit()-1)
			if p.Weights[pattern.Items[0].Kind] != left[0] || p.Load(pattern.Items) != want {
				t.Fatalf("of %v in %d it packs %v, want a load of %d", left, capacity, pattern, want)
			}
		}
	})
}

func TestLeastSlackTakesTheCheapestStockThatIsLeft(t *testing.T) {
	in := instances.New(0, 5, 5, 5, 5, 5, 5)
	in.Problem = instances.VariableSize
	in.BinTypes = []instances.BinType{{Capacity: 15, Cost: 15, Available: 1}, {Capacity: 10, Cost: 8, Available: 2}}
	p, _ := rules.Prepare(in)
	if packing := LeastSlack(p, func() bool { return false }); p.Check(packing) != nil || p.Cost(packing) != 8+8+15 {
		t.Errorf("got %v, want both cheap bins and then the expensive one", packing)
	}
	in.BinTypes[1].Available = 1
	p, _ = rules.Prepare(in)
	if packing := LeastSlack(p, func() bool { return false }); packing != nil {
		t.Errorf("got %v from too little stock", packing)
	}
}
