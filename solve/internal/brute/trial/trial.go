// Package trial tests a search for plain bin packing against brute force.
package trial

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/trace"
)

// Alone returns a worker whose best packing has a bin for each item.
func Alone(p *pack.Problem, observer func(trace.Event)) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), p, observer, nil)
	var packing pack.Packing
	for kind, demand := range p.Demands {
		packing = append(packing, pack.Pattern{Count: demand, Items: pack.Entries(kind)})
	}
	worker.Offer(packing)
	return worker
}

// perfectBins draws the items of exactly full bins of two to four items, so that a search can afford no waste.
func perfectBins(t *rapid.T) *pack.Problem {
	capacity := brute.Spread(t, 12, 60, "capacity")
	var weights []int64
	for len(weights) < 9 {
		for room := capacity; room > 0; {
			weight := min(room, brute.Spread(t, capacity/4, capacity/2+1, "weight"))
			weights = append(weights, weight)
			room -= weight
		}
	}
	return pack.New(capacity, weights...)
}

// mediumItems draws items of which two to five fill a bin, so that bounds and reductions settle little.
func mediumItems(t *rapid.T) *pack.Problem {
	weights := make([]int64, brute.Spread(t, 9, 13, "items"))
	for i := range weights {
		weights[i] = brute.Spread(t, 18, 55, "weight")
	}
	return pack.New(100, weights...)
}

// Draw returns a small problem and its optimum. One in four has sizes near the limit.
func Draw(t *rapid.T) (p *pack.Problem, optimum int64) {
	switch brute.Spread(t, 0, 2, "family") {
	case 0:
		p = brute.Problem(t, 12)
	case 1:
		p = perfectBins(t)
	default:
		p = mediumItems(t)
	}
	if brute.Spread(t, 0, 3, "scaled") == 3 {
		factor, weights := 2e15/p.Capacity, brute.Expand(p)
		for i := range weights {
			weights[i] = weights[i]*factor - brute.Spread(t, 0, 2, "noise")
		}
		p = pack.New(p.Capacity*factor, weights...)
	}
	t.Logf("capacity %d, weights %v", p.Capacity, brute.Expand(p))
	return p, brute.Optimum(p)
}

// stepsSeen records the kinds of step that some searches took.
type stepsSeen map[string]bool

// run runs a search with and without a trace, and fails unless both runs give the same outcome for the same work.
func (w stepsSeen) run(t *rapid.T, p *pack.Problem, search func(*scoreboard.Worker)) *scoreboard.Worker {
	unwatched, watched := Alone(p, nil), Alone(p, func(event trace.Event) {
		w[event.Reason], w[event.Kind.String()+":"+event.Reason] = true, true
	})
	search(unwatched)
	search(watched)
	if !reflect.DeepEqual(watched.Outcome(), unwatched.Outcome()) || watched.Meter.Spent() != unwatched.Meter.Spent() {
		t.Fatalf("traced, the search gives %+v, and untraced %+v", watched.Outcome(), unwatched.Outcome())
	}
	return watched
}

func (w stepsSeen) expect(t *testing.T, steps []string) {
	t.Helper()
	for _, step := range steps {
		if !w[step] {
			t.Errorf("no search took the step %s", step)
		}
	}
}

// Proves fails unless a search proves every optimum, and takes each given step, written as reason or kind:reason.
func Proves(t *testing.T, search func(*scoreboard.Worker), steps ...string) {
	t.Helper()
	seen := stepsSeen{}
	brute.Check(t, 600, func(t *rapid.T) {
		p, want := Draw(t)
		if worker := seen.run(t, p, search); worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("got %d..%d, want %d", worker.Lower(), worker.Upper(), want)
		}
	})
	seen.expect(t, steps)
}

// Finds is Proves for a heuristic, which is given the optimum as its lower bound and may miss it once in fifty cases.
func Finds(t *testing.T, search func(*scoreboard.Worker), steps ...string) {
	t.Helper()
	seen, cases, missed := stepsSeen{}, 0, 0
	brute.Check(t, 200, func(t *rapid.T) {
		p, want := Draw(t)
		cases++
		worker := seen.run(t, p, func(worker *scoreboard.Worker) {
			worker.Raise(scoreboard.Proof{Bound: want})
			search(worker)
		})
		if worker.Upper() > want {
			missed++
		}
	})
	if missed > cases/50 {
		t.Errorf("the search missed the optimum in %d of %d cases", missed, cases)
	}
	seen.expect(t, steps)
}

// CutShort stops a search at a random point within the given work, and fails if the search has proven a false bound.
func CutShort(t *testing.T, search func(*scoreboard.Worker), work int64) {
	t.Helper()
	brute.Check(t, 200, func(t *rapid.T) {
		p, want := Draw(t)
		worker := Alone(p, nil)
		worker.Meter.Grant(0, brute.Spread(t, 1, work, "work"), worker.Stop)
		search(worker)
		if worker.Lower() > want {
			t.Fatalf("proved %d, but %d bins will do", worker.Lower(), want)
		}
	})
}

// AtTheLimit runs a search on the given number of items, at the largest sizes, for the given work. The items
// fill bins of three exactly, which first fit misses. The search must beat first fit, and prove no false bound.
func AtTheLimit(t *testing.T, search func(*scoreboard.Worker), items, work int64) {
	t.Helper()
	const unit = 2e13
	bins := items / 3
	p := pack.New(100*unit, 44*unit, 31*unit, 25*unit).WithDemands([]int64{bins, bins, bins})
	worker := Alone(p, nil)
	worker.Offer(fit.FirstDecreasing(p))
	first := worker.Upper()
	worker.Meter.Grant(0, work, worker.Stop)
	search(worker)
	if worker.Lower() > bins || worker.Upper() >= first {
		t.Errorf("%d bins became %d..%d, and the optimum is %d", first, worker.Lower(), worker.Upper(), bins)
	}
}
