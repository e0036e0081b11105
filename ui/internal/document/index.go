package document

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/trace"
)

// index lists the steps that keys jump to, so that no jump has to scan a long log.
type index struct {
	// length is the number of steps that have been indexed.
	length       int
	branchPoints []int32
	// Decisions lists every decision in order, and depths lists the decisions at each depth.
	Decisions []int32
	depths    [][]int32
	weights   map[int64][]int32
	// Thinned says that the log has reached its memory budget, and lacks some steps.
	Thinned bool
	// classes groups the steps whose labels have the same words.
	classes map[labelClass][]int32
}

// labelClass holds everything about an event that decides the words of its label. Besides the kind and the reason, a
// few labels change when a number is 0 or unlimited, or with the parts that a note's sample of bins has.
type labelClass struct {
	kind                                        trace.Kind
	reason                                      string
	choice, hasCount, hasValue, isHuge, hasType bool
	sampleParts                                 int64
}

func classOf(e *trace.Event) labelClass {
	t := labelClass{e.Kind, e.Reason, e.Choice, e.Count > 0, e.Value > 0, e.Value >= math.MaxInt64-1, e.Type > 0, 0}
	for i := 0; e.Kind == trace.Note && i < len(e.Packing); i++ {
		if part := e.Packing[i]; len(part.Items) > 0 {
			t.sampleParts |= 1 << (part.Type & 15)
		}
	}
	return t
}

func (x *index) catchUp(log *trace.Log) {
	for ; x.length < log.Len(); x.length++ {
		step, event := int32(x.length), log.At(x.length)
		if IsBranchPoint(log, x.length) {
			x.branchPoints = append(x.branchPoints, step)
		}
		if event.Kind.IsDecision() {
			x.Decisions = append(x.Decisions, step)
			for len(x.depths) <= int(event.Depth) {
				x.depths = append(x.depths, nil)
			}
			x.depths[event.Depth] = append(x.depths[event.Depth], step)
		}
		x.Thinned = x.Thinned || event.Reason == trace.Thinned
		key := classOf(event)
		x.classes[key] = append(x.classes[key], step)
		for _, item := range event.Items {
			x.weights[item.Weight] = append(x.weights[item.Weight], step)
		}
	}
}

// IsBranchPoint reports whether a step is a choice, or a backtrack from one. A backtrack that is under no choice only
// removes a finished packing, so it does not count.
func IsBranchPoint(log *trace.Log, step int) bool {
	event := log.At(step)
	return event.Choice || event.Kind == trace.Backtrack && log.Fork(step) != trace.None
}

// nearest returns the first of some sorted steps that lies after from (direction 1) or before it (−1), or None.
func nearest(steps []int32, from, direction int) int {
	at, _ := slices.BinarySearch(steps, int32(from+max(0, direction)))
	at += min(0, direction)
	if at < 0 || at == len(steps) {
		return trace.None
	}
	return int(steps[at])
}

// NextBranchPoint returns the nearest choice or backtrack in a direction, or None.
func (r *Run) NextBranchPoint(direction int) int {
	return nearest(r.index.branchPoints, r.Cursor(), direction)
}

// NextWithWeight returns the nearest step in a direction that has an item of this weight, wrapping round, or None.
func (r *Run) NextWithWeight(weight int64, direction int) int {
	steps := r.index.weights[weight]
	if step := nearest(steps, r.Cursor(), direction); step != trace.None {
		return step
	}
	if direction > 0 {
		return nearest(steps, trace.None, direction)
	}
	return nearest(steps, r.Log.Len(), direction)
}

// PackingStep returns a step that packs an item of this weight, or None. If isPacked, it prefers the newest such
// decision in force. Otherwise it returns the first such step after the cursor.
func (r *Run) PackingStep(weight int64, isPacked bool) int {
	packs := func(step int) bool { return r.Log.At(step).Kind == trace.Fix || r.Log.At(step).Kind == trace.Place }
	if isPacked {
		for _, step := range slices.Backward(r.State.Path()) {
			if packs(step) && r.HasWeight(step, weight) {
				return step
			}
		}
	}
	step := nearest(r.index.weights[weight], r.Cursor(), 1)
	for step != trace.None && !packs(step) {
		step = nearest(r.index.weights[weight], step, 1)
	}
	return step
}
