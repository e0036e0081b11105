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

// dualTabu keeps every item in one of a fixed number of bins, and lets those be overloaded.
// It shifts and swaps items until none is.
type dualTabu struct {
	*pack.Problem
	worker *scoreboard.Worker
	random *rand.Rand
	bins   []local.Bin
	// excess is the weight over the capacity in all bins, and least the lowest that it has been.
	excess, least int64
	moves         int64
	// tabus has, for each bin, the kinds that have left it and may not yet return.
	tabus      [][]tabu
	overloaded []int
}

type tabu struct {
	kind  int
	until int64
}

// move takes an item from an overloaded bin to another, and brings one back unless that is noItem.
type move struct {
	from, to, out, back int
	// change is what it adds to the excess.
	change int64
}

const noItem = -1

// newDualTabu has one bin fewer than the worker's packing, whose lightest is dealt out to the emptiest others.
func newDualTabu(worker *scoreboard.Worker, random *rand.Rand) *dualTabu {
	bins := local.Spread(worker.Problem, worker.Outcome().Packing)
	local.SortByLoad(bins)
	last := len(bins) - 1
	t := &dualTabu{Problem: worker.Problem, worker: worker, random: random, bins: bins[:last]}
	t.tabus = make([][]tabu, last)
	t.deal(bins[last].Kinds, t.bins)
	t.least = t.excess
	worker.Meter.Spend(200 * int(t.Items()))
	if worker.Trace != nil {
		scoreboard.Tell(worker.Trace, steps.Overload{Bins: int64(last), Excess: t.excess, Sample: t.fullest()})
	}
	return t
}

// deal gives each item in turn to the emptiest of some bins, and counts the excess that it makes.
func (t *dualTabu) deal(kinds []int, bins []local.Bin) {
	for _, kind := range kinds {
		emptiest := &bins[0]
		for number := range bins {
			if bins[number].Load < emptiest.Load {
				emptiest = &bins[number]
			}
		}
		t.excess -= t.over(emptiest.Load)
		emptiest.Add(t.Problem, kind)
		t.excess += t.over(emptiest.Load)
	}
}

// kickPeriod is the moves from one kick to the next.
const kickPeriod = 100

// kick deals out the items of two bins again, at random. Swaps alone seldom change how many items a bin has.
func (t *dualTabu) kick() {
	first, second := t.random.IntN(len(t.bins)), t.random.IntN(len(t.bins))
	t.worker.Meter.Spend(100 + 20*(len(t.bins[first].Kinds)+len(t.bins[second].Kinds)))
	if first == second {
		return
	}
	kinds := slices.Concat(t.bins[first].Kinds, t.bins[second].Kinds)
	t.random.Shuffle(len(kinds), func(a, b int) { kinds[a], kinds[b] = kinds[b], kinds[a] })
	t.excess -= t.over(t.bins[first].Load) + t.over(t.bins[second].Load)
	var dealt [2]local.Bin
	t.deal(kinds, dealt[:])
	t.bins[first], t.bins[second] = dealt[0], dealt[1]
	t.least = min(t.least, t.excess)
}

func (t *dualTabu) over(load int64) int64 { return max(0, load-t.Capacity) }

// search reports whether it has got rid of the excess before the meter reaches some work.
func (t *dualTabu) search(until int64) bool {
	for t.excess > 0 && t.worker.Meter.Spent() < until && !t.worker.Done() {
		t.moves++
		if t.moves%kickPeriod == 0 && t.excess <= t.Capacity {
			t.kick()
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

// bestMove looks at each shift out of a bin, and each swap for a lighter item. Of equals it draws one.
func (t *dualTabu) bestMove(from int) (best move, found bool) {
	const mostTried = 12
	// No move may take the excess past two bins' worth, so that no load can overflow.
	best.change = 2*t.Capacity - t.excess
	source, ties, looked := t.bins[from], 0, 0
	consider := func(to, out, back int, moved int64) {
		load := t.bins[to].Load
		change := t.over(source.Load-moved) - t.over(source.Load) + t.over(load+moved) - t.over(load)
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
	for at := range min(len(source.Kinds), mostTried) {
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
	t.worker.Meter.Spend(100 + 6*looked)
	return best, ties > 0
}

func (t *dualTabu) isTabu(bin, kind int) bool {
	return slices.ContainsFunc(t.tabus[bin], func(held tabu) bool { return held.kind == kind && held.until > t.moves })
}

func (t *dualTabu) apply(m move) {
	gives, returns := []int{m.out}, []int{m.back}
	if m.back == noItem {
		returns = nil
	}
	t.takeOut(m.from, gives)
	t.takeOut(m.to, returns)
	var sample []trace.Bin
	// A step for every move would bury the rest of the run.
	const firstTold = 12
	tracer := t.worker.Trace
	if tracer != nil && (t.moves <= firstTold || t.excess+m.change < t.least) {
		sample = local.ShownTrade(tracer, t.bins[m.from].Kinds, gives, t.bins[m.to].Kinds, returns)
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

// takeOut removes items from a bin, and makes it tabu for their like to return for a while.
func (t *dualTabu) takeOut(bin int, kinds []int) {
	t.bins[bin].Remove(t.Problem, kinds...)
	t.tabus[bin] = slices.DeleteFunc(t.tabus[bin], func(held tabu) bool { return held.until <= t.moves })
	for _, kind := range kinds {
		tenure := 3 + t.random.IntN(min(30, len(t.bins)))
		t.tabus[bin] = append(t.tabus[bin], tabu{kind, t.moves + int64(tenure)})
	}
}

func (t *dualTabu) fullest() []trace.Bin {
	bins := slices.Clone(t.bins)
	local.SortByLoad(bins)
	return local.ShownAll(t.worker.Trace, steps.After, bins)
}
