package stock

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

func drawMarket(t *rapid.T) (m Limits) {
	for range brute.Spread(t, 1, 4, "types") {
		binType := pack.BinType{Capacity: brute.Spread(t, 0, 30, "capacity"), Cost: brute.Spread(t, 0, 24, "cost")}
		least := rapid.Int64Range(0, 2).Draw(t, "least")
		m.Types = append(m.Types, binType)
		m.Least = append(m.Least, least)
		m.Most = append(m.Most, least+brute.Spread(t, 0, 5, "more"))
	}
	return m
}

// eachMix visits the cost and the capacity of every choice of bins.
func eachMix(m Limits, t int, cost, room int64, visit func(cost, room int64)) {
	if t == len(m.Types) {
		visit(cost, room)
		return
	}
	for bins := m.Least[t]; bins <= m.Most[t]; bins++ {
		eachMix(m, t+1, cost+bins*m.Types[t].Cost, room+bins*m.Types[t].Capacity, visit)
	}
}

func TestCheapestIsTheBestOfAllMixes(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		m, total := drawMarket(t), brute.Spread(t, 0, 150, "total")
		want := int64(Impossible)
		eachMix(m, 0, 0, 0, func(cost, room int64) {
			if room >= total {
				want = min(want, cost)
			}
		})
		if got, _ := m.Cheapest(m.Capacities(), arith.Widen(total), 10_000); got != want {
			t.Fatalf("%+v: got %d, want %d", m, got, want)
		}
		hurried, _ := m.Cheapest(m.Capacities(), arith.Widen(total), 2)
		if quick := m.Bound(m.Capacities(), arith.Widen(total)); quick > hurried || hurried > want {
			t.Fatalf("%+v: the bounds %d and %d, and the optimum %d, are out of order", m, quick, hurried, want)
		}
	})
}

func TestRoomIsWithinABinOfWhatABudgetBuys(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		m, budget := drawMarket(t), brute.Spread(t, 0, 150, "budget")
		var most int64
		eachMix(m, 0, 0, 0, func(cost, room int64) {
			if cost <= budget {
				most = max(most, room)
			}
		})
		if got := m.Room(budget).Capped(); got < most || got > most+30 {
			t.Fatalf("%+v: got %d, and the budget buys %d", m, got, most)
		}
	})
}

func TestTheMixerFindsTheBestOfAllMixes(t *testing.T) {
	var mixer Mixer
	found, unproven := 0, 0
	brute.Check(t, 3000, func(t *rapid.T) {
		m, total, limit := drawMarket(t), brute.Spread(t, 0, 150, "total"), brute.Spread(t, 0, 400, "limit")
		want := int64(Impossible)
		eachMix(m, 0, 0, 0, func(cost, room int64) {
			if room >= total {
				want = min(want, cost)
			}
		})
		// Contents this large are rounded, which may only lower the bound.
		scale := rapid.SampledFrom([]int64{1, 1, 1<<50 + 12345}).Draw(t, "scale")
		holds := m.Capacities()
		for i := range holds {
			holds[i] *= scale
		}
		states := rapid.SampledFrom([]int{2, 1e6, 1e6}).Draw(t, "states")
		got, mix := mixer.Cheapest(m, holds, arith.Product(total, scale), limit, states)
		if got > want || states > 2 && scale == 1 && got < min(want, limit) {
			t.Fatalf("%+v: got %d, want %d", m, got, want)
		}
		if mix == nil || scale > 1 {
			return
		}
		found++
		var cost, room int64
		eachMix(Limits{m.Types, mix, mix}, 0, 0, 0, func(own, held int64) { cost, room = own, held })
		if mixer.States > states && cost < limit && cost == m.Cost(mix) {
			unproven++
			got = cost
		}
		for i, bins := range mix {
			if bins < m.Least[i] || bins > m.Most[i] || cost != got || room < total {
				t.Fatalf("%+v: the mix %v costs %d, not %d, or holds %d, not %d", m, mix, cost, got, room, total)
			}
		}
	})
	if found < 100 || unproven == 0 {
		t.Errorf("only %d cases had a mix, and %d one from a search that was cut short", found, unproven)
	}
}
