package recording

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/binstep/binstep/viz/internal/cell"
)

// A cell's size in pixels, and the font that fills it.
const (
	cellWide, cellHigh = 9, 18
	cellFont           = `font-family:"DejaVu Sans Mono",Menlo,Consolas,monospace;font-size:15px;white-space:pre`
)

// mark is a part of one line: a text or, if the text is empty, a rectangle so many eighths of a row high. Block glyphs
// are drawn as rectangles, since a font leaves gaps between them.
type mark struct {
	x, cells, eighths int
	class, text       string
}

// style is a tone's colours in SVG and HTML. An empty colour is left to the page.
type style struct {
	ink, background string
	isBold          bool
}

// styles uses colours of medium lightness, which can be read on dark and light pages alike.
var styles = func() map[cell.Tone]style {
	all := map[cell.Tone]style{
		cell.Plain: {}, cell.Dim: {ink: "#808080"}, cell.Strong: {isBold: true}, cell.Accent: {"#0087d7", "", true},
		cell.Good: {"#1a9a1a", "", true}, cell.Bad: {"#d75f5f", "", true}, cell.Warn: {ink: "#af8700"},
		cell.Selected: {"#fff", "#666", false}, cell.Changed: {"#000", "#ffd75f", false},
	}
	for tone, fills := range map[cell.Tone][2]string{
		cell.Forced: {"#00875f", "#5f875f"}, cell.Guessed: {"#af5fd7", "#875faf"},
		cell.Core: {"#d75f00", "#af5f00"}, cell.Packed: {"#0087af", "#5f87af"},
	} {
		all[tone], all[tone+cell.Solid] = style{ink: fills[0]}, style{ink: fills[0]}
		all[tone+cell.Shade] = style{ink: fills[1]}
		all[tone+cell.Label] = style{"#fff", fills[0], false}
		all[tone+cell.Shade+cell.Label] = style{"#fff", fills[1], false}
	}
	return all
}()

// styleSheet has a class for each tone's ink and background, and for the two light shades ░ and ▒.
func styleSheet() string {
	var css strings.Builder
	css.WriteString("svg{fill:currentColor;" + cellFont + "}rect{shape-rendering:crispEdges}")
	css.WriteString(".thin{opacity:.25}.half{opacity:.15}")
	for _, tone := range slices.Sorted(maps.Keys(styles)) {
		p := styles[tone]
		if p.ink != "" {
			fmt.Fprintf(&css, ".i%d{fill:%s}", tone, p.ink)
		}
		if p.background != "" {
			fmt.Fprintf(&css, ".p%d{fill:%s}", tone, p.background)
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
		if styles[span.Tone].background != "" && text != "" {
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

// firstRun returns the spaces, the equal glyphs or the words that a text starts with.
// A character that a font may make wider or narrower than its cells is a run of its own.
func firstRun(text string) string {
	first, _ := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	if len(first) > 1 || first == " " {
		rest := text
		for strings.HasPrefix(rest, first) {
			rest = rest[len(first):]
		}
		return text[:len(text)-len(rest)]
	}
	if end := strings.IndexFunc(text, func(r rune) bool { return r < ' ' || r > '~' }); end >= 0 {
		text = text[:max(1, end)]
	}
	words, _, _ := strings.Cut(text, "  ")
	return strings.TrimRight(words, " ")
}
