package vectorpack

// set has a bit for each scenario.
type set []uint64

func newSet(scenarios int, members []int32) set {
	s := make(set, (scenarios+63)/64)
	for _, k := range members {
		s.add(int(k))
	}
	return s
}

func (s set) add(k int) { s[k>>6] |= 1 << (k & 63) }

// count returns 1 if the set has scenario k, and otherwise 0.
func (s set) count(k int) int64 { return int64(s[k>>6] >> (k & 63) & 1) }

// setUnion overwrites the set with the union of the given items' sets.
func (s set) setUnion(sets []set, items []int) {
	clear(s)
	for _, item := range items {
		for word, bits := range sets[item] {
			s[word] |= bits
		}
	}
}

// setIntersection overwrites the set with the intersection of a and b.
func (s set) setIntersection(a, b set) {
	for word := range s {
		s[word] = a[word] & b[word]
	}
}

// meets reports whether two sets share a scenario.
func (s set) meets(other set) bool {
	for word, bits := range s {
		if bits&other[word] != 0 {
			return true
		}
	}
	return false
}
