package document

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/trace"
)

// index lists the steps that keys jump to, so that no jump has to scan a long log.
type index struct {
	// length counts the steps that have been looked at.
	length int
	turns  []int32
	// decisions has every decision, and depths those of each depth.
	decisions []int32
	depths    [][]int32
	weights   map[int64][]int32
	thinned   bool
	// topics groups the steps whose labels have the same words.
	topics map[topic][]int32
}

// topic has all that the words of a step's label depend on. A few labels have other words for a number
// that is 0 or has no limit, or for a sample of another shape.
type topic struct {
	kind                                        trace.Kind
	reason                                      string
	choice, hasCount, hasValue, isHuge, hasType bool
	sampleParts                                 int64
}

func topicOf(e *trace.Event) topic {
	t := topic{e.Kind, e.Reason, e.Choice, e.Count > 0, e.Value > 0, e.Value >= math.MaxInt64-1, e.Type > 0, 0}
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
		if IsTurn(log, x.length) {
			x.turns = append(x.turns, step)
		}
		if event.Kind.IsDecision() {
			x.decisions = append(x.decisions, step)
			for len(x.depths) <= int(event.Depth) {
				x.depths = append(x.depths, nil)
			}
			x.depths[event.Depth] = append(x.depths[event.Depth], step)
		}
		x.thinned = x.thinned || event.Reason == trace.Thinned
		key := topicOf(event)
		x.topics[key] = append(x.topics[key], step)
		for _, item := range event.Items {
			x.weights[item.Weight] = append(x.weights[item.Weight], step)
		}
	}
}

// IsTurn reports whether a step is a choice, or a backtrack from one. One under no choice only clears a packing away.
func IsTurn(log *trace.Log, step int) bool {
	event := log.At(step)
	return event.Choice || event.Kind == trace.Backtrack && log.Fork(step) != trace.None
}

// nearest returns the first of some steps past another, in a direction; or None.
func nearest(steps []int32, from, direction int) int {
	at, _ := slices.BinarySearch(steps, int32(from+max(0, direction)))
	at += min(0, direction)
	if at < 0 || at == len(steps) {
		return trace.None
	}
	return int(steps[at])
}

// NextTurn returns the nearest choice or backtrack in a direction, or None.
func (r *Run) NextTurn(direction int) int { return nearest(r.index.turns, r.Cursor(), direction) }

// Decisions returns the steps of all the decisions, in order. The caller must not change them.
func (r *Run) Decisions() []int32 { return r.index.decisions }

// NextWith returns the nearest step in a direction that has a weight, wrapping round; or None.
func (r *Run) NextWith(weight int64, direction int) int {
	steps := r.index.weights[weight]
	if step := nearest(steps, r.Cursor(), direction); step != trace.None {
		return step
	}
	if direction > 0 {
		return nearest(steps, trace.None, direction)
	}
	return nearest(steps, r.Log.Len(), direction)
}

// Placing returns the step that packs an item of a weight: the newest in force, or else the next; or None.
func (r *Run) Placing(weight int64, isPacked bool) int {
	packs := func(step int) bool { return r.Log.At(step).Kind == trace.Fix || r.Log.At(step).Kind == trace.Place }
	if isPacked {
		for _, step := range slices.Backward(r.State.Path()) {
			if packs(step) && r.Takes(step, weight) {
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
