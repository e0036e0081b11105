package fit

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/trace"
)

// MostSteps is the number of items up to which a trace shows each one placed.
const MostSteps = 200_000

// Run packs the job's items and offers the result. A trace gets one step for
// each item, or for each pattern where there are more than MostSteps items.
func Run(j *job.Job, rule Rule, order []bpp.Entry) {
	packing := packRows(j.Problem, rule, order)
	byItem := j.Trace != nil && j.Problem.Items() <= MostSteps
	if byItem {
		tracePlacements(j, rule, order, packing)
	}
	for i := range packing {
		nameKinds(&packing[i], order)
		if j.Trace != nil && !byItem {
			j.Trace.Fix(string(rule), packing[i], false)
		}
	}
	j.Offer(packing)
}

// tracePlacements tells the packing item by item. The copies of a row go to
// their bins in order of number; under best fit, to the fullest bin first.
func tracePlacements(j *job.Job, rule Rule, order []bpp.Entry, packing bpp.Packing) {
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
					load += j.Problem.Weights[order[entry.Kind].Kind] * entry.Count
				}
			}
			bin++
		}
	}
	slices.SortStableFunc(placements, func(a, b placement) int {
		return cmp.Or(a.row-b.row, cmp.Compare(b.loadBefore, a.loadBefore))
	})
	for _, p := range placements {
		tracePlacement(j, string(rule), bpp.Entry{Kind: order[p.row].Kind, Count: p.copies}, p.bin, 0)
	}
}

// Tell traces a packing that was made a bin at a time: one step for each item,
// or for each pattern where there are more than MostSteps items.
func Tell(j *job.Job, reason string, packing bpp.Packing) {
	if j.Trace == nil {
		return
	}
	var bin int64
	byItem := j.Problem.Items() <= MostSteps
	for _, pattern := range packing {
		if !byItem {
			j.Trace.Fix(reason, pattern, false)
			continue
		}
		for range pattern.Count {
			for _, entry := range pattern.Items {
				tracePlacement(j, reason, entry, bin, pattern.Type)
			}
			bin++
		}
	}
}

func tracePlacement(j *job.Job, reason string, entry bpp.Entry, bin int64, binType int) {
	item := []trace.Entry{{Weight: j.Problem.Weights[entry.Kind], Count: 1}}
	for range entry.Count {
		j.Trace.Emit(trace.Event{Kind: trace.Place, Reason: reason, Bin: bin, Type: binType, Items: item})
	}
}
