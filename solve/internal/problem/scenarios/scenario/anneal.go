package scenario

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// annealer moves and swaps items, under a cost that weighs each scenario by how long it has stood over the target.
type annealer struct {
	*kiln
	random *rand.Rand
	// weight is each scenario's, and total their sum. The watched ones are those whose weight counts.
	weight  []float64
	total   float64
	watched set
	// base is what each scenario's bins cost whatever their number. Only a guided run has any.
	base   []float64
	guided bool
	// target is one less than the best packing's value, and price[i] what a scenario's
	// bin costs, for each unit of its weight, if it is number target − reach + i.
	target int64
	price  [2*reach + 1]float64
	// nudge is how much the mean scenario and uneven loads count.
	nudge float64
}

const (
	// Each bin nearer the target makes a scenario's next one dearer by steepness, for reach bins on either side.
	reach     = 4
	steepness = 1.3
	// memory is the share of a scenario's weight that outlasts a reweighing, which comes after so many sweeps.
	// A sweep is one move for each item.
	memory        = 0.997
	reweighSweeps = 8
	// A hot run settles which light items share a bin, and a cold one which of like weights go where.
	// A packing from the LP is only warmed, since most of it is right.
	hot, warm, cold = 0.09, 0.02, 0.002
	// meanShare is what the mean scenario counts for beside the weighed ones, and evenCost what even loads cost.
	meanShare, evenCost = 0.1, 0.07
)

func (s *Solver) newAnnealer(random *rand.Rand) *annealer {
	a := &annealer{kiln: s.newKiln(s.Best()), random: random, watched: newSet(s.scenarios, nil)}
	a.weight = slices.Repeat([]float64{0.01}, s.scenarios)
	a.base = make([]float64, s.scenarios)
	a.setGuided(false)
	return a
}

// setGuided chooses the cost of the next runs. A guided one takes the LP's word for which scenarios matter,
// and keeps the weights for bins over the target. It is the better kind for packings very near the LP's bound.
func (a *annealer) setGuided(guided bool) {
	a.guided = guided && slices.ContainsFunc(a.prices, func(price int64) bool { return price > 0 })
	for i := range a.price {
		a.price[i] = math.Pow(steepness, float64(i-reach))
		switch {
		case a.guided && i > reach:
			a.price[i] *= 2
		case a.guided:
			a.price[i] /= 20
		}
	}
}

// Anneal makes about so many moves, in ever longer runs that each cool down.
// Before each, it tries to repair the nearest miss that Complete has made since the last.
func (s *Solver) Anneal(moves int, random *rand.Rand) {
	a := s.newAnnealer(random)
	longestRun := 10 * min(200, len(s.weights)) * min(200, len(s.weights))
	for sweeps := 50; moves > 0 && !s.worker.Done(); sweeps = min(sweeps+sweeps/2, longestRun) {
		a.setGuided(!a.guided)
		if s.nearest != nil {
			own := a.kiln
			a.kiln, s.nearest = s.newKiln(s.nearest.bins), nil
			moves -= a.cool(sweeps/8, warm)
			a.kiln = own
		}
		moves -= a.cool(min(sweeps, 1+moves/len(s.weights)), hot)
	}
}

// cool makes so many sweeps, while the heat falls, and returns their moves.
func (a *annealer) cool(sweeps int, heat float64) (moves int) {
	for sweep := 0; sweep < sweeps && !a.worker.Done(); sweep += reweighSweeps {
		a.reweigh()
		left := 1 - float64(sweep)/float64(sweeps)
		a.nudge = 1
		if a.guided {
			a.nudge = left
		}
		a.run(reweighSweeps*len(a.weights), cold+heat*math.Pow(left, 2.5))
	}
	return sweeps * len(a.weights)
}

// reweigh lets each scenario's weight fade, and adds to those that are over the target.
func (a *annealer) reweigh() {
	a.target, a.total = a.worker.Upper()-1, 0
	for scenario, used := range a.used {
		a.weight[scenario] *= memory
		if used > a.target {
			a.weight[scenario] += 0.05
		}
		a.total += a.weight[scenario]
	}
	clear(a.base)
	if a.guided {
		a.addPrices()
	}
	clear(a.watched)
	for scenario, weight := range a.weight {
		if weight+a.base[scenario] > a.total/2000 {
			a.watched.add(scenario)
		}
	}
	a.emptyBin()
}

// addPrices gives the LP's prices as much say as all the weights have.
func (a *annealer) addPrices() {
	var sum float64
	for _, price := range a.prices {
		sum += float64(price)
	}
	for scenario, price := range a.prices {
		a.base[scenario] = a.total * float64(price) / max(1, sum)
	}
	a.total *= 2
}

// run tries so many moves at one heat.
func (a *annealer) run(moves int, heat float64) {
	items := len(a.weights)
	for move := 0; move < moves && !a.worker.Stopped(); move++ {
		draw := a.random.Uint64()
		item, other := int(draw&0xffffff)*items>>24, absent
		from, to := a.binOf[item], int(draw>>40)*len(a.bins)>>24
		if move%4 != 0 {
			// Items are in order of weight, and those that weigh about the same swap most easily.
			near, far := int(draw>>24&0xfff), int(draw>>36&0xfff)
			other = item + (near-far)*(2+items/4)>>12
			if other < 0 || other >= items {
				continue
			}
			to = a.binOf[other]
		}
		source, target := a.bins[from], a.bins[to]
		a.worker.Meter.Spend(40)
		// Bins that would only change places are no move.
		idle := to == from || len(source.items) == 1 && len(target.items) == min(1, other+1)
		if idle || !a.admits(target, item, other) || other != absent && !a.admits(source, other, item) {
			continue
		}
		a.worker.Meter.Spend(80 + a.scenarios/4)
		a.consider(item, other, source, target)
		if a.change(item, other, source, target) < heat*a.random.ExpFloat64() {
			a.worker.Meter.Spend(100 + a.scenarios)
			a.swap(item, other, from, to)
			if slices.Max(a.used) <= a.target {
				a.newLayout(a.packed()).offer()
				a.target = a.worker.Upper() - 1
			}
		}
	}
}

// change prices the move that was considered last, as a share of all the weights.
func (a *annealer) change(item, other int, from, to *kilnBin) float64 {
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
	if other != absent {
		moved -= a.weights[other]
	}
	unit := 1 / float64(a.capacity)
	uneven := 2 * float64(moved) * unit * float64(moved+to.weight-from.weight) * unit
	return weighed/a.total + a.nudge*(meanShare*float64(plain)/float64(a.scenarios)-evenCost*uneven)
}

// binCost is what a scenario's last bin costs, once it has so many more.
func (a *annealer) binCost(scenario int, more int64) float64 {
	number := min(2*reach, max(0, a.used[scenario]+more-a.target+reach))
	return a.base[scenario] + a.weight[scenario]*a.price[number]
}
