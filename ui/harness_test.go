package ui

import (
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/theme"
)

func sampleOptions(tb testing.TB, name string) Options {
	tb.Helper()
	for _, sample := range generate.Samples() {
		if sample.Name == name {
			return Options{Name: name, Instance: sample.Instance()}
		}
	}
	tb.Fatalf("no sample %s", name)
	return Options{}
}

func testTheme(profile termenv.Profile) *theme.Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	return theme.New(renderer)
}

// user drives a model without a terminal, running its commands to their end after each key.
type user struct {
	testing.TB
	*model
}

func newUser(tb testing.TB, options Options, columns, rows int) user {
	tb.Helper()
	u := user{tb, newModel(testTheme(termenv.Ascii), options)}
	tb.Cleanup(u.close)
	u.update(tea.WindowSizeMsg{Width: columns, Height: rows})
	u.settle(u.Init())
	return u
}

// settle runs commands until none is left. Timers are left out: tests send ticks themselves.
func (u user) settle(cmd tea.Cmd) {
	for queue := []tea.Cmd{cmd}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == nil {
			continue
		}
		switch msg := queue[0]().(type) {
		case tea.BatchMsg:
			queue = append(queue, msg...)
		case batchMsg:
			// No test needs a longer trace, and some searches would never end.
			if msg.run.log.Len() > 3000 {
				msg.run.cancel()
			}
			queue = append(queue, u.update(msg))
		case doneMsg:
			queue = append(queue, u.update(msg))
		}
	}
}

var namedKeys = map[string]tea.KeyType{
	"right": tea.KeyRight, "left": tea.KeyLeft, "up": tea.KeyUp, "down": tea.KeyDown, "enter": tea.KeyEnter, "esc": tea.KeyEsc,
	"tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab, "space": tea.KeySpace, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
	"backspace": tea.KeyBackspace, "ctrl+u": tea.KeyCtrlU,
}

func keyMsg(word string) tea.KeyMsg {
	if word == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	if kind, ok := namedKeys[word]; ok {
		return tea.KeyMsg{Type: kind}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
}

// keys presses each word: a key's name, or text typed at speed.
func (u user) keys(words string) user {
	for word := range strings.FieldsSeq(words) {
		if cmd := u.update(keyMsg(word)); !u.player.playing || word != "space" {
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
