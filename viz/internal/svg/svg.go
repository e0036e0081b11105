// Package svg has the pieces that the SVG pictures share.
package svg

import (
	"fmt"
	"html"

	"github.com/binstep/binstep/viz/internal/cell"
)

// Inks has the colour of each tone on a white page.
var Inks = map[cell.Tone]string{
	cell.Plain: "#222222", cell.Dim: "#777777", cell.Accent: "#1565c0", cell.Good: "#2e7d32",
	cell.Bad: "#c62828", cell.Warn: "#a86b00",
	cell.Forced: "#2e7d32", cell.Guessed: "#7b3fb0", cell.Core: "#c85a00", cell.Packed: "#1565c0",
}

// Opening starts an SVG element. Font and Centred are attributes.
const (
	Opening = `<svg xmlns="http://www.w3.org/2000/svg"`
	Font    = ` font-family="sans-serif" font-size="13"`
	Centred = ` text-anchor="middle"`
)

// Document returns an SVG file with a white background.
func Document(width, height int, body string) string {
	return fmt.Sprintf(Opening+` width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"`+Font+`>
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, width, height, body)
}

// Text returns a text element, with its content escaped.
func Text(x, y int, attributes, text string) string {
	return fmt.Sprintf(`<text x="%d" y="%d"%s>%s</text>`, x, y, attributes, html.EscapeString(text))
}

// Fill returns the attribute for a fill colour.
func Fill(colour string) string { return ` fill="` + colour + `"` }
