package ui

import (
	"context"
	"errors"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/theme"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// Record runs the explorer without a terminal, and returns its screen after each list of keys. A list holds key names
// and text to type, separated by spaces. Each key waits for the solvers, which stop when ctx ends.
func Record(ctx context.Context, options Options, columns, rows int, keys ...string) (viz.Recording, error) {
	if err := options.validate(); err != nil {
		return viz.Recording{}, err
	}
	m := newModel(&theme.Theme{}, options)
	defer m.close()
	m.columns, m.rows = columns, rows
	if m.frame().TooSmall() {
		return viz.Recording{}, fmt.Errorf("a window of %d×%d is too small for the explorer", columns, rows)
	}
	settle(ctx, m)
	var frames []viz.Frame
	for _, list := range keys {
		for word := range strings.FieldsSeq(list) {
			m.press(view.Key(word))
			settle(ctx, m)
		}
		frames = append(frames, m.screenshot())
	}
	return m.film(frames...), nil
}

func (m *model) screenshot() viz.Frame { return viz.Frame{Lines: m.frame().Draw(m.actions())} }

func (m *model) film(frames ...viz.Frame) viz.Recording {
	return viz.Recording{Title: "binstep: " + m.doc.Name, Columns: m.columns, Rows: m.rows, Frames: frames}
}

// settle waits for all background work and applies its results, and then draws the window. Timers are dropped.
func settle(ctx context.Context, m *model) {
	results, awaited := make(chan tea.Msg), 0
	for ended := ctx.Done(); ; {
		for _, due := range m.doc.Pending() {
			awaited++
			go func() { results <- due() }()
		}
		if awaited == 0 {
			break
		}
		select {
		case <-ended:
			ended = nil
		case result := <-results:
			awaited--
			m.take(result.(document.Result))
		}
		if errors.Is(ctx.Err(), context.Canceled) {
			m.doc.Close()
		}
		for _, r := range m.doc.Runs {
			if ctx.Err() != nil && !r.Finished {
				r.Cancel()
			}
		}
	}
	m.commands = nil
	m.View()
}
