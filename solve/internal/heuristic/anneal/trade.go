package anneal

import (
	"cmp"
	"slices"
)

// group is up to two items of a bin, by kind.
type group struct {
	weight int64
	size   int
	items  [2]int
}

func (g group) kinds() []int { return g.items[:g.size] }

// listGroups lists no item, each item and each pair. Of a bin with many items, it takes some at random.
func (a *annealer) listGroups(b *bin) {
	const mostItems = 16
	kinds := b.Kinds
	if len(kinds) > mostItems {
		for at := range mostItems {
			drawn := at + a.random.IntN(len(kinds)-at)
			kinds[at], kinds[drawn] = kinds[drawn], kinds[at]
		}
		kinds = kinds[:mostItems]
	}
	b.groups = append(b.groups[:0], group{})
	for at, kind := range kinds {
		b.groups = append(b.groups, group{a.Weights[kind], 1, [2]int{kind}})
		for _, other := range kinds[:at] {
			pair := [2]int{min(kind, other), max(kind, other)}
			b.groups = append(b.groups, group{a.Weights[kind] + a.Weights[other], 2, pair})
		}
	}
	slices.SortFunc(b.groups, func(x, y group) int {
		if x.weight != y.weight {
			return cmp.Compare(x.weight, y.weight)
		}
		return x.items[0] - y.items[0]
	})
	a.worker.Meter.Spend(50 * len(b.groups))
	b.groups = slices.Compact(b.groups)
}

// trade is a swap in which one bin takes one or two items from another, and gives it up to two.
type trade struct {
	taker, giver *bin
	takes, gives group
	// gain is half of what it seems to add to the sum of the squared loads. ties counts the trades with that gain.
	gain float64
	ties int
}

// bestTrade returns the trade that seems to gain most. It has no ties if each seems to lose.
func (a *annealer) bestTrade(first, second *bin) (best trade) {
	a.worker.Meter.Spend(20 + 12*(len(first.groups)+len(second.groups)))
	a.improve(&best, first, second)
	a.improve(&best, second, first)
	return best
}

// improve tries each group of the taker against the heaviest of the giver that fits in its place.
// Whether a trade fits is decided by the true weights, and only its gain by the distorted ones.
func (a *annealer) improve(best *trade, taker, giver *bin) {
	lead := taker.factor*float64(taker.Load) - giver.factor*float64(giver.Load)
	at := 0
	for _, gives := range taker.groups {
		for at+1 < len(giver.groups) && giver.groups[at+1].weight-gives.weight <= a.Capacity-taker.Load {
			at++
		}
		takes := giver.groups[at]
		// Two bins that keep the same item, or none, would only change places.
		keepAlike := taker.Load-gives.weight == giver.Load-takes.weight &&
			max(len(taker.Kinds)-gives.size, len(giver.Kinds)-takes.size) <= 1
		if takes.size == 0 || takes == gives || keepAlike || gives.weight-takes.weight > a.Capacity-giver.Load {
			continue
		}
		moved := giver.factor*float64(takes.weight) - taker.factor*float64(gives.weight)
		gain := moved * (lead + moved)
		if gain < best.gain {
			continue
		}
		ties := 1
		if gain == best.gain {
			ties += best.ties
		}
		if ties == 1 || a.random.IntN(ties) == 0 {
			*best = trade{taker: taker, giver: giver, takes: takes, gives: gives, gain: gain}
		}
		best.ties = ties
	}
}
