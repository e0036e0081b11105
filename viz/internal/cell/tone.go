package cell

import "github.com/binstep/binstep/solve/trace"

// Tone is the role of some text. A theme maps tones to styles.
type Tone uint16

// The tones. Each of the last four is followed by its Shade and Label forms.
const (
	Plain Tone = iota
	Dim
	Strong
	Accent
	Good
	Bad
	Warn
	// Selected is the row or item under the user's selection.
	Selected
	// Changed marks what the step just did, and what a search found.
	Changed
	// Forced, Guessed, Core and Packed colour a bin by its origin.
	Forced  Tone = 16
	Guessed Tone = 20
	Core    Tone = 24
	Packed  Tone = 28
)

// These forms are added to the tone of a bin's origin. Shade gives the second of two alternating fills, and Label gives
// text that is drawn on a fill. Solid gives the first fill with the same colour behind it, so that no line shows
// between its rows.
const (
	Shade Tone = 1
	Label Tone = 2
	Solid Tone = 16
)

func (t Tone) hasBackground() bool {
	return t == Selected || t == Changed || t >= Forced+Solid || t >= Forced && t&(Shade|Label) != 0
}

// Origin returns the tone and the name for a bin that was made for this reason.
func Origin(reason string) (Tone, string) {
	switch reason {
	case trace.Forced:
		return Forced, "forced"
	case trace.Dominant:
		return Forced, "reduction"
	case trace.AfterGuess:
		return Guessed, "after a guess"
	case trace.OnePair:
		return Guessed, "on a hypothesis"
	case trace.Chosen:
		return Guessed, "your choice"
	case trace.Core:
		return Core, "core"
	}
	return Packed, ""
}

// ForGlyph returns the Solid form of an origin's tone if the glyph is a full block, and otherwise the tone itself.
func (t Tone) ForGlyph(glyph rune) Tone {
	if glyph == '█' && t >= Forced && t <= Packed {
		return t + Solid
	}
	return t
}
