//go:build !purego

package subsetsum

import "golang.org/x/sys/cpu"

func shiftOr(words []uint64, shift int) {
	if whole := shift >> 6; cpu.X86.HasAVX2 && whole < len(words) {
		shiftOrAVX2(&words[whole], &words[0], len(words)-whole, uint64(shift&63))
		return
	}
	shiftOrPortable(words, shift)
}

// shiftOrAVX2 sets to[i] |= from[i]<<part | from[i-1]>>(64-part) for i from n-1 down to 0.
//
//go:noescape
func shiftOrAVX2(to, from *uint64, n int, part uint64)
