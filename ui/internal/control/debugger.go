package control

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/ui/internal/dialog/compare"
	"github.com/binstep/binstep/ui/internal/dialog/inspect"
	"github.com/binstep/binstep/ui/internal/dialog/overview"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// Debugging returns the keys for breakpoints and bookmarks, and for the dialogs that inspect a run.
func (k Keys) Debugging() []view.Action {
	const question = "Break on (640, depth 5, stall, dead end…):"
	const noBookmark = "There is no other bookmark. Press m to set one."
	r := k.Doc.Run
	hasSteps := !r.Empty()
	return []view.Action{
		view.Bind("b", "set or clear a breakpoint", func() { prompt.Ask(k.Env, question, "", k.toggleBreakpoint) }),
		view.Bind("B", "clear all breakpoints", func() { k.setBreakpoints(nil) }),
		view.Pair(">", "<", "run to the next, previous breakpoint", k.runToBreakpoint),
		view.Bind("m", "set or clear a bookmark", k.toggleBookmark).When(hasSteps),
		view.Bind("'", "go to the next bookmark", func() { k.jumpOr(r.NextBookmark(), noBookmark) }),
		k.Opens("i", "statistics of the selected subtree", inspect.Subtree).When(hasSteps),
		k.Opens("v", "overview of the whole tree", overview.Show).When(hasSteps),
		k.Opens("d", "compare with the selection or a bookmark", inspect.Nodes).When(hasSteps),
		k.Opens("D", "two methods side by side", compare.Choose),
	}
}

func (k Keys) toggleBreakpoint(text string) error {
	b, err := k.Doc.ParseBreakpoint(text)
	if err != nil {
		return err
	}
	if at := slices.Index(k.Doc.Breakpoints, b); at >= 0 {
		k.setBreakpoints(slices.Delete(k.Doc.Breakpoints, at, at+1))
	} else {
		k.setBreakpoints(append(k.Doc.Breakpoints, b))
	}
	return nil
}

func (k Keys) setBreakpoints(breakpoints []document.Breakpoint) {
	k.Doc.Breakpoints = breakpoints
	var texts []string
	for _, b := range breakpoints {
		texts = append(texts, b.Text)
	}
	listed := "Breakpoints: " + strings.Join(texts, ", ") + ". Press > or < to run to one."
	k.Tell(viz.Plain, view.Either(texts == nil, "No breakpoints are set.", listed))
}

func (k Keys) runToBreakpoint(direction int) {
	if len(k.Doc.Breakpoints) == 0 {
		k.Tell(viz.Warn, "Press b to set a breakpoint first.")
		return
	}
	k.jumpOr(k.Doc.NextBreak(direction), "No "+laterOrEarlier(direction)+" step meets a breakpoint.")
}

func (k Keys) toggleBookmark() {
	r := k.Doc.Run
	if r.Bookmarks[r.Cursor()] {
		delete(r.Bookmarks, r.Cursor())
		k.Tell(viz.Plain, "The bookmark is cleared.")
		return
	}
	r.Bookmarks[r.Cursor()] = true
	const done = "Step %d is bookmarked. Press ' to come back, or d to compare with it."
	k.Tell(viz.Plain, fmt.Sprintf(done, r.Cursor()+1))
}
