package generate

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
)

// Sample is a small built-in instance that demonstrates one feature.
type Sample struct {
	Name    string
	Summary string
	seed    uint64
	build   func(*rand.Rand) *instances.Instance
}

// Samples lists the built-in instances. The first is the explorer's default.
func Samples() []Sample {
	return []Sample{
		{Name: "demo-ai", seed: 778, build: ofSize(buildAI, 46),
			Summary: "class AI: peels, stalls, guesses wrongly, backtracks"},
		{Name: "demo-ani", seed: 11, build: ofSize(buildANI, 36),
			Summary: "class ANI: peels to a core that needs one bin more"},
		{Name: "demo-total-weight", seed: 12, build: buildOffWeight,
			Summary: "ineligible: the total is no multiple of the capacity"},
		{Name: "demo-large-items", seed: 0, build: ofSize(buildTriplets, 30),
			Summary: "ineligible: perfect triplets, but no large items"},
		{Name: "demo-triplets", seed: 105, build: ofSize(buildMiscut, 3),
			Summary: "ineligible: so many cuts that rivals remain"},
		{Name: "demo-core", seed: 218, build: ofSize(buildMiscut, 1),
			Summary: "ineligible: the core, reached by a guess, does not pack"},
		{Name: "cut-list", seed: 1, build: buildCutList,
			Summary: "a workshop job: labels, a kerf, two lengths of bar"},
		{Name: "two-weights", seed: 3, build: buildTwoWeights,
			Summary: "two weights in huge numbers: the pattern polygon"},
		{Name: "small-graph", seed: 1, build: buildSmallGraph,
			Summary: "few enough arcs to watch arc-flow fold into reflect"},
		{Name: "demo-scenarios", seed: 2, build: buildSixScenarios,
			Summary: "one packing for six scenarios: the grid of loads"},
		{Name: "demo-fragments", seed: 2, build: ofSize(buildFragmentation, 14),
			Summary: "too few bins for whole items: the fewest cuts"},
		{Name: "demo-proof", seed: 1, build: buildLooseCore,
			Summary: "the LP is a bin short: P steps through the proof"},
		{Name: "demo-skiving", seed: 5, build: ofSize(buildSkiving, 24),
			Summary: "skiving: fill as many bins as possible"},
		{Name: "demo-balance", seed: 3, build: buildTestSuite,
			Summary: "even bins: a test suite over five runners"},
	}
}

func ofSize(build func(int, *rand.Rand) *instances.Instance, size int) func(*rand.Rand) *instances.Instance {
	return func(random *rand.Rand) *instances.Instance { return build(size, random) }
}

func buildSixScenarios(random *rand.Rand) *instances.Instance { return buildShared(18, 6, random) }

// Instance makes the sample, its items heaviest first.
func (s Sample) Instance() *instances.Instance {
	in := s.build(newRandom(s.seed))
	slices.SortStableFunc(in.Items, func(a, b instances.Item) int { return cmp.Compare(b.Weight, a.Weight) })
	return in
}

// buildOffWeight lightens the small part of one triplet of an AI instance.
func buildOffWeight(random *rand.Rand) *instances.Instance {
	in := buildAI(40, random)
	in.Items[coreItems+1].Weight -= 3
	return in
}

// buildMiscut cuts core items at random places, where an AI instance has one cut in the right place.
func buildMiscut(cuts int, random *rand.Rand) *instances.Instance {
	a := newAugmented(8, random)
	for item := range cuts {
		a.apply(cut{item, between(random, 1, a.core.weights[item]-1)})
	}
	return a.instance()
}

// buildLooseCore doubles the core of an ANI instance, and widens its bins by 1.
// The same sets fit, but none fills a bin, so it takes a search to prove the optimum.
func buildLooseCore(random *rand.Rand) *instances.Instance {
	in := buildANI(coreItems, random)
	in.Capacity = 2*in.Capacity + 1
	for i := range in.Items {
		in.Items[i].Weight *= 2
	}
	return in
}

func buildCutList(random *rand.Rand) *instances.Instance {
	in := &instances.Instance{Problem: instances.VariableSize, Kerf: 3, BinTypes: []instances.BinType{
		{Capacity: 6000, Cost: 6000, Available: instances.Unlimited}, {Capacity: 4000, Cost: 4000, Available: 3}}}
	for _, label := range []string{"post", "rail", "brace", "sill", "rung", "shelf"} {
		part := instances.Item{Weight: 10 * between(random, 40, 260), Count: between(random, 2, 8), Label: label}
		in.Items = append(in.Items, part)
	}
	return in
}

func buildTwoWeights(random *rand.Rand) *instances.Instance {
	return &instances.Instance{Problem: instances.BinPacking, Capacity: 100, Items: []instances.Item{
		{Weight: between(random, 17, 23), Count: between(random, 1e11, 1e12)},
		{Weight: between(random, 11, 14), Count: between(random, 1e11, 1e12)}}}
}

func buildSmallGraph(random *rand.Rand) *instances.Instance {
	return instances.New(20, between(random, 12, 13), 9, between(random, 6, 7), between(random, 4, 5))
}

// buildTestSuite gives some tests random times, in tenths of a second.
func buildTestSuite(random *rand.Rand) *instances.Instance {
	in := &instances.Instance{Problem: instances.Balance, Bins: 5, Decimals: 1, CostDecimals: 1}
	const names = "login search cart payment upload export admin mail billing sync audit api cache"
	for name := range strings.FieldsSeq(names) {
		in.Items = append(in.Items, instances.Item{Weight: between(random, 80, 600), Count: 1, Label: name})
	}
	return in
}
