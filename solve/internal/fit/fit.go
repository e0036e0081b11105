// Package fit has the next-, first- and best-fit heuristics (survey, section 2.1).
//
// Each takes the items in a given order and runs in O(m log m) for m rows,
// however many copies a row has: identical bins are handled as one group.
package fit

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/why"
	"github.com/binstep/binstep/solve/trace"
)

// Rule picks the bin for an item. Its value is the reason in a trace.
type Rule string

// The rules.
const (
	Next  Rule = why.NextFit
	First Rule = why.FirstFit
	Best  Rule = why.BestFit
)

// Decreasing returns the problem's items, heaviest first.
func Decreasing(p *bpp.Problem) []bpp.Entry {
	order := make([]bpp.Entry, 0, len(p.Demands))
	for kind, demand := range p.Demands {
		if demand > 0 {
			order = append(order, bpp.Entry{Kind: kind, Count: demand})
		}
	}
	return order
}

// Pack packs the items in the given order. The patterns come in the order in
// which their bins were opened.
func Pack(p *bpp.Problem, rule Rule, order []bpp.Entry) bpp.Packing {
	packing := packRows(p, rule, order)
	for i := range packing {
		nameKinds(&packing[i], order)
	}
	return packing
}

// packRows returns patterns whose entries hold positions in order, not kinds.
func packRows(p *bpp.Problem, rule Rule, order []bpp.Entry) bpp.Packing {
	switch rule {
	case Next:
		return nextFit(p, order)
	case First:
		return firstFit(p, order)
	default:
		return bestFit(p, order)
	}
}

func nameKinds(pattern *bpp.Pattern, order []bpp.Entry) {
	ascending := true
	for i := range pattern.Items {
		pattern.Items[i].Kind = order[pattern.Items[i].Kind].Kind
		ascending = ascending && (i == 0 || pattern.Items[i-1].Kind < pattern.Items[i].Kind)
	}
	if !ascending {
		pattern.Items = bpp.Tidy(pattern.Items)
	}
}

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

func nextFit(p *bpp.Problem, order []bpp.Entry) bpp.Packing {
	var packing bpp.Packing
	var free int64
	for row, item := range order {
		weight, left := p.Weights[item.Kind], item.Count
		if copies := min(left, free/weight); copies > 0 {
			open := &packing[len(packing)-1]
			open.Items = append(open.Items, bpp.Entry{Kind: row, Count: copies})
			left, free = left-copies, free-copies*weight
		}
		if left == 0 {
			continue
		}
		// The last bin stays open, so it is a pattern of its own even when full.
		perBin := p.Capacity / weight
		if closed := (left - 1) / perBin; closed > 0 {
			packing = append(packing, bpp.Pattern{Count: closed, Items: []bpp.Entry{{Kind: row, Count: perBin}}})
			left -= closed * perBin
		}
		packing = append(packing, bpp.Pattern{Count: 1, Items: []bpp.Entry{{Kind: row, Count: left}}})
		free = p.Capacity - left*weight
	}
	return packing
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
