package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Action is a key binding and what it does. The footer and the help are built from the same actions that handle the
// keys, so they cannot disagree with the keys.
type Action struct {
	key.Binding
	// Hint is the action's name in the footer. An action without a hint is listed only in the help.
	Hint string
	act  func(pressed string, page int)
}

// Bind makes an action. label is how its keys are shown. If no keys are given, label is also the key.
func Bind(label, help string, act func(), keys ...string) Action {
	if len(keys) == 0 {
		keys = []string{label}
	}
	return Choose(label, help, func(int) { act() }, keys...)
}

// Choose makes an action that is told which of its keys was pressed.
func Choose(label, help string, act func(index int), keys ...string) Action {
	return Action{
		Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)),
		act:     func(pressed string, _ int) { act(slices.Index(keys, pressed)) },
	}
}

// Pair binds two keys that do one thing in opposite directions, 1 and −1.
func Pair(forward, backward, help string, move func(direction int)) Action {
	return Choose(forward+" "+backward, help, func(index int) { move(1 - 2*index) }, forward, backward)
}

// Numbers binds the keys from 1 to count. The key 1 calls act(0).
func Numbers(count int, help string, act func(index int)) Action {
	label := strings.TrimSuffix(fmt.Sprint("1–", count), "–1")
	return Choose(label, help, act, strings.Split("123456789"[:count], "")...)
}

// Vertical binds the keys that move a selection by a row, or by a page.
func Vertical(help string, move func(rows int)) Action {
	a := Bind("↑↓", help+" (or j k, pgup pgdn)", nil, "up", "k", "down", "j", "pgup", "pgdown")
	a.act = func(pressed string, page int) {
		move(map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -page, "pgdown": page}[pressed])
	}
	return a
}

// Hinted puts the action in the footer.
func (a Action) Hinted(hint string) Action {
	a.Hint = hint
	return a
}

// Labelled changes how the keys are shown.
func (a Action) Labelled(label string) Action {
	a.SetHelp(label, a.Help().Desc)
	return a
}

// When turns the action off unless a condition holds.
func (a Action) When(enabled bool) Action {
	a.SetEnabled(enabled)
	return a
}

// Press runs the first action that matches a key. If none does and focus is a Typist, the key is typed there. page is
// the number of rows that pgup and pgdown move by.
func Press(msg tea.KeyMsg, actions []Action, focus View, page int) {
	if at := slices.IndexFunc(actions, func(a Action) bool { return key.Matches(msg, a.Binding) }); at >= 0 {
		actions[at].act(msg.String(), page)
	} else if typist, ok := focus.(Typist); ok {
		typist.Type(msg)
	}
}

// Key returns the message for a key's name. Any other word becomes one message of several runes, as in fast typing.
func Key(word string) tea.KeyMsg {
	if word == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == word {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
}

// Either chooses between two wordings.
func Either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
