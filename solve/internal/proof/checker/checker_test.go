package checker

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// These tests hold each search of the checker against a list of every possibility.

func newMeter() *meter { return &meter{ctx: context.Background()} }

func numbers(t *rapid.T, count int, least, most int64, label string) []int64 {
	drawn := make([]int64, count)
	for i := range drawn {
		drawn[i] = brute.Spread(t, least, most, label)
	}
	return drawn
}

func index(t *rapid.T, count int) int { return int(brute.Spread(t, 0, int64(count-1), "index")) }

// rootOf returns the case of all of an instance's packings.
func rootOf(t *rapid.T, in *instances.Instance) proofCase {
	tree := &certificate.Tree{}
	for row, it := range in.Items {
		tree.Items = append(tree.Items, certificate.Item{Weight: it.Weight, Count: it.Count})
		if it.Scenarios != nil {
			tree.Items[row].Index = new(row)
		}
	}
	items, err := declaredItems(in, tree)
	if err != nil {
		t.Fatal(err)
	}
	return proofCase{items: items, mostCost: unlimited}
}

// afterSplits goes down a few splits on pairs, by either side.
func afterSplits(t *rapid.T, r proofCase) proofCase {
	for range brute.Spread(t, 0, 4, "splits") {
		switch a, b := index(t, len(r.items)), index(t, len(r.items)); {
		case !r.has(a, b):
		case brute.Spread(t, 0, 2, "side") == 0:
			r, _ = r.together(a, b)
		default:
			r = r.parted(a, b)
		}
	}
	return r
}

func isParted(r proofCase, bin []int) bool {
	return slices.ContainsFunc(r.apart, func(pair [2]int) bool {
		at := slices.Index(bin, pair[0])
		return at >= 0 && slices.Contains(slices.Delete(slices.Clone(bin), at, at+1), pair[1])
	})
}

// allBins lists every choice of a case's items that keeps its pairs apart.
func allBins(r proofCase) (bins [][]int) {
	var copies []int
	for i, count := range r.counts() {
		copies = append(copies, slices.Repeat([]int{i}, int(count))...)
	}
	for _, set := range brute.Subsets(len(copies)) {
		var bin []int
		for _, member := range set {
			bin = append(bin, copies[member])
		}
		if !isParted(r, bin) {
			bins = append(bins, bin)
		}
	}
	return bins
}

func sumOver(bin []int, value func(item int) int64) (sum int64) {
	for _, i := range bin {
		sum += value(i)
	}
	return sum
}

// magnify scales an instance up so far that no table is exact, and moves each weight a little.
func magnify(t *rapid.T, in *instances.Instance) (by int64) {
	by = []int64{1, 1, 1009, 1e12}[index(t, 4)]
	in.Capacity *= by
	for i := range in.Items {
		in.Items[i].Weight = in.Items[i].Weight*by - brute.Spread(t, 0, min(2, by-1), "perturbation")
	}
	return by
}

func TestTheKnapsackFindsTheGreatestValueOfABin(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		in := brute.Plain(t, 5)
		by := magnify(t, in)
		in.Items[0].Count = brute.Spread(t, 1, 2, "count")
		in.Items[len(in.Items)-1].Count = brute.Spread(t, 1, 4, "count")
		r := afterSplits(t, rootOf(t, in))
		prices, modulus := numbers(t, len(r.items), 0, 30, "price"), brute.Spread(t, 1, 3, "modulus")
		odd := &certificate.Odd{Modulus: modulus, Items: numbers(t, len(r.items), 0, modulus-1, "mark")}
		odd.Bonus = (modulus - 1) * brute.Spread(t, 0, 9, "bonus")
		room, mark := in.Capacity-by*brute.Spread(t, 0, 2, "shorter"), brute.Spread(t, 0, modulus-1, "type's mark")
		waste := min(in.Capacity, by*[]int64{0, 1, 5, 1000}[index(t, 4)])
		pieces := []int64{unlimited, unlimited, 2, 3}[index(t, 4)]
		k := knapsack{bundleSearch: bundleSearch{capacity: in.Capacity, meter: newMeter()}, mostPieces: pieces}
		cuts := drawCuts(t, r)
		k.cutPrices, _, _ = deriveCuts(&r, cuts)
		var best int64
		for _, bin := range allBins(r) {
			left := room - sumOver(bin, func(i int) int64 { return r.items[i].weight })
			if left >= 0 && left <= waste && sumOver(bin, func(i int) int64 { return r.items[i].pieces }) <= pieces {
				remainder := (mark + sumOver(bin, func(i int) int64 { return odd.Items[i] })) % modulus
				value := sumOver(bin, func(i int) int64 { return prices[i] }) - chargeOf(bin, cuts)
				best = max(best, value+odd.Bonus*min(1, remainder))
			}
		}
		k.load(&r, prices, waste, odd)
		if !k.confirms(room, best, mark) || best > 0 && k.confirms(room, best-1, mark) {
			t.Fatalf("the best value is %d: %+v, prices %v, waste %d, %+v, %+v", best, r, prices, waste, odd, cuts)
		}
	})
}

