package recording

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/binstep/binstep/viz/internal/cell"
)

// A cell's size in SVG and HTML, and that of the type that fills it.
const (
	cellWide, cellHigh = 9, 18
	cellFont           = `font-family:"DejaVu Sans Mono",Menlo,Consolas,monospace;font-size:15px;white-space:pre`
)

// mark is a stretch of one line of cells: text or, without any, a rectangle so many eighths of a row high.
// Blocks are drawn as rectangles, since a font leaves lines between them.
type mark struct {
	x, cells, eighths int
	class, text       string
}

// paint is a tone's colours off the terminal. Those that are empty are the page's own.
type paint struct {
	ink, paper string
	isBold     bool
}

// paints are mid-tones, which read on dark and light alike.
var paints = func() map[cell.Tone]paint {
	all := map[cell.Tone]paint{
		cell.Plain: {}, cell.Dim: {ink: "#808080"}, cell.Strong: {isBold: true}, cell.Accent: {"#0087d7", "", true},
		cell.Good: {"#1a9a1a", "", true}, cell.Bad: {"#d75f5f", "", true}, cell.Warn: {ink: "#af8700"},
		cell.Selected: {"#fff", "#666", false}, cell.Changed: {"#000", "#ffd75f", false},
	}
	for tone, fills := range map[cell.Tone][2]string{
		cell.Forced: {"#00875f", "#5f875f"}, cell.Guessed: {"#af5fd7", "#875faf"},
		cell.Core: {"#d75f00", "#af5f00"}, cell.Packed: {"#0087af", "#5f87af"},
	} {
		all[tone], all[tone+cell.Solid] = paint{ink: fills[0]}, paint{ink: fills[0]}
		all[tone+cell.Shade] = paint{ink: fills[1]}
		all[tone+cell.Label], all[tone+cell.Shade+cell.Label] = paint{"#fff", fills[0], false}, paint{"#fff", fills[1], false}
	}
	return all
}()

// styleSheet has a class for each tone's ink and paper, and for the two thin shades.
func styleSheet() string {
	var css strings.Builder
	css.WriteString("svg{fill:currentColor;" + cellFont + "}rect{shape-rendering:crispEdges}")
	css.WriteString(".thin{opacity:.25}.half{opacity:.15}")
	for _, tone := range slices.Sorted(maps.Keys(paints)) {
		p := paints[tone]
		if p.ink != "" {
			fmt.Fprintf(&css, ".i%d{fill:%s}", tone, p.ink)
		}
		if p.paper != "" {
			fmt.Fprintf(&css, ".p%d{fill:%s}", tone, p.paper)
		}
		if p.isBold {
			fmt.Fprintf(&css, ".i%d{font-weight:bold}", tone)
		}
	}
	return css.String()
}

// blockOf returns how high a glyph's block is, or 0 for any other glyph, and the class of its shade.
func blockOf(glyph rune) (height int, shade string) {
	switch {
	case glyph == '░':
		return 8, " thin"
	case glyph == '▒':
		return 8, " half"
	case glyph == '▓':
		return 8, ""
	case glyph >= '▁' && glyph <= '█':
		return int(glyph-'▁') + 1, ""
	}
	return 0, ""
}

func marksOf(line cell.Line) (marks []mark) {
	x := 0
	for _, span := range line {
		text := cell.Clean(span.Text)
		if paints[span.Tone].paper != "" && text != "" {
			marks = append(marks, mark{x, cell.Width(text), 8, fmt.Sprint("p", span.Tone), ""})
		}
		ink := fmt.Sprint("i", span.Tone)
		for text != "" {
			run := firstRun(text)
			text = text[len(run):]
			cells := cell.Width(run)
			height, shade := blockOf([]rune(run)[0])
			if height > 0 {
				marks = append(marks, mark{x, cells, height, ink + shade, ""})
			} else if run[0] != ' ' {
				marks = append(marks, mark{x, cells, 0, ink, run})
			}
			x += cells
		}
	}
	return marks
}

// firstRun returns the spaces, the like blocks or the words that a text starts with.
// A character that a font may make wider or narrower than its cells is a run of its own.
func firstRun(text string) string {
	first, _ := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	isPlain := func(r rune) bool { return r >= ' ' && r <= '~' }
	if len(first) > 1 || first == " " {
		rest := text
		for strings.HasPrefix(rest, first) {
			rest = rest[len(first):]
		}
		return text[:len(text)-len(rest)]
	}
	end := strings.IndexFunc(text, func(r rune) bool { return !isPlain(r) })
	if end >= 0 {
		text = text[:max(1, end)]
	}
	words, _, _ := strings.Cut(text, "  ")
	return strings.TrimRight(words, " ")
}
