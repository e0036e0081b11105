// Package offcuts moves items between the bins of a packing, so that its waste gathers into offcuts long enough to
// keep. It is a local search of binstep's own, and proves nothing. A move packs a few bins again, and is accepted if
// more length is kept or, at the same length, the offcuts are fewer and longer. It handles several bin types and a
// limit on pieces, and otherwise assumes that only weights decide what fits.
package offcuts

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// The tuning numbers of the search.
const (
	idlePerBin, mostIdle      = 100, 20_000 // It ends after this many moves without a gain: more for more bins.
	mostBins                  = 6           // A move takes few bins, so that filling them again often succeeds.
	fillSteps                 = 2000        // The budget for filling one bin, which keeps a move short.
	searchOneIn, mostSearched = 4, 14       // Trying every assignment is slow, so only some moves of few items do it.
	searchSteps               = 5000        // The node budget of that search.
	mostMerged                = 2000        // Merging equal patterns passes over the packing, so a larger one waits.
	tolerance                 = 1e-12       // A smaller relative rise in the squares may be a rounding error.
)

// Goal says which free room counts as an offcut, and limits the patterns.
type Goal struct {
	// Keep is the shortest offcut to keep. The cut before an offcut takes Kerf off its length.
	Keep, Kerf int64
	// MostPatterns limits the packing's distinct patterns, unless it is 0.
	MostPatterns int
}

// score ranks packings by the length kept, and then by the sum of the squared free rooms, which need not be exact.
type score struct {
	kept    int64
	squares float64
}

func (s score) beats(other score) bool {
	return s.kept > other.kept || s.kept == other.kept && s.squares > other.squares*(1+tolerance)
}

func (g Goal) scoreOf(free []int64) (s score) {
	for _, room := range free {
		if room-g.Kerf >= g.Keep {
			s.kept += room - g.Kerf
		}
		s.squares += float64(room) * float64(room)
	}
	return s
}

type gatherer struct {
	Goal
	p      *pack.Problem
	best   pack.Packing
	random *rand.Rand
}

// Gather returns the improved packing. It uses the same bins, except any that become empty.
func Gather(p *pack.Problem, packing pack.Packing, goal Goal, random *rand.Rand, stopped func() bool) pack.Packing {
	g := &gatherer{Goal: goal, p: p, best: packing.Tidied(), random: random}
	budget := min(mostIdle, idlePerBin*int(min(g.best.Bins(), mostIdle)))
	for idle := 0; idle < budget && g.best.Bins() > 1 && !stopped(); idle++ {
		if g.move() {
			idle = 0
		}
	}
	return g.best.Merged()
}

// move packs some bins again, and reports whether that was a gain. It repeats the change as often as counts allow.
func (g *gatherer) move() bool {
	size := 2 + g.random.IntN(mostBins-1)
	drawn := min(size, len(g.best))
	pack.DrawToFront(g.best, drawn, g.random)
	picks := slices.Repeat([]int64{1}, drawn)
	for range size - drawn + g.random.IntN(2) {
		if at := g.random.IntN(drawn); picks[at] < g.best[at].Count {
			picks[at]++
		}
	}
	times, bins := int64(pack.Unlimited), pack.Packing{}
	for at, copies := range picks {
		times = min(times, g.best[at].Count/copies)
		one := pack.Packing{{Count: 1, Type: g.best[at].Type, Items: g.best[at].Items}}
		bins = append(bins, slices.Repeat(one, int(copies))...)
	}
	repacked := g.repack(bins)
	if repacked == nil {
		return false
	}
	before, after := g.scoreOf(g.freeOf(bins)), g.scoreOf(g.freeOf(repacked))
	// A change to an equal score is accepted if it adds no pattern, since it may lead to a gain later.
	addsPattern := slices.ContainsFunc(g.best[:drawn], func(bin pack.Pattern) bool { return bin.Count > 1 })
	if !after.beats(before) && (before.beats(after) || addsPattern) {
		return false
	}
	return g.apply(picks, times, repacked) && after.beats(before)
}

// apply replaces picks[i] bins of each pattern i by the repacked bins, times over, unless that passes MostPatterns.
func (g *gatherer) apply(picks []int64, times int64, repacked pack.Packing) bool {
	changed := g.best
	if g.MostPatterns > 0 {
		changed = slices.Clone(changed)
	}
	for at, copies := range slices.Backward(picks) {
		changed[at].Count -= times * copies
		if changed[at].Count == 0 {
			changed[at] = changed[len(changed)-1]
			changed = changed[:len(changed)-1]
		}
	}
	for _, bin := range repacked {
		if len(bin.Items) > 0 {
			changed = append(changed, pack.Pattern{Count: times, Type: bin.Type, Items: bin.Items})
		}
	}
	if len(changed) <= mostMerged {
		changed = changed.Merged()
	}
	if g.MostPatterns > 0 && len(changed) > g.MostPatterns {
		return false
	}
	g.best = changed
	return true
}

func (g *gatherer) freeOf(bins pack.Packing) (free []int64) {
	for _, bin := range bins {
		free = append(free, g.p.Types[bin.Type].Capacity-g.p.Load(bin.Items))
	}
	return free
}

// repack returns the same bins with their items assigned anew, or nil if it finds no assignment.
func (g *gatherer) repack(bins pack.Packing) pack.Packing {
	items := bins.Items()
	if pack.Pieces(items) <= mostSearched && g.random.IntN(searchOneIn) == 0 {
		return g.search(bins, items)
	}
	// Each bin in turn is filled as full as possible, which leaves the waste to the last.
	repacked := slices.Clone(bins)
	g.random.Shuffle(len(repacked), func(a, b int) { repacked[a], repacked[b] = repacked[b], repacked[a] })
	for i, bin := range repacked {
		if len(items) > 1 {
			first := g.random.IntN(len(items))
			items[0], items[first] = items[first], items[0]
		}
		repacked[i].Items = fit.Fullest(g.p, items, g.p.Types[bin.Type].Capacity, fillSteps)
		items = fit.Subtract(pack.Tidy(items), repacked[i].Items, 1)
	}
	if len(items) > 0 {
		return nil
	}
	return repacked
}
