package bins

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/viz"
)

// why moves the cursor to the step that placed the selected item.
func (s *screen) why() {
	s.refresh()
	if s.layout.Len() == 0 {
		return
	}
	if !s.picture.Plain {
		s.Tell(viz.Plain, "This packing was found whole. Screen 1 has the steps that led to it.")
		return
	}
	r, bar := s.source.run, s.layout.At(s.selected).Bar
	s.Doc.Run = r
	s.Doc.Found = bar.Pieces[s.piece%len(bar.Pieces)].Size
	s.Doc.Jump(placedAt(r, s.source.step, bar, s.Doc.Found))
	s.Home()
	if event := r.Log.At(r.Cursor()); event.Kind == trace.Incumbent || event.Reason == trace.Found {
		s.Tell(viz.Plain, "This packing was found whole, at this step, so no one decision placed the item.")
	}
}

// placedAt returns the step that put an item of this weight into a bin like
// this one, among the decisions in force at a step. If those made no such bin,
// the packing came whole, and the step itself is the answer.
func placedAt(r *document.Run, step int, bar viz.Bar, weight int64) int {
	wanted := map[int64]int64{}
	for _, piece := range bar.Pieces {
		wanted[piece.Size] += piece.Count
	}
	state := trace.NewState(r.Log)
	state.Seek(step)
	number := slices.IndexFunc(state.Bins(), func(bin trace.Bin) bool {
		if bin.Load() != bar.Load() {
			return false
		}
		held := map[int64]int64{}
		for _, item := range bin.Items {
			held[item.Weight] += item.Count
		}
		return maps.Equal(held, wanted)
	})
	if number < 0 {
		return step
	}
	for _, decision := range state.Path() {
		event := r.Log.At(decision)
		fillsIt := decision == state.OpenedAt(number) || event.Kind == trace.Place && event.Bin == int64(number)
		if fillsIt && r.Takes(decision, weight) {
			return decision
		}
	}
	return step
}
