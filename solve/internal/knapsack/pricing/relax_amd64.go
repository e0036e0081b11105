//go:build !purego

package pricing

import "golang.org/x/sys/cpu"

func relax(to, keep, take []int64, value int64) {
	if rest := len(to) & 7; cpu.X86.HasAVX2 && len(to) > rest {
		relaxAVX2(&to[rest], &keep[:len(to)][rest], &take[:len(to)][rest], len(to)-rest, value)
		to = to[:rest]
	}
	relaxPortable(to, keep, take, value)
}

// relaxAVX2 is relaxPortable for a positive multiple of 8 cells.
//
//go:noescape
func relaxAVX2(to, keep, take *int64, n int, value int64)
