// Package control has the keys that move the cursor on every screen: stepping, playing, finding and debugging.
package control

import (
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/compare"
	"github.com/binstep/binstep/ui/internal/dialog/inspect"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// speeds are in steps per second. Above ticksPerSecond, each tick takes several steps.
var speeds = []int{1, 2, 4, 8, 16, 30, 120, 600, 6000, 60000}

const ticksPerSecond = 30

// Player advances the cursor on a timer. It keeps its speed when another document is opened.
type Player struct {
	speed int
	// Round goes up each time that play starts or stops, so that a tick left over from earlier play is ignored.
	Round int
	run   func(tea.Cmd)
}

// Tick is the timer's message.
type Tick struct{ Round int }

// NewPlayer returns a player that starts its timers by passing them to run.
func NewPlayer(run func(tea.Cmd)) *Player { return &Player{speed: 1, run: run} }

// Speed returns the number of steps per second.
func (p *Player) Speed() int { return speeds[p.speed] }

func (p *Player) schedule() {
	tick := Tick{Round: p.Round}
	p.run(tea.Tick(time.Second/time.Duration(min(p.Speed(), ticksPerSecond)), func(time.Time) tea.Msg { return tick }))
}

func (p *Player) toggle(doc *document.Document) {
	p.Round++
	doc.Playing = !doc.Playing
	if !doc.Playing {
		return
	}
	if doc.Run.AtEnd() && doc.Run.Finished {
		doc.Run.Seek(0)
	}
	p.schedule()
}

// Advance takes one tick's steps. It pauses at a breakpoint, and at the end.
func (p *Player) Advance(doc *document.Document, tick Tick) {
	if !doc.Playing || tick.Round != p.Round {
		return
	}
	r := doc.Run
	stride := max(1, p.Speed()/ticksPerSecond)
	step, stop := r.Cursor()+stride, doc.BreakWithin(1, stride)
	if stop != trace.None {
		step = stop
	}
	r.Seek(step)
	if r.AtEnd() && r.Finished || step == stop {
		doc.Playing = false
		return
	}
	p.schedule()
}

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
	why := fmt.Sprintf("No step of this run has an item of weight %s.", k.Doc.Instance.Size(weight))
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
		k.Opens("v", "overview of the whole tree", inspect.Overview).When(hasSteps),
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
