package brute

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
)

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

// Fragmented draws an instance of fragmentation, with a limit on cuts or a tight limit on bins.
func Fragmented(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	in.Problem = instances.Fragmentation
	if rapid.Bool().Draw(t, "limits cuts") {
		in.MaxFragmentations = new(Spread(t, 0, 2, "cuts"))
		in.Items[0].Weight += Spread(t, 0, 7, "long item") / 7 * in.Capacity
		return in
	}
	spare := []int64{0, 0, 0, 0, 0, 0, 0, 1, 1, -1}[Spread(t, 0, 9, "spare bins")]
	in.MaxBins = new((weightOf(in.Items)+in.Capacity-1)/in.Capacity + spare)
	return in
}

func weightOf(items []instances.Item) (total int64) {
	for _, item := range items {
		total += item.Weight
	}
	return total
}

// ToFill draws an instance of skiving. Sometimes an item exceeds the capacity, or the total is a multiple of it.
func ToFill(t *rapid.T, most int) *instances.Instance {
	in := Plain(t, most)
	in.Problem = instances.Skiving
	switch Spread(t, 0, 5, "twist") {
	case 4:
		in.Items[0].Weight += in.Capacity
	case 5:
		in.Items[0].Weight = in.Capacity - weightOf(in.Items[1:])%in.Capacity
	}
	return in
}

// ToSpread draws an instance of balance. Sometimes an item weighs nothing.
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

// NearGap draws up to 16 items whose rounded LP bound is often one bin below the optimum, which almost never happens
// with random items. It takes an instance that has such a gap, and makes a small change that may close the gap.
func NearGap(t *rapid.T) *instances.Instance {
	core, _ := generate.New("ani", 15, uint64(Spread(t, 0, 99, "seed")))
	in := []*instances.Instance{
		core, core, core,
		instances.New(18, 9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4),
		instances.New(26, 14, 14, 13, 13, 13, 11, 11, 11, 6, 6, 6, 4, 4, 4),
	}[Spread(t, 0, 4, "family")]
	row := func() *instances.Item { return &in.Items[Spread(t, 0, int64(len(in.Items)-1), "row")] }
	switch Spread(t, 0, 5, "change") {
	case 0:
		if from, to := row(), row(); from.Weight > 1 {
			from.Weight--
			to.Weight++
		}
	case 1:
		whole := row()
		if part := Spread(t, 0, whole.Weight-1, "part"); part > 0 {
			whole.Weight -= part
			in.Items = append(slices.Clip(in.Items), instances.Item{Weight: part, Count: 1})
		}
	case 2:
		in.Capacity = 3*in.Capacity + Spread(t, 0, 3, "room")
		for i := range in.Items {
			in.Items[i].Weight = 3*in.Items[i].Weight - Spread(t, 0, 5, "noise")/5
		}
	}
	return in
}
