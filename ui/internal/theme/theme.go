// Package theme gives each tone a style that is legible on both dark and light terminals.
package theme

import (
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/binstep/binstep/ui/internal/ascii"
	"github.com/binstep/binstep/viz"
)

// Mid-tones of the 256-colour palette, with a contrast of 3:1 or more against both black and white.
var (
	grey   = colour("244", "8")
	blue   = colour("32", "4")
	green  = colour("28", "2")
	red    = colour("167", "1")
	amber  = colour("136", "3")
	violet = colour("134", "5")
	white  = colour("231", "15")
	black  = colour("16", "0")
	yellow = colour("221", "11")
)

func colour(palette, basic string) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{ANSI256: palette, ANSI: basic}
}

// Theme holds the escape sequences that go before and after each tone. Styling a span then costs two string copies,
// whereas calling Style.Render for each span would take most of the time of a redraw.
type Theme struct {
	// ASCII restricts the output to ASCII characters.
	ASCII  bool
	around [viz.Packed + viz.Solid + 1][2]string
}

// ForTerminal returns the theme for the terminal that the environment describes.
func ForTerminal() *Theme {
	profile := colorprofile.Env(os.Environ())
	// Package colorprofile accepts only 1 or true for NO_COLOR, but by convention any value turns colour off.
	if os.Getenv("NO_COLOR") != "" {
		profile = min(profile, colorprofile.ASCII)
	}
	t := New(profile)
	t.ASCII = ascii.Wanted()
	return t
}

// New returns the theme for a colour profile. colorprofile.ASCII keeps bold and reverse, and NoTTY has no styles.
func New(profile colorprofile.Profile) *Theme {
	t := &Theme{}
	if profile < colorprofile.ASCII {
		return t
	}
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI)
	if profile >= colorprofile.ANSI256 {
		renderer.SetColorProfile(termenv.ANSI256)
	}
	set := func(tone viz.Tone, style lipgloss.Style) {
		if profile == colorprofile.ASCII {
			style = style.UnsetForeground().UnsetBackground()
		}
		t.around[tone][0], t.around[tone][1], _ = strings.Cut(style.Render("@"), "@")
	}
	base := renderer.NewStyle()
	set(viz.Dim, base.Foreground(grey))
	set(viz.Strong, base.Bold(true))
	set(viz.Accent, base.Foreground(blue).Bold(true))
	set(viz.Good, base.Foreground(green).Bold(true))
	set(viz.Bad, base.Foreground(red).Bold(true))
	set(viz.Warn, base.Foreground(amber))
	set(viz.Selected, base.Reverse(true))
	set(viz.Changed, base.Foreground(black).Background(yellow))
	for tone, fills := range map[viz.Tone][2]lipgloss.CompleteColor{
		viz.Forced:  {colour("29", "2"), colour("65", "6")},
		viz.Guessed: {violet, colour("97", "13")},
		viz.Core:    {colour("166", "3"), colour("130", "1")},
		viz.Packed:  {colour("31", "4"), colour("67", "6")},
	} {
		set(tone, base.Foreground(fills[0]))
		set(tone+viz.Solid, base.Foreground(fills[0]).Background(fills[0]))
		set(tone+viz.Shade, base.Foreground(fills[1]).Background(fills[1]))
		set(tone+viz.Label, base.Foreground(white).Background(fills[0]))
		set(tone+viz.Shade+viz.Label, base.Foreground(white).Background(fills[1]))
	}
	return t
}

// Render styles the lines and joins them.
func (t *Theme) Render(lines []viz.Line) string {
	var out strings.Builder
	size := len(lines)
	for _, line := range lines {
		for _, span := range line {
			size += len(span.Text) + len(t.around[span.Tone][0]) + len(t.around[span.Tone][1])
		}
	}
	out.Grow(size)
	for row, line := range lines {
		if row > 0 {
			out.WriteByte('\n')
		}
		for _, span := range line {
			if t.ASCII {
				span.Text = ascii.Cells(span.Text)
			}
			if span.Text != "" {
				out.WriteString(t.around[span.Tone][0])
				out.WriteString(span.Text)
				out.WriteString(t.around[span.Tone][1])
			}
		}
	}
	return out.String()
}
