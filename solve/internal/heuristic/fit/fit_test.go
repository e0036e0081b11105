package fit

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/trace"
	"pgregory.net/rapid"
)

// textbookBins returns the bin of each item, by scanning every bin for every item.
func textbookBins(p *pack.Problem, rule Rule, order []pack.Entry) (bins []int64) {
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
	brute.Check(t, 300, func(t *rapid.T) {
		p := brute.Problem(t, rapid.SampledFrom([]int{8, 60, 900}).Draw(t, "items"))
		order := Decreasing(p)
		if rapid.Bool().Draw(t, "shuffled") {
			order = rapid.Permutation(order).Draw(t, "order")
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
			want := textbookBins(p, rule, order)
			if !slices.Equal(got, want) || worker.Upper() != slices.Max(want)+1 {
				t.Fatalf("%s in order %v:\ngot  %v (%d bins)\nwant %v", rule, order, got, worker.Upper(), want)
			}
		}
	})
}

// cheapestTypes returns the least cost of bins for some loads, by trying every type for each load.
func cheapestTypes(stock []pack.BinType, loads []int64) int64 {
	if len(loads) == 0 {
		return 0
	}
	best := int64(brute.None)
	for t, binType := range stock {
		if binType.Available > 0 && binType.Capacity >= loads[0] {
			stock[t].Available--
			best = min(best, arith.AddCapped(binType.Cost, cheapestTypes(stock, loads[1:])))
			stock[t].Available++
		}
	}
	return best
}

func TestLargestGivesItsLoadsTheCheapestBins(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		p, _ := rules.Prepare(brute.Stocked(t, 7))
		packing := Largest(p)
		if packing == nil && p.Types[0].Available != pack.Unlimited {
			return
		}
		var loads []int64
		for _, pattern := range packing {
			loads = append(loads, slices.Repeat([]int64{p.Load(pattern.Items)}, int(pattern.Count))...)
		}
		if err := p.Check(packing); err != nil || p.Cost(packing) != cheapestTypes(p.Types, loads) {
			t.Fatalf("%+v: %v costs %d: %v", p, packing, p.Cost(packing), err)
		}
	})
}

func TestHugeDemandsStayGrouped(t *testing.T) {
	p := pack.New(14, 5, 3).WithDemands([]int64{1e15, 1e15})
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