// eachBinCounts visits every number of bins of each type that the types allow.
func eachBinCounts(types []BinType, counts []int64, visit func(counts []int64)) {
	if len(counts) == len(types) {
		visit(counts)
		return
	}
	for bins := types[len(counts)].Least; bins <= types[len(counts)].Most; bins++ {
		eachBinCounts(types, append(counts, bins), visit)
	}
}

func drawStockLimits(t *rapid.T) (m stockLimits, costs []int64) {
	m = stockLimits{budget: big.NewInt(brute.Spread(t, 0, 70, "budget")), meter: newMeter()}
	step := brute.Spread(t, 1, 3, "step")
	for range brute.Spread(t, 1, 4, "types") {
		o := BinType{Cost: step * brute.Spread(t, 0, 7, "cost"), Least: brute.Spread(t, 0, 5, "least") / 3}
		o.Most = o.Least + brute.Spread(t, 0, 4, "more")
		m.types, costs = append(m.types, o), append(costs, o.Cost)
	}
	return m, costs
}

func dot(a, b []int64) (sum int64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func TestTheSearchOfBinCountsFindsTheGreatestTotalPrice(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		m, costs := drawStockLimits(t)
		if index(t, 8) == 7 {
			m.budget.Lsh(big.NewInt(1), 200)
		}
		prices, most := numbers(t, len(costs), -3, 20, "price"), int64(-1000)
		eachBinCounts(m.types, nil, func(counts []int64) {
			if m.budget.Cmp(big.NewInt(dot(counts, costs))) >= 0 {
				most = max(most, dot(counts, prices))
			}
		})
		if !m.fallsShort(prices, big.NewInt(most+1)) || most > -1000 && m.fallsShort(prices, big.NewInt(most)) {
			t.Fatalf("%+v, at the prices %v, totals at most %d", m, prices, most)
		}
	})
}

func TestLimitPricesRuleOutNoBinCountsOfTheCase(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		m, costs := drawStockLimits(t)
		counts, r := make([]int64, len(costs)), proofCase{mostCost: unlimited}
		for i, o := range m.types {
			counts[i] = brute.Spread(t, o.Least, o.Most, "bins")
		}
		for range 3 {
			types := brute.Subsets(len(counts))[index(t, 1<<len(counts)-1)]
			l := limit{types: types, bins: sumOver(types, func(i int) int64 { return counts[i] })}
			l.atLeast = rapid.Bool().Draw(t, "at least")
			r = r.limited(l)
		}
		m.budget = big.NewInt(dot(counts, costs))
		leaf := &certificate.Pricing{BinPrices: numbers(t, len(counts), 0, 20, "bin price")}
		leaf.LimitPrices = numbers(t, 3, 0, 9, "limit price")
		if m.within(&r).fallsShort(withLimitPrices(r.limits, leaf, big.NewInt(dot(counts, leaf.BinPrices)))) {
			t.Fatalf("the bin counts %v of %+v reach the total, under %+v and %+v", counts, m, r.limits, leaf)
		}
	})
}

