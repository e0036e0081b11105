package generate

import (
	"math/rand/v2"

	"github.com/binstep/binstep/instances"
)

func buildScenarios(items int, random *rand.Rand) *instances.Instance {
	return buildShared(items, min(max(2, items/2), 400), random)
}

// buildShared puts each item in each scenario with probability one half, and in at least one.
func buildShared(items, scenarios int, random *rand.Rand) *instances.Instance {
	in := &instances.Instance{Problem: instances.Scenarios, Capacity: 100}
	for range items {
		item := instances.Item{Weight: between(random, 1, 99), Count: 1}
		for len(item.Scenarios) == 0 {
			for number := 1; number <= scenarios; number++ {
				if random.IntN(2) == 0 {
					item.Scenarios = append(item.Scenarios, number)
				}
			}
		}
		in.Items = append(in.Items, item)
	}
	return in
}

// buildFragmentation allows no bin beyond those that the total weight needs, so some items must be cut.
func buildFragmentation(items int, random *rand.Rand) *instances.Instance {
	in := &instances.Instance{Problem: instances.Fragmentation, Capacity: 100}
	var total int64
	for range items {
		weight := between(random, 30, 90)
		in.Items = append(in.Items, instances.Item{Weight: weight, Count: 1})
		total += weight
	}
	bins := (total + in.Capacity - 1) / in.Capacity
	in.MaxBins = &bins
	return in
}
