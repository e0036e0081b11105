package ui

import (
	"maps"
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// placedAt returns the step that put an item of this weight into a bin like
// this one, among the decisions in force at a step. If those made no such bin,
// the packing came whole, and the step itself is the answer.
func placedAt(log *trace.Log, step int, bar viz.Bar, weight int64) int {
	wanted := map[int64]int64{}
	for _, piece := range bar.Pieces {
		wanted[piece.Size] += piece.Count
	}
	state := trace.NewState(log)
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
		event := log.At(decision)
		if (decision == state.OpenedAt(number) || event.Kind == trace.Place && event.Bin == int64(number)) && holds(event, weight) {
			return decision
		}
	}
	return step
}
