// Package search is the first screen, whose four panes show the step at the cursor.
package search

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/proof"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	pane.Board
	// scrolledAt is the step whose explanation the user scrolled. Any other step's explanation starts at its top.
	scrolledAt int
}

// New returns the screen.
func New(env view.Env) view.View { return &screen{Env: env} }

func (s *screen) Actions() []view.Action {
	const maxMagnified = 50
	doc, r := s.Doc, s.Doc.Run
	hasSteps := !r.Empty()
	solvedByAuto := doc.Ineligible() && r.Method == "triplet" && doc.RunOf("auto") != nil
	turn := func(direction int) { s.Focus = (s.Focus + direction + pane.Count) % pane.Count }
	magnify := func(direction int) { doc.Magnified = widget.Clamp(doc.Magnified+direction, 0, maxMagnified) }
	cases := func() { proof.Show(s, r.Log, r.Cursor()) }
	beside := func(direction int) { r.Selected = pane.TreeOf(doc).MoveAmongSiblings(r.Selected, direction) }
	zoom := view.Bind("Z", "give the focused pane the whole window", func() { s.Zoomed = !s.Zoomed })
	return []view.Action{
		s.SeeItSolved().When(solvedByAuto),
		view.Bind("c", "step through the proof by cases", cases).Hinted("cases").When(hasSteps && r.AtCoreProof()),
		view.Vertical("move in the pane", func(rows int) { s.move(s.Focus, rows) }).When(hasSteps),
		view.Bind("enter", "go to the selected node, or item's step", s.enter).When(hasSteps),
		view.Bind("z", "fold or unfold", s.toggle).When(hasSteps),
		view.Bind("F", "fold or unfold all failures", s.toggleFailures),
		view.Pair(".", ",", "select the next, previous sibling", beside).When(hasSteps),
		zoom.Hinted(view.Either(s.Zoomed, "four panes", "")),
		view.Bind("a", "show or hide the tree ahead", func() { doc.ShowsAhead = !doc.ShowsAhead }),
		view.Bind("O", "the tree as an outline, or drawn", func() { s.Outline = !s.Outline }),
		view.Pair("x", "X", "magnify the residual more, less", magnify),
		view.Bind("p", "show or hide the pseudocode", func() { s.Pseudocode = !s.Pseudocode }),
		view.Pair("tab", "shift+tab", "next pane (shift+tab: previous)", turn).Labelled("tab"),
	}
}

func (s *screen) toggle() {
	r, tree := s.Doc.Run, pane.TreeOf(s.Doc)
	if s.Outline {
		r.Selected = tree.Toggle(r.Selected)
	} else {
		r.Selected = tree.ToggleNode(r.Selected)
	}
}

// toggleFailures also clears the user's own folds, so that it offers a way to unfold everything.
func (s *screen) toggleFailures() {
	s.Doc.FoldsFailures = !s.Doc.FoldsFailures
	clear(s.Doc.Run.Folds)
}

func (s *screen) Offer(exports []view.Export, _ bool) []view.Export {
	tree := viz.Tree{Log: s.Doc.Run.Log, Cursor: s.Doc.Run.Cursor(), Folds: s.Doc.Run.Folds}
	return append(exports,
		view.TextExport("the tree, for Graphviz", "-tree.dot", tree.DOT),
		view.TextExport("the tree, as a picture", "-tree.svg", tree.SVG))
}

func (s *screen) move(target, rows int) {
	r := s.Doc.Run
	switch target {
	case pane.Tree:
		if s.Outline {
			r.Selected = pane.TreeOf(s.Doc).Move(r.Selected, rows)
		} else {
			r.Selected = pane.TreeOf(s.Doc).MoveAmongNodes(r.Selected, rows)
		}
	case pane.Step:
		s.Panes[target].Top = max(0, s.Panes[target].Top+rows)
		s.scrolledAt = r.Cursor()
	case pane.Bins:
		s.moveAmong(packedWeights(r.State), rows)
	case pane.Residual:
		s.moveAmong(unpackedWeights(r), rows)
	}
}

func (s *screen) Mouse(event tea.MouseEvent) {
	r, target := s.Doc.Run, s.At(event.X, event.Y)
	if r.Empty() || target < 0 {
		return
	}
	if event.Button != tea.MouseButtonLeft {
		s.move(target, widget.Wheel(event))
		return
	}
	s.Focus = target
	// The first click selects, and a second one goes there.
	switch hit, _ := s.Panes[target].At(event.X-s.Places[target].X, event.Y-s.Places[target].Y); {
	case hit.Weight != 0 && hit.Weight == s.Doc.Highlight:
		s.goToPackingStep()
	case hit.Weight != 0:
		s.pick(hit.Weight)
	case hit.Step == trace.None:
	case hit.Step == r.Selected:
		s.Doc.Jump(hit.Step)
	default:
		r.Selected = hit.Step
	}
}

