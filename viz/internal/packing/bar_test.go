package packing

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

// countBlocks counts the changes of shade along a bar whose pieces have no text.
func countBlocks(bar string) (count int) {
	var last rune
	for _, glyph := range strings.ReplaceAll(bar, " ", "") {
		if glyph != last && glyph != '·' {
			count++
		}
		last = glyph
	}
	return count
}

func TestABarShowsEveryPieceAndAnyWaste(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var bar Bar
		for _, size := range rapid.SliceOfN(rapid.Int64Range(1, 1<<40), 1, 8).Draw(t, "sizes") {
			bar.Pieces = append(bar.Pieces, Piece{Size: size, Count: 1})
		}
		drawn := expectWidthAndWaste(t, bar, rapid.IntRange(9, 80).Draw(t, "cells"))
		if countBlocks(drawn) != len(bar.Pieces) {
			t.Fatalf("%d pieces are drawn as %s", len(bar.Pieces), drawn)
		}
	})
}

func TestACrowdedBarKeepsItsWidthAndWaste(t *testing.T) {
	piece := rapid.Custom(func(t *rapid.T) Piece {
		size, count := rapid.Int64Range(1, 500).Draw(t, "size"), rapid.Int64Range(1, 900).Draw(t, "count")
		return Piece{Size: size, Count: count, Text: "123", Name: "棚"}
	})
	rapid.Check(t, func(t *rapid.T) {
		bar := Bar{Tone: cell.Packed, Pieces: rapid.SliceOfN(piece, 1, 6).Draw(t, "pieces")}
		expectWidthAndWaste(t, bar, rapid.IntRange(2, 100).Draw(t, "cells"))
	})
}

func expectWidthAndWaste(t *rapid.T, bar Bar, cells int) string {
	waste := rapid.Int64Range(0, 400).Draw(t, "waste")
	bar.Capacity = bar.Load() + waste
	drawn := bar.Draw(cells)
	if drawn.Width() != cells || strings.HasSuffix(drawn.String(), "·") != (waste > 0) {
		t.Fatalf("%+v in %d cells: %q", bar, cells, drawn)
	}
	return drawn.String()
}
