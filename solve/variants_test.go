package solve

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/chain"
)

// bestDivision tries every way to divide the items into sets.
func bestDivision(items int, worth func(sets [][]int) int64) int64 {
	var divide func(item int, sets [][]int) int64
	divide = func(item int, sets [][]int) int64 {
		if item == items {
			return worth(sets)
		}
		best := divide(item+1, append(slices.Clip(sets), []int{item}))
		for i := range sets {
			joined := slices.Clone(sets)
			joined[i] = append(slices.Clip(sets[i]), item)
			best = min(best, divide(item+1, joined))
		}
		return best
	}
	return divide(0, nil)
}

func variantOptimum(in *instances.Instance) int64 {
	return bestDivision(len(in.Items), func(sets [][]int) int64 {
		var used [5]int64
		for _, set := range sets {
			var loads [5]int64
			for _, item := range set {
				for _, k := range append([]int{0}, in.Items[item].Scenarios...) {
					loads[k] += in.Items[item].Weight
				}
			}
			for k, load := range loads {
				if used[k] += (load + in.Capacity - 1) / in.Capacity; k > 0 && load > in.Capacity {
					return math.MaxInt64
				}
			}
		}
		switch cuts := used[0] - int64(len(sets)); {
		case in.Kind() == instances.Scenarios:
			return slices.Max(used[1:])
		case in.MaxBins != nil && used[0] <= *in.MaxBins:
			return cuts
		case in.MaxFragmentations != nil && cuts <= *in.MaxFragmentations:
			return used[0]
		}
		return math.MaxInt64
	})
}

func randomVariant(random *rand.Rand, round int) *instances.Instance {
	p := brute.Random(random, 8)
	in, limit := shuffled(p, random), random.Int64N(3)
	switch in.Problem = instances.Fragmentation; round % 3 {
	case 0:
		in.Problem = instances.Scenarios
		for i := range in.Items {
			in.Items[i].Scenarios = []int{1, 2, 3, 4}[:1+round/3%4]
			in.Items[i].Scenarios = slices.DeleteFunc(in.Items[i].Scenarios, func(k int) bool { return k != 1+i%(1+round/3%4) && random.IntN(2) == 0 })
		}
	case 1:
		in.MaxFragmentations = &limit
		in.Items[0].Weight += random.Int64N(8) / 7 * in.Capacity
	default:
		limit = p.Total().CeilDiv(p.Capacity) + (random.Int64N(10)-1)/7 - random.Int64N(10)/9
		in.MaxBins = &limit
	}
	return in
}

func TestVariantsAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 22))
	for round := range brute.Rounds(450) {
		in := randomVariant(random, round)
		optimum, d := variantOptimum(in), float64(len(in.ScenarioNumbers()))
		if plain := instances.New(in.Capacity); d == 1 || in.MaxFragmentations != nil && *in.MaxFragmentations == 0 && optimum < math.MaxInt64 {
			for _, item := range in.Items {
				plain.Items = append(plain.Items, instances.Item{Weight: item.Weight, Count: 1})
			}
			if result, _ := solveChecked(t, plain, Options{}); result.Objective != optimum {
				t.Fatalf("%+v: the plain optimum is %d, not %d", in, result.Objective, optimum)
			}
		}
		for _, method := range Methods() {
			if in.Capacity > 50 && (method.Name == "arc-flow" || method.Name == "reflect") || round > 60 && method.Name == "vns" {
				continue
			}
			result, err := solveChecked(t, in, Options{Method: method.Name})
			if err != nil {
				continue
			}
			// First fit is within d + 1 of the best vector packing; the rest are the paper's theorems.
			guarantee := map[string]float64{"approximation": (d + 1) * math.Sqrt(d) * float64(optimum), "aptas": 1.5*float64(optimum) + 2 + math.Exp2(d)}[method.Name]
			if settled := result.Status == Optimal || result.Status == Infeasible; method.Exact && method.Name != "reflect" && !settled ||
				result.Status == Infeasible && optimum < math.MaxInt64 || result.Bound > optimum || result.Packed() && result.Objective < optimum ||
				guarantee > 0 && float64(result.Objective) > guarantee {
				t.Fatalf("round %d, %s on %+v: %s, %d..%d, but the optimum is %d", round, method.Name, in, result.Status, result.Bound, result.Objective, optimum)
			}
		}
	}
}

// Small instances are mostly settled before chains are priced as stock, so here that starts from no bound but the weight's.
func TestChainsAsStockFromAPoorStart(t *testing.T) {
	random, raised := rand.New(rand.NewPCG(23, 23)), 0
	for round := range brute.Rounds(600) {
		in := randomVariant(random, 1+round%2)
		optimum := variantOptimum(in)
		if optimum == math.MaxInt64 {
			continue
		}
		task, release := newTask(context.Background(), in, Options{})
		task.Raise(chain.BoundFrom(task.Problem, 0))
		task.offerFirstPacking()
		before := task.Lower()
		chain.New(task.Worker, true).AsStock()
		if release(); task.Lower() > optimum || task.Upper() < optimum {
			t.Fatalf("round %d, %+v: %d..%d, but the optimum is %d", round, in, task.Lower(), task.Upper(), optimum)
		} else if task.Lower() > before {
			raised++
		}
	}
	if raised == 0 {
		t.Error("no bound was ever raised")
	}
}

func TestWorkedFragmentation(t *testing.T) {
	for limit, want := range []int64{3, 2} {
		in := instances.New(11, 7, 7, 5)
		in.Problem, in.MaxFragmentations = instances.Fragmentation, new(int64(limit))
		if result, _ := solveChecked(t, in, Options{}); result.Status != Optimal || result.Objective != want {
			t.Errorf("with %d cuts: %s %d, want %d", limit, result.Status, result.Objective, want)
		}
		if _, err := Solve(context.Background(), in, Options{Method: "mtp"}); !errors.Is(err, ErrNotApplicable) {
			t.Errorf("mtp: %v", err)
		}
	}
}
