package genetic

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// founder is FF-ñ: a bin for each item over half the capacity, and then first fit on the others in a random order.
func (e *evolution) founder() *individual {
	_, kinds := e.Singles()
	var bins []local.Bin
	for len(kinds) > 0 && e.Weights[kinds[0]] > e.Capacity/2 {
		bins = append(bins, local.Bin{Kinds: []int{kinds[0]}, Load: e.Weights[kinds[0]]})
		kinds = kinds[1:]
	}
	shuffle(e, kinds)
	return e.newIndividual(e.firstFit(bins, kinds))
}

func shuffle[T int | local.Bin](e *evolution, list []T) {
	e.worker.Meter.Spend(10 * len(list))
	e.random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
}

// firstFit adds items to some bins, in their order. It copies the contents of a bin that it changes.
func (e *evolution) firstFit(bins []local.Bin, loose []int) []local.Bin {
	isOwn := make([]bool, len(bins)+len(loose))
	first, lightest := 0, e.Weights[len(e.Weights)-1]
	for _, kind := range loose {
		for first < len(bins) && bins[first].Load+lightest > e.Capacity {
			first++
		}
		at, most := first, e.Capacity-e.Weights[kind]
		for at < len(bins) && bins[at].Load > most {
			at++
		}
		e.worker.Meter.Spend(80 + at - first)
		if at == len(bins) {
			bins = append(bins, local.Bin{})
		}
		if !isOwn[at] {
			bins[at].Kinds, isOwn[at] = slices.Clip(bins[at].Kinds), true
		}
		bins[at].Add(e.Problem, kind)
	}
	return bins
}

// cross is gene-level crossover. It goes down both parents' bins side by side, the fuller of each two
// first, and inherits those whose items are still free. First fit decreasing packs the rest.
func (e *evolution) cross(first, second *individual, isShown bool) *individual {
	free := slices.Clone(e.Demands)
	bins := make([]local.Bin, 0, len(first.bins)+1)
	parents, roles := [2]*individual{first, second}, [2][2]int{
		{steps.FirstPasses, steps.FirstLoses}, {steps.SecondPasses, steps.SecondLoses},
	}
	var genes []gene
	for place := range max(len(first.bins), len(second.bins)) {
		order := [2]int{0, 1}
		if place < min(len(first.bins), len(second.bins)) && second.bins[place].Load > first.bins[place].Load {
			order = [2]int{1, 0}
		}
		for _, side := range order {
			if place >= len(parents[side].bins) {
				continue
			}
			bin, role := parents[side].bins[place], roles[side][1]
			if claim(free, bin.Kinds) {
				bins, role = append(bins, bin), roles[side][0]
			}
			if e.worker.Trace != nil {
				genes = append(genes, gene{bin, role})
			}
		}
	}
	var loose []int
	for kind, count := range free {
		for range count {
			loose = append(loose, kind)
		}
	}
	e.worker.Meter.Spend(10 * int(e.Items()))
	child := e.newIndividual(e.firstFit(bins, loose))
	e.announce(child, origin{reasons.Crossover, len(bins), len(loose), genes}, isShown)
	return child
}

// claim takes some items out of those that are free, if all of them are.
func claim(free []int64, kinds []int) bool {
	for at, kind := range kinds {
		if free[kind] == 0 {
			for _, taken := range kinds[:at] {
				free[taken]++
			}
			return false
		}
		free[kind]--
	}
	return true
}

// The higher its rate, the more bins a mutation empties.
const plainRate, cloneRate = 1.3, 4

// mutate is adaptive mutation. It empties some of the worst bins: the fewer are not full, the larger a part of those.
func (e *evolution) mutate(parent *individual, rate float64, isShown bool) *individual {
	count := len(parent.bins)
	full := 0
	for full < count-1 && parent.bins[full].Load == e.Capacity {
		full++
	}
	unfilled := float64(count - full)
	damping := math.Pow(unfilled, 1/rate)
	part := (2 - unfilled/float64(count)) / damping * (1 - e.random.Float64()/damping)
	kept := count - max(1, min(count, int(math.Ceil(unfilled*part))))
	var loose []int
	var genes []gene
	for _, bin := range slices.Backward(parent.bins[kept:]) {
		loose = append(loose, bin.Kinds...)
		if e.worker.Trace != nil {
			genes = append(genes, gene{bin, steps.Before})
		}
	}
	from := origin{reasons.Mutation, kept, len(loose), genes}
	mutant := e.newIndividual(e.rearrange(slices.Clone(parent.bins[:kept]), loose))
	e.announce(mutant, from, isShown)
	return mutant
}

// rearrange is rearrangement by pairs. Each bin may trade two of its items for one or two loose ones
// that weigh no less. First fit then packs what is loose.
func (e *evolution) rearrange(bins []local.Bin, loose []int) []local.Bin {
	shuffle(e, bins)
	shuffle(e, loose)
	for at := 0; at < len(bins) && !e.worker.Stopped(); at++ {
		loose = e.tradePair(&bins[at], loose)
	}
	shuffle(e, loose)
	return e.firstFit(bins, loose)
}

// tradePair makes the first trade that it finds for a bin, and returns the items that are then loose.
func (e *evolution) tradePair(bin *local.Bin, loose []int) []int {
	const mostPairs = 30
	count, room := len(bin.Kinds), e.Capacity-bin.Load
	if count < 2 {
		return loose
	}
	start, tried := e.random.IntN(count), 0
	for a := 0; a < count && tried < mostPairs; a++ {
		for b := a + 1; b < count && tried < mostPairs; b++ {
			tried++
			one, other := bin.Kinds[(start+a)%count], bin.Kinds[(start+b)%count]
			least := e.Weights[one] + e.Weights[other]
			first, second := e.findLoose(loose, least, least+room)
			if first == noItem {
				continue
			}
			bin.Kinds = slices.Clone(bin.Kinds)
			bin.Remove(e.Problem, one, other)
			bin.Add(e.Problem, loose[first])
			loose[first] = one
			if second == noItem {
				return append(loose, other)
			}
			bin.Add(e.Problem, loose[second])
			loose[second] = other
			return loose
		}
	}
	return loose
}

const noItem = -1

// findLoose returns the places of one or two loose items that weigh from least to most.
func (e *evolution) findLoose(loose []int, least, most int64) (first, second int) {
	const mostPartners = 40
	for first, kind := range loose {
		weight := e.Weights[kind]
		if least <= weight && weight <= most {
			return first, noItem
		}
		if weight > most {
			continue
		}
		partners := loose[first+1 : min(len(loose), first+1+mostPartners)]
		e.worker.Meter.Spend(5 + 2*len(partners))
		for at, partner := range partners {
			if sum := weight + e.Weights[partner]; least <= sum && sum <= most {
				return first, first + 1 + at
			}
		}
	}
	return noItem, noItem
}
