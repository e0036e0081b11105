package weightanneal

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// subset is up to two items of a bin, by kind.
type subset struct {
	weight int64
	size   int
	items  [2]int
}

func (g subset) kinds() []int { return g.items[:g.size] }

// listSubsets lists a bin's empty subset, single items and pairs. Of a bin with many items, it uses a random sample.
func (a *annealer) listSubsets(b *bin) {
	kinds := b.Kinds
	if len(kinds) > mostPaired {
		kinds = pack.DrawToFront(kinds, mostPaired, a.random)
	}
	b.subsets = append(b.subsets[:0], subset{})
	for at, kind := range kinds {
		b.subsets = append(b.subsets, subset{a.Weights[kind], 1, [2]int{kind}})
		for _, other := range kinds[:at] {
			pair := [2]int{min(kind, other), max(kind, other)}
			b.subsets = append(b.subsets, subset{a.Weights[kind] + a.Weights[other], 2, pair})
		}
	}
	slices.SortFunc(b.subsets, func(x, y subset) int {
		return cmp.Or(cmp.Compare(x.weight, y.weight), x.items[0]-y.items[0])
	})
	a.worker.Meter.Spend(listSubsetWork * len(b.subsets))
	b.subsets = slices.Compact(b.subsets)
}

// exchange is a move in which one bin takes one or two items from another, and gives it up to two in return.
type exchange struct {
	taker, giver *bin
	takes, gives subset
	// gain is half the rise in the sum of the squared distorted loads. ties counts the exchanges with that gain.
	gain float64
	ties int
}

// bestExchange returns the exchange of the highest gain. Its ties is 0 if every exchange has a negative gain.
func (a *annealer) bestExchange(first, second *bin) (best exchange) {
	a.worker.Meter.Spend(pairWork + pairSubsetWork*(len(first.subsets)+len(second.subsets)))
	a.improve(&best, first, second)
	a.improve(&best, second, first)
	return best
}

// improve tries each subset of the taker against the giver's heaviest subset that fits in its place. The true weights
// decide whether an exchange fits, and the distorted ones decide only its gain.
func (a *annealer) improve(best *exchange, taker, giver *bin) {
	loadGap := taker.factor*float64(taker.Load) - giver.factor*float64(giver.Load)
	at := 0
	for _, gives := range taker.subsets {
		for at+1 < len(giver.subsets) && giver.subsets[at+1].weight-gives.weight <= a.Capacity-taker.Load {
			at++
		}
		takes := giver.subsets[at]
		// Two bins that keep the same item, or none, would only change places.
		keepAlike := taker.Load-gives.weight == giver.Load-takes.weight &&
			max(len(taker.Kinds)-gives.size, len(giver.Kinds)-takes.size) <= 1
		if takes.size == 0 || takes == gives || keepAlike || gives.weight-takes.weight > a.Capacity-giver.Load {
			continue
		}
		moved := giver.factor*float64(takes.weight) - taker.factor*float64(gives.weight)
		gain := moved * (loadGap + moved)
		if gain < best.gain {
			continue
		}
		ties := 1
		if gain == best.gain {
			ties += best.ties
		}
		if ties == 1 || a.random.IntN(ties) == 0 {
			*best = exchange{taker: taker, giver: giver, takes: takes, gives: gives, gain: gain}
		}
		best.ties = ties
	}
}
