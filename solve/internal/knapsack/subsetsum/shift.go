package subsetsum

// shiftOrPortable sets words[i] |= (words << shift)[i] for every i. It runs from
// the top down, so that each word is read before it is changed.
func shiftOrPortable(words []uint64, shift int) {
	whole, part := shift>>6, uint(shift&63)
	if whole >= len(words) {
		return
	}
	to := words[whole:]
	from := words[:len(to)]
	for i := len(to) - 1; i > 0; i-- {
		to[i] |= from[i]<<part | from[i-1]>>1>>(63-part)
	}
	to[0] |= from[0] << part
}
