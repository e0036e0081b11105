package rebalance

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// The work of a split is about 2 to the power of half its sample.
const (
	smallSample   = 16
	largestSample = 36
)

// splitter divides the items of two bins between them. It keeps its memory from one split to the next.
type splitter struct {
	weights []int64
	random  *rand.Rand
	halves  [2][]subset
	spare   []subset
	// arrivals holds the lots that each bin gains.
	arrivals [2][]pack.Entry
}

// lot is some copies of an item, which move together from one of the two bins to the other.
type lot struct {
	pack.Entry
	from int
}

// subset is some lots, as bits, and what moving them adds to the first bin.
type subset struct {
	shift int64
	lots  uint64
}

// split returns two bins after the move of a sample's lots that makes them most even, and its work.
// Some lot always moves, so a split that is as even as can be is traded for another.
func (s *splitter) split(bins [2]bin, sample int) (after [2]bin, work int) {
	lots := s.draw(bins, sample)
	middle := len(lots) / 2
	s.halves[0] = s.list(s.halves[0], lots[:middle], 0)
	s.halves[1] = s.list(s.halves[1], lots[middle:], middle)
	moved := s.closest(bins[1].load - bins[0].load)
	for side := range after {
		after[side] = bin{bins[side].load, slices.Clone(bins[side].items)}
	}
	for ; moved != 0; moved &= moved - 1 {
		l := lots[bits.TrailingZeros64(moved)]
		from, to := &after[l.from], &after[1-l.from]
		at, _ := slices.BinarySearchFunc(from.items, l.Kind, func(e pack.Entry, kind int) int { return e.Kind - kind })
		from.items[at].Count -= l.Count
		from.load -= l.Count * s.weights[l.Kind]
		to.load += l.Count * s.weights[l.Kind]
		s.arrivals[1-l.from] = append(s.arrivals[1-l.from], l.Entry)
	}
	for side := range after {
		after[side].items = pack.Tidy(append(after[side].items, s.arrivals[side]...))
		s.arrivals[side] = s.arrivals[side][:0]
	}
	entries := len(bins[0].items) + len(bins[1].items)
	return after, 1000 + 60*entries + 12*(len(s.halves[0])+len(s.halves[1]))
}

// draw takes so many lots at random. The copies of an item are in lots of 1, 2, 4 and so on.
func (s *splitter) draw(bins [2]bin, sample int) (lots []lot) {
	const heaviestLot = math.MaxInt64 / 8 / largestSample
	for side, own := range bins {
		for _, entry := range own.items {
			for copies := int64(1); entry.Count > 0 && copies <= heaviestLot/s.weights[entry.Kind]; copies *= 2 {
				count := min(copies, entry.Count)
				lots = append(lots, lot{pack.Entry{Kind: entry.Kind, Count: count}, side})
				entry.Count -= count
			}
		}
	}
	sample = min(sample, len(lots))
	for i := range sample {
		drawn := i + s.random.IntN(len(lots)-i)
		lots[i], lots[drawn] = lots[drawn], lots[i]
	}
	return lots[:sample]
}

// list returns every subset of some lots, which are numbered from first on, in ascending order of shift.
func (s *splitter) list(subsets []subset, lots []lot, first int) []subset {
	subsets = append(subsets[:0], subset{})
	for i, l := range lots {
		added := subset{l.Count * s.weights[l.Kind] * int64(2*l.from-1), 1 << (first + i)}
		merged, without := s.spare[:0], subsets
		for _, with := range subsets {
			with = subset{with.shift + added.shift, with.lots | added.lots}
			for len(without) > 0 && without[0].shift < with.shift {
				merged, without = append(merged, without[0]), without[1:]
			}
			merged = append(merged, with)
		}
		merged = append(merged, without...)
		subsets, s.spare = merged, subsets
	}
	return subsets
}

// closest returns the lots, not none, whose move comes closest to closing a gap: the second load less the first.
func (s *splitter) closest(gap int64) (lots uint64) {
	left, right := s.halves[0], s.halves[1]
	least := int64(math.MaxInt64)
	for i, j := 0, len(right)-1; i < len(left) && j >= 0; {
		miss, both := 2*(left[i].shift+right[j].shift)-gap, left[i].lots|right[j].lots
		if max(miss, -miss) < least && both != 0 {
			least, lots = max(miss, -miss), both
		}
		if miss < 0 {
			i++
		} else {
			j--
		}
	}
	return lots
}
