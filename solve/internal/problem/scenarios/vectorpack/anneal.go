package vectorpack

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// annealer moves and swaps items, under a cost that weighs each scenario by how long it has been over the target.
type annealer struct {
	*annealState
	random *rand.Rand
	// weight holds each scenario's weight, and total their sum. watched is the scenarios heavy enough to evaluate.
	weight  []float64
	total   float64
	watched set
	// base is a flat cost for each of a scenario's bins, from the LP's dual prices. It is zero unless guided.
	base   []float64
	guided bool
	// target is the incumbent's value less one. binFactor[i] scales the cost of a scenario's bin target − reach + i.
	target    int64
	binFactor [2*reach + 1]float64
	// tieBreak scales the costs of the mean scenario and of even loads.
	tieBreak float64
}

func (s *Solver) newAnnealer(random *rand.Rand) *annealer {
	a := &annealer{annealState: newAnnealState(s, s.Best()), random: random, watched: newSet(s.scenarios, nil)}
	a.weight = slices.Repeat([]float64{firstWeight}, s.scenarios)
	a.base = make([]float64, s.scenarios)
	a.setGuided(false)
	return a
}

// setGuided chooses the cost for the next runs. A guided run takes the LP's dual prices as the scenarios' importance,
// and uses the weights mainly for bins over the target. It does better on packings very near the LP's bound.
func (a *annealer) setGuided(guided bool) {
	a.guided = guided && slices.ContainsFunc(a.prices, func(dual int64) bool { return dual > 0 })
	for i := range a.binFactor {
		a.binFactor[i] = math.Pow(steepness, float64(i-reach))
		switch {
		case a.guided && i > reach:
			a.binFactor[i] *= guidedOver
		case a.guided:
			a.binFactor[i] /= guidedRest
		}
	}
}

// Anneal makes about the given number of moves, in ever longer runs that each cool down. Before each run, it tries to
// repair the best packing that Complete has made since the previous run.
func (s *Solver) Anneal(moves int, random *rand.Rand) {
	a := s.newAnnealer(random)
	longestRun := sweepsPerPair * min(mostRunItems, len(s.weights)) * min(mostRunItems, len(s.weights))
	for sweeps := firstSweeps; moves > 0 && !s.worker.Done(); sweeps = min(sweeps+sweeps/2, longestRun) {
		a.setGuided(!a.guided)
		if s.nearest != nil {
			own := a.annealState
			a.annealState, s.nearest = newAnnealState(s, s.nearest.bins), nil
			moves -= a.cool(sweeps/repairDivisor, warm)
			a.annealState = own
		}
		moves -= a.cool(min(sweeps, 1+moves/len(s.weights)), hot)
	}
}

// cool makes some sweeps at a falling temperature, and returns the number of moves.
func (a *annealer) cool(sweeps int, temperature float64) (moves int) {
	for sweep := 0; sweep < sweeps && !a.worker.Done(); sweep += reweighSweeps {
		a.reweigh()
		left := 1 - float64(sweep)/float64(sweeps)
		a.tieBreak = 1
		if a.guided {
			a.tieBreak = left
		}
		a.run(reweighSweeps*len(a.weights), cold+temperature*math.Pow(left, coolingPower))
	}
	return sweeps * len(a.weights)
}

// reweigh lets each scenario's weight fade, and adds to those that are over the target.
func (a *annealer) reweigh() {
	a.target, a.total = a.worker.Upper()-1, 0
	for scenario, used := range a.used {
		a.weight[scenario] *= memory
		if used > a.target {
			a.weight[scenario] += addWeight
		}
		a.total += a.weight[scenario]
	}
	clear(a.base)
	if a.guided {
		a.addPrices()
	}
	clear(a.watched)
	for scenario, weight := range a.weight {
		if weight+a.base[scenario] > a.total/watchedDivisor {
			a.watched.add(scenario)
		}
	}
	a.emptyBin()
}

// addPrices sets base from the LP's dual prices, scaled to count as much as all the weights together.
func (a *annealer) addPrices() {
	var sum float64
	for _, dual := range a.prices {
		sum += float64(dual)
	}
	for scenario, dual := range a.prices {
		a.base[scenario] = a.total * float64(dual) / max(1, sum)
	}
	a.total *= 2
}

// run tries some moves at one temperature.
func (a *annealer) run(moves int, temperature float64) {
	items := len(a.weights)
	for move := 0; move < moves && !a.worker.Stopped(); move++ {
		draw := a.random.Uint64() // One number gives all of a move's choices, from fields of 24 and 12 bits.
		item, other := int(draw&0xffffff)*items>>24, noItem
		from, to := a.binOf[item], int(draw>>40)*len(a.bins)>>24
		if move%shiftOneIn != 0 {
			// Items are in order of weight, and those that weigh about the same swap most easily.
			near, far := int(draw>>24&0xfff), int(draw>>36&0xfff)
			other = item + (near-far)*(2+items/swapDivisor)>>12
			if other < 0 || other >= items {
				continue
			}
			to = a.binOf[other]
		}
		source, target := a.bins[from], a.bins[to]
		a.worker.Meter.Spend(drawWork)
		// A move that only renumbers two bins changes nothing.
		idle := to == from || len(source.items) == 1 && len(target.items) == min(1, other+1)
		if idle || !a.admits(target, item, other) || other != noItem && !a.admits(source, other, item) {
			continue
		}
		a.worker.Meter.Spend(evaluateWork + a.scenarios/scenariosPerWork)
		a.consider(item, other, source, target)
		if a.change(item, other, source, target) < temperature*a.random.ExpFloat64() {
			a.worker.Meter.Spend(applyWork + a.scenarios)
			a.swap(item, other, from, to)
			if slices.Max(a.used) <= a.target {
				a.newLayout(a.nonEmptyBins()).offer()
				a.target = a.worker.Upper() - 1
			}
		}
	}
}

// change returns the change in cost of the move last passed to consider, as a share of the total weight.
func (a *annealer) change(item, other int, from, to *annealBin) float64 {
	var weighed float64
	var plain int
	for word, watched := range a.watched {
		plain += bits.OnesCount64(a.more[word]) - bits.OnesCount64(a.fewer[word])
		for rest := a.more[word] & watched; rest != 0; rest &= rest - 1 {
			weighed += a.binCost(64*word+bits.TrailingZeros64(rest), 1)
		}
		for rest := a.fewer[word] & watched; rest != 0; rest &= rest - 1 {
			weighed -= a.binCost(64*word+bits.TrailingZeros64(rest), 0)
		}
	}
	// A reward for uneven loads gathers the free room, where it can take a whole item.
	moved := a.weights[item]
	if other != noItem {
		moved -= a.weights[other]
	}
	unit := 1 / float64(a.capacity)
	uneven := 2 * float64(moved) * unit * float64(moved+to.weight-from.weight) * unit
	return weighed/a.total + a.tieBreak*(meanShare*float64(plain)/float64(a.scenarios)-evenCost*uneven)
}

// binCost returns the cost of a scenario's last bin, after more bins are added to the scenario.
func (a *annealer) binCost(scenario int, more int64) float64 {
	number := min(2*reach, max(0, a.used[scenario]+more-a.target+reach))
	return a.base[scenario] + a.weight[scenario]*a.binFactor[number]
}
