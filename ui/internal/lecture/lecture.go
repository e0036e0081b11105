// Package lecture turns a run into one HTML page, with the explorer's four panes at each step.
package lecture

import (
	"errors"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/viz"
)

const (
	// The screen has about a projector's shape, and room for the weights.
	columns, rows = 160, 44
	mostSteps     = 2500
	mostBytes     = 4_900_000
	// mostProofs is how many proofs by cases get a frame for each case.
	mostProofs = 3
)

// Page returns the page of a run. A run that is too long for one is thinned, and the page says so.
func Page(name, method string, log *trace.Log) (string, error) {
	if log.Len() == 0 {
		return "", errors.New("the run has no steps")
	}
	film := viz.Film{Title: name + ", by " + method, Columns: columns, Rows: rows}
	for most := mostSteps; ; {
		steps := chosen(log, most)
		film.Note, film.Frames = note(log, len(steps)), frames(log, steps)
		page := film.HTML()
		if len(page) <= mostBytes || most <= 2 {
			return page, nil
		}
		most = max(2, len(steps)*(mostBytes/1000)/(len(page)/1000+1)*9/10)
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

// chosen returns at most so many steps, in order. It gives a third of them to the start, which a class can follow
// step by step, and the rest to the milestones and to steps spread over the run.
func chosen(log *trace.Log, most int) []int {
	all, milestones := make([]int, log.Len()), []int(nil)
	for step := range all {
		all[step] = step
		if kind := log.At(step).Kind; kind == trace.Start || kind == trace.Bound || kind == trace.Incumbent {
			milestones = append(milestones, step)
		}
	}
	if len(all) <= most {
		return all
	}
	steps := slices.Concat(all[:most/3], spread(milestones, most/3))
	steps = append(steps, spread(all[most/3:], most-len(steps))...)
	slices.Sort(steps)
	return slices.Compact(steps)
}

// spread picks so many at even distances, the last among them.
func spread(steps []int, count int) (picked []int) {
	count = min(count, len(steps))
	for i := range count {
		picked = append(picked, steps[(i+1)*len(steps)/count-1])
	}
	return picked
}

func frames(log *trace.Log, steps []int) (all []viz.Frame) {
	doc, proofs := document.Still(log, 0), 0
	for _, step := range steps {
		doc.Run.Seek(step)
		board := pane.Board{Focus: -1}
		name := fmt.Sprintf("step %d of %d", step+1, log.Len())
		all = append(all, viz.Frame{
			Lines: board.Draw(doc, columns, rows), Turn: document.IsTurn(log, step),
			Name: name + ": " + narrate.Label(log, step, step),
		})
		// The bound that follows a proof has the same figure.
		if proofs == mostProofs || !doc.Run.AtCoreProof() || log.At(step).Kind == trace.Bound {
			continue
		}
		proofs++
		proof := pane.Proof{Cases: narrate.Cases(doc.Run.State)}
		for ; proof.At < len(proof.Cases); proof.At++ {
			name := fmt.Sprintf("%s, case %d of %d", name, proof.At+1, len(proof.Cases))
			all = append(all, viz.Frame{Lines: proof.Draw(doc.Run.State, columns, rows), Name: name})
		}
	}
	return all
}