func TestMarksAreAcceptedOnlyIfAllBinCountsAreOdd(t *testing.T) {
	byCost := 0
	brute.Check(t, 4000, func(t *rapid.T) {
		m, costs := drawStockLimits(t)
		modulus := brute.Spread(t, 2, 3, "modulus")
		r := proofCase{items: []item{{count: brute.Spread(t, 1, 6, "count")}}}
		r.leastCost = max(0, m.budget.Int64()-brute.Spread(t, 0, 3, "range"))
		odd := &certificate.Odd{Modulus: modulus, Items: numbers(t, 1, 0, modulus-1, "mark")}
		odd.Types, odd.Cost = numbers(t, len(costs), 0, modulus-1, "mark"), brute.Spread(t, 0, modulus-1, "mark")
		if _, err := oddBin(&r, m, odd); err != nil {
			return
		}
		byCost += int(odd.Cost)
		eachBinCounts(m.types, nil, func(counts []int64) {
			isWithin := dot(counts, costs) >= r.leastCost && dot(counts, costs) <= m.budget.Int64()
			if isWithin && (dot(counts, odd.Types)+odd.Items[0]*r.items[0].count)%modulus == 0 {
				t.Fatalf("the bin counts %v of %+v are even under %+v", counts, m, odd)
			}
		})
	})
	if byCost == 0 && brute.Rounds(4000) >= 4000 {
		t.Error("no marks of cost were accepted")
	}
}

func TestChainsAreSearchedToTheEnd(t *testing.T) {
	verdicts := map[bool]int{}
	brute.Check(t, 1500, func(t *rapid.T) {
		in := brute.Fragmented(t, 7)
		by := magnify(t, in)
		r := afterSplits(t, rootOf(t, in))
		c := &chains{capacity: in.Capacity, waste: by * []int64{0, 3, 1000}[index(t, 3)], meter: newMeter()}
		prices, step := numbers(t, len(r.items), -9, 30, "price"), brute.Spread(t, 0, 40, "step")
		best, found := int64(0), false
		for _, chain := range allBins(r) {
			load := sumOver(chain, func(i int) int64 { return r.items[i].weight })
			bins := (load + in.Capacity - 1) / in.Capacity
			surplus := sumOver(chain, func(i int) int64 { return prices[i] }) - bins*step
			if bins*in.Capacity-load <= c.waste && (!found || surplus > best) {
				best, found = surplus, true
			}
		}
		verdicts[found]++
		c.load(&r, prices, step)
		if !c.confirmsFrom(0, 0, -best) || found && c.confirmsFrom(0, 0, 1-best) {
			t.Fatalf("the best chain's surplus is %d: %+v, prices %v, step %d", best, r, prices, step)
		}
	})
	if verdicts[true] == 0 {
		t.Error("no case had a chain")
	}
}

// surpluses has that of each bin of a case with scenarios, ascending.
func surpluses(r proofCase, capacity int64, p *certificate.Pricing, wanted func(bin []int) bool) (all []int64) {
	for _, bin := range allBins(r) {
		surplus, fits := sumOver(bin, func(i int) int64 { return p.Prices[i] }), wanted(bin)
		for scenario, binPrice := range p.BinPrices {
			load := sumOver(bin, func(i int) int64 { return r.items[i].loads[scenario] })
			surplus -= binPrice * min(1, load)
			fits = fits && load <= capacity
		}
		if fits {
			all = append(all, surplus)
		}
	}
	slices.Sort(all)
	return all
}

func always([]int) bool { return true }

func TestScenariosVisitEveryBinOverTheFloor(t *testing.T) {
	brute.Check(t, 1500, func(t *rapid.T) {
		in := brute.WithScenarios(t, 7)
		r, s := afterSplits(t, rootOf(t, in)), newScenarios(in, big.NewInt(3), newMeter())
		p := &certificate.Pricing{Prices: numbers(t, len(r.items), -5, 20, "price")}
		p.BinPrices = numbers(t, len(s.loads), 0, 15, "bin price")
		floor := -brute.Spread(t, 1, 20, "floor")
		var visited []int64
		err := s.search(&r, p, floor, func(surplus int64) bool {
			visited = append(visited, surplus)
			return true
		})
		slices.Sort(visited)
		want := slices.DeleteFunc(surpluses(r, in.Capacity, p, always), func(own int64) bool { return own <= floor })
		exceeds := len(want) > 0 && want[len(want)-1] > 0
		if err != nil || !slices.Equal(visited, want) {
			t.Fatalf("visited %v, want %v: %v", visited, want, err)
		}
		if err := s.search(&r, p, 0, func(int64) bool { return false }); exceeds != (err != nil) {
			t.Fatalf("the surpluses are %v, and the verdict is %v", want, err)
		}
	})
}

