package viz

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestFitMeasuresInCells(t *testing.T) {
	line := Text(Plain, "棚板 shelf ").Add(Dim, "👩‍👩‍👧 é─█ "+strings.Repeat("長", 12))
	for cells := 2; cells < 50; cells++ {
		if got := ansi.StringWidth(line.Fit(cells).String()); got != cells {
			t.Errorf("fitted to %d cells, got %d", cells, got)
		}
	}
}

func TestCleanLeavesOnlyText(t *testing.T) {
	for dirty, want := range map[string]string{
		"a\x1b[31mb\x1b]0;title\x07c": "abc",
		"a\nb\u202ec\u009bd":          "a b c d",
		"Tür 棚":                       "Tür 棚",
	} {
		if got := Clean(dirty); got != want {
			t.Errorf("%q: got %q, want %q", dirty, got, want)
		}
	}
}

func TestBarsAreExactlyAsWideAsAskedAndShowWaste(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 2000 {
		bar := Bar{Tone: Packed}
		for range 1 + random.IntN(6) {
			bar.Pieces = append(bar.Pieces, Piece{Size: 1 + random.Int64N(500), Count: 1 + random.Int64N(40)/30*random.Int64N(900), Text: "123", Name: "棚"})
		}
		waste, cells := random.Int64N(3)*random.Int64N(200), 2+random.IntN(100)
		bar.Capacity = bar.Load() + waste
		if drawn := bar.Draw(cells); drawn.Width() != cells || strings.HasSuffix(drawn.String(), "·") != (waste > 0) {
			t.Fatalf("%+v in %d cells: %q", bar, cells, drawn)
		}
	}
}
