// Package turn is the dialog in which the user makes the next move. The moves go into a
// run of their own, so the tree, the bins and the debugger show them like any solver's.
package turn

import (
	"context"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
	"github.com/binstep/binstep/ui/internal/dialog/prompt"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

const (
	judgeTime = 3 * time.Second
	maxListed = 400
)

type dialog struct {
	view.Env
	run      *document.Run
	position tutor.Position
	triplets [][]trace.Entry
	list     *widget.List
	// head and text are the heading and the explanation of the last verdict or hint.
	head     viz.Line
	text     string
	thinking bool
	// listWidth is the number of columns of the list's box.
	listWidth int
}

// Show opens the dialog, with the decisions in force at the cursor already made.
func Show(env view.Env) {
	if !tutor.Takes(env.Doc.Instance) {
		const why = "Your turn is for plain bin packing, with one capacity and no other limit."
		env.Tell(viz.Warn, why+" Screen 1 shows the solver's own steps.")
		return
	}
	if r := env.Doc.Run; r.Method != document.You || !r.AtEnd() || r.Status() != document.Unfinished {
		env.Doc.Add(branchOff(r))
	}
	env.Doc.Pin(document.You)
	d := &dialog{Env: env, run: env.Doc.Run}
	d.text = "Pick a triplet to fix, or guess a piece. Each move is judged as forced, a gamble or fatal."
	d.list = widget.NewList(func() int { return len(d.triplets) }, d.row)
	d.play()
	env.Push(d)
}

// branchOff starts the user's run with the decisions in force, or with none if those leave nothing to pack.
func branchOff(from *document.Run) *document.Run {
	yours := document.NewRun(document.You, trace.NewLog(from.Log.Instance()))
	yours.Append(trace.Event{Kind: trace.Start, Reason: document.You})
	if len(from.State.Residual())+len(from.State.Aside()) > 0 {
		for _, step := range from.State.Path() {
			yours.Append(*from.Log.At(step))
		}
	}
	return yours
}

func (d *dialog) play(events ...trace.Event) {
	d.run.Append(events...)
	d.run.Seek(d.run.Last())
	d.position = tutor.At(d.run.State)
	d.triplets = d.position.Triplets(maxListed)
}

func (d *dialog) bar(items []trace.Entry) viz.Bar {
	return viz.BarOf(d.run.Log, trace.Bin{Items: items}, 0)
}

// row draws a triplet's sum, and its bin if there is room.
func (d *dialog) row(i int) viz.Line {
	const sumCells, minBarCells = 26, 12
	bar := d.bar(d.triplets[i])
	if cells := d.listWidth - 6 - sumCells; cells >= minBarCells {
		// A list cannot carry the tones of bins, so the bin is drawn without colour.
		return bar.Sum().Fit(sumCells).Add(viz.Dim, bar.Draw(cells).String())
	}
	return bar.Sum()
}

func (d *dialog) Actions() []view.Action {
	ready := !d.thinking
	guess := func() { d.askWeights("The weight of one piece, or of two:", d.position.Guess) }
	fixAny := func() { d.askWeights("The weights of one bin:", d.position.Fix) }
	return []view.Action{
		d.list.Action("select a triplet"),
		view.Bind("enter", "fix it", d.fixSelected).Hinted("fix").When(ready && len(d.triplets) > 0),
		view.Bind("g", "guess a piece", guess).Hinted("guess").When(ready),
		view.Bind("h", "hint", d.hint).Hinted("hint").When(ready),
		view.Bind("u", "undo", d.undo).Hinted("undo").When(ready && len(d.run.State.Path()) > 0),
		view.Bind("c", "let the solver go on", d.carryOn).Hinted("solver").When(ready),
		view.Bind("a", "fix any bin", fixAny).Hinted("any bin").When(ready),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) {
	if d.list.Mouse(event) && !d.thinking {
		d.fixSelected()
	}
}

// consult asks the tutor a question in the background. The dialog accepts no move until the answer arrives.
func (d *dialog) consult(question func(context.Context) (answer func())) {
	d.thinking = true
	d.Doc.Within(judgeTime, func(ctx context.Context) func() {
		answer := question(ctx)
		return func() {
			d.thinking = false
			if d.Shows(d) {
				answer()
			}
		}
	})
}

type judge func(context.Context, []trace.Entry) (tutor.Move, error)

var verdicts = map[tutor.Verdict]viz.Span{
	tutor.Forced: {Tone: viz.Good, Text: "✓ Forced: "},
	tutor.Gamble: {Tone: viz.Warn, Text: "? A gamble: "},
	tutor.Fatal:  {Tone: viz.Bad, Text: "✗ Fatal: "},
}

func (d *dialog) move(items []trace.Entry, judged judge) {
	d.consult(func(ctx context.Context) func() {
		move, err := judged(ctx, items)
		if err != nil {
			return func() { d.Complain(err) }
		}
		return func() {
			d.play(move.Event)
			d.head, d.text = append(viz.Line{verdicts[move.Verdict]}, d.bar(move.Event.Items).Sum()...), move.Why
		}
	})
}

func (d *dialog) fixSelected() { d.move(d.triplets[d.list.Selected()], d.position.Fix) }

func (d *dialog) askWeights(question string, judged judge) {
	prompt.Ask(d.Env, question, "", func(answer string) error {
		var items []trace.Entry
		for word := range strings.FieldsFuncSeq(answer, func(r rune) bool { return strings.ContainsRune(" +,", r) }) {
			weight, err := d.Doc.ParseWeight(word)
			if err != nil {
				return err
			}
			items = append(items, trace.Entry{Weight: weight, Count: 1})
		}
		d.move(items, judged)
		return nil
	})
}

func (d *dialog) hint() {
	d.consult(func(ctx context.Context) func() {
		hint := d.position.Hint(ctx)
		return func() { d.head, d.text = viz.Text(viz.Accent, "Hint"), hint }
	})
}

func (d *dialog) undo() {
	d.play(trace.Event{Kind: trace.Backtrack, Reason: trace.Undo, Depth: int32(len(d.run.State.Path()) - 1), Count: 1})
	d.head, d.text = nil, "The last move is undone."
}

func (d *dialog) carryOn() {
	d.consult(func(ctx context.Context) func() {
		events := d.position.CarryOn(ctx)
		return func() {
			d.run.Append(events...)
			d.Home()
			d.Tell(viz.Plain, "The solver went on from here. Press → to follow it, or G for the end.")
		}
	})
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	const verdictRows = 6
	verdict := viz.Wrap(viz.Plain, d.text, widget.Readable(columns))
	if d.thinking {
		verdict = []viz.Line{viz.Text(viz.Dim, "Thinking…")}
	} else if d.head != nil {
		verdict = append([]viz.Line{d.head}, verdict...)
	}
	left, lower := columns*3/8, rows-verdictRows
	d.listWidth = left
	choices := d.list.Draw(verdictRows+1, lower-2)
	if len(choices) == 0 {
		const advice = "No large item has a pair. Press a to name any bin, or c to let the solver go on."
		choices = viz.Wrap(viz.Dim, advice, left-4)
	}
	choices = widget.Box{Title: "Triplets to choose from", Focused: true}.Draw(choices, left, lower)
	panes := new(pane.Pane).Residual(d.Doc, columns-left, lower*3/5)
	panes = append(panes, new(pane.Pane).Bins(d.Doc, columns-left, lower-lower*3/5)...)
	return append(widget.Box{Title: "Your turn"}.Draw(verdict, columns, verdictRows), widget.Beside(choices, panes)...)
}