func TestAShortlistFollowsTheSplitsUnderIt(t *testing.T) {
	brute.Check(t, 1000, func(t *rapid.T) {
		in := brute.WithScenarios(t, 7)
		r, s := afterSplits(t, rootOf(t, in)), newScenarios(in, big.NewInt(100), newMeter())
		free := &certificate.Pricing{Prices: make([]int64, len(r.items)), BinPrices: make([]int64, len(s.loads))}
		if err := s.shortlist(&r, free); err != nil {
			t.Fatal(err)
		}
		r = afterSplits(t, r)
		p := &certificate.Pricing{Prices: numbers(t, len(r.items), -5, 9, "price")}
		p.BinPrices = numbers(t, len(s.loads), 0, 15, "bin price")
		all, slack := surpluses(r, in.Capacity, p, always), brute.Spread(t, 0, 15, "slack")
		kept, _ := slices.BinarySearch(all, -slack)
		// A split may join two items that are apart. No packing is left then, and the list knows it.
		isEmpty := len(r.listed) < len(all)
		err := s.filterList(&r, p, slack)
		if isEmpty && !joinsParted(r) {
			t.Fatalf("%+v: the list lacks some of the %d bins", r, len(all))
		}
		if !isEmpty && (len(r.listed) != len(all)-kept || (err != nil) != (len(all) > 0 && all[len(all)-1] > 0)) {
			t.Fatalf("%+v: the surpluses are %v, and %d are kept under %d: %v", r, all, len(r.listed), slack, err)
		}
	})
}

func joinsParted(r proofCase) bool {
	for pair := range slices.Chunk(r.joined, 2) {
		if isParted(r, pair) {
			return true
		}
	}
	return false
}

// The bins of one packing are followed down the tree, by the side of each split that they belong to.
func TestSplitsLoseNoPacking(t *testing.T) {
	brute.Check(t, 2000, func(t *rapid.T) {
		in := brute.Plain(t, 4)
		bins := make([][]int, 3)
		for i := range in.Items {
			in.Items[i].Count = brute.Spread(t, 1, 3, "count")
			for range in.Items[i].Count {
				bin := index(t, len(bins))
				bins[bin] = append(bins[bin], i)
			}
		}
		r := rootOf(t, in)
		weight := r.weight(unlimited)
		for range 12 {
			a, b := index(t, len(r.items)), index(t, len(r.items))
			apart := proofCase{apart: [][2]int{{a, b}}}
			at := slices.IndexFunc(bins, func(bin []int) bool { return isParted(apart, bin) })
			switch {
			case at >= 0 && !r.has(a, b):
				t.Fatalf("%+v lacks %d and %d, which are in %v", r, a, b, bins)
			case at >= 0:
				for _, part := range []int{a, b} {
					place := slices.Index(bins[at], part)
					bins[at] = slices.Delete(bins[at], place, place+1)
				}
				bins[at] = append(bins[at], len(r.items))
				r, _ = r.together(a, b)
			case r.has(a, b):
				r = r.parted(a, b)
			}
		}
		isBroken := slices.ContainsFunc(bins, func(bin []int) bool { return isParted(r, bin) })
		if isBroken || r.weight(unlimited).Cmp(weight) != 0 {
			t.Fatalf("%+v does not allow %v", r, bins)
		}
	})
}

func TestASearchThatIsCutShortConfirmsNothing(t *testing.T) {
	in := instances.New(10, 6, 6)
	tree := &certificate.Tree{Version: 1, Items: []certificate.Item{{Weight: 6, Count: 2}}}
	tree.Steps = []certificate.Step{{Leaf: &certificate.Pricing{Prices: []int64{1}, BinPrices: []int64{1}}}}
	ctx, cancel := context.WithCancel(t.Context())
	if err := Check(ctx, in, tree, big.NewInt(1), func(int) {}); err != nil {
		t.Fatal(err)
	}
	if err := Check(ctx, in, tree, big.NewInt(1), func(int) { cancel() }); !errors.Is(err, ErrUndecided) {
		t.Errorf("once time is up: %v", err)
	}
	m := newMeter()
	if !m.spend(mostWork/4) || m.spend(mostWork/4*3+1) || !errors.Is(m.verdict(nil), ErrUndecided) {
		t.Errorf("past the limit of work: %v", m.verdict(nil))
	}
}
