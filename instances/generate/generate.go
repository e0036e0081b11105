// Package generate makes instances from a seed. Equal arguments give equal instances.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/binstep/binstep/instances"
)

// Kind describes a family of instances.
type Kind struct {
	Name    string
	Summary string
	// MinItems and MaxItems bound the number of items that can be asked for.
	MinItems, MaxItems int
}

type family struct {
	Kind
	build func(items int, random *rand.Rand) *instances.Instance
}

var families = []family{
	{build: buildAI, Kind: Kind{Name: "ai", MinItems: coreItems + 1, MaxItems: 30_000,
		Summary: "a perfect packing hidden behind triplets and a cut core item; 16 + 3k items"}},
	{build: buildANI, Kind: Kind{Name: "ani", MinItems: coreItems, MaxItems: 30_000,
		Summary: "triplets around a core that needs one more bin than its LP says; 15 + 3k items"}},
	{build: buildUniform, Kind: Kind{Name: "uniform", MinItems: 1, MaxItems: 1_000_000,
		Summary: "weights from 20 to 100 in bins of 150, after Falkenauer"}},
	{build: buildTriplets, Kind: Kind{Name: "triplets", MinItems: 3, MaxItems: 1_000_000,
		Summary: "three items fill each bin of 1000 exactly, after Falkenauer; 3k items"}},
	{build: buildScenarios, Kind: Kind{Name: "scenarios", MinItems: 1, MaxItems: 2000,
		Summary: "weights up to 99 in bins of 100, each in about half of the scenarios"}},
	{build: buildFragmentation, Kind: Kind{Name: "fragmentation", MinItems: 1, MaxItems: 100_000,
		Summary: "weights from 30 to 90, to be cut into as few bins of 100 as their total needs"}},
	{build: buildSkiving, Kind: Kind{Name: "skiving", MinItems: 1, MaxItems: 1_000_000,
		Summary: "weights from 15 to 85, to fill bins to at least 100"}},
	{build: buildBalance, Kind: Kind{Name: "balance", MinItems: 1, MaxItems: 1_000_000,
		Summary: "weights from 100 to 999, to be spread over a bin for every three"}},
}

// Kinds lists what New can make.
func Kinds() []Kind {
	kinds := make([]Kind, len(families))
	for i, f := range families {
		kinds[i] = f.Kind
	}
	return kinds
}

// New makes an instance of the named kind, its items shuffled. A kind that
// grows by triplets rounds items down to the nearest number that it can have.
func New(kind string, items int, seed uint64) (*instances.Instance, error) {
	var names []string
	for _, f := range families {
		if f.Name != kind {
			names = append(names, f.Name)
			continue
		}
		if items < f.MinItems || items > f.MaxItems {
			return nil, fmt.Errorf("%s takes from %d to the limit of %d items, not %d",
				kind, f.MinItems, f.MaxItems, items)
		}
		random := newRandom(seed)
		in := f.build(items, random)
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

func buildUniform(items int, random *rand.Rand) *instances.Instance {
	weights := make([]int64, items)
	for i := range weights {
		weights[i] = between(random, 20, 100)
	}
	return instances.New(150, weights...)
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
