package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/control"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/theme"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func sampleOptions(name string) Options { return Options{Name: name, Instance: viewtest.Sample(name)} }

// user drives a model without a terminal, running its commands to their end after each key.
type user struct {
	testing.TB
	*model
}

func newUser(tb testing.TB, options Options, columns, rows int) user {
	tb.Helper()
	u := user{tb, newModel(&theme.Theme{}, options)}
	tb.Cleanup(u.close)
	u.settle(u.update(tea.WindowSizeMsg{Width: columns, Height: rows}))
	return u
}

func onSample(tb testing.TB, name string, columns, rows int) user {
	tb.Helper()
	return newUser(tb, sampleOptions(name), columns, rows)
}

func (u user) update(msg tea.Msg) tea.Cmd {
	_, cmd := u.Update(msg)
	return cmd
}

func (u user) tick() { u.update(control.Tick{Round: u.player.Round}) }

// settle runs commands until none is left. Timers are left out: tests send ticks themselves.
func (u user) settle(cmd tea.Cmd) {
	for queue := []tea.Cmd{cmd}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == nil {
			continue
		}
		switch msg := queue[0]().(type) {
		case tea.BatchMsg:
			queue = append(queue, msg...)
		case document.Result:
			u.cancelLongRuns()
			queue = append(queue, u.update(msg))
		}
	}
}

// cancelLongRuns stops searches that would never end. No test needs a longer trace.
func (u user) cancelLongRuns() {
	for _, r := range u.doc.Runs {
		if !r.Finished && r.Log.Len() > 3000 {
			r.Cancel()
		}
	}
}

// keys presses the key that each word names, or types the word.
func (u user) keys(words string) user {
	for word := range strings.FieldsSeq(words) {
		cmd := u.update(view.Key(word))
		if !u.doc.Playing || word != "space" {
			u.settle(cmd)
		}
		u.View()
	}
	return u
}

func (u user) clickAt(x, y int) user {
	u.View()
	u.settle(u.update(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress}))
	return u
}

func (u user) sees(texts ...string) user {
	u.Helper()
	for _, text := range texts {
		if screen := u.View(); !strings.Contains(screen, text) {
			u.Fatalf("%q is not on screen:\n%s", text, screen)
		}
	}
	return u
}

func (u user) misses(text string) user {
	u.Helper()
	if screen := u.View(); strings.Contains(screen, text) {
		u.Fatalf("%q is on screen:\n%s", text, screen)
	}
	return u
}
