package skiving

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// remaining is the items that are left. It finds the nearest kind that has any in nearly constant time.
type remaining struct {
	left []int64
	// down and up are union-find links past the kinds that have run out. Indices are shifted by one for the sentinels.
	down, up []int32
	// drawable lists kinds for draw, and may hold some that have run out.
	drawable []int32
}

func newRemaining(demands []int64) *remaining {
	s := &remaining{left: slices.Clone(demands), down: make([]int32, len(demands)+2)}
	for place := range s.down {
		s.down[place] = int32(place)
	}
	s.up = slices.Clone(s.down)
	for kind, demand := range demands {
		if demand == 0 {
			s.unlink(kind)
		} else {
			s.drawable = append(s.drawable, int32(kind))
		}
	}
	return s
}

func (s *remaining) unlink(kind int) {
	s.down[kind+1]++
	s.up[kind+1]--
}

func (s *remaining) remove(pattern pack.Pattern) {
	pattern.Take(s.left, 1)
	for _, entry := range pattern.Items {
		if s.left[entry.Kind] == 0 {
			s.unlink(entry.Kind)
		}
	}
}

// lighter returns the first kind from one on that has items, or the number of kinds.
func (s *remaining) lighter(from int) int { return s.nearest(s.down, from, 1) }

// heavier returns the last kind up to one that has items, or −1.
func (s *remaining) heavier(upTo int) int { return s.nearest(s.up, upTo, -1) }

func (s *remaining) nearest(links []int32, kind, direction int) int {
	for {
		place := int32(kind + 1)
		for links[place] != place {
			links[place] = links[links[place]]
			place = links[place]
		}
		kind = int(place) - 1
		if kind < 0 || kind == len(s.left) || s.left[kind] > 0 {
			return kind
		}
		kind += direction // Its items are all in the bin that is being filled.
	}
}

// draw returns a kind that has items, of which there must be one.
func (s *remaining) draw(random *rand.Rand) int {
	for {
		at, last := random.IntN(len(s.drawable)), len(s.drawable)-1
		if kind := int(s.drawable[at]); s.left[kind] > 0 {
			return kind
		}
		s.drawable[at] = s.drawable[last]
		s.drawable = s.drawable[:last]
	}
}
