// Package compare is the dialog that sets two methods side by side, and steps through both with one cursor.
package compare

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/menu"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	runs [2]*document.Run
	// at is the number of decisions that each method has taken, or end() once both runs are over.
	at int
	// agreed is the number of leading decisions that are known to be the same in both runs.
	agreed int
	// differs marks, once both runs are over, the bins of each side that the other side lacks.
	differs [2][]bool
	// showsTrees draws the trees in place of the steps, for a window that has no room for both.
	showsTrees bool
}

// Choose asks for two of the methods that can solve the instance, and then shows them.
func Choose(env view.Env) {
	ask := func(title, except string, then func(method string)) {
		var options []menu.Option
		selected := 0
		for _, method := range solve.Methods() {
			if !method.Solves(env.Doc.Instance) || method.Name == except {
				continue
			}
			if method.Name == env.Doc.Run.Method {
				selected = len(options)
			}
			choose := func() { then(method.Name) }
			options = append(options, menu.Option{Name: method.Name, Note: method.Summary, Choose: choose})
		}
		menu.Show(env, title, options, selected)
	}
	ask("Compare two methods: the one on the left", "", func(left string) {
		ask("Compare "+left+" with", left, func(right string) { Show(env, left, right) })
	})
}

// Show starts the methods that have not run yet, and opens both at their start.
func Show(env view.Env, left, right string) {
	d := &dialog{Env: env}
	env.Doc.Pin(right)
	d.runs[1] = env.Doc.Run
	env.Doc.Pin(left)
	d.runs[0] = env.Doc.Run
	env.Push(d)
}

func (d *dialog) end() int { return 1 + max(len(d.runs[0].Decisions), len(d.runs[1].Decisions)) }

func (d *dialog) goTo(at int) {
	d.at = widget.Clamp(at, 0, d.end())
	d.Doc.Highlight = 0
	if first, ok := d.firstDifference(); ok && d.at == first {
		d.highlightItem()
	}
}

// seek moves each run's cursor to the current decision, or to the run's end if it has fewer decisions.
func (d *dialog) seek() {
	for _, r := range d.runs {
		step := r.Last()
		if d.at == 0 {
			step = 0
		} else if d.at <= len(r.Decisions) {
			step = int(r.Decisions[d.at-1])
		}
		if step != r.Cursor() {
			r.Seek(step)
			d.differs = [2][]bool{}
		}
	}
}

// firstDifference returns the number of the first decision in which the runs differ. ok is false if there is none yet.
func (d *dialog) firstDifference() (at int, ok bool) {
	left, right := d.runs[0].Decisions, d.runs[1].Decisions
	for ; d.agreed < min(len(left), len(right)); d.agreed++ {
		if !isSame(d.runs[0].Log.At(int(left[d.agreed])), d.runs[1].Log.At(int(right[d.agreed]))) {
			return d.agreed + 1, true
		}
	}
	oneIsOver := d.runs[0].Finished && len(left) < len(right) || d.runs[1].Finished && len(right) < len(left)
	return d.agreed + 1, oneIsOver
}

// isSame compares the effects of two decisions. It ignores their reasons, except for a branch, whose reason is its
// rule.
func isSame(a, b *trace.Event) bool {
	isSameRule := a.Kind != trace.Branch || a.Reason == b.Reason && a.Value == b.Value
	isSamePlace := a.Bin == b.Bin && a.Count == b.Count && a.Type == b.Type
	return a.Kind == b.Kind && isSameRule && isSamePlace && slices.Equal(a.Items, b.Items)
}

// highlightItem highlights the first item of the current decision.
func (d *dialog) highlightItem() {
	for _, r := range slices.Backward(d.runs[:]) {
		if d.at > len(r.Decisions) {
			continue
		}
		if items := r.Log.At(int(r.Decisions[d.at-1])).Items; len(items) > 0 {
			d.Doc.Highlight = items[0].Weight
		}
	}
}

