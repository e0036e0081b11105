package cell

import (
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
