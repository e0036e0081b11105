package fit

import (
	"slices"
	"sort"
)

// openGroup is a group of identical open bins. Groups are ordered by free room, and then by bin number.
type openGroup struct {
	free, firstBin int64
	group          int32
}

func (s openGroup) before(other openGroup) bool {
	return s.free < other.free || s.free == other.free && s.firstBin < other.firstBin
}

// openBins is a sorted set of groups, kept in blocks. It is a B-tree of two levels, which at a million groups misses
// the cache far less often than a binary tree does.
type openBins struct {
	blocks [][]openGroup
	// lasts holds the last group of each block.
	lasts []openGroup
}

// blockSize is the length at which a block is split, which keeps the copying of an insertion short.
const blockSize = 128

func firstNotBefore(sorted []openGroup, key openGroup) int {
	return sort.Search(len(sorted), func(i int) bool { return !sorted[i].before(key) })
}

func (s *openBins) insert(added openGroup) {
	if len(s.blocks) == 0 {
		s.blocks, s.lasts = append(s.blocks, nil), append(s.lasts, added)
	}
	at := min(firstNotBefore(s.lasts, added), len(s.lasts)-1)
	block := slices.Insert(s.blocks[at], firstNotBefore(s.blocks[at], added), added)
	s.blocks[at], s.lasts[at] = block, block[len(block)-1]
	if len(block) == blockSize {
		lower := append(make([]openGroup, 0, blockSize), block[:blockSize/2]...)
		s.blocks[at] = append(block[:0], block[blockSize/2:]...)
		s.blocks, s.lasts = slices.Insert(s.blocks, at, lower), slices.Insert(s.lasts, at, lower[len(lower)-1])
	}
}

// takeAtLeast removes and returns the first group with at least this much free room.
func (s *openBins) takeAtLeast(free int64) (taken openGroup, ok bool) {
	key := openGroup{free: free}
	at := firstNotBefore(s.lasts, key)
	if at == len(s.lasts) {
		return openGroup{}, false
	}
	index := firstNotBefore(s.blocks[at], key)
	taken = s.blocks[at][index]
	if block := slices.Delete(s.blocks[at], index, index+1); len(block) > 0 {
		s.blocks[at], s.lasts[at] = block, block[len(block)-1]
	} else {
		s.blocks, s.lasts = slices.Delete(s.blocks, at, at+1), slices.Delete(s.lasts, at, at+1)
	}
	return taken, true
}
