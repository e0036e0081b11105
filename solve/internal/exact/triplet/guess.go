package triplet

import "slices"

// guess is the kinds of one or two pieces, heavier first. An unused place is −1.
type guess [mostPieces]int32

func (g guess) kinds() []int32 {
	if g[1] < 0 {
		return g[:1]
	}
	return g[:]
}

// guesses yields each set of pieces whose absence leaves some triplet without a rival, once, and single pieces first.
// It looks for the next set only when the caller asks, and the caller must have restored the residual by then.
func (s *search) guesses(yield func(guess) bool) {
	var tried []guess
	for size := 1; size <= mostPieces-len(s.aside); size++ {
		for _, large := range s.larges {
			// Setting one piece aside removes at most one of the large item's other pairs.
			if !s.mayFix(large) || int(s.pairs[large]) > size+1 {
				continue
			}
			for at := s.nextPair(large, 0); at >= 0 && !s.spent(); at = s.nextPair(large, at+1) {
				start := len(tried)
				s.shift(s.triplets[at], -1)
				tried = s.hitEveryRival(large, guess{-1, -1}, 0, size, tried)
				s.shift(s.triplets[at], 1)
				for _, g := range tried[start:] {
					if !yield(g) {
						return
					}
				}
			}
		}
	}
}

// hitEveryRival appends to found the new sets of the given size that contain the removed items and leave the large
// kind no completion. Such a set has an item of every rival, so the search branches on the items of any one rival.
func (s *search) hitEveryRival(large int32, removed guess, depth, size int, found []guess) []guess {
	if depth == size {
		slices.Sort(removed[:size])
		if !slices.Contains(found, removed) && s.rival(large) == nil {
			return append(found, removed)
		}
		return found
	}
	rival := s.rival(large)
	for i, kind := range rival {
		if i > 0 && kind == rival[i-1] {
			continue
		}
		removed[depth] = kind
		s.count[kind]--
		found = s.hitEveryRival(large, removed, depth+1, size, found)
		s.count[kind]++
	}
	return found
}
