// Package reduce fixes bins that some optimal packing must have (survey, section 4).
package reduce

import "github.com/binstep/binstep/solve/internal/bpp"

// Dominant is Martello and Toth's procedure MTRP. For each item, heaviest first,
// it looks for a bin of at most three items that dominates every other bin with
// that item: whatever else could join the item can be split into parts that each
// weigh no more than one of its companions, so they can trade places.
func Dominant(p *bpp.Problem, stopped func() bool) (fixed bpp.Packing) {
	r := newRest(p)
	for at, kind := range r.kinds {
		for r.counts[at] > 0 && !stopped() {
			for r.counts[r.end-1] == 0 {
				r.end--
			}
			r.counts[at]--
			companions, ok := r.dominant(p.Capacity - p.Weights[kind])
			if r.counts[at]++; !ok {
				break
			}
			pattern := bpp.Pattern{Items: bpp.Entries(append(companions, at)...)}
			// Taking items out leaves a dominant bin dominant, so it repeats while its items last.
			pattern.Count = bpp.Repeats(pattern.Items, r.counts)
			pattern.Take(r.counts, 1)
			for i := range pattern.Items {
				pattern.Items[i].Kind = r.kinds[pattern.Items[i].Kind]
			}
			fixed = append(fixed, pattern)
		}
	}
	return fixed
}

// rest is the kinds that had items at the start.
type rest struct {
	bpp.Problem
	kinds  []int
	counts []int64
	// end is past the lightest kind that has items.
	end int
}

func newRest(p *bpp.Problem) *rest {
	r := &rest{}
	for kind, demand := range p.Demands {
		if demand > 0 {
			r.kinds, r.Weights, r.counts = append(r.kinds, kind), append(r.Weights, p.Weights[kind]), append(r.counts, demand)
		}
	}
	r.end = len(r.kinds)
	return r
}

// lightestFit reports whether the n lightest items before an index exist and fit the room.
func (r *rest) lightestFit(n int64, before int, room int64) bool {
	for at := before - 1; at >= 0 && n > 0; at-- {
		taken := min(n, r.counts[at])
		n, room = n-taken, room-taken*r.Weights[at]
	}
	return n == 0 && room >= 0
}

// dominant returns the companions that dominate all others for an item that leaves this room.
func (r *rest) dominant(room int64) (companions []int, ok bool) {
	end := r.end
	heaviest := r.FirstAtMost(room)
	for heaviest < end && r.counts[heaviest] == 0 {
		heaviest++
	}
	switch {
	case heaviest >= end:
		return nil, true
	case r.Weights[heaviest] == room || !r.lightestFit(2, end, room):
		return []int{heaviest}, true
	case r.lightestFit(3, end, room):
		return nil, false
	}
	a, b := r.heaviestPair(heaviest, end-1, room)
	if r.Weights[heaviest] >= r.Weights[a]+r.Weights[b] {
		return []int{heaviest}, true
	}
	// The pair dominates if it has the heaviest single, and no two items heavier than its other one fit.
	return []int{a, b}, a == heaviest && !r.lightestFit(2, b, room)
}

func (r *rest) heaviestPair(heavy, light int, room int64) (a, b int) {
	var best int64
	for heavy <= light {
		sum := r.Weights[heavy] + r.Weights[light]
		switch {
		case r.counts[light] == 0:
			light--
		case r.counts[heavy] == 0 || sum > room:
			heavy++
		default:
			if sum > best && (heavy < light || r.counts[heavy] > 1) {
				a, b, best = heavy, light, sum
			}
			light--
		}
	}
	return a, b
}
