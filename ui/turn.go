package ui

import (
	"context"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/tutor"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/viz"
)

// turnView lets the user make the next move. The moves go into a run of their
// own, so the tree, the bins and the debugger show them like any solver's.
type turnView struct {
	run      *run
	position tutor.Position
	triplets [][]trace.Entry
	list     picker
	// head and text are the last verdict or hint.
	head     viz.Line
	text     string
	thinking bool
}

const (
	yourRun   = "you"
	judgeTime = 3 * time.Second
)

// takeTurn starts from the decisions in force at the cursor.
func (m *model) takeTurn() {
	d, from := m.document, m.run()
	if d.instance.Kind() != instances.BinPacking || d.instance.MaxPieces > 0 {
		m.tell(viz.Warn, "Your turn is for plain bin packing, with one capacity and no other limit. Screen 1 steps through auto.")
		return
	}
	if from.method != yourRun || !from.atEnd() || from.status() != "unfinished" {
		events := []trace.Event{{Kind: trace.Start, Reason: yourRun}}
		path := from.state.Path()
		if len(from.state.Residual())+len(from.state.Aside()) == 0 {
			path = nil // With everything packed there is no move to make, so the turn starts afresh.
		}
		for _, step := range path {
			events = append(events, *from.log.At(step))
		}
		from = newRun(yourRun, trace.NewLog(d.instance))
		from.finished = true
		from.absorb(events)
		d.add(from)
	}
	d.run, d.pinned, m.player.playing = from, true, false
	v := &turnView{run: from, text: "Pick a triplet to fix, or guess a piece. Each move is judged: forced, a gamble, or fatal."}
	v.play()
	m.dialog = v
}

func (v *turnView) play(events ...trace.Event) {
	const mostListed = 400
	v.run.absorb(events)
	v.run.seek(v.run.log.Len() - 1)
	v.position = tutor.At(v.run.state)
	v.triplets = v.position.Triplets(mostListed)
}

// ask runs a question to the tutor in the background. No other move is taken meanwhile.
func (v *turnView) ask(m *model, question func(context.Context, tutor.Position) func(*model)) tea.Cmd {
	v.thinking = true
	position := v.position
	return m.document.background(func(ctx context.Context) func(*model) tea.Cmd {
		ctx, cancel := context.WithTimeout(ctx, judgeTime)
		defer cancel()
		answer := question(ctx, position)
		return func(m *model) tea.Cmd {
			if v.thinking = false; m.dialog == view(v) {
				answer(m)
			}
			return nil
		}
	})
}

type judge func(tutor.Position, context.Context, []trace.Entry) (tutor.Move, error)

func (v *turnView) move(m *model, items []trace.Entry, judged judge) tea.Cmd {
	return v.ask(m, func(ctx context.Context, position tutor.Position) func(*model) {
		move, err := judged(position, ctx, items)
		return func(m *model) {
			if err != nil {
				m.complain(err)
				return
			}
			v.play(move.Event)
			v.head = map[tutor.Verdict]viz.Line{
				tutor.Forced: viz.Text(viz.Good, "✓ Forced: "), tutor.Gamble: viz.Text(viz.Warn, "? A gamble: "), tutor.Fatal: viz.Text(viz.Bad, "✗ Fatal: "),
			}[move.Verdict]
			v.head, v.text = append(v.head, viz.BarOf(v.run.log, trace.Bin{Items: move.Event.Items}, 0).Sum()...), move.Why
		}
	})
}

func (v *turnView) typedMove(question string, judged judge) func(*model, string) tea.Cmd {
	return do(func(m *model) {
		m.prompt = newPrompt(question, "", func(m *model, answer string) tea.Cmd {
			var items []trace.Entry
			for word := range strings.FieldsFuncSeq(answer, func(r rune) bool { return strings.ContainsRune(" +,", r) }) {
				weight, err := m.parseWeight(word)
				if err != nil {
					m.complain(err)
					return nil
				}
				items = append(items, trace.Entry{Weight: weight, Count: 1})
			}
			return v.move(m, items, judged)
		})
	})
}

func (v *turnView) fixSelected(m *model, _ string) tea.Cmd {
	return v.move(m, v.triplets[v.list.within(len(v.triplets))], tutor.Position.Fix)
}

func (v *turnView) actions(*model) []action {
	ready, depth := !v.thinking, len(v.run.state.Path())
	return []action{
		v.list.action("select a triplet").hinted(""),
		bind("enter", "fix it", v.fixSelected).hinted("fix").when(ready && len(v.triplets) > 0),
		bind("g", "guess a piece", v.typedMove("The weight of one piece, or of two:", tutor.Position.Guess)).hinted("guess").when(ready),
		bind("h", "hint", func(m *model, _ string) tea.Cmd {
			return v.ask(m, func(ctx context.Context, position tutor.Position) func(*model) {
				hint := position.Hint(ctx)
				return func(*model) { v.head, v.text = viz.Text(viz.Accent, "Hint"), hint }
			})
		}).hinted("hint").when(ready),
		bind("u", "undo", do(func(*model) {
			v.play(trace.Event{Kind: trace.Backtrack, Reason: "undo", Depth: int32(depth - 1), Count: 1})
			v.head, v.text = nil, "The last move is undone."
		})).hinted("undo").when(ready && depth > 0),
		bind("c", "let the solver go on", func(m *model, _ string) tea.Cmd {
			return v.ask(m, func(ctx context.Context, position tutor.Position) func(*model) {
				events := position.CarryOn(ctx)
				return func(m *model) {
					v.run.absorb(events)
					m.dialog, m.screen = nil, searchScreen
					m.tell(viz.Plain, "The solver went on from here. Press → to follow it, or G for the end.")
				}
			})
		}).hinted("solver").when(ready),
		bind("a", "fix any bin", v.typedMove("The weights of one bin:", tutor.Position.Fix)).hinted("any bin").when(ready),
	}
}

func (v *turnView) mouse(m *model, event tea.MouseEvent) tea.Cmd {
	if v.list.mouse(event) && !v.thinking && len(v.triplets) > 0 {
		return v.fixSelected(m, "")
	}
	return nil
}

func (v *turnView) draw(m *model, columns, rows int) []viz.Line {
	const upper = 6
	verdict := viz.Wrap(viz.Plain, v.text, min(columns-4, readableWidth))
	if v.thinking {
		verdict = []viz.Line{viz.Text(viz.Dim, "Thinking…")}
	} else if v.head != nil {
		verdict = append([]viz.Line{v.head}, verdict...)
	}
	var listed []viz.Line
	for _, triplet := range v.triplets {
		listed = append(listed, viz.BarOf(v.run.log, trace.Bin{Items: triplet}, 0).Sum())
	}
	left, lower := columns*2/5, rows-upper
	choices := v.list.draw(listed, upper+1, lower-2)
	if len(listed) == 0 {
		choices = viz.Wrap(viz.Dim, "No large item has a pair. Press a to name any bin, or c to let the solver go on.", left-4)
	}
	panes := &searchView{focus: panes}
	return append(layout.Box{Title: "Your turn"}.Draw(verdict, columns, upper), layout.Beside(
		layout.Box{Title: "Triplets to choose from", Focused: true}.Draw(choices, left, lower),
		append(panes.drawResidual(m, columns-left, lower*3/5), panes.drawFixed(m, columns-left, lower-lower*3/5)...))...)
}
