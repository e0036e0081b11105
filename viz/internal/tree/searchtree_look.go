package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

func (h searchTree) look(node int) appearance {
	step := h.stepOf(node)
	if step == trace.None {
		return appearance{glyph: cell.Accent.Span("●"), label: "the methods tried"}
	}
	event := h.Log.At(step)
	l := appearance{glyph: h.glyphOf(step), step: step, mark: cell.Warn.Span(h.markOf(Row{step, step}))}
	l.label, l.short = h.labels(step)
	// The brackets mark the highlighted item on a terminal without colour too.
	if packing.HasWeight(event.Items, h.Found) {
		l.isFound, l.label, l.short = true, "["+l.label+"]", "["+l.short+"]"
	}
	l.hasUntried = h.hasUntried(step)
	h.describeEdge(&l, step)
	return l
}

func (h searchTree) glyphOf(step int) cell.Span {
	glyph := cell.Plain.Span("•")
	switch event := h.Log.At(step); {
	case event.Choice && step <= h.Cursor && h.Log.Won(step, h.Cursor):
		glyph = cell.Good.Span("?")
	case event.Choice:
		glyph = cell.Guessed.Span("?")
	case event.Kind == trace.Bound:
		glyph = cell.Accent.Span(packing.BoundSign(h.Log.Instance()))
	case event.Kind == trace.Note:
		glyph.Tone = cell.Warn
	case event.Kind.IsDecision():
		glyph.Tone, _ = cell.Origin(event.Reason)
	default:
		glyph = glyphs[event.Kind]
	}
	if step > h.Cursor {
		glyph.Tone = cell.Dim
	}
	return glyph
}

// labels leave out what a node's glyph already says.
func (h searchTree) labels(step int) (label, short string) {
	event := h.Log.At(step)
	label = cell.Clean(narrate.Label(h.Log, step, step))
	switch {
	case event.Kind == trace.Start:
		short = cell.Clean(event.Reason)
		if last := h.lastStep(step); last < h.Cursor {
			gain := narrate.StageAt(h.Log, last).Gain
			sign := packing.BoundSign(h.Log.Instance())
			return short + ": " + strings.NewReplacer("a packing of ", "", "a bound of", sign).Replace(gain), short
		}
		return short, short
	case event.Kind == trace.Incumbent:
		return strings.TrimPrefix(label, "packing of "), h.Log.Instance().Cost(event.Value).String()
	case event.Kind == trace.Prune:
		return strings.TrimPrefix(strings.TrimPrefix(label, "dead end: "), "prune: "), ""
	case !event.Choice:
		short, _, _ = strings.Cut(label, " ")
		return label, strings.TrimSuffix(short, ":")
	case event.Kind == trace.Place:
		return label, fmt.Sprint("bin ", event.Bin+1)
	case event.Kind == trace.Branch && len(event.Items) == 0:
		return label, label
	}
	items := event.Items
	if event.Reason == trace.FewestPairs && len(items) > 1 {
		items = items[1:] // All the alternatives start with the same item.
	}
	short = strings.ReplaceAll(packing.Bar{Pieces: packing.PiecesOf(h.Log, items, 0)}.Sum().String(), " ", "")
	switch event.Kind {
	case trace.Guess:
		return "guess " + strings.ReplaceAll(short, "+", " and "), strings.ReplaceAll(short, "+", "&")
	case trace.Branch:
		return label, cell.Clean(event.Reason)
	case trace.Leave:
		return label, "leave " + short
	}
	return label, short
}

// hasUntried reports whether the search has another choice to try after a node. The search finds guesses one at a time,
// so for a guess only the later steps can tell.
func (h searchTree) hasUntried(step int) bool {
	event, last := h.Log.At(step), h.lastStep(step)
	switch {
	case !h.HidesAhead || h.Log.At(h.Cursor).Kind == trace.Finish:
		return false
	case !event.IsNode():
		// This matches the step's explanation, which looks one step ahead to say whether another alternative follows.
		return !event.Kind.IsDecision() && step+1 < h.Log.Len() && h.Log.At(step+1).Choice
	case !event.Choice || last <= h.Cursor && last+1 < h.Log.Len():
		return false
	}
	all := h.Log.Nodes()
	next, _ := slices.BinarySearch(all, int32(last+1))
	isTriedLater := next < len(all) && h.Log.At(int(all[next])).Choice &&
		h.parentStep(int(all[next])) == h.parentStep(step)
	return isTriedLater || narrate.HasAlternative(event)
}

// describeEdge counts the bins and items that were packed without a choice on the way to a node.
func (h searchTree) describeEdge(l *appearance, step int) {
	const mostSearched = 1000
	over, verb := h.parentStep(step), "fixed"
	for last := h.Log.Parent(step); last > over; {
		first, _ := h.Log.Run(last)
		switch h.Log.At(last).Kind {
		case trace.Place:
			verb = "placed"
			fallthrough
		case trace.Fix:
			for at := last; h.Found != 0 && at >= first && l.edgeLength+last-at < mostSearched; at-- {
				l.isEdgeFound = l.isEdgeFound || packing.HasWeight(h.Log.At(at).Items, h.Found)
			}
			l.edgeLength += last - first + 1
			l.edgeStep = max(l.edgeStep, last)
			l.isEdgeSelected = l.isEdgeSelected || h.selected != h.Cursor && Row{first, last}.Holds(h.selected)
		}
		last = h.Log.Parent(first)
	}
	isFirstChild := h.upTo(step-1) == h.upTo(over)
	if l.edgeLength > 0 {
		l.edge = fmt.Sprint(l.edgeLength, " ", verb)
		if l.isEdgeFound {
			l.edge = fmt.Sprintf("%d [%s]", l.edgeLength, verb)
		}
	} else if between := step - over - 1; between >= shortestFold && isFirstChild {
		l.edge = num.Count(between, "step")
	}
}
