package pane

import (
	"fmt"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// Proof draws a proof by cases as far as one of them: the list of those so far, beside that one's picture.
type Proof struct {
	Cases []narrate.Case
	At    int
	// Picture is the pane of the case. top is the first case in the list, which is left columns wide.
	Picture   Pane
	top, left int
}

// CaseAt returns the case that is listed at a place, if any is.
func (p *Proof) CaseAt(x, y int) (number int, ok bool) {
	number = p.top + y - 1
	return number, x < p.left && y > 0 && number <= p.At
}

// Draw fills the window. The cursor must stand where the proof was made.
func (p *Proof) Draw(doc *document.Document, columns, rows int) []viz.Line {
	upper := rows
	if rows >= 30 {
		upper = rows * 2 / 3
	}
	p.left = min(columns*3/8, 36)
	p.top = max(0, p.At-(upper-3))
	var lines []viz.Line
	for number := p.top; number <= p.At; number++ {
		lines = append(lines, p.line(number))
	}
	for _, depth := range p.owed() {
		lines = append(lines, viz.Text(viz.Dim, "  "+strings.Repeat("│ ", depth-1)+"├ ○ to come"))
	}
	p.Picture.Focused = true
	c, title := p.Cases[p.At], fmt.Sprintf("Proof by cases: %d of %d", p.At+1, len(p.Cases))
	list := layout.Box{Title: "The cases"}.Draw(lines, p.left, upper)
	lines = layout.Beside(list, p.Picture.Case(doc, c, title, columns-p.left, upper))
	if upper == rows {
		return lines
	}
	left := viz.Residual{State: trace.NewState(doc.Run.Log), Items: c.Left, Found: c.Item}
	picture := left.Draw(columns-4, rows-upper-2)
	return append(lines, layout.Box{Title: left.Title(columns - 4)}.Draw(picture.Lines, columns, rows-upper)...)
}

// owed lists the depths of the cases that have been announced, and not yet shown.
func (p *Proof) owed() (depths []int) {
	deepest := p.Cases[p.At].Depth + 1
	for _, c := range p.Cases[p.At+1:] {
		if c.Depth > 0 && c.Depth <= deepest {
			depths = append(depths, c.Depth)
			deepest = c.Depth
		}
	}
	return depths
}

func (p *Proof) line(number int) viz.Line {
	c := p.Cases[number]
	line, tone := viz.Text(viz.Plain, "  "), viz.Plain
	if number == p.At {
		line, tone = viz.Text(viz.Accent, "▶ "), viz.Strong
	}
	if c.Depth > 0 {
		line = line.Add(viz.Dim, strings.Repeat("│ ", c.Depth-1)+"├ ")
	}
	switch {
	case c.Ends:
		line = line.Add(viz.Bad, "✗ ")
	case number == len(p.Cases)-1:
		line = line.Add(viz.Good, "■ ")
	default:
		line = line.Add(viz.Guessed, "? ")
	}
	return line.Add(tone, strings.ReplaceAll(c.Label, " + ", "+"))
}
