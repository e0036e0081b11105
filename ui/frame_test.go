package ui

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/colorprofile"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/theme"
)

// millionEvents repeats the middle of a real trace, undoing it each time, until it has a million steps.
func millionEvents(u user) {
	source := u.doc.Run.Log
	long := document.NewRun("triplet", trace.NewLog(source.Instance()))
	var events []trace.Event
	for step := range source.Len() - 2 {
		events = append(events, *source.At(step))
	}
	first := max(2, slices.IndexFunc(events, func(e trace.Event) bool { return e.Choice }))
	long.Append(events[:first]...)
	for long.Log.Len() < 1_000_000 {
		long.Append(events[first:]...)
		long.Append(trace.Event{Kind: trace.Backtrack, Depth: events[first].Depth, Count: 1})
	}
	u.doc.Add(long)
}

// BenchmarkKeyAndFrame times a key press and the coloured 160×50 frame that follows it.
func BenchmarkKeyAndFrame(b *testing.B) {
	in := thousandItems(b)
	for _, long := range []bool{false, true} {
		u := newUser(b, Options{Name: "bench", Instance: in}, 160, 50)
		u.theme = theme.New(colorprofile.ANSI256)
		name := "1003-items/"
		if long {
			name = "million-events/"
			millionEvents(u)
		}
		for _, c := range []struct{ name, setUp, keys string }{
			{"step", "1", "right"}, {"ends", "1", "G g"}, {"branch", "1", "]"}, {"select", "1", "down"},
			{"bins", "3", "right"}, {"debugger", "1 p m b backtrack enter b depth space 9 enter", "right"},
			{"overview", "v", "right"}, {"solvers", "6", "down up"}, {"what-if", "e", "down up"},
			{"help", "1 ?", "down up"}, {"eligibility", "2", "down up"},
			{"picking", "1 p tab tab tab", "down right"}, {"ahead", "1 a", "right"}, {"find", "1", "n"},
			{"zoomed", "1 a tab Z", "right"}, {"statistics", "1", "i esc"}, {"far-break", "1 Z B b end enter", "> <"},
			{"far-phrase", "B b start space triplet enter b depth space 5000 enter", "> <"},
			{"compare", "D enter enter", "right"},
		} {
			b.Run(name+c.name, func(b *testing.B) {
				u.keys("esc g " + c.setUp)
				if long {
					u.doc.Run.Seek(u.doc.Run.Log.Len() / 2)
				}
				if c.name == "find" {
					u.doc.Highlight = in.Items[0].Weight
				}
				presses := 0
				for b.Loop() {
					if u.doc.Run.AtEnd() {
						u.doc.Run.Seek(0)
					}
					u.keys(c.keys)
					presses += len(strings.Fields(c.keys))
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/1000/float64(presses), "ms/key")
			})
		}
	}
}

// BenchmarkSlowestStep reports the step of a run whose key and frame take longest. A step's time is its
// median over several passes through the run, so that one busy moment of the machine does not decide.
func BenchmarkSlowestStep(b *testing.B) {
	const passes = 11
	for _, method := range []string{"triplet", "auto", "ffd"} {
		b.Run(method, func(b *testing.B) {
			u := newUser(b, Options{Name: "bench", Instance: thousandItems(b), Method: method}, 160, 50)
			u.theme = theme.New(colorprofile.ANSI256)
			times := make([][]time.Duration, u.doc.Run.Last())
			for b.Loop() {
				for range passes {
					u.keys("g")
					for step := range times {
						started := time.Now()
						u.keys("right")
						times[step] = append(times[step], time.Since(started))
					}
				}
			}
			var slowest time.Duration
			for _, own := range times {
				slices.Sort(own)
				slowest = max(slowest, own[len(own)/2])
			}
			b.ReportMetric(slowest.Seconds()*1000, "ms/key")
		})
	}
}

func readBenchmark(path string) (*instances.Instance, error) {
	return instances.ReadFile(filepath.Join(os.Getenv("BINSTEP_BENCHMARKS"), path), instances.ReadOptions{})
}

// thousandItems is an AI instance whose search guesses and backtracks.
func thousandItems(b *testing.B) *instances.Instance {
	in, err := readBenchmark("bpplib/ai/1002_80000_DI_2.txt")
	if err != nil {
		b.Log("the set ai is not in the folder that BINSTEP_BENCHMARKS names, so the instance is a generated one")
		in, _ = generate.New("ai", 1003, 1)
	}
	return in
}

// BenchmarkDeepTree times keys in the middle of a real search of a million steps, hundreds of choices deep.
func BenchmarkDeepTree(b *testing.B) {
	in, _ := generate.New("triplets", 501, 1)
	log := trace.NewLog(in)
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	observe := func(event trace.Event) {
		log.Append(event)
		if log.Len() == 1_000_000 {
			cancel()
		}
	}
	if _, err := solve.Solve(ctx, in, solve.Options{Method: "mtp", Observer: observe}); err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct{ name, setUp, keys string }{
		{"step", "", "right"}, {"zoomed", "Z", "right"}, {"ahead", "Z a", "right"}, {"select", "Z", "up , . down"},
		{"statistics", "", "i esc"}, {"break", "b bound enter", "> <"},
	} {
		b.Run(c.name, func(b *testing.B) {
			u := newUser(b, Options{Trace: &trace.File{Method: "mtp", Log: log}}, 160, 50).keys(c.setUp)
			u.theme = theme.New(colorprofile.ANSI256)
			u.doc.Run.Seek(log.Len() / 2)
			for b.Loop() {
				u.keys(c.keys)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(strings.Fields(c.keys))), "ms/key")
		})
	}
}
