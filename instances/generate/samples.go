package generate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/instances"
)

// Sample is a small built-in instance that shows one thing well.
type Sample struct {
	Name    string
	Summary string
	seed    uint64
	build   func(*rand.Rand) *instances.Instance
}

// Samples lists the built-in instances. The first is the explorer's default.
func Samples() []Sample {
	return []Sample{
		{"demo-ai", "class AI: peels, stalls, guesses wrongly, backtracks", 778, func(r *rand.Rand) *instances.Instance { return buildAI(46, r) }},
		{"demo-ani", "class ANI: peels to a core that needs one bin more", 11, func(r *rand.Rand) *instances.Instance { return buildANI(36, r) }},
		{"demo-total-weight", "ineligible: the total is no multiple of the capacity", 12, buildOffWeight},
		{"demo-large-items", "ineligible: perfect triplets, but no large items", 0, func(r *rand.Rand) *instances.Instance { return buildTriplets(30, r) }},
		{"demo-triplets", "ineligible: so many cuts that rivals remain", 105, func(r *rand.Rand) *instances.Instance { return buildMiscut(3, r) }},
		{"demo-core", "ineligible: the core, reached by a guess, does not pack", 218, func(r *rand.Rand) *instances.Instance { return buildMiscut(1, r) }},
		{"cut-list", "a workshop job: labels, a kerf, two lengths of bar", 1, buildCutList},
		{"two-weights", "two weights in huge numbers: the pattern polygon", 3, buildTwoWeights},
		{"small-graph", "few enough arcs to watch arc-flow fold into reflect", 1, buildSmallGraph},
		{"demo-scenarios", "one packing for six scenarios: the grid of loads", 2, func(r *rand.Rand) *instances.Instance { return buildShared(18, 6, r) }},
		{"demo-fragments", "too few bins for whole items: the fewest cuts", 2, func(r *rand.Rand) *instances.Instance { return buildFragmentation(14, r) }},
	}
}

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

func buildCutList(random *rand.Rand) *instances.Instance {
	in := &instances.Instance{Problem: instances.VariableSize, Kerf: 3, BinTypes: []instances.BinType{
		{Capacity: 6000, Cost: 6000, Available: instances.Unlimited}, {Capacity: 4000, Cost: 4000, Available: 3}}}
	for _, label := range []string{"post", "rail", "brace", "sill", "rung", "shelf"} {
		in.Items = append(in.Items, instances.Item{Weight: 10 * between(random, 40, 260), Count: between(random, 2, 8), Label: label})
	}
	return in
}

func buildTwoWeights(random *rand.Rand) *instances.Instance {
	return &instances.Instance{Problem: instances.BinPacking, Capacity: 100, Items: []instances.Item{
		{Weight: between(random, 17, 23), Count: between(random, 1e11, 1e12)}, {Weight: between(random, 11, 14), Count: between(random, 1e11, 1e12)}}}
}

func buildSmallGraph(random *rand.Rand) *instances.Instance {
	return instances.New(20, between(random, 12, 13), 9, between(random, 6, 7), between(random, 4, 5))
}
