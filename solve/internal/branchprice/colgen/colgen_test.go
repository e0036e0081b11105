package colgen

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// lister prices by going through a list of all patterns.
type lister struct {
	master   *Master
	patterns []*Column
	enough   float64
	rounds   int
}

func (l *lister) Stopped() bool                          { return false }
func (l *lister) Enough() bool                           { return l.master.Objective() <= l.enough }
func (l *lister) Prices(into, duals []float64) []float64 { return append(into, duals...) }

func (l *lister) Price(prices []float64, _ bool) []*Column {
	l.rounds++
	if best := l.best(prices); valueOf(best, prices) > 1+1e-7 {
		return []*Column{best}
	}
	return nil
}

func (l *lister) best(prices []float64) *Column {
	return slices.MaxFunc(l.patterns, func(a, b *Column) int {
		return int(math.Copysign(1, valueOf(a, prices)-valueOf(b, prices)))
	})
}

func valueOf(c *Column, prices []float64) (sum float64) {
	for _, entry := range c.Items {
		sum += prices[entry.Kind]
	}
	return sum
}

// covering returns the LP, with no column yet, that covers each item once by the sets that fit a bin.
func covering(capacity int64, weights []int64) *lister {
	l := &lister{master: &Master{}}
	l.master.Coefficients = func(c *Column, entries []simplex.Entry) (float64, []simplex.Entry) {
		for _, entry := range c.Items {
			entries = append(entries, simplex.Entry{Index: int32(entry.Kind), Value: 1})
		}
		return 1, entries
	}
	for set := 1; set < 1<<len(weights); set++ {
		column, room := &Column{}, capacity
		for item, weight := range weights {
			if set>>item&1 == 1 {
				column.Items = append(column.Items, pack.Entry{Kind: item, Count: 1})
				room -= weight
			}
		}
		if room >= 0 {
			l.patterns = append(l.patterns, column)
		}
	}
	row := Row{Least: 1, Most: simplex.Inf, Soft: true, Penalty: 5, Place: simplex.Basic}
	l.master.Load(slices.Repeat([]Row{row}, len(weights)), nil)
	return l
}

func TestGeneratedColumnsReachTheValueOfAll(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 8)
		full := covering(capacity, weights)
		for _, pattern := range full.patterns {
			full.master.Add(pattern)
		}
		full.master.Solve(full.Stopped)
		want := full.master.Objective()

		l, centre := covering(capacity, weights), make([]float64, len(weights))
		factors := rapid.SampledFrom([][]float64{nil, {0.6}, {0.85, 0.7, 0.25}}).Draw(t, "factors")
		ending := l.master.Generate(l, Smoothing{Centre: centre, Factors: factors})
		var bins float64
		for _, use := range l.master.Variables {
			bins += use.Value
		}
		if ending != Converged || math.Abs(bins-want) > 1e-6 {
			t.Fatalf("%d, %v: ending %d with %g bins, want %g", capacity, weights, ending, bins, want)
		}
		if valueOf(l.best(centre), centre) > 1+1e-6 || slices.Max(centre) == 0 {
			t.Fatalf("%d, %v: the centre ends at %v", capacity, weights, centre)
		}
	})
}

func TestASavedBasisLoadsAgain(t *testing.T) {
	l := covering(10, []int64{5, 5, 5, 4, 3, 3})
	l.master.Generate(l, Smoothing{})
	want, pivots := l.master.Objective(), l.master.lp.Pivots
	l.master.Load(l.master.Rows, l.master.Variables)
	if !l.master.Solve(l.Stopped) || l.master.lp.Pivots != pivots || math.Abs(l.master.Objective()-want) > 1e-9 {
		t.Errorf("got %g after %d more pivots, want %g", l.master.Objective(), l.master.lp.Pivots-pivots, want)
	}
	for i := range l.master.Variables {
		l.master.Variables[i].Barred = true
	}
	l.master.Load(l.master.Rows, l.master.Variables)
	if !l.master.Solve(l.Stopped) || l.master.Objective() != 30 || l.master.Shortfall(0) != 1 {
		t.Errorf("with every column barred the value is %g", l.master.Objective())
	}
}

func TestEnoughEndsEarly(t *testing.T) {
	l := covering(10, []int64{5, 5, 5, 4, 3, 3})
	l.enough = 20
	if ending := l.master.Generate(l, Smoothing{}); ending != Enough || l.rounds != 1 {
		t.Errorf("ending %d after %d rounds", ending, l.rounds)
	}
}

// repeater finds the same pattern for ever, as pricing does when the centre is not dual feasible.
type repeater struct{ *lister }

