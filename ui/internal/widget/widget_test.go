package widget

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

func TestTonesPassThroughAListAndATable(t *testing.T) {
	row := func(int) viz.Line { return viz.Text(viz.Good, "棚").Add(viz.Changed, "b\x0f") }
	l := NewList(func() int { return 1 }, row)
	columns := []table.Column{{Title: "one", Width: 8}, {Title: "two", Width: 8}}
	for _, line := range []viz.Line{l.Draw(0, 5)[0], l.DrawTable(0, 5, columns, row)[1]} {
		var tones []viz.Tone
		for _, span := range line {
			if span.Text != "" {
				tones = append(tones, span.Tone)
			}
		}
		want := []viz.Tone{viz.Accent, viz.Good, viz.Changed}
		if !strings.HasPrefix(line.String(), "▶ 棚b") || !slices.Equal(tones[:3], want) {
			t.Errorf("got %q", line)
		}
	}
}

func TestAClickOnALaterPage(t *testing.T) {
	l := NewList(func() int { return 10 }, func(i int) viz.Line { return viz.Text(viz.Plain, fmt.Sprint(i)) })
	l.Select(4)
	if got := fmt.Sprint(l.Draw(2, 3)); got != "[↑ 3 ▶ 4 ↓ 5]" {
		t.Errorf("the page is %s", got)
	}
	click := tea.MouseEvent{Y: 4, Button: tea.MouseButtonLeft}
	if l.Mouse(click) || l.Selected() != 5 || !l.Mouse(click) {
		t.Errorf("two clicks on 5 left %d selected", l.Selected())
	}
}

func TestHintsAreWholeAndKeepTheLastTwo(t *testing.T) {
	var actions []view.Action
	for _, name := range []string{"a", "b", "c", "d", "e"} {
		actions = append(actions, view.Bind(name, "", nil).Hinted("hint"))
	}
	for cells := 24; cells < 45; cells++ {
		want := strings.Join([]string{" a hint ", " b hint ", " c hint "}[:min(3, cells/8-2)], "") + " d hint  e hint"
		if got := new(Hints).Draw(actions, cells, false).String(); got != want {
			t.Errorf("in %d cells: %q, not %q", cells, got, want)
		}
	}
}

func TestKeysPressedBeforeTheRowsArriveAreKept(t *testing.T) {
	rows := 0
	l := NewList(func() int { return rows }, nil)
	view.Press(tea.KeyMsg{Type: tea.KeyDown}, []view.Action{l.Action("")}, nil, 1)
	rows = 3
	if l.Selected() != 1 {
		t.Errorf("row %d is selected", l.Selected())
	}
}
