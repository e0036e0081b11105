package widget

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// Hints is the line that offers keys. It keeps the last one that it made, since that seldom changes between frames.
type Hints struct {
	madeOf string
	line   viz.Line
}

// Draw offers the hinted keys that fit. The last two, the ways to help and out, always do.
// With squeeze set, it closes the gaps before it drops a key.
func (h *Hints) Draw(actions []view.Action, cells int, squeeze bool) viz.Line {
	var bindings []key.Binding
	madeOf := fmt.Sprint(cells, squeeze)
	for _, a := range actions {
		if a.Hint != "" && a.Enabled() {
			a.SetHelp(a.Help().Key, a.Hint)
			bindings = append(bindings, a.Binding)
			madeOf += "\t" + a.Help().Key + " " + a.Hint
		}
	}
	if madeOf != h.madeOf {
		h.madeOf, h.line = madeOf, hintLine(bindings, cells, squeeze)
	}
	return h.line
}

func hintLine(bindings []key.Binding, cells int, squeeze bool) viz.Line {
	model := help.Model{ShortSeparator: "  "}
	model.Styles.ShortKey, model.Styles.ShortDesc = styleOf(viz.Strong), styleOf(viz.Dim)
	if squeeze && lipgloss.Width(model.ShortHelpView(bindings))+2 > cells {
		model.ShortSeparator = " "
	}
	split := max(0, len(bindings)-2)
	line := model.ShortHelpView(bindings[split:])
	model.Width = cells - lipgloss.Width(line) - 2*len(model.ShortSeparator)
	// Where no room is left for its ellipsis, the component runs on past its width.
	if first := ansi.Truncate(model.ShortHelpView(bindings[:split]), model.Width, ""); first != "" {
		first = strings.TrimRightFunc(first, func(r rune) bool { return r == ' ' || isMark(r) })
		line = first + model.ShortSeparator + line
	}
	return decode(" " + line)[0]
}

// Keys lists the actions that are on, each with its help, under a title.
func Keys(title string, actions []view.Action) []viz.Line {
	var bindings []key.Binding
	for _, a := range actions {
		bindings = append(bindings, a.Binding)
	}
	var model help.Model
	model.Styles.FullKey, model.Styles.FullDesc = styleOf(viz.Strong).PaddingLeft(2).Width(8), styleOf(viz.Plain)
	return append([]viz.Line{viz.Text(viz.Accent, title)}, decode(model.FullHelpView([][]key.Binding{bindings}))...)
}
