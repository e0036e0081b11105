// Package generate makes instances from a seed. Equal arguments give equal instances.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
)

// Kind describes a family of instances.
type Kind struct {
	Name    string
	Summary string
	// MinItems and MaxItems bound the number of items that can be asked for.
	MinItems, MaxItems int

	build func(items int, random *rand.Rand) *instances.Instance
}

var kinds = []Kind{
	{Name: "ai", MinItems: coreItems + 1, MaxItems: 30_000, build: buildAI,
		Summary: "a perfect packing hidden behind triplets and a cut core item; 16 + 3k items"},
	{Name: "ani", MinItems: coreItems, MaxItems: 30_000, build: buildANI,
		Summary: "triplets around a core that needs one more bin than its LP says; 15 + 3k items"},
	{Name: "uniform", MinItems: 1, MaxItems: 1_000_000, build: buildUniform,
		Summary: "weights from 20 to 100 in bins of 150, after Falkenauer"},
	{Name: "triplets", MinItems: 3, MaxItems: 1_000_000, build: buildTriplets,
		Summary: "three items fill each bin of 1000 exactly, after Falkenauer; 3k items"},
	{Name: "scenarios", MinItems: 1, MaxItems: 2000, build: buildScenarios,
		Summary: "weights up to 99 in bins of 100, each in about half of the scenarios"},
	{Name: "fragmentation", MinItems: 1, MaxItems: 100_000, build: buildFragmentation,
		Summary: "weights from 30 to 90, to be cut into as few bins of 100 as their total needs"},
	{Name: "skiving", MinItems: 1, MaxItems: 1_000_000, build: buildSkiving,
		Summary: "weights from 15 to 85, to fill bins to at least 100"},
	{Name: "balance", MinItems: 1, MaxItems: 1_000_000, build: buildBalance,
		Summary: "weights from 100 to 999, to be spread over a bin for every three"},
}

// Kinds lists what New can make.
func Kinds() []Kind { return slices.Clone(kinds) }

// New makes an instance of the named kind, its items shuffled. A kind that
// grows by triplets rounds items down to the nearest number that it can have.
func New(kind string, items int, seed uint64) (*instances.Instance, error) {
	var names []string
	for _, k := range kinds {
		if k.Name != kind {
			names = append(names, k.Name)
			continue
		}
		if items < k.MinItems || items > k.MaxItems {
			return nil, fmt.Errorf("%s takes from %d to the limit of %d items, not %d",
				kind, k.MinItems, k.MaxItems, items)
		}
		random := newRandom(seed)
		in := k.build(items, random)
		random.Shuffle(len(in.Items), func(i, j int) { in.Items[i], in.Items[j] = in.Items[j], in.Items[i] })
		return in, nil
	}
	return nil, fmt.Errorf("the kind %q is none of %s", kind, strings.Join(names, ", "))
}

func newRandom(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0xb1957e9))
}

// between returns a number from low to high, both included.
func between(random *rand.Rand, low, high int64) int64 {
	return low + random.Int64N(high-low+1)
}

// uniform returns single items whose weights are drawn evenly from low to high.
func uniform(count int, low, high int64, random *rand.Rand) []instances.Item {
	items := make([]instances.Item, count)
	for i := range items {
		items[i] = instances.Item{Weight: between(random, low, high), Count: 1}
	}
	return items
}

func buildUniform(items int, random *rand.Rand) *instances.Instance {
	return &instances.Instance{Problem: instances.BinPacking, Capacity: 150, Items: uniform(items, 20, 100, random)}
}

func buildTriplets(items int, random *rand.Rand) *instances.Instance {
	const capacity = 1000
	var weights []int64
	for range items / 3 {
		first := between(random, 380, 490)
		second := between(random, 250, (capacity-first)/2)
		weights = append(weights, first, second, capacity-first-second)
	}
	return instances.New(capacity, weights...)
}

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
	in := &instances.Instance{Problem: instances.Fragmentation, Capacity: 100, Items: uniform(items, 30, 90, random)}
	var total int64
	for _, item := range in.Items {
		total += item.Weight
	}
	in.MaxBins = new((total + in.Capacity - 1) / in.Capacity)
	return in
}

func buildSkiving(items int, random *rand.Rand) *instances.Instance {
	return &instances.Instance{Problem: instances.Skiving, Capacity: 100, Items: uniform(items, 15, 85, random)}
}

func buildBalance(items int, random *rand.Rand) *instances.Instance {
	bins := int64(items+2) / 3
	return &instances.Instance{Problem: instances.Balance, Bins: bins, Items: uniform(items, 100, 999, random)}
}
