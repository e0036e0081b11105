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

// Hints draws the footer's line of keys. It caches the line, which seldom changes from one frame to the next.
type Hints struct {
	cacheKey string
	line     viz.Line
}

// Draw shows as many hints as fit, and always the last two, such as help and quit. If squeeze is set, it narrows the
// gaps between hints before it drops any.
func (h *Hints) Draw(actions []view.Action, cells int, squeeze bool) viz.Line {
	var bindings []key.Binding
	cacheKey := fmt.Sprint(cells, squeeze)
	for _, a := range actions {
		if a.Hint != "" && a.Enabled() {
			a.SetHelp(a.Help().Key, a.Hint)
			bindings = append(bindings, a.Binding)
			cacheKey += "\t" + a.Help().Key + " " + a.Hint
		}
	}
	if cacheKey != h.cacheKey {
		h.cacheKey, h.line = cacheKey, hintLine(bindings, cells, squeeze)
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
	// The help component overruns its width when it has no room for its ellipsis, so its text is truncated here.
	if first := ansi.Truncate(model.ShortHelpView(bindings[:split]), model.Width, ""); first != "" {
		first = strings.TrimRightFunc(first, func(r rune) bool { return r == ' ' || isMark(r) })
		line = first + model.ShortSeparator + line
	}
	return decode(" " + line)[0]
}

// Keys lists the enabled actions, each with its help text, under a title.
func Keys(title string, actions []view.Action) []viz.Line {
	var bindings []key.Binding
	for _, a := range actions {
		bindings = append(bindings, a.Binding)
	}
	var model help.Model
	model.Styles.FullKey, model.Styles.FullDesc = styleOf(viz.Strong).PaddingLeft(2).Width(8), styleOf(viz.Plain)
	return append([]viz.Line{viz.Text(viz.Accent, title)}, decode(model.FullHelpView([][]key.Binding{bindings}))...)
}
