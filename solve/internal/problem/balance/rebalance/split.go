package rebalance

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// splitter divides the items of two bins between them. It keeps its memory from one split to the next.
type splitter struct {
	weights []int64
	random  *rand.Rand
	halves  [2][]subset
	spare   []subset
}

// chunk is one part of the binary split of an item's copies. Its copies move together to the other bin.
type chunk struct {
	pack.Entry
	from int
}

// subset is a bit mask of chunks, and the weight that moving them adds to the first bin.
type subset struct {
	shift  int64
	chunks uint64
}

// split returns the two bins after moving the subset of a sample that makes them most even, and the work that it took.
// At least one chunk always moves, so a partition that cannot be improved is exchanged for another.
func (s *splitter) split(bins [2]bin, sample int) (after [2]bin, work int) {
	chunks := s.draw(bins, sample)
	middle := len(chunks) / 2
	s.halves[0] = s.list(s.halves[0], chunks[:middle], 0)
	s.halves[1] = s.list(s.halves[1], chunks[middle:], middle)
	moved := s.closest(bins[1].load - bins[0].load)
	for side := range after {
		after[side] = bin{bins[side].load, slices.Clone(bins[side].items)}
	}
	for ; moved != 0; moved &= moved - 1 {
		c := chunks[bits.TrailingZeros64(moved)]
		from, to := &after[c.from], &after[1-c.from]
		at, _ := sort.Find(len(bins[c.from].items), func(i int) int { return c.Kind - from.items[i].Kind })
		from.items[at].Count -= c.Count
		from.load -= c.Count * s.weights[c.Kind]
		to.load += c.Count * s.weights[c.Kind]
		to.items = append(to.items, c.Entry)
	}
	after[0].items, after[1].items = pack.Tidy(after[0].items), pack.Tidy(after[1].items)
	entries := len(bins[0].items) + len(bins[1].items)
	return after, splitWork + entryWork*entries + subsetWork*(len(s.halves[0])+len(s.halves[1]))
}

// draw returns a random sample of the chunks of two bins.
func (s *splitter) draw(bins [2]bin, sample int) (chunks []chunk) {
	const heaviestChunk = math.MaxInt64 / 8 / largestSample // Sums of chunks up to this weight cannot overflow.
	for side, own := range bins {
		for _, entry := range own.items {
			// Chunks of 1, 2, 4, … copies, up to the heaviest allowed, hold this many copies in all.
			most := int64(1)<<bits.Len64(uint64(heaviestChunk/s.weights[entry.Kind])) - 1
			for count := range arith.BinarySplit(min(entry.Count, most)) {
				chunks = append(chunks, chunk{pack.Entry{Kind: entry.Kind, Count: count}, side})
			}
		}
	}
	return pack.DrawToFront(chunks, min(sample, len(chunks)), s.random)
}

// list returns every subset of some chunks, in ascending order of shift. The chunks' bits start at first.
func (s *splitter) list(subsets []subset, chunks []chunk, first int) []subset {
	subsets = append(subsets[:0], subset{})
	for i, c := range chunks {
		added := subset{c.Count * s.weights[c.Kind] * int64(2*c.from-1), 1 << (first + i)}
		merged, without := s.spare[:0], subsets
		for _, with := range subsets {
			with = subset{with.shift + added.shift, with.chunks | added.chunks}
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

// closest returns the non-empty subset whose move comes closest to closing a gap, the second load less the first.
func (s *splitter) closest(gap int64) (chunks uint64) {
	left, right := s.halves[0], s.halves[1]
	least := int64(math.MaxInt64)
	for i, j := 0, len(right)-1; i < len(left) && j >= 0; {
		miss, both := 2*(left[i].shift+right[j].shift)-gap, left[i].chunks|right[j].chunks
		if max(miss, -miss) < least && both != 0 {
			least, chunks = max(miss, -miss), both
		}
		if miss < 0 {
			i++
		} else {
			j--
		}
	}
	return chunks
}
