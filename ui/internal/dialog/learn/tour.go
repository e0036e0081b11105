package learn

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// tour shows the four panes on a sample, one at a time. It leaves the user's document alone.
type tour struct {
	view.Host
	stops []lesson.Stop
	at    int
	doc   *document.Document
}

// Tour opens it.
func (c *Course) Tour() {
	log, stops := lesson.Tour()
	c.Push(&tour{Host: c, stops: stops, doc: document.Still(log, 0)})
}

func (t *tour) turn(direction int) {
	t.at += direction
	if t.at == len(t.stops) {
		t.Dismiss(t)
		t.Tell(viz.Good, "That was the tour. Press → to step, l for the lessons, or ? for the keys and marks.")
	}
}

func (t *tour) Actions() []view.Action {
	return []view.Action{
		view.Bind("→", "go on", func() { t.turn(1) }, "right", "enter", " ").Hinted("next"),
		view.Bind("←", "go back", func() { t.turn(-1) }, "left").Hinted("previous").When(t.at > 0),
	}
}

func (t *tour) Mouse(event tea.MouseEvent) {
	if event.Button == tea.MouseButtonLeft {
		t.turn(1)
	}
}

func (t *tour) Heading() viz.Line {
	title := fmt.Sprintf("Tour, %d of %d: %s", t.at+1, len(t.stops), t.stops[t.at].Title)
	return viz.Text(viz.Accent, " binstep  ").Add(viz.Strong, title)
}

func (t *tour) Draw(columns, rows int) []viz.Line {
	const captionRows = 3
	stop := t.stops[t.at]
	t.doc.Run.Seek(stop.Step)
	t.doc.Found = stop.Found
	board := pane.Board{Focus: stop.Pane, Spotlight: true}
	lines := board.Draw(t.doc, columns, rows-captionRows)
	for _, line := range viz.Wrap(viz.Strong, stop.Text, columns-2) {
		lines = append(lines, append(viz.Text(viz.Plain, " "), line...))
	}
	return lines
}
