package constraints

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// ranges returns those of a few bins around one or, for none, around the last open one.
func (m *model) ranges(around int) (ranges []trace.Bin) {
	const most = 12
	if around == none {
		around = m.open
	}
	first := max(0, min(around-most/2, len(m.loads)-most))
	for bin := first; bin < min(len(m.loads), first+most); bin++ {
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

// tellNarrowing has a step for each end of a range that has moved.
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

// tellBars names the first of some bars, and counts them.
func (m *model) tellBars(reason string, bars []pairing) {
	if m.tracer == nil || len(bars) == 0 {
		return
	}
	first := bars[0]
	step := steps.Barring{Reason: reason, Item: m.item(first.kind), Bin: m.number(first.bin), Cases: int64(len(bars))}
	step.Ranges = m.ranges(first.bin)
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
