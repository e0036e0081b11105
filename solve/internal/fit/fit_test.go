package fit

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// textbook returns the bin of each item, scanning every bin for every item.
func textbook(p *pack.Problem, rule Rule, order []pack.Entry) (bins []int64) {
	var free []int64
	for _, item := range order {
		weight := p.Weights[item.Kind]
		for range item.Count {
			chosen := len(free)
			for bin, room := range slices.Backward(free) {
				if room >= weight && (rule != Best || chosen == len(free) || room <= free[chosen]) {
					chosen = bin
				}
				if rule == Next {
					break
				}
			}
			if chosen == len(free) {
				free = append(free, p.Capacity)
			}
			free[chosen] -= weight
			bins = append(bins, int64(chosen))
		}
	}
	return bins
}

func TestEveryItemGoesWhereTheTextbookPutsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 600 {
		p := brute.Random(random, []int{8, 60, 900}[round%3])
		order := Decreasing(p)
		if round%2 == 0 {
			random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		for _, rule := range []Rule{Next, First, Best} {
			var got []int64
			worker, release := scoreboard.New(context.Background(), p, func(e trace.Event) {
				if e.Kind == trace.Place {
					got = append(got, e.Bin)
				}
			}, nil)
			Run(worker, rule, order)
			release()
			want := textbook(p, rule, order)
			if !slices.Equal(got, want) || worker.Upper() != slices.Max(want)+1 {
				t.Fatalf("%s on %+v in order %v:\ngot  %v (%d bins)\nwant %v", rule, p, order, got, worker.Upper(), want)
			}
		}
	}
}

func TestHugeDemandsStayGrouped(t *testing.T) {
	p := &pack.Problem{Capacity: 14, Weights: []int64{5, 3}, Demands: []int64{1e15, 1e15}}
	for _, rule := range []Rule{Next, First, Best} {
		packing := Pack(p, rule, Decreasing(p))
		if err := p.Check(packing); err != nil || len(packing) > 6 {
			t.Errorf("%s: %d patterns, error %v", rule, len(packing), err)
		}
	}
}

func BenchmarkMillionItems(b *testing.B) {
	random := rand.New(rand.NewPCG(4, 4))
	weights := make([]int64, 1_000_000)
	for i := range weights {
		weights[i] = 1 + random.Int64N(1e12)
	}
	for _, rule := range []Rule{First, Best} {
		b.Run(string(rule), func(b *testing.B) {
			for b.Loop() {
				p := pack.New(1e12, weights...) // Sorting is part of the work.
				Pack(p, rule, Decreasing(p))
			}
		})
	}
}
