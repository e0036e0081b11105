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
	// Draw returns at most rows lines; the frame cuts them to the columns.
	Draw(columns, rows int) []viz.Line
	// Actions lists the view's keys, which come before the global ones.
	Actions() []Action
	// Mouse takes a click or a turn of the wheel, in the body's coordinates.
	Mouse(event tea.MouseEvent)
}

// What some views can do besides.
type (
	// Starter is a screen with work to start when it first shows.
	Starter interface{ Start() }
	// Finder is a screen that looks for the found weight itself, in place of the cursor moving.
	Finder interface{ Find(direction int) }
	// Exporter is a screen that adds to the things that can be saved.
	Exporter interface {
		Offer(exports []Export, showing bool) []Export
	}
	// Typist is a dialog that takes the keys that none of its actions do.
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
	// Spinner returns the glyph that says that work goes on.
	Spinner() string
}

// Env is what a view is made with.
type Env struct {
	Host
	Doc *document.Document
}

// Complain shows an error, if there is one.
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

// SeeItSolved leads from an ineligible verdict to the steps that solve the instance.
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

// Export is something that can be saved. Write is given the file's name, whose ending may pick a format.
type Export struct {
	Title, Suffix string
	Write         func(w io.Writer, path string) error
}

// TextExport saves a text, which is made only if it is chosen.
func TextExport(title, suffix string, text func() string) Export {
	return Export{Title: title, Suffix: suffix, Write: func(w io.Writer, _ string) error {
		_, err := io.WriteString(w, text())
		return err
	}}
}
