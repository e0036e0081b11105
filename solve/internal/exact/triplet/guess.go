package triplet

import "slices"

// guess is one or two kinds, heavier first; an unused place is −1.
type guess [mostPieces]int32

func (g guess) kinds() []int32 {
	if g[1] < 0 {
		return g[:1]
	}
	return g[:]
}

// guesses yields, each once, the sets of pieces whose absence leaves some
// triplet without a rival: single pieces first. Each is found only when the one
// before has failed. The caller restores the residual before it asks for the next.
func (s *search) guesses(yield func(guess) bool) {
	var tried []guess
	for size := 1; size <= mostPieces-len(s.aside); size++ {
		for _, large := range s.larges {
			// A piece spoils at most one of the other pairs.
			if !s.mayFix(large) || int(s.pairs[large]) > size+1 {
				continue
			}
			for at := s.nextPair(large, 0); at >= 0 && !s.spent(); at = s.nextPair(large, at+1) {
				start := len(tried)
				s.shift(s.triplets[at], -1)
				tried = s.meetEveryRival(large, guess{-1, -1}, 0, size, tried)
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

// meetEveryRival appends the new sets of the given size that extend the removed
// items and leave the large kind no completion. Such a set holds an item of any
// one rival, so it branches on the items of the first that it finds.
func (s *search) meetEveryRival(large int32, removed guess, depth, size int, found []guess) []guess {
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
		found = s.meetEveryRival(large, removed, depth+1, size, found)
		s.count[kind]++
	}
	return found
}
