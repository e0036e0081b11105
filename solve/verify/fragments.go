package verify

import "slices"

// checkFragments fails unless the fragments of each row can be put together into that row's items. The right total
// weight is not enough: 7, 7 and 6 do not make two items of 10.
func (v *verifier) checkFragments(fragments []multiset) error {
	steps := joinSteps
	for row, item := range v.in.Items {
		if item.Count == 1 {
			continue
		}
		j, countable := newJoiner(item.Weight, fragments[row], &steps)
		switch {
		case countable && j.joinFrom(len(j.sizes)-1):
		case countable && steps > 0:
			return reject("the fragments of index %d cannot be put together into %d items of %s",
				row, item.Count, v.in.Size(item.Weight))
		default:
			v.unchecked("That the fragments of index %d make whole items: there are too many ways to join them.", row)
		}
	}
	return nil
}

// joiner searches for a division of fragments into sets of one weight.
type joiner struct {
	weight int64
	// sizes descend, and left counts the fragments of each.
	sizes, left []int64
	steps       *int
}

// newJoiner first takes out the whole items, and the pairs of fragments that make one. Any division can be changed to
// have such a pair, since one of the two can trade places with the other's partners.
func newJoiner(weight int64, fragments multiset, steps *int) (j *joiner, countable bool) {
	counts := map[int64]int64{}
	for size, count := range fragments {
		if !count.IsInt64() {
			return nil, false
		}
		counts[size] = count.Int64()
	}
	j = &joiner{weight: weight, steps: steps}
	for _, size := range descending(counts) {
		pairs := min(counts[size], counts[weight-size])
		if 2*size == weight {
			pairs /= 2
		}
		counts[size] -= pairs
		counts[weight-size] -= pairs
		if counts[size] > 0 && size < weight {
			j.sizes, j.left = append(j.sizes, size), append(j.left, counts[size])
		}
	}
	return j, true
}

// share is the copies of one size in a set.
type share struct {
	size   int
	copies int64
}

// joinFrom makes a set for the smallest fragment left, which is at or before an index, and then sets for the rest.
func (j *joiner) joinFrom(smallest int) bool {
	for smallest >= 0 && j.left[smallest] == 0 {
		smallest--
	}
	return smallest < 0 || j.complete(nil, 0, j.weight, smallest)
}

// complete fills the room of a set with sizes from an index on, the largest first.
// It ends with one or more of the smallest.
func (j *joiner) complete(set []share, from int, room int64, smallest int) bool {
	// Each level of the recursion keeps a stack frame and a copy of the set, so it counts as many steps.
	*j.steps -= 20 + len(set)
	spare := room - j.sizes[smallest]
	fitting, _ := slices.BinarySearchFunc(j.sizes, spare, heavierFirst)
	for size := max(from, fitting); size < smallest && *j.steps > 0; size++ {
		*j.steps--
		for copies := min(j.left[size], spare/j.sizes[size]); copies > 0 && *j.steps > 0; copies-- {
			if j.complete(append(slices.Clip(set), share{size, copies}), size+1, room-copies*j.sizes[size], smallest) {
				return true
			}
		}
	}
	last := share{smallest, room / j.sizes[smallest]}
	return room%j.sizes[smallest] == 0 && j.repeat(append(slices.Clip(set), last), smallest)
}

// repeat tries each number of copies of a set, from the greatest down.
func (j *joiner) repeat(set []share, smallest int) bool {
	times := j.left[smallest]
	for _, s := range set {
		times = min(times, j.left[s.size]/s.copies)
	}
	take := func(times int64) {
		for _, s := range set {
			j.left[s.size] -= times * s.copies
		}
	}
	for ; times > 0 && *j.steps > 0; times-- {
		*j.steps -= 20
		take(times)
		if j.joinFrom(smallest) {
			return true
		}
		take(-times)
	}
	return false
}
