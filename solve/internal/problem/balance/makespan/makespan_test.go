package makespan_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
)

func multifit(p *pack.Problem) int64 {
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	worker.Raise(makespan.ShareBound(p))
	worker.Raise(makespan.CrowdBound(p))
	worker.Offer(makespan.SafeFFD(p))
	makespan.Multifit(worker)
	return worker.Upper()
}

// The heuristics are held to their published guarantees: 4/3 − 1/3N for LPT, and 13/11 for multifit.
func TestBoundsAndPackingsAgainstBruteForce(t *testing.T) {
	brute.Check(t, 400, func(t *rapid.T) {
		in := brute.ToSpread(t, 9)
		p, _ := rules.Prepare(in)
		optimum := brute.Best(in)
		if share, crowd := makespan.ShareBound(p), makespan.CrowdBound(p); max(share.Bound, crowd.Bound) > optimum {
			t.Fatalf("%+v and %+v, but the optimum is %d", share, crowd, optimum)
		}
		lpt := makespan.LPT(p, nil)
		if err := p.Check(lpt); err != nil || 3*in.Bins*p.Cost(lpt) > (4*in.Bins-1)*optimum {
			t.Fatalf("LPT gives %v, %v; the optimum is %d", lpt, err, optimum)
		}
		if load := multifit(p); load < optimum || 11*load > 13*optimum {
			t.Fatalf("multifit gives %d, and the optimum is %d", load, optimum)
		}
	})
}

func TestWorkedValues(t *testing.T) {
	prepare := func(bins int64, items ...instances.Item) *pack.Problem {
		p, _ := rules.Prepare(&instances.Instance{Problem: instances.Balance, Bins: bins, Items: items})
		return p
	}
	graham := prepare(2, instances.Item{Weight: 3, Count: 2}, instances.Item{Weight: 2, Count: 3})
	if lpt := graham.Cost(makespan.LPT(graham, nil)); lpt != 7 || multifit(graham) != 6 {
		t.Errorf("LPT gives %d and multifit %d, want 7 and 6", lpt, multifit(graham))
	}
	tens := prepare(2, instances.Item{Weight: 30, Count: 2}, instances.Item{Weight: 10, Count: 1})
	if got := makespan.ShareBound(tens).Bound; got != 40 {
		t.Errorf("the share of 35 rounds up to %d, want 40", got)
	}
	crowded := prepare(1000, instances.Item{Weight: 100, Count: 1e12 + 1}, instances.Item{Weight: 1, Count: 1})
	if got := makespan.CrowdBound(crowded); got.Bound != 1e11+100 || got.Step != 1e9 {
		t.Errorf("got %+v", got)
	}
}
