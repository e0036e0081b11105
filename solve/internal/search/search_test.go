package search

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// alone returns a worker whose best packing has a bin for each item.
func alone(p *pack.Problem, observer func(trace.Event)) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), p, observer, nil)
	var packing pack.Packing
	for kind, demand := range p.Demands {
		packing = append(packing, pack.Pattern{Count: demand, Items: pack.Entries(kind)})
	}
	worker.Offer(packing)
	return worker
}

// snug draws full bins of two to four items, which leave a search no room for a wrong turn.
func snug(t *rapid.T) *pack.Problem {
	capacity := brute.Spread(t, 12, 60, "capacity")
	var weights []int64
	for len(weights) < 9 {
		for room := capacity; room > 0; {
			weight := min(room, brute.Spread(t, capacity/4, capacity/2+1, "weight"))
			weights = append(weights, weight)
			room -= weight
		}
	}
	t.Logf("capacity %d, weights %v", capacity, weights)
	return pack.New(capacity, weights...)
}

func provesTheOptimum(t *testing.T, search func(*scoreboard.Worker), reasons ...string) {
	t.Helper()
	seen := map[string]bool{}
	brute.Check(t, 600, func(t *rapid.T) {
		var p *pack.Problem
		if rapid.Bool().Draw(t, "snug") {
			p = snug(t)
		} else {
			p = brute.Problem(t, 12)
		}
		want := brute.Optimum(p)
		for _, observer := range []func(trace.Event){nil, func(event trace.Event) { seen[event.Reason] = true }} {
			worker := alone(p, observer)
			search(worker)
			if worker.Lower() != want || worker.Upper() != want {
				t.Fatalf("got %d..%d, want %d", worker.Lower(), worker.Upper(), want)
			}
		}
	})
	for _, reason := range reasons {
		if !seen[reason] {
			t.Errorf("no search took the step %s", reason)
		}
	}
}

func TestMTPProvesTheOptimum(t *testing.T) {
	provesTheOptimum(t, MTP, "dominant", "assign", "exact-fit", "no-gain")
}

func TestBinCompletionProvesTheOptimum(t *testing.T) {
	provesTheOptimum(t, BinCompletion, "dominant", "completion", "no-completion", "nogood")
}

func TestBinCompletionCutShortProvesNothingFalse(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p := snug(t)
		worker := alone(p, nil)
		worker.Meter.Grant(0, rapid.Int64Range(1, 3000).Draw(t, "work"), worker.Stop)
		BinCompletion(worker)
		if want := p.Total().CeilDiv(p.Capacity); worker.Lower() > want {
			t.Fatalf("proved %d, but %d bins will do", worker.Lower(), want)
		}
	})
}
