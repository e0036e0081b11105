package scenario

import (
	"math"
	"math/rand/v2"
	"slices"
)

// temper is how an annealing run behaves: its heat, the reward for
// a full bin, and the share of a scenario's weight that lasts a round.
type temper struct{ heat, reward, memory float64 }

var (
	exploring = temper{heat: 0.004, reward: 1, memory: 0.995}
	// repairing keeps most of a packing from the LP, which fails in only a few scenarios.
	repairing = temper{heat: 0.001, reward: 0.1, memory: 0.9995}
)

// Anneal moves and swaps items under a cost that weighs each scenario by how
// long it has stood over the target, so that it works on the few that matter.
// It starts from the nearest miss since its last run, or else from the best packing.
func (s *Solver) Anneal(moves int, random *rand.Rand) {
	l, t, n := s.nearest, repairing, len(s.weights)
	s.nearest = nil
	if l == nil {
		l, t = s.newLayout(s.Best()), exploring
	}
	l.emptyBin()
	weight, unit := slices.Repeat([]float64{0.01}, s.scenarios), 1/float64(s.capacity)
	// A bin costs its opening, less a reward that grows as it fills.
	cost := func(load int64) float64 {
		share := float64(load) * unit
		return 0.5*float64(min(load, 1)) - t.reward*share*share
	}
	changes, total := make([]int64, s.scenarios), 0.01*float64(s.scenarios)
	for move := range moves {
		if move%(8*n) == 0 {
			if s.worker.Done() {
				return
			}
			total = l.reweigh(weight, t.memory)
			l.emptyBin()
		}
		item, other := random.IntN(n), -1
		from, to := l.binOf[item], random.IntN(len(l.bins))
		if move%4 != 0 {
			// Items are in order of weight, and those that weigh about the same swap most easily.
			other = min(n-1, max(0, item+int(random.NormFloat64()*float64(n)/8)))
			to = l.binOf[other]
		}
		if to == from {
			continue
		}
		delta, fits := l.swapCost(item, other, from, to, changes, weight, cost)
		heat := t.heat * total * (1.05 - float64(move%(20_000*n))/float64(20_000*n))
		if fits && (delta <= 0 || delta < -heat*math.Log(random.Float64())) {
			l.move(item, to)
			if other >= 0 {
				l.move(other, from)
			}
			l.offer()
		}
	}
}

// reweigh lets each scenario's weight fade, adds to those that are over the target, and returns the total.
func (l *layout) reweigh(weight []float64, memory float64) (total float64) {
	for k, used := range l.used {
		weight[k] *= memory
		if used >= l.worker.Upper() {
			weight[k] += 0.05
		}
		total += weight[k]
	}
	return total
}

// swapCost prices sending an item to another bin and, unless other is −1, that one back. changes is scratch space.
func (l *layout) swapCost(
	item, other, from, to int, changes []int64, weight []float64, cost func(int64) float64,
) (delta float64, fits bool) {
	source, target := l.loads[from], l.loads[to]
	var returned int64
	if other >= 0 {
		returned = l.weights[other]
	}
	for _, k := range l.in[item] {
		if target[k]+l.weights[item]-returned > l.capacity {
			return 0, false
		}
	}
	clear(changes)
	for _, k := range l.in[item] {
		changes[k] = l.weights[item]
	}
	for i := 0; other >= 0 && i < len(l.in[other]); i++ {
		changes[l.in[other][i]] -= returned
	}
	for k, change := range changes {
		if source[k]-change > l.capacity || target[k]+change > l.capacity {
			return 0, false
		}
	}
	for k, change := range changes {
		if change != 0 && weight[k] > 1e-3 {
			delta += weight[k] * (cost(source[k]-change) + cost(target[k]+change) - cost(source[k]) - cost(target[k]))
		}
	}
	return delta, true
}
