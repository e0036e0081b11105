package rebalance_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/internal/problem/balance/rebalance"
)

func evenOut(in *instances.Instance, work int64) (share, fullest int64) {
	p, _ := rules.Prepare(in)
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	worker.Raise(makespan.ShareBound(p))
	worker.Offer(makespan.SafeFFD(p))
	rebalance.Run(worker, worker.Random(0), work, false)
	return worker.Lower(), worker.Upper()
}

// With two bins and a few items, one split sees every packing.
func TestTwoBinsAreSplitAsWellAsBruteForceDoes(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		in := brute.ToSpread(t, 10)
		in.Bins = 2
		if _, got := evenOut(in, effort.Millisecond/20); got != brute.Best(in) {
			t.Fatalf("%+v: got %d, want %d", in, got, brute.Best(in))
		}
	})
}

func TestManyFineWeightsReachTheEvenShare(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	in := &instances.Instance{Problem: instances.Balance, Bins: 12}
	for range 600 {
		weight := 100_000 + random.Int64N(900_000)
		in.Items = append(in.Items, instances.Item{Weight: weight, Count: 1 + random.Int64N(2)})
	}
	if share, got := evenOut(in, 2000*effort.Millisecond); got != share {
		t.Errorf("got %d, and the share is %d", got, share)
	}
}
