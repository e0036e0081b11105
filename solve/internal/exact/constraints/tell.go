package constraints

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ranges returns the load ranges of a few bins around the given one or, for none, around the last open one.
func (m *model) ranges(around int) (ranges []trace.Bin) {
	if around == none {
		around = m.open
	}
	first := max(0, min(around-rangesTraced/2, len(m.loads)-rangesTraced))
	for bin := first; bin < min(len(m.loads), first+rangesTraced); bin++ {
		l := m.loads[min(bin, m.open)]
		ranges = append(ranges, steps.Range{Number: m.number(bin), Low: l.low, High: l.high}.Stored())
	}
	return ranges
}

func (m *model) number(bin int) int64 { return m.offset + int64(bin) }

func (m *model) item(kind int) []trace.Entry { return m.tracer.Items(pack.Entries(kind)) }

func (m *model) tellStart() {
	if m.tracer != nil {
		scoreboard.Tell(m.tracer, steps.Loads{Bins: m.number(len(m.loads)), Ranges: m.ranges(none)})
	}
}

func (m *model) tellPlace(kind, bin int, reason string) {
	if m.tracer == nil {
		return
	}
	step := steps.Assignment{Reason: reason, Choice: reason == reasons.Tightest, Item: m.item(kind), Bin: m.number(bin)}
	step.Ranges = m.ranges(bin)
	scoreboard.Tell(m.tracer, step)
}

// tellNarrowing traces a step for each end of a bin's range that has moved.
func (m *model) tellNarrowing(reason string, bin int, before load) {
	if m.tracer == nil {
		return
	}
	step := steps.Narrowing{Reason: reason, Bin: m.number(bin), Ranges: m.ranges(bin)}
	for _, end := range [][2]int64{{before.low, m.loads[bin].low}, {before.high, m.loads[bin].high}} {
		step.From, step.To = end[0], end[1]
		if step.From != step.To {
			scoreboard.Tell(m.tracer, step)
		}
	}
}

// tellRemovals traces one step for some removals from domains, which names the first and counts them all.
func (m *model) tellRemovals(reason string, removals []placement) {
	if m.tracer == nil || len(removals) == 0 {
		return
	}
	first := removals[0]
	step := steps.Barring{Reason: reason, Item: m.item(first.kind), Bin: m.number(first.bin)}
	step.Cases, step.Ranges = int64(len(removals)), m.ranges(first.bin)
	scoreboard.Tell(m.tracer, step)
}

func (m *model) tellContradiction(reason string, kind, bin int) {
	if m.tracer == nil {
		return
	}
	step := steps.Contradiction{Reason: reason, Ranges: m.ranges(bin)}
	if kind != none {
		step.Item = m.item(kind)
	}
	if bin != none {
		step.Bin = m.number(bin)
	}
	scoreboard.Tell(m.tracer, step)
}

func (m *model) tellL2(needs int64) {
	if m.tracer != nil {
		step := steps.PartialL2{Needs: m.offset + needs, Bins: m.number(len(m.loads)), Ranges: m.ranges(none)}
		scoreboard.Tell(m.tracer, step)
	}
}
