package brute

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// None is the Best of an instance that has no packing.
const None = math.MaxInt64

// Plain draws an instance of bin packing.
func Plain(t *rapid.T, most int) *instances.Instance {
	capacity, weights := Weights(t, most)
	return instances.New(capacity, weights...)
}

// Stocked draws an instance with up to three bin types, some of them free or scarce.
func Stocked(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	capacities := []int64{in.Capacity}
	for range Spread(t, 0, 2, "more types") {
		capacities = append(capacities, Spread(t, 1, in.Capacity, "capacity"))
	}
	for _, capacity := range capacities {
		costs := []int64{capacity, Spread(t, 0, 19, "any cost"), 5 * Spread(t, 0, 3, "round cost")}
		cost, available := costs[Spread(t, 0, 2, "cost")], Spread(t, instances.Unlimited, 4, "available")
		in.BinTypes = append(in.BinTypes, instances.BinType{Capacity: capacity, Cost: cost, Available: available})
	}
	in.Problem, in.Capacity = instances.VariableSize, 0
	return in
}

// WithScenarios draws an instance with up to four scenarios.
func WithScenarios(t *rapid.T, most int) *instances.Instance {
	in, count := Plain(t, most), int(Spread(t, 1, 4, "scenarios"))
	in.Problem = instances.Scenarios
	for i := range in.Items {
		members := Spread(t, 1, 1<<count-1, "members")
		for k := range count {
			if members>>k&1 == 1 {
				in.Items[i].Scenarios = append(in.Items[i].Scenarios, k+1)
			}
		}
	}
	return in
}

// Fragmented draws an instance with a limit on cuts, or on bins near the fewest that hold the weight.
func Fragmented(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	in.Problem = instances.Fragmentation
	if rapid.Bool().Draw(t, "limits cuts") {
		in.MaxFragmentations = new(Spread(t, 0, 2, "cuts"))
		in.Items[0].Weight += Spread(t, 0, 7, "long item") / 7 * in.Capacity
		return in
	}
	var total int64
	for _, item := range in.Items {
		total += item.Weight
	}
	spare := []int64{0, 0, 0, 0, 0, 0, 0, 1, 1, -1}[Spread(t, 0, 9, "spare bins")]
	in.MaxBins = new((total+in.Capacity-1)/in.Capacity + spare)
	return in
}

// ToFill draws an instance of skiving. Now and then an item is over the capacity, or the items weigh whole bins.
func ToFill(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	in.Problem = instances.Skiving
	switch Spread(t, 0, 5, "twist") {
	case 4:
		in.Items[0].Weight += in.Capacity
	case 5:
		var total int64
		for _, item := range in.Items[1:] {
			total += item.Weight
		}
		in.Items[0].Weight = in.Capacity - total%in.Capacity
	}
	return in
}

// ToSpread draws an instance of balance. Now and then an item weighs nothing.
func ToSpread(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	in.Problem, in.Capacity, in.Bins = instances.Balance, 0, Spread(t, 1, 5, "bins")
	if len(in.Items) > 1 && Spread(t, 0, 7, "weightless") == 7 {
		in.Items[0].Weight = 0
	}
	return in
}

// Any draws an instance of any problem.
func Any(t *rapid.T, most int) *instances.Instance {
	draws := []func(*rapid.T, int) *instances.Instance{Plain, Stocked, WithScenarios, Fragmented, ToFill, ToSpread}
	return draws[Spread(t, 0, int64(len(draws)-1), "problem")](t, most)
}

// Best returns the optimum of a small instance that has one item in each row, or None.
func Best(in *instances.Instance) int64 {
	switch p, _ := rules.Prepare(in); {
	case in.Kind() == instances.Scenarios, in.Kind() == instances.Fragmentation:
		return bestDivision(in, 0, nil)
	case in.Kind() == instances.Skiving:
		return MostFilled(p)
	case in.Kind() == instances.Balance:
		return LeastLoad(p, in.Bins)
	case in.Kind() == instances.BinPacking && in.MaxPieces == 0:
		return Optimum(p)
	default:
		return Cheapest(p)
	}
}

// bestDivision tries every way to add the items from next on to some sets.
func bestDivision(in *instances.Instance, next int, sets [][]instances.Item) int64 {
	if next == len(in.Items) {
		return worth(in, sets)
	}
	best := bestDivision(in, next+1, append(slices.Clip(sets), in.Items[next:next+1]))
	for i := range sets {
		joined := slices.Clone(sets)
		joined[i] = append(slices.Clip(sets[i]), in.Items[next])
		best = min(best, bestDivision(in, next+1, joined))
	}
	return best
}

// worth takes each set as a bin of scenarios, or as a chain of bins. Index 0 stands for all items.
func worth(in *instances.Instance, sets [][]instances.Item) int64 {
	var used [5]int64
	for _, set := range sets {
		var loads [5]int64
		for _, item := range set {
			loads[0] += item.Weight
			for _, k := range item.Scenarios {
				loads[k] += item.Weight
			}
		}
		if slices.Max(loads[1:]) > in.Capacity {
			return None
		}
		for k, load := range loads {
			used[k] += (load + in.Capacity - 1) / in.Capacity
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
	return None
}

// Triplets draws full bins of one large item and two others, and then
// often moves weight between two items, which may spoil the perfect packing.
func Triplets(t *rapid.T, bins int) *instances.Instance {
	capacity := rapid.OneOf(rapid.Int64Range(8, 19), rapid.Int64Range(20, 67)).Draw(t, "capacity")
	var weights []int64
	for range bins {
		remainder := Spread(t, 2, capacity/2, "remainder")
		part := Spread(t, 1, remainder-1, "part")
		weights = append(weights, capacity-remainder, part, remainder-part)
	}
	for range Spread(t, 0, 2, "moves") {
		last := int64(len(weights) - 1)
		from, to, moved := Spread(t, 0, last, "from"), Spread(t, 0, last, "to"), Spread(t, 1, 3, "moved")
		if weights[from] > moved && weights[to]+moved <= capacity {
			weights[from] -= moved
			weights[to] += moved
		}
	}
	return instances.New(capacity, weights...)
}