// advice suggests what to press next, at either end of a run and at a proof by cases.
func advice(r *document.Run) []string {
	switch {
	case r.AtEnd() && r.Err != nil:
		return []string{r.Err.Error()}
	case r.AtEnd() && r.Method == document.You && r.Status() == document.Unfinished:
		return []string{"Press t to make another move, or 6 to go back to a solver's run."}
	case r.AtEnd() && r.Finished:
		return []string{r.WhyUnproven(), "Press 3 to see the bins, ← to step back, or g to start again."}
	case r.Cursor() == 0:
		return []string{"Press → to take a step, or space to play."}
	case r.AtCoreProof():
		return []string{"Press c to step through the cases."}
	}
	return nil
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	r := s.Doc.Run
	if r.Empty() {
		text := "The method " + r.Method + " is starting."
		if r.Err != nil {
			text = r.Err.Error()
		}
		return widget.Paragraph("Search", text, columns, rows)
	}
	if s.scrolledAt != r.Cursor() {
		s.Panes[pane.Step].Top = 0
	}
	s.Advice = advice(r)
	s.offerKeys()
	return s.Board.Draw(s.Doc, columns, rows)
}

// offerKeys writes the focused pane's own keys on its frame.
func (s *screen) offerKeys() {
	zoom := view.Either(s.Zoomed, "Z back", "Z zoom")
	treeKeys := view.Either(s.Zoomed, "↑↓ , . select · z fold · F fold failures · ", "")
	keys := [pane.Count]string{
		pane.Tree:     treeKeys + view.Either(s.Doc.ShowsAhead, "a hide", "a ahead") + " · tab · " + zoom,
		pane.Step:     "tab · " + zoom,
		pane.Bins:     "↑↓ item · tab · " + zoom,
		pane.Residual: "↑↓ item · x X magnify · tab · " + zoom,
	}
	for i := range s.Panes {
		s.Panes[i].Note = view.Either(i == s.Focus, keys[i], "")
	}
	if s.Doc.Magnified > 0 && s.Focus != pane.Residual {
		s.Panes[pane.Residual].Note = "magnified: X shows more"
	}
}

// distinct returns each weight once, in the order in which they first come.
func distinct(items []trace.Entry) (weights []int64) {
	seen := make(map[int64]bool, len(items))
	for _, item := range items {
		if !seen[item.Weight] {
			seen[item.Weight] = true
			weights = append(weights, item.Weight)
		}
	}
	return weights
}

// packedWeights returns the weights that are in bins, starting with those of the newest bin.
func packedWeights(state *trace.State) []int64 {
	var items []trace.Entry
	for _, bin := range slices.Backward(state.Bins()) {
		items = append(items, bin.Items...)
	}
	return distinct(items)
}

func unpackedWeights(r *document.Run) []int64 {
	return distinct(slices.Concat(r.Facts().Residual, r.State.Aside()))
}

// moveAmong moves the highlight along a list of weights, or to the first one if none of them is highlighted.
func (s *screen) moveAmong(weights []int64, by int) {
	if len(weights) == 0 || by == 0 {
		return
	}
	at := slices.Index(weights, s.Doc.Highlight)
	if at < 0 {
		by = 0
	}
	s.pick(weights[widget.Clamp(at+by, 0, len(weights)-1)])
}

func (s *screen) pick(weight int64) {
	s.Doc.Highlight = weight
	if s.Places[pane.Residual].Rows < pane.RowsToDescribe {
		s.Tell(viz.Plain, s.Doc.Run.Describe(weight))
	}
}

func (s *screen) enter() {
	r := s.Doc.Run
	switch bins := len(r.State.Bins()); {
	case (s.Focus == pane.Bins || s.Focus == pane.Residual) && s.Doc.Highlight != 0:
		s.goToPackingStep()
	case s.Focus == pane.Bins && bins > 0:
		s.Doc.Jump(r.State.OpenedAt(bins - 1))
	default:
		s.Doc.Jump(r.Selected)
	}
}

// goToPackingStep goes to the step that packs the highlighted item. In the residual's pane, that is an unpacked copy.
func (s *screen) goToPackingStep() {
	r, weight := s.Doc.Run, s.Doc.Highlight
	isLeft := s.Focus == pane.Residual && slices.Contains(unpackedWeights(r), weight)
	step := r.PackingStep(weight, !isLeft)
	if step == trace.None {
		s.Tell(viz.Warn, fmt.Sprintf("No later step packs %s.", s.Doc.Instance.Size(weight)))
		return
	}
	s.Doc.Jump(step)
}
