// Package reduce fixes bins that some optimal packing must have (survey, section 4).
package reduce

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

// Dominant is Martello and Toth's procedure MTRP. For each item, heaviest first,
// it looks for a bin of at most three items that dominates every other bin with
// that item: whatever else could join the item can be split into parts that each
// weigh no more than one of its companions, so they can trade places.
func Dominant(p *pack.Problem, stopped func() bool) (fixed pack.Packing) {
	eachDominant(p, stopped, func(_ int, pattern pack.Pattern) { fixed = append(fixed, pattern) })
	return fixed
}

// Told is Dominant on a worker's problem, with a step for each pattern or, if singly is set, for each bin.
func Told(worker *scoreboard.Worker, singly bool) pack.Packing {
	return ToldOf(worker, worker.Problem, singly)
}

// ToldOf is Told on what is left of the worker's problem.
func ToldOf(worker *scoreboard.Worker, left *pack.Problem, singly bool) (fixed pack.Packing) {
	eachDominant(left, worker.Stopped, func(kind int, pattern pack.Pattern) {
		fixed = append(fixed, pattern)
		if worker.Trace == nil {
			return
		}
		step := steps.Dominant{Items: worker.Trace.Items(pattern.Items), Bins: pattern.Count}
		step.For = worker.Problem.Weights[kind]
		if singly {
			step.Bins = 1
		}
		for range pattern.Count / step.Bins {
			scoreboard.Tell(worker.Trace, step)
		}
	})
	return fixed
}

// eachDominant visits the patterns, each with the kind that it is the best bin for. That need not be its heaviest.
func eachDominant(p *pack.Problem, stopped func() bool, visit func(kind int, pattern pack.Pattern)) {
	r := newRest(p)
	for at, kind := range r.kinds {
		for r.inHand = at; r.counts[at] > 0 && !stopped(); {
			for r.counts[r.end-1] == 0 {
				r.end--
			}
			r.counts[at]--
			companions, ok := r.dominant(p.Capacity - p.Weights[kind])
			r.counts[at]++
			if !ok {
				break
			}
			pattern := pack.Pattern{Items: pack.Entries(append(companions, at)...)}
			// Taking items out leaves a dominant bin dominant, so it repeats while its items last.
			pattern.Count = pack.Repeats(pattern.Items, r.counts)
			pattern.Take(r.counts, 1)
			for i := range pattern.Items {
				pattern.Items[i].Kind = r.kinds[pattern.Items[i].Kind]
			}
			visit(kind, pattern)
		}
	}
}

// rest is the kinds that had items at the start.
type rest struct {
	pack.Problem
	kinds  []int
	counts []int64
	// end is past the lightest kind that has items.
	end int
	// inHand is the kind whose bin is sought. Where skips is set, it leads past kinds that have run out.
	inHand int
	skips  []int
}

func newRest(p *pack.Problem) *rest {
	r := &rest{}
	for kind, demand := range p.Demands {
		if demand > 0 {
			r.kinds = append(r.kinds, kind)
			r.Weights, r.counts = append(r.Weights, p.Weights[kind]), append(r.counts, demand)
		}
	}
	r.end = len(r.kinds)
	r.skips = make([]int, r.end)
	return r
}

// lightestFit reports whether the n lightest items before an index exist and fit the room.
func (r *rest) lightestFit(n int64, before int, room int64) bool {
	for at := before - 1; at >= 0 && n > 0; at-- {
		taken := min(n, r.counts[at])
		n -= taken
		room -= taken * r.Weights[at]
	}
	return n == 0 && room >= 0
}

// dominant returns the companions that dominate all others for an item that leaves this room.
func (r *rest) dominant(room int64) (companions []int, ok bool) {
	heaviest := r.withItems(r.FirstAtMost(room))
	switch {
	case heaviest >= r.end:
		return nil, true
	case r.Weights[heaviest] == room || !r.lightestFit(2, r.end, room):
		return []int{heaviest}, true
	case r.lightestFit(3, r.end, room):
		return nil, false
	}
	second := r.withItems(max(heaviest, r.FirstAtMost(room-r.Weights[heaviest])))
	if second == heaviest && r.counts[heaviest] == 1 {
		second = r.withItems(heaviest + 1)
	}
	if second >= r.end {
		return []int{heaviest}, !r.hasPairOver(r.Weights[heaviest], room)
	}
	// The heaviest and its best partner dominate unless two items fit that are both heavier than the partner.
	return []int{heaviest, second}, !r.lightestFit(2, second, room)
}

// hasPairOver reports whether two items weigh more than a load, and fit the room.
func (r *rest) hasPairOver(load, room int64) bool {
	light := r.end - 1
	for heavy := r.FirstAtMost(room - r.Weights[light]); heavy <= light && load < room; {
		switch sum := r.Weights[heavy] + r.Weights[light]; {
		case r.counts[heavy] == 0 || sum > room:
			heavy = r.withItems(heavy + 1)
		case r.counts[light] > 0 && sum > load && (heavy < light || r.counts[heavy] > 1):
			return true
		default:
			light--
		}
	}
	return false
}

// withItems returns the first kind from this one on that has items, or the number of kinds.
func (r *rest) withItems(kind int) int {
	first := kind
	for first < len(r.counts) && r.counts[first] == 0 {
		first = max(first+1, r.skips[first])
	}
	// The kind in hand is one short for now, so only those after it are out for good.
	for kind > r.inHand && kind < first {
		kind, r.skips[kind] = max(kind+1, r.skips[kind]), first
	}
	return first
}