func (d *dialog) Actions() []view.Action {
	first, differ := d.firstDifference()
	change := func() {
		d.Dismiss(d)
		Choose(d.Env)
	}
	return []view.Action{
		view.Bind("→", "next decision", func() { d.goTo(d.at + 1) }, "right", " ").Hinted("step"),
		view.Bind("←", "previous decision", func() { d.goTo(d.at - 1) }, "left").Hinted("back"),
		view.Bind("d", "the first difference", func() { d.goTo(first) }, "d", "]").Hinted("difference").When(differ),
		view.Bind("g", "the start", func() { d.goTo(0) }, "g", "home"),
		view.Bind("G", "the end", func() { d.goTo(d.end()) }, "G", "end").Hinted("end"),
		view.Bind("tab", "the trees, or the steps", func() { d.showsTrees = !d.showsTrees }).Hinted("trees"),
		view.Bind("D", "choose other methods", change).Hinted("methods"),
	}
}

func (d *dialog) Mouse(event tea.MouseEvent) { d.goTo(d.at + widget.Wheel(event)/3) }

// Heading names the instance, and says where the cursor is.
func (d *dialog) Heading() viz.Line {
	where := fmt.Sprintf("decision %d of %d", d.at, d.end()-1)
	if d.at == 0 || d.at == d.end() {
		where = view.Either(d.at == 0, "the start", "the end")
	}
	line := viz.Text(viz.Accent, " Compare  ").Add(viz.Strong, d.Doc.Name+"  ").Add(viz.Plain, where+"  ")
	switch first, differ := d.firstDifference(); {
	case differ && d.at == first:
		return line.Add(viz.Changed, " they first differ here ")
	case differ:
		return line.Add(viz.Dim, fmt.Sprintf("they first differ at decision %d", first))
	case d.runs[0].Finished && d.runs[1].Finished:
		return line.Add(viz.Dim, "they take the same decisions")
	}
	return line.Add(viz.Dim, "no difference so far "+d.Spinner())
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	d.seek()
	var bins [2]viz.BinLayout
	var places int64
	for side, r := range d.runs {
		bins[side] = viz.BinLayout{State: r.State, Found: d.Doc.Highlight, Triplets: r.OnTriplets()}
		places = max(places, bins[side].Places())
	}
	if d.at == d.end() && d.differs[0] == nil {
		d.differs = [2][]bool{bins[0].Differences(bins[1]), bins[1].Differences(bins[0])}
	}
	var halves [2][]viz.Line
	for side, width := range []int{columns / 2, columns - columns/2} {
		bins[side].LeastPlaces, bins[side].Differs = places, d.differs[side]
		halves[side] = d.drawHalf(d.runs[side], bins[side], width, rows)
	}
	return widget.Beside(halves[0], halves[1])
}

func (d *dialog) drawHalf(r *document.Run, bins viz.BinLayout, columns, rows int) []viz.Line {
	const roomForAll = 32
	if r.Empty() || r.Err != nil && len(r.Decisions) == 0 {
		text := "It is starting."
		if r.Err != nil {
			text = r.Err.Error()
		}
		return widget.Paragraph(r.Method, text, columns, rows)
	}
	doc := &document.Document{Instance: d.Doc.Instance, Run: r, Highlight: d.Doc.Highlight}
	label := viz.Clean(narrate.Label(r.Log, r.Cursor(), r.Cursor()))
	lines := []viz.Line{viz.Text(viz.Accent, " "+r.Method+"  ").Add(viz.Plain, label).Fit(columns)}
	lowerRows := rows * 2 / 5
	var advice []string
	if r.AtEnd() && r.Err != nil {
		advice = []string{r.Err.Error()}
	}
	var p pane.Pane
	switch upperRows := rows - 1 - lowerRows; {
	case rows >= roomForAll && !d.showsTrees:
		lowerRows = rows * 3 / 10
		tree := rows * 3 / 10
		lines = slices.Concat(lines, p.Tree(doc, columns, tree), p.Step(doc, advice, columns, rows-1-lowerRows-tree))
	case d.showsTrees:
		lines = append(lines, p.Tree(doc, columns, upperRows)...)
	default:
		lines = append(lines, p.Step(doc, advice, columns, upperRows)...)
	}
	box := widget.Box{Title: bins.Title(columns - 4)}
	if bins.Differs != nil {
		box.Note = view.Either(slices.Contains(bins.Differs, true), "≠ only on this side", "all on both sides")
	}
	return append(lines, box.Draw(bins.Draw(columns-4, lowerRows-2).Lines, columns, lowerRows)...)
}
