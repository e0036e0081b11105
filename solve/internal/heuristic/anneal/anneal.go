// Package anneal is Loh, Golden and Wasil's weight annealing (survey, section 2.3).
package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// MostItems keeps a round, which looks at every two bins, to a few seconds.
const MostItems = 10_000

// The temperature starts at 1, and is multiplied by cooling after each of so many rounds.
const rounds, cooling = 50, 0.95

// strengths are those of the distortion, for one cooling after another.
var strengths = []float64{0.05, 0.2, 0.01, 0.8}

type bin struct {
	local.Bin
	// factor is how much heavier its items seem in this round.
	factor float64
	// groups is what it can give in a trade, lightest first.
	groups []group
}

type annealer struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	// until is the work at which it gives up.
	until int64
	bins  []*bin
	// told has the kinds of trade that have had a step in this round.
	told [3]bool
}

// Run improves the worker's packing until the worker is done, or its meter reaches some work.
// It trades items between bins to raise the sum of the squared loads, as they seem under distorted weights.
func Run(worker *scoreboard.Worker, until int64) {
	a := &annealer{Problem: worker.Problem, worker: worker, random: worker.Random(23), until: until}
	for _, start := range local.Spread(a.Problem, worker.Outcome().Packing) {
		b := &bin{Bin: start}
		a.listGroups(b)
		a.bins = append(a.bins, b)
	}
	for heat := 0; !a.over(); heat++ {
		temperature := 1.0
		for round := 1; round <= rounds && !a.over(); round++ {
			a.distort(strengths[heat%len(strengths)], temperature)
			a.tellDistortion(round, temperature)
			a.sweep()
			temperature *= cooling
		}
	}
}

func (a *annealer) over() bool { return a.worker.Done() || a.worker.Meter.Spent() >= a.until }

// distort makes the items of a bin seem the heavier, the emptier it is.
func (a *annealer) distort(strength, temperature float64) {
	a.worker.Meter.Spend(100 * len(a.bins))
	for _, b := range a.bins {
		empty := float64(a.Capacity-b.Load) / float64(a.Capacity)
		b.factor = math.Pow(1+strength*empty, temperature)
	}
}

// sweep gives every two bins, in a random order, the chance of one trade.
func (a *annealer) sweep() {
	a.random.Shuffle(len(a.bins), func(i, k int) { a.bins[i], a.bins[k] = a.bins[k], a.bins[i] })
	for i, first := range a.bins {
		for _, second := range a.bins[:i] {
			if a.over() {
				return
			}
			if first.Load == 0 || second.Load == 0 {
				continue
			}
			if best := a.bestTrade(first, second); best.ties > 0 {
				a.apply(best)
			}
		}
	}
	a.bins = slices.DeleteFunc(a.bins, func(b *bin) bool { return b.Load == 0 })
}

func (a *annealer) apply(t trade) {
	gives, takes := t.gives.kinds(), t.takes.kinds()
	step := a.stepOf(t)
	t.taker.Remove(a.Problem, gives...)
	t.giver.Remove(a.Problem, takes...)
	if step != nil {
		step.Sample = local.ShownTrade(a.worker.Trace, t.taker.Kinds, gives, t.giver.Kinds, takes)
		scoreboard.Tell(a.worker.Trace, *step)
	}
	t.taker.Add(a.Problem, takes...)
	t.giver.Add(a.Problem, gives...)
	a.listGroups(t.taker)
	a.listGroups(t.giver)
	if t.giver.Load == 0 {
		a.worker.Meter.Spend(200 * len(a.bins))
		a.worker.Offer(local.Gather(a.plain()))
	}
}

func (a *annealer) plain() []local.Bin {
	bins := make([]local.Bin, len(a.bins))
	for i, b := range a.bins {
		bins[i] = b.Bin
	}
	return bins
}
