package genetic

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// randomIndividual is FF-ñ: each item over half the capacity gets a bin, and first fit packs the rest in random order.
func (e *evolution) randomIndividual() *individual {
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
	e.worker.Meter.Spend(shuffleWork * len(list))
	e.random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
}

// firstFit adds items to some bins, in the given order. Individuals share bins, so it copies a bin before changing it.
func (e *evolution) firstFit(bins []local.Bin, unpacked []int) []local.Bin {
	isOwn := make([]bool, len(bins)+len(unpacked))
	first, lightest := 0, e.Weights[len(e.Weights)-1]
	for _, kind := range unpacked {
		for first < len(bins) && bins[first].Load+lightest > e.Capacity {
			first++
		}
		at, most := first, e.Capacity-e.Weights[kind]
		for at < len(bins) && bins[at].Load > most {
			at++
		}
		e.worker.Meter.Spend(placeWork + at - first)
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

// cross is gene-level crossover. It goes down both parents' bins side by side, the fuller of each pair first, and
// inherits the bins whose items are all still free. First fit decreasing packs the rest.
func (e *evolution) cross(first, second *individual, isTraced bool) *individual {
	free := slices.Clone(e.Demands)
	bins := make([]local.Bin, 0, len(first.bins)+1)
	var genes []gene
	inherit := func(parent *individual, place, passes, loses int) {
		if place >= len(parent.bins) {
			return
		}
		bin, role := parent.bins[place], loses
		if claim(free, bin.Kinds) {
			bins, role = append(bins, bin), passes
		}
		if e.worker.Trace != nil {
			genes = append(genes, gene{bin, role})
		}
	}
	for place := range max(len(first.bins), len(second.bins)) {
		if place < min(len(first.bins), len(second.bins)) && second.bins[place].Load > first.bins[place].Load {
			inherit(second, place, steps.SecondPasses, steps.SecondLoses)
			inherit(first, place, steps.FirstPasses, steps.FirstLoses)
		} else {
			inherit(first, place, steps.FirstPasses, steps.FirstLoses)
			inherit(second, place, steps.SecondPasses, steps.SecondLoses)
		}
	}
	_, unpacked := e.WithDemands(free).Singles()
	e.worker.Meter.Spend(crossItemWork * int(e.Items()))
	child := e.newIndividual(e.firstFit(bins, unpacked))
	e.report(child, origin{reasons.Crossover, len(bins), len(unpacked), genes}, isTraced)
	return child
}

// claim takes some items off the free counts and reports true, or changes nothing if one of them is not free.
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

// mutate is adaptive mutation. It empties the emptiest bins and packs their items again. The fewer bins are not full,
// the larger the share of them that it empties.
func (e *evolution) mutate(parent *individual, rate float64, isTraced bool) *individual {
	count := len(parent.bins)
	full := 0
	for full < count-1 && parent.bins[full].Load == e.Capacity {
		full++
	}
	unfilled := float64(count - full)
	damping := math.Pow(unfilled, 1/rate)
	part := (2 - unfilled/float64(count)) / damping * (1 - e.random.Float64()/damping)
	kept := count - max(1, min(count, int(math.Ceil(unfilled*part))))
	var unpacked []int
	var genes []gene
	for _, bin := range slices.Backward(parent.bins[kept:]) {
		unpacked = append(unpacked, bin.Kinds...)
		if e.worker.Trace != nil {
			genes = append(genes, gene{bin, steps.Before})
		}
	}
	from := origin{reasons.Mutation, kept, len(unpacked), genes}
	mutant := e.newIndividual(e.rearrange(slices.Clone(parent.bins[:kept]), unpacked))
	e.report(mutant, from, isTraced)
	return mutant
}

// rearrange is rearrangement by pairs. Each bin may exchange two of its items for one or two unpacked items that weigh
// no less. First fit then packs the items that are still unpacked.
func (e *evolution) rearrange(bins []local.Bin, unpacked []int) []local.Bin {
	shuffle(e, bins)
	shuffle(e, unpacked)
	for at := 0; at < len(bins) && !e.worker.Stopped(); at++ {
		unpacked = e.exchangePair(&bins[at], unpacked)
	}
	shuffle(e, unpacked)
	return e.firstFit(bins, unpacked)
}

// exchangePair makes the first exchange that it finds for a bin, and returns the items that are then unpacked.
func (e *evolution) exchangePair(bin *local.Bin, unpacked []int) []int {
	count, room := len(bin.Kinds), e.Capacity-bin.Load
	if count < 2 {
		return unpacked
	}
	start, tried := e.random.IntN(count), 0
	for a := 0; a < count && tried < mostPairs; a++ {
		for b := a + 1; b < count && tried < mostPairs; b++ {
			tried++
			one, other := bin.Kinds[(start+a)%count], bin.Kinds[(start+b)%count]
			least := e.Weights[one] + e.Weights[other]
			first, second := e.findUnpacked(unpacked, least, least+room)
			if first == noItem {
				continue
			}
			bin.Kinds = slices.Clone(bin.Kinds)
			bin.Remove(e.Problem, one, other)
			bin.Add(e.Problem, unpacked[first])
			unpacked[first] = one
			if second == noItem {
				return append(unpacked, other)
			}
			bin.Add(e.Problem, unpacked[second])
			unpacked[second] = other
			return unpacked
		}
	}
	return unpacked
}

const noItem = -1

// findUnpacked returns the indices of one or two unpacked items whose weight is from least to most.
func (e *evolution) findUnpacked(unpacked []int, least, most int64) (first, second int) {
	for first, kind := range unpacked {
		weight := e.Weights[kind]
		if least <= weight && weight <= most {
			return first, noItem
		}
		if weight > most {
			continue
		}
		partners := unpacked[first+1 : min(len(unpacked), first+1+mostPartners)]
		e.worker.Meter.Spend(partnerScanWork + partnerWork*len(partners))
		for at, partner := range partners {
			if sum := weight + e.Weights[partner]; least <= sum && sum <= most {
				return first, first + 1 + at
			}
		}
	}
	return noItem, noItem
}
