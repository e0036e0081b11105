package search

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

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

// packedWeights starts with the newest bin.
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

// moveAmong selects the first of some weights, unless one of them is selected already.
func (s *screen) moveAmong(weights []int64, by int) {
	if len(weights) == 0 || by == 0 {
		return
	}
	at := slices.Index(weights, s.Doc.Found)
	if at < 0 {
		by = 0
	}
	s.pick(weights[widget.Clamp(at+by, 0, len(weights)-1)])
}

func (s *screen) pick(weight int64) {
	s.Doc.Found = weight
	if s.Places[pane.Residual].Rows < pane.RoomForAbout {
		s.Tell(viz.Plain, s.Doc.Run.About(weight))
	}
}

func (s *screen) enter() {
	r := s.Doc.Run
	switch bins := len(r.State.Bins()); {
	case (s.Focus == pane.Wall || s.Focus == pane.Residual) && s.Doc.Found != 0:
		s.goToPlacing()
	case s.Focus == pane.Wall && bins > 0:
		s.Doc.Jump(r.State.OpenedAt(bins - 1))
	default:
		s.Doc.Jump(r.Selected)
	}
}

// goToPlacing goes to the step that packs the selected item. In the residual it is a copy that is not yet packed.
func (s *screen) goToPlacing() {
	r, weight := s.Doc.Run, s.Doc.Found
	isLeft := s.Focus == pane.Residual && slices.Contains(unpackedWeights(r), weight)
	step := r.Placing(weight, !isLeft)
	if step == trace.None {
		s.Tell(viz.Warn, fmt.Sprintf("No later step packs %s.", s.Doc.Instance.Size(weight)))
		return
	}
	s.Doc.Jump(step)
}
