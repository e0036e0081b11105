package viz

import (
	"strings"

	"github.com/binstep/binstep/solve/narrate"
)

// CoreCases pictures a core's proof by cases, as far as the one that it is At. A Target's Step is a case.
type CoreCases struct {
	Cases []narrate.Case
	At    int
}

// Draw fills the size.
func (t CoreCases) Draw(cells, rows int) Drawing { return drawAround(t, t.At, cells, rows) }

func (t CoreCases) size() int       { return t.At + 1 }
func (CoreCases) isFolded(int) bool { return false }

// depth puts the conclusion under the root, like the cases that lead to it.
func (t CoreCases) depth(number int) int { return max(t.Cases[number].Depth, min(number, 1)) }

func (t CoreCases) parent(number int) int {
	above := number - 1
	for above >= 0 && t.depth(above) >= t.depth(number) {
		above--
	}
	return above
}

// next returns the first case past a subtree, whether or not it shows yet.
func (t CoreCases) next(number int) int {
	next := number + 1
	for next < len(t.Cases) && t.depth(next) > t.depth(number) {
		next++
	}
	return next
}

func (t CoreCases) end(number int) int { return min(t.next(number), t.size()) }

func (t CoreCases) look(number int) look {
	c, next := t.Cases[number], t.next(number)
	l := look{glyph: Span{"?", Guessed}, label: strings.ReplaceAll(c.Label, " + ", "+"), step: number}
	l.hasUntried = next < len(t.Cases) && t.Cases[next].Depth == c.Depth
	switch {
	case c.Ends:
		l.glyph = Span{"✗", Bad}
	case number == 0:
		l.glyph, l.short = Span{"●", Accent}, l.label
	case number == len(t.Cases)-1:
		l.glyph = Span{"■", Good}
	}
	return l
}
