package fit

import "slices"

// slot is an open group of bins, ordered by free room and then by bin number.
type slot struct {
	free, firstBin int64
	group          int32
}

func (s slot) before(other slot) bool {
	return s.free < other.free || s.free == other.free && s.firstBin < other.firstBin
}

// shelf is a sorted set in blocks: a B-tree of two levels, which at a million
// slots misses the cache far less than a binary tree does.
type shelf struct {
	blocks [][]slot
	// lasts holds the last slot of each block.
	lasts []slot
}

const blockSlots = 128

func firstNotBefore(sorted []slot, key slot) int {
	low, high := 0, len(sorted)
	for low < high {
		if middle := int(uint(low+high) >> 1); sorted[middle].before(key) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (s *shelf) insert(added slot) {
	if len(s.blocks) == 0 {
		s.blocks, s.lasts = append(s.blocks, nil), append(s.lasts, added)
	}
	at := min(firstNotBefore(s.lasts, added), len(s.lasts)-1)
	block := slices.Insert(s.blocks[at], firstNotBefore(s.blocks[at], added), added)
	s.blocks[at], s.lasts[at] = block, block[len(block)-1]
	if len(block) == blockSlots {
		lower := append(make([]slot, 0, blockSlots), block[:blockSlots/2]...)
		s.blocks[at] = append(block[:0], block[blockSlots/2:]...)
		s.blocks, s.lasts = slices.Insert(s.blocks, at, lower), slices.Insert(s.lasts, at, lower[len(lower)-1])
	}
}

// takeAtLeast removes and returns the first slot with this much room.
func (s *shelf) takeAtLeast(free int64) (taken slot, ok bool) {
	key := slot{free: free}
	at := firstNotBefore(s.lasts, key)
	if at == len(s.lasts) {
		return slot{}, false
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
