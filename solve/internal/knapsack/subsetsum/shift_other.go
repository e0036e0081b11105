//go:build !amd64 || purego

package subsetsum

func shiftOr(words []uint64, shift int) { shiftOrPortable(words, shift) }