func (r repeater) Price([]float64, bool) []*Column {
	r.rounds++
	return r.patterns[:1]
}

func TestAnInfeasibleCentreCannotLoop(t *testing.T) {
	l := covering(10, []int64{6, 6})
	smoothing := Smoothing{Centre: make([]float64, 2), Factors: []float64{0.6}, Heuristic: true}
	if ending := l.master.Generate(repeater{l}, smoothing); ending != Stopped || l.rounds != 3 {
		t.Errorf("ending %d after %d rounds", ending, l.rounds)
	}
}

// subset is a node in the search for weights that add up to a sum.
type subset struct {
	tree    *Tree
	weights []int64
	sum     int64
}

func (s subset) Evaluate() Verdict {
	s.tree.Nodes++
	switch {
	case s.sum == 0:
		return Found
	case s.sum < 0 || len(s.weights) == 0:
		return Refuted
	}
	return Undecided
}

func (s subset) Split() (Split, Verdict) {
	with := func() Node { return subset{s.tree, s.weights[1:], s.sum - s.weights[0]} }
	without := func() Node { return subset{s.tree, s.weights[1:], s.sum} }
	return s.tree.RyanFoster(Pair{}, [2]int64{s.weights[0]}, with, without), Undecided
}

func (s subset) Leaf() certificate.Step { return certificate.Step{Cost: &s.sum} }

func TestTheTreeRefutesOnlyWhatItHasExhausted(t *testing.T) {
	seen := map[Verdict]bool{}
	brute.Check(t, 300, func(t *rapid.T) {
		capacity, weights := brute.Weights(t, 6)
		sums := []int64{0}
		for _, weight := range weights {
			for _, sum := range sums {
				sums = append(sums, sum+weight)
			}
		}
		worker, release := scoreboard.New(context.Background(), pack.New(capacity, weights...), nil, nil)
		defer release()
		tree := NewTree(worker, worker.Stopped)
		tree.Limit = int(brute.Spread(t, 1, 130, "nodes"))
		verdict := tree.Search(subset{tree, weights, capacity})
		seen[verdict] = true
		if verdict == Undecided && !tree.Spent() || tree.Nodes > tree.Limit {
			t.Fatalf("verdict %d after %d of %d nodes", verdict, tree.Nodes, tree.Limit)
		}
		if verdict != Undecided && (verdict == Found) != slices.Contains(sums, capacity) {
			t.Fatalf("%d from %v: verdict %d", capacity, weights, verdict)
		}
		if verdict == Refuted && tree.Refutations[[2]int64{weights[len(weights)-1]}] == 0 {
			t.Fatalf("no refutation is put down to the last weight: %v", tree.Refutations)
		}
	})
	if len(seen) != 3 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func TestACertificateHasEverySplitAndLeafInDepthFirstOrder(t *testing.T) {
	worker, release := scoreboard.New(t.Context(), pack.New(9, 4), nil, nil)
	defer release()
	tree, w := NewTree(worker, worker.Stopped), &certify.Writer{}
	tree.Certify(0, w)
	verdict := tree.Explore(subset{tree, []int64{4, 2}, 3})
	var got []string
	for _, step := range w.Steps {
		if step.Pair != nil {
			got = append(got, "split")
		} else {
			got = append(got, fmt.Sprint(*step.Cost))
		}
	}
	if want := []string{"split", "-1", "split", "1", "3"}; verdict != Refuted || !slices.Equal(got, want) {
		t.Errorf("verdict %d with the steps %v, want %v", verdict, got, want)
	}
}

func TestPurgingKeepsAuxiliaryThenBasicThenPromisingColumns(t *testing.T) {
	pattern := &Column{}
	variables := []Variable{
		{Column: &Column{Type: NoBin}, ReducedCost: 9}, {Column: pattern, ReducedCost: 3},
		{Column: pattern, ReducedCost: 1}, {Column: pattern, Place: simplex.Basic},
	}
	want := []Variable{variables[0], variables[3], variables[2]}
	if got := Purge(variables, 3); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestPairsAddUpAndTiesGoToTheFirst(t *testing.T) {
	var pairs Pairs
	choose := func() (Pair, bool) {
		weights := func(Pair) [2]int64 { return [2]int64{} }
		return NewTree(nil, nil).ChoosePair(&pairs, weights, func() float64 { return 0 })
	}
	if _, found := choose(); found {
		t.Error("found a pair among none")
	}
	pairs.Add(3, 4, 0.25)
	pairs.Add(1, 2, 0.5)
	pairs.Add(3, 4, 0.25)
	if best, _ := choose(); best.Items != [2]int{3, 4} || best.Shared != 0.5 {
		t.Errorf("got %+v", best)
	}
}
