package constraints

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/brute/trial"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/trace"
)

func TestNoSumNamesNeighbouringSumsAroundTheRange(t *testing.T) {
	proofs := 0
	brute.Check(t, 2000, func(t *rapid.T) {
		weights := rapid.SliceOfN(rapid.Int64Range(1, 40), 1, 8).Draw(t, "weights")
		slices.Sort(weights)
		slices.Reverse(weights)
		var c candidates
		c.reset()
		for _, weight := range weights {
			c.add(weight, 1)
		}
		if place := rapid.IntRange(0, len(weights)).Draw(t, "omitted"); place < len(weights) {
			c, weights = c.without(place), slices.Delete(weights, place, place+1)
		}
		sums := []int64{0}
		for _, weight := range weights {
			for _, sum := range sums {
				sums = append(sums, sum+weight)
			}
		}
		least := brute.Spread(t, -2, slices.Max(sums)+2, "least")
		most := max(0, least) + rapid.Int64Range(0, 5).Draw(t, "width")
		below, above, proven := c.noSum(least, most)
		if !proven {
			return
		}
		proofs++
		isBetween := func(sum int64) bool { return below < sum && sum < above }
		if below >= least || above <= most || !slices.Contains(sums, below) || slices.ContainsFunc(sums, isBetween) {
			t.Fatalf("for %v, noSum claims no sum between %d and %d, around %d..%d", weights, below, above, least, most)
		}
	})
	if proofs < 500 {
		t.Errorf("only %d ranges were refuted", proofs)
	}
}

func TestSolveProvesTheOptimum(t *testing.T) {
	trial.Proves(t, Solve, "note:coherence", "note:no-sum", "eliminated", "symmetry", "tightest", "committed",
		"only-bin", "exact-fit", "last-item", "prune:coherence", "prune:no-sum", "no-bin")
}

// With no reduction and no bound before it, the constraint meets the cases that those would settle.
func TestTheSearchFindsAPackingExactlyWhenThereIsOne(t *testing.T) {
	bounded := false
	brute.Check(t, 600, func(t *rapid.T) {
		p, optimum := trial.Draw(t)
		for bins := max(1, optimum-1); bins <= optimum+1; bins++ {
			worker := trial.Alone(p, func(event trace.Event) { bounded = bounded || event.Reason == "partial-l2" })
			m := newModel(worker, p, int(bins), effort.Endless)
			m.tracer = worker.Trace
			found := m.search()
			if found != (bins >= optimum) || found && p.Check(local.PackingOf(m.bins())) != nil {
				t.Fatalf("for %d bins the search returns %v, and the optimum is %d", bins, found, optimum)
			}
		}
	})
	if !bounded {
		t.Error("L2 never pruned")
	}
}

func TestNeighbourhoodsReachTheOptimum(t *testing.T) {
	trial.Finds(t, func(worker *scoreboard.Worker) {
		s := newImprover(worker, nil, worker.Problem)
		worker.Offer(local.PackingOf(s.bins))
		s.run(20 * effort.Millisecond)
	}, "neighbourhood")
}

func TestPropagationAloneRefutesWhatNoSumFills(t *testing.T) {
	p := pack.New(20, 9, 9, 8, 7, 7)
	m := newModel(trial.Alone(p, nil), p, 2, effort.Endless)
	if m.propagate() {
		t.Errorf("two bins of exactly 20 are left with the loads %v", m.loads)
	}
}

func TestSolveCutShortProvesNothingFalse(t *testing.T) { trial.CutShort(t, Solve, 30_000) }

func TestSolveAtTheLimit(t *testing.T) { trial.AtTheLimit(t, Solve, MostItems, 50*effort.Millisecond) }
