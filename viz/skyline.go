package viz

import (
	"slices"
)

// skyline stands the items side by side, each as high as it is heavy, against the height of a bin.
type skyline struct {
	Residual
	items, aside []column
	// large and small are the pitches of those items. A column of pitch 1 touches the next.
	large, small int
	// tallest is the weight at the top.
	tallest int64
}

// skyline picks the roomiest pitches that fit. It prefers a column for each copy, to one for each weight.
func (r Residual) skyline(items, aside []column, cells int) (sky skyline, fits bool) {
	const widest = 24
	if len(items) > cells {
		return sky, false
	}
	labelled := labelledCells(r.State.Log())
	singles := eachCopy(items, cells)
	even := clamp((cells-4)/max(1, max(len(singles), len(items))+len(aside)), labelled, widest)
	pitches := [][2]int{
		{even, even}, {labelled, labelled - 1}, {labelled, min(labelled, 4)}, {labelled, 3},
		{labelled, 2}, {labelled - 1, 2}, {3, 2}, {2, 2},
		{labelled, 1}, {3, 1}, {2, 1}, {1, 1},
	}
	// A count is written with the weight, which a column that touches the next has no room for.
	for _, try := range []struct {
		items []column
		least int
	}{{singles, 2}, {items, 2}, {singles, 1}} {
		for _, pitch := range pitches {
			sky = skyline{Residual: r, items: try.items, aside: aside, large: pitch[0], small: pitch[1]}
			if len(try.items) >= len(items) && sky.small >= try.least && sky.width() <= cells {
				return sky, true
			}
		}
	}
	return sky, false
}

// eachCopy is nil if there are more copies than most.
func eachCopy(items []column, most int) (singles []column) {
	for _, item := range items {
		if item.Count > int64(most-len(singles)) {
			return nil
		}
		count := int(item.Count)
		item.Count = 1
		singles = append(singles, slices.Repeat([]column{item}, count)...)
	}
	return singles
}

func (s skyline) isLarge(item column) bool { return 2*item.Weight >= s.State.Log().Capacity() }

func (s skyline) pitch(item column) int {
	if s.isLarge(item) {
		return s.large
	}
	return s.small
}

func (s skyline) width() (cells int) {
	for _, item := range s.items {
		cells += s.pitch(item)
	}
	return cells + s.asideWidth()
}

func (s skyline) asideWidth() int {
	if len(s.aside) == 0 {
		return 0
	}
	return 1 + len(s.aside)*max(2, s.small)
}
