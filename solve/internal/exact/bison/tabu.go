package bison

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/trace"
)

// dualTabu keeps every item in one of a fixed number of bins, which may be overloaded. It shifts and swaps
// items until no bin is overloaded.
type dualTabu struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	bins   []local.Bin
	// excess is the total weight over the capacity in all bins, and least is its lowest value so far.
	excess, least int64
	moves         int64
	// tabus lists, for each bin, the kinds that have left the bin and may not yet return.
	tabus      [][]tabu
	overloaded []int
}

type tabu struct {
	kind  int
	until int64
}

// move takes an item of kind out from an overloaded bin to another bin, in exchange for one of kind back or noItem.
type move struct {
	from, to, out, back int
	// change is the amount by which the move raises the excess.
	change int64
}

const noItem = -1

// newDualTabu starts from the worker's packing, with the items of its lightest bin distributed over the other bins.
func newDualTabu(worker *scoreboard.Worker, random *rand.Rand) *dualTabu {
	bins := local.BinsOf(worker.Problem, worker.Outcome().Packing)
	local.SortByLoad(bins)
	last := len(bins) - 1
	t := &dualTabu{Problem: worker.Problem, worker: worker, random: random, bins: bins[:last]}
	t.tabus = make([][]tabu, last)
	t.distribute(bins[last].Kinds, t.bins)
	t.least = t.excess
	worker.Meter.Spend(startWorkPerItem * int(t.Items()))
	if worker.Trace != nil {
		scoreboard.Tell(worker.Trace, steps.Overload{Bins: int64(last), Excess: t.excess, Sample: t.fullest()})
	}
	return t
}

// distribute puts each item in turn into the emptiest of the given bins, and updates the excess.
func (t *dualTabu) distribute(kinds []int, bins []local.Bin) {
	for _, kind := range kinds {
		emptiest := &bins[0]
		for number := range bins {
			if bins[number].Load < emptiest.Load {
				emptiest = &bins[number]
			}
		}
		t.excess -= t.excessOf(emptiest.Load)
		emptiest.Add(t.Problem, kind)
		t.excess += t.excessOf(emptiest.Load)
	}
}

// perturb redistributes the items of two random bins, since swaps alone seldom change how many items a bin has.
func (t *dualTabu) perturb() {
	first, second := t.random.IntN(len(t.bins)), t.random.IntN(len(t.bins))
	t.worker.Meter.Spend(perturbWork + perturbWorkPerItem*(len(t.bins[first].Kinds)+len(t.bins[second].Kinds)))
	if first == second {
		return
	}
	kinds := slices.Concat(t.bins[first].Kinds, t.bins[second].Kinds)
	t.random.Shuffle(len(kinds), func(a, b int) { kinds[a], kinds[b] = kinds[b], kinds[a] })
	t.excess -= t.excessOf(t.bins[first].Load) + t.excessOf(t.bins[second].Load)
	var refilled [2]local.Bin
	t.distribute(kinds, refilled[:])
	t.bins[first], t.bins[second] = refilled[0], refilled[1]
	t.least = min(t.least, t.excess)
}

func (t *dualTabu) excessOf(load int64) int64 { return max(0, load-t.Capacity) }

// search makes moves until the excess is 0 or the meter reads until. It reports whether the excess is 0.
func (t *dualTabu) search(until int64) bool {
	for t.excess > 0 && t.worker.Meter.Spent() < until && !t.worker.Done() {
		t.moves++
		if t.moves%perturbationPeriod == 0 && t.excess <= t.Capacity {
			t.perturb()
			continue
		}
		t.overloaded = t.overloaded[:0]
		for number, bin := range t.bins {
			if bin.Load > t.Capacity {
				t.overloaded = append(t.overloaded, number)
			}
		}
		if best, found := t.bestMove(t.overloaded[t.random.IntN(len(t.overloaded))]); found {
			t.apply(best)
		}
	}
	return t.excess == 0
}

// bestMove compares the shifts out of a bin, and the swaps for a lighter item. It breaks ties at random.
func (t *dualTabu) bestMove(from int) (best move, found bool) {
	// No move may raise the excess above twice the capacity, so that no load can overflow.
	best.change = 2*t.Capacity - t.excess
	source, ties, looked := t.bins[from], 0, 0
	consider := func(to, out, back int, moved int64) {
		load := t.bins[to].Load
		change := t.excessOf(source.Load-moved) - t.excessOf(source.Load) + t.excessOf(load+moved) - t.excessOf(load)
		if change > best.change || t.excess+change >= t.least && (t.isTabu(to, out) || t.isTabu(from, back)) {
			return
		}
		if change < best.change {
			ties = 0
		}
		ties++
		if t.random.IntN(ties) == 0 {
			best = move{from, to, out, back, change}
		}
	}
	first := t.random.IntN(len(source.Kinds))
	for at := range min(len(source.Kinds), itemsTried) {
		out := source.Kinds[(first+at)%len(source.Kinds)]
		for to, target := range t.bins {
			if to == from {
				continue
			}
			consider(to, out, noItem, t.Weights[out])
			for _, back := range target.Kinds {
				if back > out {
					consider(to, out, back, t.Weights[out]-t.Weights[back])
				}
			}
			looked += 1 + len(target.Kinds)
		}
	}
	t.worker.Meter.Spend(moveWork + moveWorkPerCandidate*looked)
	return best, ties > 0
}

func (t *dualTabu) isTabu(bin, kind int) bool {
	return slices.ContainsFunc(t.tabus[bin], func(u tabu) bool { return u.kind == kind && u.until > t.moves })
}

func (t *dualTabu) apply(m move) {
	gives, returns := []int{m.out}, []int{m.back}
	if m.back == noItem {
		returns = nil
	}
	t.takeOut(m.from, gives)
	t.takeOut(m.to, returns)
	var sample []trace.Bin
	tracer := t.worker.Trace
	if tracer != nil && (t.moves <= movesTraced || t.excess+m.change < t.least) {
		sample = local.TraceExchange(tracer, t.bins[m.from].Kinds, gives, t.bins[m.to].Kinds, returns)
	}
	t.bins[m.from].Add(t.Problem, returns...)
	t.bins[m.to].Add(t.Problem, gives...)
	t.excess += m.change
	t.least = min(t.least, t.excess)
	if sample != nil {
		sample = append(sample, t.fullest()...)
		step := steps.TabuMove{Number: t.moves, From: t.excess - m.change, To: t.excess, Sample: sample}
		scoreboard.Tell(tracer, step)
	}
}

// takeOut removes items from a bin, and for some moves makes it tabu for items of their kinds to return.
func (t *dualTabu) takeOut(bin int, kinds []int) {
	t.bins[bin].Remove(t.Problem, kinds...)
	t.tabus[bin] = slices.DeleteFunc(t.tabus[bin], func(u tabu) bool { return u.until <= t.moves })
	for _, kind := range kinds {
		tenure := leastTenure + t.random.IntN(min(tenureSpread, len(t.bins)))
		t.tabus[bin] = append(t.tabus[bin], tabu{kind, t.moves + int64(tenure)})
	}
}

func (t *dualTabu) fullest() []trace.Bin {
	bins := slices.Clone(t.bins)
	local.SortByLoad(bins)
	return local.TraceBins(t.worker.Trace, steps.After, bins)
}
