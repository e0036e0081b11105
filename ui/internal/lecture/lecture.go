// Package lecture turns a run into one HTML page, with the explorer's four panes at each step.
package lecture

import (
	"errors"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/dialog/proof"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/viz"
)

const (
	// The page's screen has about the shape of a projector's, and is wide enough to label the items.
	columns, rows = 160, 44
	maxSteps      = 2500
	maxBytes      = 4_900_000
	// maxProofs is the number of proofs by cases that get a frame for each case.
	maxProofs = 3
)

// Page returns the page for a run. A run that is too long loses some of its steps, and the page says so.
func Page(name, method string, log *trace.Log) (string, error) {
	if log.Len() == 0 {
		return "", errors.New("the run has no steps")
	}
	film := viz.Recording{Title: name + ", by " + method, Columns: columns, Rows: rows}
	for limit := maxSteps; ; {
		steps := chosen(log, limit)
		film.Note, film.Frames = note(log, len(steps)), frames(log, steps)
		page := film.HTML()
		if len(page) <= maxBytes || limit <= 2 {
			return page, nil
		}
		// Scale the steps by the excess in size, and take a tenth off so that the next try is likely to fit.
		limit = max(2, len(steps)*(maxBytes/1000)/(len(page)/1000+1)*9/10)
	}
}

func note(log *trace.Log, shown int) string {
	text := viz.PictureOf(log.Instance()).Summary() + "."
	if shown < log.Len() {
		text += fmt.Sprintf(" This run is thinned: the page has %d of its %d steps.", shown, log.Len())
	}
	if log.At(log.Len()-1).Kind != trace.Finish {
		text += " The record ends before the run did."
	}
	return text
}

// chosen returns at most limit steps, in order. A third are the first steps, which a class can follow one by one. The
// rest are milestones (the start of a method, a bound or a better packing) and steps spread evenly over the run.
func chosen(log *trace.Log, limit int) []int {
	all, milestones := make([]int, log.Len()), []int(nil)
	for step := range all {
		all[step] = step
		if kind := log.At(step).Kind; kind == trace.Start || kind == trace.Bound || kind == trace.Incumbent {
			milestones = append(milestones, step)
		}
	}
	if len(all) <= limit {
		return all
	}
	steps := slices.Concat(all[:limit/3], spread(milestones, limit/3))
	steps = append(steps, spread(all[limit/3:], limit-len(steps))...)
	slices.Sort(steps)
	return slices.Compact(steps)
}

// spread picks count evenly spaced steps, including the last one.
func spread(steps []int, count int) (picked []int) {
	count = min(count, len(steps))
	for i := range count {
		picked = append(picked, steps[(i+1)*len(steps)/count-1])
	}
	return picked
}

func frames(log *trace.Log, steps []int) (all []viz.Frame) {
	doc, proofs := document.Snapshot(log, 0), 0
	for _, step := range steps {
		doc.Run.Seek(step)
		board := pane.Board{Focus: -1}
		name := fmt.Sprintf("step %d of %d", step+1, log.Len())
		all = append(all, viz.Frame{
			Lines: board.Draw(doc, columns, rows), Turn: document.IsBranchPoint(log, step),
			Name: name + ": " + narrate.Label(log, step, step),
		})
		// The bound that follows a proof has the same figure, and must not show the cases again.
		if proofs == maxProofs || !doc.Run.AtCoreProof() || log.At(step).Kind == trace.Bound {
			continue
		}
		proofs++
		cases := proof.Screens(log, step, columns, rows)
		for i, lines := range cases {
			all = append(all, viz.Frame{Lines: lines, Name: fmt.Sprintf("%s, case %d of %d", name, i+1, len(cases))})
		}
	}
	return all
}
