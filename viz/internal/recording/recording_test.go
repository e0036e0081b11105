package recording

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/viztest"
)

func TestMain(m *testing.M) { viztest.Main(m) }

func TestMarksKeepEachCellInItsPlace(t *testing.T) {
	glyphs := rapid.SampledFrom([]rune("ab1,  █▄─│✓"))
	rapid.Check(t, func(t *rapid.T) {
		var line cell.Line
		for _, text := range rapid.SliceOfN(rapid.StringOf(glyphs), 1, 5).Draw(t, "spans") {
			line = line.Add(cell.Dim, text)
		}
		cells := []rune(cell.Spaces(line.Width()))
		for _, m := range marksOf(line) {
			copy(cells[m.x:], []rune(m.text))
			if m.text == "" {
				copy(cells[m.x:], slices.Repeat([]rune{'▁' + rune(m.eighths-1)}, m.cells))
			}
		}
		if string(cells) != line.String() {
			t.Fatalf("%q became %q", line, string(cells))
		}
	})
}

func TestARecordingKeepsTextAsText(t *testing.T) {
	const name = `</title></text><script>&{{data}}棚`
	frame := Frame{Lines: []cell.Line{cell.Text(cell.Plain, name)}}
	recording := Recording{Title: name, Note: name, Columns: 40, Rows: 1, Frames: []Frame{frame, frame}}
	var picture struct {
		Title  string `xml:"title"`
		Frames []struct {
			Texts []string `xml:"text"`
		} `xml:"g"`
	}
	err := xml.Unmarshal([]byte(recording.SVG(1)), &picture)
	if err != nil || picture.Title != name || len(picture.Frames) != 2 ||
		strings.Join(picture.Frames[1].Texts, "") != name {
		t.Errorf("the animation reads as %+v: %v", picture, err)
	}
	if page := recording.HTML(); strings.Contains(page, "<script>&") || strings.Count(page, "&amp;{{data}}棚") != 3 {
		t.Error("the page does not keep its title as text")
	}
}
