package skiving

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

const (
	// One bin's search takes between fewestSteps and mostSteps, so that all bins together take about totalSteps.
	fewestSteps, mostSteps, totalSteps = 4, 1000, 2_000_000
	// countsTried is how many numbers of copies of one kind the search tries, from the most downwards.
	countsTried = 3
	// binWork and stepWork are what a bin, and each step of its search, are charged.
	binWork, stepWork = 200, 40
)

// greedy fills one bin at a time, with a first item and the set of least excess that a short search finds for it.
type greedy struct {
	// Steps bounds the search for one bin, after its first set. The zero value takes that set.
	Steps int
	// Random, if set, draws each bin's first item. Otherwise that is the heaviest left.
	Random *rand.Rand
	// Meter, if set, is charged the work. Stopped, if set, makes Pack return the bins so far.
	Meter   *effort.Meter
	Stopped func() bool
}

// Pack fills bins until the items left are too light for one.
func (g greedy) Pack(p *pack.Problem) pack.Packing {
	f := &filler{problem: p, remaining: newRemaining(p.Demands)}
	packing := pack.Packing{}
	for first := f.lighter(0); first < len(p.Weights); first = f.lighter(0) {
		if g.Random != nil {
			first = f.draw(g.Random)
		}
		f.steps, f.excess = g.Steps, math.MaxInt64
		f.try(pack.Entry{Kind: first, Count: 1}, f.lighter(0), p.Capacity)
		if f.excess == math.MaxInt64 {
			break
		}
		pattern := pack.Pattern{Items: pack.Tidy(slices.Clone(f.best))}
		pattern.Count = pack.Repeats(pattern.Items, f.left)
		f.remove(pattern)
		packing = append(packing, pattern)
		g.Meter.Spend(binWork + stepWork*(g.Steps-f.steps))
		if g.Stopped != nil && g.Stopped() {
			break
		}
	}
	return packing
}

// filler is the search for one bin.
type filler struct {
	*remaining
	problem *pack.Problem
	// taken is the current set, and best the set with the least excess so far.
	taken, best []pack.Entry
	excess      int64
	steps       int
}

func (f *filler) goesOn() bool { return f.excess > 0 && (f.steps > 0 || f.excess == math.MaxInt64) }

// try adds some copies to a bin that still needs some weight, and completes it with kinds numbered from or higher.
func (f *filler) try(entry pack.Entry, from int, need int64) {
	f.steps--
	f.taken = append(f.taken, entry)
	f.left[entry.Kind] -= entry.Count
	need -= entry.Count * f.problem.Weights[entry.Kind]
	if need > 0 {
		f.complete(from, need)
	} else if -need < f.excess {
		f.excess, f.best = -need, append(f.best[:0], f.taken...)
	}
	f.left[entry.Kind] += entry.Count
	f.taken = f.taken[:len(f.taken)-1]
}

// complete tries the lightest item that fills the bin, and then those that do not, heaviest first.
func (f *filler) complete(from int, need int64) {
	weights := f.problem.Weights
	short := f.problem.FirstAtMost(need - 1)
	if last := f.heavier(short - 1); last >= 0 {
		f.try(pack.Entry{Kind: last, Count: 1}, last, need)
	}
	for kind := f.lighter(max(from, short)); kind < len(weights) && f.goesOn(); kind = f.lighter(kind + 1) {
		most := min(f.left[kind], (need-1)/weights[kind])
		for copies := most; copies > max(0, most-countsTried) && f.goesOn(); copies-- {
			f.try(pack.Entry{Kind: kind, Count: copies}, kind+1, need)
			if f.excess == math.MaxInt64 {
				return // The first descent takes everything that is left, if it has to.
			}
		}
	}
}
