package control

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/compare"
	"github.com/binstep/binstep/ui/internal/dialog/inspect"
	"github.com/binstep/binstep/ui/internal/dialog/overview"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Keys makes the actions that move the document's cursor while Screen is shown.
type Keys struct {
	view.Env
	Player *Player
	Screen view.View
}

// Stepping returns the keys that step, play and find. wide says that the footer has room for one more hint.
func (k Keys) Stepping(wide bool) []view.Action {
	doc, p := k.Doc, k.Player
	faster := func(key int) { p.speed = widget.Clamp(p.speed+[]int{1, 1, -1}[key], 0, len(speeds)-1) }
	play := view.Bind("space", "play or pause", func() { p.toggle(doc) }, " ")
	return []view.Action{
		view.Bind("→", "step", func() { doc.Jump(doc.Run.Cursor() + 1) }, "right").Hinted("step"),
		view.Bind("←", "step back", func() { doc.Jump(doc.Run.Cursor() - 1) }, "left").Hinted("back"),
		play.Hinted(view.Either(doc.Playing, "pause", "play")),
		view.Choose("+ -", "play faster, slower", faster, "+", "=", "-"),
		view.Pair("]", "[", "next, previous choice or backtrack", k.nextBranch).Hinted("branch"),
		view.Bind("g", "go to the start", func() { doc.Jump(0) }, "g", "home"),
		view.Bind("G", "go to the end", k.jumpToEnd, "G", "end").Hinted(view.Either(wide, "end", "")),
		view.Bind("/", "find a weight", func() { prompt.Ask(k.Env, "Find the weight:", "", k.find) }),
		view.Pair("n", "N", "next, previous step with that weight", k.findAgain),
	}
}

func (k Keys) jumpToEnd() {
	k.Doc.Playing = false
	k.Doc.Run.Follow()
}

// jumpOr moves the cursor to a step or, if the step is None, shows why as a warning.
func (k Keys) jumpOr(step int, why string) {
	if step == trace.None {
		k.Tell(viz.Warn, why)
		return
	}
	k.Doc.Jump(step)
}

func (k Keys) nextBranch(direction int) {
	step := k.Doc.Run.NextBranchPoint(direction)
	k.jumpOr(step, "There is no "+laterOrEarlier(direction)+" choice or backtrack.")
}

func laterOrEarlier(direction int) string { return view.Either(direction > 0, "later", "earlier") }

func (k Keys) find(text string) error {
	weight, err := k.Doc.ParseWeight(text)
	if err == nil {
		k.Doc.Highlight = weight
		k.findAgain(1)
	}
	return err
}

// findAgain goes to the next step that has the highlighted weight, wrapping round at the ends.
func (k Keys) findAgain(direction int) {
	r, weight := k.Doc.Run, k.Doc.Highlight
	if weight == 0 {
		k.Tell(viz.Warn, "Press / to find a weight first.")
		return
	}
	if finder, ok := k.Screen.(view.Finder); ok {
		finder.Find(direction)
		return
	}
	why := fmt.Sprintf("No step of this run takes %s.", k.Doc.Instance.Size(weight))
	k.jumpOr(r.NextWithWeight(weight, direction), why)
}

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
