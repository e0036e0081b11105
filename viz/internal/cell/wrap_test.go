package cell

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestWrapMeasuresInCells(t *testing.T) {
	text := "棚板 shelf 👩‍👩‍👧 é─█ " + strings.Repeat("長", 12)
	for cells := 2; cells < 50; cells++ {
		var joined string
		for _, wrapped := range Wrap(Plain, text, cells) {
			joined += wrapped.String()
			if ansi.StringWidth(wrapped.String()) > cells {
				t.Errorf("%q is wider than %d", wrapped, cells)
			}
		}
		if strings.ReplaceAll(joined, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Errorf("wrapping to %d gave %q", cells, joined)
		}
	}
}
