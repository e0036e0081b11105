package constraints

import (
	"math"
	"sort"
)

// candidates is the weights that may still join a bin, heaviest first, perhaps less one.
type candidates struct {
	// totals[i] is the weight of the first i.
	totals []int64
	// omitted is the place of the weight that is left out, or else their number.
	omitted int
}

func (c *candidates) reset() { c.totals, c.omitted = append(c.totals[:0], 0), 0 }

func (c *candidates) add(weight, copies int64) {
	for range copies {
		c.totals = append(c.totals, c.totals[c.omitted]+weight)
		c.omitted++
	}
}

func (c candidates) without(place int) candidates { return candidates{c.totals, place} }

func (c candidates) count() int { return max(c.omitted, len(c.totals)-2) }

// heaviest returns the weight of the first so many.
func (c candidates) heaviest(count int) int64 {
	if count <= c.omitted {
		return c.totals[count]
	}
	return c.totals[count+1] - (c.totals[c.omitted+1] - c.totals[c.omitted])
}

// noSum is Shaw's test that no subset weighs from least to most. It may miss that, but is never wrong.
// With the proof come two sums, one below the range and one above, that have no other between them.
//
// Call some of the last weights light. A subset with at most k others weighs no more than the k heaviest
// and all the light ones. Any other subset weighs at least the k + 1 that come just before the light ones.
func (c candidates) noSum(least, most int64) (below, above int64, proven bool) {
	count := c.count()
	total := c.heaviest(count)
	switch {
	case least > total:
		return total, math.MaxInt64, true
	case least <= 0 || most >= total:
		return 0, 0, false
	}
	firstLight := sort.Search(count, func(at int) bool { return total-c.heaviest(at) < least })
	for k := 0; c.heaviest(k) < least; k++ {
		for c.heaviest(k)+total-c.heaviest(firstLight) >= least {
			firstLight++
		}
		// The two sets together weigh less than the total, so some weight lies between them.
		above = c.heaviest(firstLight) - c.heaviest(firstLight-k-1)
		if above > most {
			return c.heaviest(k) + total - c.heaviest(firstLight), above, true
		}
	}
	return 0, 0, false
}

func (c candidates) miss(least, most int64) bool {
	_, _, proven := c.noSum(least, most)
	return proven
}
