package fill

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// shelf is the items left. It finds the nearest kind that has any in nearly constant time.
type shelf struct {
	left []int64
	// down and up lead past the kinds that have run out for good. Each is shifted by one, for a stop at either end.
	down, up []int32
	// drawable lists kinds for draw, and may hold some that have run out.
	drawable []int32
}

func newShelf(demands []int64) *shelf {
	s := &shelf{left: slices.Clone(demands), down: make([]int32, len(demands)+2)}
	for place := range s.down {
		s.down[place] = int32(place)
	}
	s.up = slices.Clone(s.down)
	for kind, demand := range demands {
		if demand == 0 {
			s.strike(kind)
		} else {
			s.drawable = append(s.drawable, int32(kind))
		}
	}
	return s
}

func (s *shelf) strike(kind int) {
	s.down[kind+1]++
	s.up[kind+1]--
}

func (s *shelf) remove(pattern pack.Pattern) {
	pattern.Take(s.left, 1)
	for _, entry := range pattern.Items {
		if s.left[entry.Kind] == 0 {
			s.strike(entry.Kind)
		}
	}
}

// lighter returns the first kind from one on that has items, or the number of kinds.
func (s *shelf) lighter(from int) int { return s.nearest(s.down, from, 1) }

// heavier returns the last kind up to one that has items, or −1.
func (s *shelf) heavier(upTo int) int { return s.nearest(s.up, upTo, -1) }

func (s *shelf) nearest(links []int32, kind, direction int) int {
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
		kind += direction // Its items are all in the bin in hand.
	}
}

// draw returns a kind that has items, of which there must be one.
func (s *shelf) draw(random *rand.Rand) int {
	for {
		at, last := random.IntN(len(s.drawable)), len(s.drawable)-1
		if kind := int(s.drawable[at]); s.left[kind] > 0 {
			return kind
		}
		s.drawable[at] = s.drawable[last]
		s.drawable = s.drawable[:last]
	}
}
