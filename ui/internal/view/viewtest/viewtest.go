// Package viewtest drives a screen or a dialog without the rest of the explorer. Only tests import it.
package viewtest

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// User presses keys in a view, and reads the view's 80×20 body and any notice.
type User struct {
	view.Env
	// WentHome says that a view asked for the first screen.
	WentHome bool
	tb       testing.TB
	views    []view.View
	notice   string
}

// Sample returns the instance of a sample.
func Sample(name string) *instances.Instance {
	samples := generate.Samples()
	return samples[slices.IndexFunc(samples, func(s generate.Sample) bool { return s.Name == name })].Instance()
}

// New opens a sample, and waits for its solvers.
func New(tb testing.TB, sample string) *User {
	u := &User{tb: tb}
	u.Host = host{u}
	u.Open(document.Open(sample, Sample(sample), ""))
	return u.settle()
}

// On shows a screen.
func (u *User) On(screen func(view.Env) view.View) *User {
	u.Push(screen(u.Env))
	if starter, ok := u.top().(view.Starter); ok {
		starter.Start()
	}
	return u.settle()
}

// In shows a dialog.
func (u *User) In(show func(view.Env)) *User {
	show(u.Env)
	return u.settle()
}

func (u *User) top() view.View { return u.views[len(u.views)-1] }

// settle applies the results of all background work, and then draws, as the explorer does after each message.
func (u *User) settle() *User {
	for due := u.Doc.Pending(); len(due) > 0; due = append(due[1:], u.Doc.Pending()...) {
		u.Complain(due[0]().(document.Result).Apply())
	}
	u.Text()
	return u
}

// Keys presses the key that each word names, or types the word.
func (u *User) Keys(words string) *User {
	for word := range strings.FieldsSeq(words) {
		u.notice = ""
		view.Press(view.Key(word), u.top().Actions(), u.top(), 10)
		u.settle()
	}
	return u
}

// Click presses the left button.
func (u *User) Click(x, y int) *User {
	u.top().Mouse(tea.MouseEvent{X: x, Y: y, Button: tea.MouseButtonLeft})
	return u.settle()
}

// Text returns what the top view shows, and the notice.
func (u *User) Text() (text string) {
	if len(u.views) == 0 {
		return u.notice
	}
	lines := u.top().Draw(80, 20)
	if footer, ok := u.top().(view.Footer); ok {
		lines = append(lines, footer.Line(80))
	}
	for _, line := range lines {
		text += line.String() + "\n"
	}
	return text + u.notice
}

// Sees fails unless every text shows.
func (u *User) Sees(texts ...string) *User {
	u.tb.Helper()
	for _, text := range texts {
		if !strings.Contains(u.Text(), text) {
			u.tb.Fatalf("%q does not show:\n%s", text, u.Text())
		}
	}
	return u
}

// Misses fails if a text shows.
func (u *User) Misses(text string) *User {
	u.tb.Helper()
	if strings.Contains(u.Text(), text) {
		u.tb.Fatalf("%q shows:\n%s", text, u.Text())
	}
	return u
}

type host struct{ u *User }

func (h host) Tell(_ viz.Tone, text string) { h.u.notice = text }
func (h host) Push(dialog view.View)        { h.u.views = append(h.u.views, dialog) }
func (h host) Shows(dialog view.View) bool  { return slices.Contains(h.u.views, dialog) }
func (h host) Home()                        { h.u.WentHome = true }
func (h host) Spinner() string              { return "|" }

func (h host) Dismiss(dialog view.View) {
	h.u.views = slices.DeleteFunc(h.u.views, func(v view.View) bool { return v == dialog })
}

func (h host) Open(doc *document.Document) {
	h.u.Doc = doc
	h.u.views = nil
	h.u.tb.Cleanup(func() { doc.Close()() })
}
