package stock

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

func drawLimits(t *rapid.T) (l Limits) {
	for range brute.Spread(t, 1, 4, "types") {
		binType := pack.BinType{Capacity: brute.Spread(t, 0, 30, "capacity"), Cost: brute.Spread(t, 0, 24, "cost")}
		least := rapid.Int64Range(0, 2).Draw(t, "least")
		l.Types = append(l.Types, binType)
		l.Least = append(l.Least, least)
		l.Most = append(l.Most, least+brute.Spread(t, 0, 5, "more"))
	}
	return l
}

// eachChoice visits the cost and the capacity of every choice of bins.
func eachChoice(l Limits, t int, cost, room int64, visit func(cost, room int64)) {
	if t == len(l.Types) {
		visit(cost, room)
		return
	}
	for bins := l.Least[t]; bins <= l.Most[t]; bins++ {
		eachChoice(l, t+1, cost+bins*l.Types[t].Cost, room+bins*l.Types[t].Capacity, visit)
	}
}

func TestCheapestFindsTheBestBinCounts(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		l, total := drawLimits(t), brute.Spread(t, 0, 150, "total")
		want := int64(Impossible)
		eachChoice(l, 0, 0, 0, func(cost, room int64) {
			if room >= total {
				want = min(want, cost)
			}
		})
		if got, _ := l.Cheapest(l.Capacities(), arith.Widen(total), 10_000); got != want {
			t.Fatalf("%+v: got %d, want %d", l, got, want)
		}
		cutShort, _ := l.Cheapest(l.Capacities(), arith.Widen(total), 2)
		if quick := l.Bound(l.Capacities(), arith.Widen(total)); quick > cutShort || cutShort > want {
			t.Fatalf("%+v: the bounds %d and %d, and the optimum %d, are out of order", l, quick, cutShort, want)
		}
	})
}

func TestRoomIsWithinABinOfWhatABudgetBuys(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		l, budget := drawLimits(t), brute.Spread(t, 0, 150, "budget")
		var most int64
		eachChoice(l, 0, 0, 0, func(cost, room int64) {
			if cost <= budget {
				most = max(most, room)
			}
		})
		if got := l.Room(budget).Capped(); got < most || got > most+30 {
			t.Fatalf("%+v: got %d, and the budget buys %d", l, got, most)
		}
	})
}

func TestTheDynamicProgramFindsTheBestBinCounts(t *testing.T) {
	var dp CountDP
	found, unproven := 0, 0
	brute.Check(t, 3000, func(t *rapid.T) {
		l, total, limit := drawLimits(t), brute.Spread(t, 0, 150, "total"), brute.Spread(t, 0, 400, "limit")
		want := int64(Impossible)
		eachChoice(l, 0, 0, 0, func(cost, room int64) {
			if room >= total {
				want = min(want, cost)
			}
		})
		// Contents this large are rounded, which may only lower the bound.
		scale := rapid.SampledFrom([]int64{1, 1, 1<<50 + 12345}).Draw(t, "scale")
		contents := l.Capacities()
		for i := range contents {
			contents[i] *= scale
		}
		states := rapid.SampledFrom([]int{2, 1e6, 1e6}).Draw(t, "states")
		got, counts := dp.Cheapest(l, contents, arith.Product(total, scale), limit, states)
		if got > want || states > 2 && scale == 1 && got < min(want, limit) {
			t.Fatalf("%+v: got %d, want %d", l, got, want)
		}
		if counts == nil || scale > 1 {
			return
		}
		found++
		var cost, room int64
		eachChoice(Limits{l.Types, counts, counts}, 0, 0, 0, func(own, content int64) { cost, room = own, content })
		if dp.States > states && cost < limit && cost == l.Cost(counts) {
			unproven++
			got = cost
		}
		for i, bins := range counts {
			if bins < l.Least[i] || bins > l.Most[i] || cost != got || room < total {
				t.Fatalf("%+v: the counts %v cost %d, not %d, or hold %d, not %d", l, counts, cost, got, room, total)
			}
		}
	})
	if found < 100 || unproven == 0 {
		t.Errorf("only %d cases had bin counts, and %d had them from a search that was cut short", found, unproven)
	}
}
