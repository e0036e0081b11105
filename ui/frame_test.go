package ui

import (
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/trace"
)

// millionEvents repeats the middle of a real trace, undoing it each time, until it has a million steps.
func millionEvents(u user) {
	source := u.run().log
	long := newRun("triplet", trace.NewLog(source.Instance()))
	var events []trace.Event
	for step := range source.Len() - 2 {
		events = append(events, *source.At(step))
	}
	first := max(2, slices.IndexFunc(events, func(e trace.Event) bool { return e.Choice }))
	long.absorb(events[:first])
	for long.log.Len() < 1_000_000 {
		long.absorb(append(events[first:], trace.Event{Kind: trace.Backtrack, Depth: events[first].Depth, Count: 1}))
	}
	long.finished, u.document.run, u.document.runs = true, long, []*run{long}
}

// BenchmarkKeyAndFrame times a key press and the coloured 160×50 frame that follows it.
func BenchmarkKeyAndFrame(b *testing.B) {
	in, err := instances.ReadFile("../../shared/data/bpplib/ai/1002_80000_DI_1.txt", instances.ReadOptions{})
	if err != nil {
		b.Log("../shared is absent, so the instance is a generated one")
		in, _ = generate.New("ai", 1003, 1)
	}
	for _, long := range []bool{false, true} {
		u := newUser(b, Options{Name: "bench", Instance: in}, 160, 50)
		u.theme = testTheme(termenv.ANSI256)
		name := "1003-items/"
		if long {
			name = "million-events/"
			millionEvents(u)
		}
		for _, c := range [][3]string{{"step", "1", "right"}, {"ends", "1", "G g"}, {"branch", "1", "]"}, {"select", "1", "down"}, {"bins", "3", "right"},
			{"debugger", "1 p m b backtrack enter b depth space 9 enter", "right"}, {"overview", "v", "right"}} {
			b.Run(name+c[0], func(b *testing.B) {
				u.keys("esc g " + c[1])
				presses := 0
				for b.Loop() {
					if u.run().atEnd() {
						u.run().seek(0)
					}
					u.keys(c[2])
					presses += len(strings.Fields(c[2]))
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/1000/float64(presses), "ms/key")
			})
		}
	}
}
