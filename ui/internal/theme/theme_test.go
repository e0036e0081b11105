package theme

import (
	"testing"

	"github.com/binstep/binstep/viz"
)

func TestStylesFollowTheTerminal(t *testing.T) {
	const bold, basic, palette = "\x1b[1mok\x1b[0m", "\x1b[1;32mok\x1b[0m", "\x1b[1;38;5;28mok\x1b[0m"
	for _, name := range []string{"COLORTERM", "CLICOLOR_FORCE", "GOOGLE_CLOUD_SHELL"} {
		t.Setenv(name, "")
	}
	for _, c := range []struct{ term, noColour, want string }{
		{"xterm-256color", "", palette},
		{"screen", "", palette},
		{"tmux", "", palette},
		{"foot", "", palette},
		{"linux", "", basic},
		{"xterm-256color", "1", bold},
		{"tmux", "please", bold},
		{"dumb", "", "ok"},
	} {
		t.Setenv("TERM", c.term)
		t.Setenv("NO_COLOR", c.noColour)
		if got := ForTerminal().Render([]viz.Line{viz.Text(viz.Good, "ok")}); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
