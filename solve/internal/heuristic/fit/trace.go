package fit

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

// MostSteps is the most items for which a trace shows each placement as a step.
const MostSteps = 200_000

// Run packs the worker's items and offers the result. A trace gets a step per item, or past MostSteps per pattern.
func Run(worker *scoreboard.Worker, rule Rule, order []pack.Entry) {
	packing := packRows(worker.Problem, rule, order)
	byItem := worker.Trace != nil && worker.Problem.Items() <= MostSteps
	if byItem {
		tracePlacements(worker, rule, order, packing)
	}
	rowsToKinds(packing, order)
	if !byItem {
		worker.Trace.Fix(string(rule), packing...)
	}
	worker.Offer(packing)
}

// tracePlacements traces the packing item by item. The copies of a row go to their bins in order of bin number, or
// under best fit to the fullest bin first.
func tracePlacements(worker *scoreboard.Worker, rule Rule, order []pack.Entry, packing pack.Packing) {
	type placement struct {
		row                     int
		loadBefore, bin, copies int64
	}
	var placements []placement
	var bin int64
	for _, pattern := range packing {
		for range pattern.Count {
			var load int64
			for _, entry := range pattern.Items {
				placements = append(placements, placement{entry.Kind, load, bin, entry.Count})
				if rule == Best {
					load += worker.Problem.Weights[order[entry.Kind].Kind] * entry.Count
				}
			}
			bin++
		}
	}
	slices.SortStableFunc(placements, func(a, b placement) int {
		return cmp.Or(a.row-b.row, cmp.Compare(b.loadBefore, a.loadBefore))
	})
	for _, p := range placements {
		tracePlacement(worker, string(rule), pack.Entry{Kind: order[p.row].Kind, Count: p.copies}, p.bin, 0)
	}
}

// Tell traces a packing that was made a bin at a time, with a step per item, or past MostSteps per pattern.
func Tell(worker *scoreboard.Worker, reason string, packing pack.Packing) {
	if worker.Trace == nil || worker.Problem.Items() > MostSteps {
		worker.Trace.Fix(reason, packing...)
		return
	}
	var bin int64
	for _, pattern := range packing {
		for range pattern.Count {
			for _, entry := range pattern.Items {
				tracePlacement(worker, reason, entry, bin, pattern.Type)
			}
			bin++
		}
	}
}

func tracePlacement(worker *scoreboard.Worker, reason string, entry pack.Entry, bin int64, binType int) {
	item := []trace.Entry{{Weight: worker.Problem.Weights[entry.Kind], Count: 1}}
	for range entry.Count {
		worker.Trace.Emit(trace.Event{Kind: trace.Place, Reason: reason, Bin: bin, Type: binType, Items: item})
	}
}
