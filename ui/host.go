package ui

import (
	"slices"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// The methods in this file make the model a view.Host.

func (m *model) env() view.Env { return view.Env{Host: m, Doc: m.doc} }

func (m *model) Open(doc *document.Document) {
	if m.doc != nil {
		m.closing.Go(m.doc.Close())
	}
	m.doc = doc
	m.screens = newScreens(m.env())
	m.dialogs = nil
	m.mayTurn = true
	if doc.Run.Truncated {
		m.Tell(viz.Warn, "This trace is truncated: it ends before its run did. It is shown up to its last whole event.")
	}
}

func (m *model) Push(dialog view.View) {
	m.dialogs = append(m.dialogs, dialog)
	m.mayTurn = false
}

func (m *model) Dismiss(dialog view.View) {
	if at := slices.Index(m.dialogs, dialog); at >= 0 {
		m.dialogs = m.dialogs[:at]
	}
}

func (m *model) Shows(dialog view.View) bool { return slices.Contains(m.dialogs, dialog) }

func (m *model) Home() { m.show(0) }

func (m *model) show(screen int) {
	m.dialogs = nil
	m.screens.show(screen)
}

func (m *model) Tell(tone viz.Tone, text string) {
	m.notice = viz.Span{Tone: tone, Text: viz.Clean(text)}
}

func (m *model) Spinner() string { return m.spinner.View() }
