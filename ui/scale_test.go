package ui

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// distinct returns an instance with almost no repeated weight, so that no method gains from merging rows.
func distinct(items int) *instances.Instance {
	random, weights := rand.New(rand.NewPCG(9, 9)), make([]int64, items)
	for i := range weights {
		weights[i] = 2_000_000 + random.Int64N(8_000_000)
	}
	return instances.New(15_000_000, weights...)
}

func solvedBy(b *testing.B, in *instances.Instance, options solve.Options) *solve.Result {
	result, err := solve.Solve(context.Background(), in, options)
	if err != nil {
		b.Fatal(err)
	}
	return result
}

// A stage prepares one piece of work on an instance of a given number of items.
type stage func(b *testing.B, items int) (work func())

func reading(format string) stage {
	return func(b *testing.B, items int) func() {
		var file bytes.Buffer
		if err := instances.Write(&file, distinct(items), format); err != nil {
			b.Fatal(err)
		}
		return func() {
			if _, err := instances.Read(bytes.NewReader(file.Bytes()), "", instances.ReadOptions{}); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func solving(method string) stage {
	return func(b *testing.B, items int) func() {
		in := distinct(items)
		if method == "triplet" {
			in, _ = generate.New("ai", items, 1)
		}
		return func() { solvedBy(b, in, solve.Options{Method: method}) }
	}
}

func writeTrace(b *testing.B, w io.Writer, in *instances.Instance) {
	solvedBy(b, in, solve.Options{Method: "ffd", Observer: trace.NewWriter(w, "", "ffd", in).Write})
}

func tracing(b *testing.B, items int) func() {
	in := distinct(items)
	return func() { writeTrace(b, io.Discard, in) }
}

func traceOf(b *testing.B, file []byte) *trace.File {
	read, err := trace.Read(bytes.NewReader(file), "")
	if err != nil {
		b.Fatal(err)
	}
	return read
}

func replaying(b *testing.B, items int) func() {
	var file bytes.Buffer
	writeTrace(b, &file, distinct(items))
	return func() { traceOf(b, file.Bytes()) }
}

// rendering steps on and back in the middle of a run, on one screen.
func rendering(screen string) stage {
	return func(b *testing.B, items int) func() {
		var file bytes.Buffer
		writeTrace(b, &file, distinct(items))
		u := newUser(b, Options{Trace: traceOf(b, file.Bytes())}, 160, 50).keys(screen)
		u.doc.Run.Seek(items / 2)
		return func() { u.keys("right left") }
	}
}

func planning(plan func(...*solve.Result) string) stage {
	return func(b *testing.B, items int) func() {
		result := solvedBy(b, distinct(items), solve.Options{Method: "ffd"})
		return func() { plan(result) }
	}
}

// BenchmarkScale runs each stage at a usual size and at ten times that, to show what grows too fast.
func BenchmarkScale(b *testing.B) {
	for _, c := range []struct {
		name  string
		items int
		stage stage
	}{
		{"read-bpp", 10_000, reading("bpp")}, {"read-json", 10_000, reading("json")},
		{"read-csv", 10_000, reading("csv")}, {"read-xlsx", 10_000, reading("xlsx")},
		{"ffd", 10_000, solving("ffd")}, {"bfd", 10_000, solving("bfd")},
		{"mbs", 10_000, solving("mbs")}, {"mtrp", 10_000, solving("mtrp")},
		{"triplet", 1000, solving("triplet")},
		{"write-trace", 10_000, tracing}, {"read-trace", 10_000, replaying},
		{"search-screen", 10_000, rendering("1")}, {"bins-screen", 10_000, rendering("3")},
		{"plan-text", 10_000, planning(viz.JobText)},
		{"plan-csv", 10_000, planning(viz.PlanCSV)}, {"plan-html", 10_000, planning(viz.PlanHTML)},
	} {
		for _, items := range []int{c.items, 10 * c.items} {
			b.Run(fmt.Sprint(c.name, "/", items), func(b *testing.B) {
				work := c.stage(b, items)
				b.ReportAllocs()
				for b.Loop() {
					work()
				}
			})
		}
	}
}
