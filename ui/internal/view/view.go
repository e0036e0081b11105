// Package view is the contract between the explorer and its screens and dialogs.
package view

import (
	"fmt"
	"io"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/viz"
)

// View fills the body of the window: a screen, or a dialog over it.
type View interface {
	// Draw returns at most rows lines. The frame cuts any line that is wider than columns.
	Draw(columns, rows int) []viz.Line
	// Actions lists the view's keys, which take precedence over the global keys.
	Actions() []Action
	// Mouse takes a click or a turn of the wheel, in the body's coordinates.
	Mouse(event tea.MouseEvent)
}

// Optional interfaces of a View.
type (
	// Starter is a screen with work to start when it first shows.
	Starter interface{ Start() }
	// Finder is a screen that searches for the highlighted weight itself, instead of letting the cursor move.
	Finder interface{ Find(direction int) }
	// Exporter is a screen that adds to the menu of things to save. showing says that it is the current screen.
	Exporter interface {
		Offer(exports []Export, showing bool) []Export
	}
	// Typist is a dialog that takes every key that matches none of its actions.
	Typist interface{ Type(msg tea.KeyMsg) }
	// Footer is a dialog that covers only the last line.
	Footer interface{ Line(cells int) viz.Line }
	// Page is a dialog that covers all but the last line, under a heading of its own.
	Page interface{ Heading() viz.Line }
)

// Host is all that a view may ask of the explorer.
type Host interface {
	// Tell shows a notice until the next key.
	Tell(tone viz.Tone, text string)
	// Push lays a dialog on top of the others.
	Push(dialog View)
	// Dismiss closes a dialog, if it is open, and any above it.
	Dismiss(dialog View)
	// Shows reports whether a dialog is open.
	Shows(dialog View) bool
	// Home closes all dialogs and shows the first screen.
	Home()
	// Open replaces the document, its screens and all dialogs.
	Open(doc *document.Document)
	// Spinner returns the current glyph of the animation that shows work in progress.
	Spinner() string
}

// Env is what a view is given: the host to ask, and the document to read.
type Env struct {
	Host
	Doc *document.Document
}

// Complain shows an error as a notice, unless the error is nil.
func (e Env) Complain(err error) {
	if err != nil {
		e.Tell(viz.Bad, "✗ "+err.Error())
	}
}

// StepThrough shows a method's steps, starting it if it has not run.
func (e Env) StepThrough(method string) {
	e.Doc.Pin(method)
	e.Home()
}

// Opens binds a key to a dialog.
func (e Env) Opens(key, help string, show func(Env)) Action {
	return Bind(key, help, func() { show(e) })
}

// SeeItSolved returns the key that steps through auto, for an instance that is ineligible.
func (e Env) SeeItSolved() Action {
	return Bind("s", "step through the method that solves it", func() { e.StepThrough("auto") }).Hinted("see it solved")
}

// TellReading says what was skipped in a file or, if nothing was, how it was read.
func (e Env) TellReading(s *document.Source) {
	switch more := len(s.Warnings) - 1; {
	case more == 0:
		e.Tell(viz.Warn, s.Warnings[0])
	case more > 0:
		warnings := strings.Join(s.Warnings, ". ")
		e.Tell(viz.Warn, fmt.Sprintf("%d warnings, which binstep solve lists in full. %s", more+1, warnings))
	case len(s.Reading) > 0:
		e.Tell(viz.Plain, strings.Join(s.Reading, ". "))
	}
}

// Export is something that can be saved. Write is given the file's path, whose extension may choose the format.
type Export struct {
	Title, Suffix string
	Write         func(w io.Writer, path string) error
}

// TextExport returns an export that saves a text. text is called only if the user chooses the export.
func TextExport(title, suffix string, text func() string) Export {
	return Export{Title: title, Suffix: suffix, Write: func(w io.Writer, _ string) error {
		_, err := io.WriteString(w, text())
		return err
	}}
}
