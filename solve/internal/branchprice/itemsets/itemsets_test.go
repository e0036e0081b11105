package itemsets

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// plainBins is bin packing as an Oracle. It prices by trying every set, and completes
// with a bin for each item, so that only the engine can find a good packing.
type plainBins struct {
	worker  *scoreboard.Worker
	weights []int64
}

func newPlainBins(p *pack.Problem) plainBins {
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	o := plainBins{worker, brute.Expand(p)}
	o.Complete(nil)
	return o
}

func (o plainBins) Weights() []int64  { return o.weights }
func (o plainBins) Limits() []int64   { return []int64{Objective} }
func (o plainBins) Offset() int64     { return 0 }
func (o plainBins) Centre() []float64 { return make([]float64, len(o.weights)+1) }

func (o plainBins) Declare() *certificate.Tree { return &certificate.Tree{} }
func (o plainBins) Prepaid(int, []int64) int64 { return 0 }

func (o plainBins) Uses(into []int64, _, _ []int) []int64 { return append(into, 1) }

func (o plainBins) Price(groups []Group, prices []int64, margin int64, _ bool) (sets [][]int, held bool) {
	var extend func(set []int, from int, room, value int64)
	extend = func(set []int, from int, room, value int64) {
		if value > prices[0]+margin && len(sets) < 20 {
			sets = append(sets, set)
		}
		for g := from; g < len(groups); g++ {
			left := room
			for _, item := range groups[g].Items {
				left -= o.weights[item]
			}
			with := append(slices.Clip(set), g)
			taken := func(other int) bool { return slices.Contains(with, other) }
			if left >= 0 && !slices.ContainsFunc(groups[g].Apart, taken) {
				extend(with, g+1, left, value+groups[g].Value)
			}
		}
	}
	extend(nil, 0, o.worker.Problem.Capacity, 0)
	return sets, len(sets) == 0
}

func (o plainBins) Complete(sets [][]int) {
	covered := slices.Concat(sets...)
	for item := range o.weights {
		if !slices.Contains(covered, item) {
			sets = append(sets, []int{item})
		}
	}
	var packing pack.Packing
	for _, set := range sets {
		var kinds []int
		for _, item := range set {
			kinds = append(kinds, o.worker.Problem.FirstAtMost(o.weights[item]))
		}
		packing = append(packing, pack.Pattern{Count: 1, Items: pack.Entries(kinds...)})
	}
	o.worker.Offer(packing)
}

func TestRoundsProveTheOptimum(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p := brute.Problem(t, 9)
		o := newPlainBins(p)
		e := New(o.worker, o, nil, 0)
		e.Relax(50)
		for round := 0; round < 20 && !o.worker.Done(); round++ {
			e.Dive()
			e.Branch(10 << round)
		}
		if want := brute.Optimum(p); o.worker.Lower() != want || o.worker.Upper() != want {
			t.Fatalf("got %d..%d, want %d", o.worker.Lower(), o.worker.Upper(), want)
		}
	})
}

// A core's LP says 3 bins whether it needs 4 or, once cut, just fits. With no dive, only branching can tell.
func TestBranchingAloneSettlesCores(t *testing.T) {
	for seed := range uint64(4) {
		for kind, want := range map[string]int64{"ai": 3, "ani": 4} {
			in, _ := generate.New(kind, 16, seed)
			p, _ := pack.From(in)
			o := newPlainBins(p)
			e := New(o.worker, o, nil, 0)
			e.Relax(100)
			root := o.worker.Lower()
			e.Branch(10_000)
			if o.worker.Lower() != want || want == 3 && !o.worker.Done() || root != 3 {
				t.Errorf("%s, seed %d: from %d to %d..%d", kind, seed, root, o.worker.Lower(), o.worker.Upper())
			}
		}
	}
}
