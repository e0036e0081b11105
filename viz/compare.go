package viz

import (
	"fmt"
	"maps"
	"slices"
)

// Diff counts the bins that the layout shares with another, and lists those that only it has.
func (l Layout) Diff(other Layout) []Line {
	own, others := l.contents(), other.contents()
	var lines []Line
	var shared, only int64
	for _, sum := range slices.Backward(slices.Sorted(maps.Keys(own))) {
		common := min(own[sum], others[sum])
		shared += common
		if extra := own[sum] - common; extra > 0 {
			only += extra
			lines = append(lines, Text(Warn, fmt.Sprintf("+ %d× ", extra)).Add(Plain, sum))
		}
	}
	heading := fmt.Sprintf("%s in both, %d only here", count(shared, PictureOf(l.instance).unit), only)
	return slices.Insert(lines, 0, Text(Strong, heading))
}

// contents counts bins by what they hold, in whatever order it was packed.
func (l Layout) contents() map[string]int64 {
	counts := map[string]int64{}
	for row := range l.rows {
		group, bySize := l.At(row), map[int64]Piece{}
		for _, piece := range group.Pieces {
			bySize[piece.Size] = Piece{Text: piece.Text, Count: bySize[piece.Size].Count + piece.Count}
		}
		var sorted Bar
		for _, size := range slices.Backward(slices.Sorted(maps.Keys(bySize))) {
			sorted.Pieces = append(sorted.Pieces, bySize[size])
		}
		counts[sorted.Sum().String()] += group.Count
	}
	return counts
}
