// Package offcuts moves items between the bins of a packing, so that its waste gathers into offcuts worth keeping.
// It packs a few bins at a time again, and keeps the change if more length is kept or, failing that, if the
// offcuts are fewer and longer. It proves nothing.
package offcuts

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// Goal says what a bin's free room is worth.
type Goal struct {
	// Keep is the shortest offcut to keep. The cut before it takes a Kerf of the room.
	Keep, Kerf int64
	// MostPatterns, unless it is 0, is how many the packing may have.
	MostPatterns int
}

// worth orders packings of the same bins. The squares only break ties, so they need not be exact.
type worth struct {
	kept    int64
	squares float64
}

func (w worth) beats(other worth) bool {
	return w.kept > other.kept || w.kept == other.kept && w.squares > other.squares*(1+1e-12)
}

func (g Goal) worthOf(free []int64) (w worth) {
	for _, room := range free {
		if room-g.Kerf >= g.Keep {
			w.kept += room - g.Kerf
		}
		w.squares += float64(room) * float64(room)
	}
	return w
}

type gatherer struct {
	Goal
	p      *pack.Problem
	best   pack.Packing
	random *rand.Rand
}

// Gather returns a packing that uses no other bins, and may leave one of them out.
func Gather(p *pack.Problem, packing pack.Packing, goal Goal, random *rand.Rand, stopped func() bool) pack.Packing {
	const mostIdle = 20_000
	g := &gatherer{Goal: goal, p: p, best: packing.Tidied(), random: random}
	patience := min(mostIdle, 100*int(min(g.best.Bins(), mostIdle)))
	for idle := 0; idle < patience && g.best.Bins() > 1 && !stopped(); idle++ {
		if g.move() {
			idle = 0
		}
	}
	return g.best.Merged()
}

// move packs some bins again, and reports whether that was a gain. The change is made as often as the counts allow.
func (g *gatherer) move() bool {
	const mostBins = 6
	size := 2 + g.random.IntN(mostBins-1)
	drawn := min(size, len(g.best))
	g.best.DrawToFront(drawn, g.random)
	picks := slices.Repeat([]int64{1}, drawn)
	for range size - drawn + g.random.IntN(2) {
		if at := g.random.IntN(drawn); picks[at] < g.best[at].Count {
			picks[at]++
		}
	}
	times, bins := int64(pack.Unlimited), pack.Packing{}
	for at, copies := range picks {
		times = min(times, g.best[at].Count/copies)
		bins = append(bins, slices.Repeat(g.best[at:at+1], int(copies))...)
	}
	repacked := g.repack(bins)
	if repacked == nil {
		return false
	}
	before, after := g.worthOf(g.freeOf(bins)), g.worthOf(g.freeOf(repacked))
	// A change for an equal is made where it adds no pattern, since it may open the way to a gain.
	isFree := !before.beats(after) && !slices.ContainsFunc(bins, func(bin pack.Pattern) bool { return bin.Count > 1 })
	if !after.beats(before) && !isFree {
		return false
	}
	return g.apply(picks, times, repacked) && after.beats(before)
}

func (g *gatherer) apply(picks []int64, times int64, repacked pack.Packing) bool {
	const mostMerged = 2000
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

func (g *gatherer) freeOf(bins pack.Packing) []int64 {
	free := make([]int64, len(bins))
	for i, bin := range bins {
		free[i] = g.p.Types[bin.Type].Capacity - g.p.Load(bin.Items)
	}
	return free
}

// repack returns the same bins with their items shared out anew, or nil.
func (g *gatherer) repack(bins pack.Packing) pack.Packing {
	const mostSearched, fillSteps = 14, 2000
	var items []pack.Entry
	for _, bin := range bins {
		items = append(items, bin.Items...)
	}
	items = pack.Tidy(items)
	if pack.Pieces(items) <= mostSearched && g.random.IntN(4) == 0 {
		return g.search(bins, items)
	}
	// Each bin in turn is filled as full as can be, which leaves the waste to the last.
	repacked := slices.Clone(bins)
	g.random.Shuffle(len(repacked), func(a, b int) { repacked[a], repacked[b] = repacked[b], repacked[a] })
	for i, bin := range repacked {
		if len(items) > 1 {
			first := g.random.IntN(len(items))
			items[0], items[first] = items[first], items[0]
		}
		repacked[i].Items = fit.Fullest(g.p, items, g.p.Types[bin.Type].Capacity, fillSteps)
		items = without(items, repacked[i].Items)
	}
	if len(items) > 0 {
		return nil
	}
	return repacked
}

// without returns what is left of some items once others, which are tidy, are taken.
func without(items, taken []pack.Entry) []pack.Entry {
	items = pack.Tidy(items)
	for i := range items {
		if len(taken) > 0 && taken[0].Kind == items[i].Kind {
			items[i].Count -= taken[0].Count
			taken = taken[1:]
		}
	}
	return slices.DeleteFunc(items, func(item pack.Entry) bool { return item.Count == 0 })
}
