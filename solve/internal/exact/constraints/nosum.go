package constraints

import (
	"math"
	"sort"
)

// candidates is the weights of the items that may still join a bin, heaviest first. One of them can be omitted.
type candidates struct {
	// totals[i] is the weight of the i heaviest items.
	totals []int64
	// omitted is the index of the omitted item, or the number of items if none is omitted.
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

// heaviest returns the weight of the count heaviest items, without the omitted one.
func (c candidates) heaviest(count int) int64 {
	if count <= c.omitted {
		return c.totals[count]
	}
	return c.totals[count+1] - (c.totals[c.omitted+1] - c.totals[c.omitted])
}

// noSum is Shaw's test that no subset has a weight between least and most. It can miss such a gap, but is never
// wrong when it finds one. It then returns two sums, below and above the range, that have no other sum between them.
//
// Call some of the lightest items light. A subset with at most k other items weighs no more than the k heaviest
// and all the light ones. Any other subset weighs at least as much as the k + 1 items just before the light ones.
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

func (c candidates) hasNoSum(least, most int64) bool {
	_, _, proven := c.noSum(least, most)
	return proven
}
