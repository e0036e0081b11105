// Package reduce has Martello and Toth's dominance criterion, and their reduction, which fixes bins that some optimal
// packing has (Delorme, Iori and Martello's survey, section 4). It assumes one bin size, and that only weights matter.
package reduce

import (
	"github.com/binstep/binstep/solve/internal/core/effort"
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

// Traced is Dominant on a worker's problem. It traces a step for each pattern or, if singly is set, for each bin.
func Traced(worker *scoreboard.Worker, singly bool) pack.Packing {
	return TracedOn(worker, worker.Problem, singly)
}

// TracedOn is Traced on the items that are left of the worker's problem.
func TracedOn(worker *scoreboard.Worker, left *pack.Problem, singly bool) (fixed pack.Packing) {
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

// eachDominant visits each dominant pattern, with the kind for which it was found, which need not be its heaviest.
func eachDominant(p *pack.Problem, stopped func() bool, visit func(kind int, pattern pack.Pattern)) {
	part := p.AsPart()
	r := &rest{Problem: *part.Problem, end: len(part.Kinds), skips: make([]int, len(part.Kinds))}
	for at, kind := range part.Kinds {
		for r.current = at; r.Demands[at] > 0 && !stopped(); {
			for r.Demands[r.end-1] == 0 {
				r.end--
			}
			r.Demands[at]--
			companions, ok := r.dominant(p.Capacity - p.Weights[kind])
			r.Demands[at]++
			if !ok {
				break
			}
			pattern := pack.Pattern{Items: pack.Entries(append(companions, at)...)}
			// Taking items out leaves a dominant bin dominant, so it repeats while its items last.
			pattern.Count = pack.Repeats(pattern.Items, r.Demands)
			pattern.Take(r.Demands, 1)
			for i := range pattern.Items {
				pattern.Items[i].Kind = part.Kinds[pattern.Items[i].Kind]
			}
			visit(kind, pattern)
		}
	}
}

// rest is the problem without the kinds that have no items at the start.
type rest struct {
	pack.Problem
	// end is one past the lightest kind that still has items.
	end int
	// current is the kind whose bin is being sought. skips[k], if set, jumps from k over kinds that have run out.
	current int
	skips   []int
}

// lightestFit reports whether the n lightest items before an index exist and fit the room.
func (r *rest) lightestFit(n int64, before int, room int64) bool {
	for at := before - 1; at >= 0 && n > 0; at-- {
		taken := min(n, r.Demands[at])
		n -= taken
		room -= taken * r.Weights[at]
	}
	return n == 0 && room >= 0
}

// dominant returns the companions that dominate all others for an item that leaves this room, if there are such.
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
	if second == heaviest && r.Demands[heaviest] == 1 {
		second = r.withItems(heaviest + 1)
	}
	if second >= r.end {
		return []int{heaviest}, !r.hasPairOver(r.Weights[heaviest], room)
	}
	// The heaviest and its best partner dominate unless two items fit that are both heavier than the partner.
	return []int{heaviest, second}, !r.lightestFit(2, second, room)
}

// hasPairOver reports whether some two items together weigh more than load, and fit the room.
func (r *rest) hasPairOver(load, room int64) bool {
	light := r.end - 1
	for heavy := r.FirstAtMost(room - r.Weights[light]); heavy <= light && load < room; {
		switch sum := r.Weights[heavy] + r.Weights[light]; {
		case r.Demands[heavy] == 0 || sum > room:
			heavy = r.withItems(heavy + 1)
		case r.Demands[light] > 0 && sum > load && (heavy < light || r.Demands[heavy] > 1):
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
	for first < len(r.Demands) && r.Demands[first] == 0 {
		first = max(first+1, r.skips[first])
	}
	// One item of the current kind is only out for the moment, so only later kinds may be skipped in future.
	for kind > r.current && kind < first {
		kind, r.skips[kind] = max(kind+1, r.skips[kind]), first
	}
	return first
}

// workPerKind estimates the time to look at one kind, in the units of package effort.
const workPerKind = 16

// Dominated reports whether a bin with the taken items and the free room is dominated: an unused item could join
// them, or replace one, two or all of them without making the bin lighter. The demands must exclude the taken items.
func Dominated(p *pack.Problem, taken []pack.Entry, free int64, meter *effort.Meter) bool {
	hasUnused := func(least, most int64) bool {
		for kind := p.FirstAtMost(most); kind < len(p.Weights) && p.Weights[kind] >= least; kind++ {
			meter.Spend(workPerKind)
			if p.Demands[kind] > 0 {
				return true
			}
		}
		return false
	}
	if load := p.Load(taken); hasUnused(1, free) || pack.Pieces(taken) > 2 && hasUnused(load, load+free) {
		return true
	}
	for i, first := range taken {
		weight := p.Weights[first.Kind]
		if hasUnused(weight+1, weight+free) {
			return true
		}
		for k, second := range taken[i:] {
			if sum := weight + p.Weights[second.Kind]; (k > 0 || first.Count > 1) && hasUnused(sum, sum+free) {
				return true
			}
		}
	}
	return false
}
