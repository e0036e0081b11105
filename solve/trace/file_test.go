package trace_test

import (
	"bytes"
	"context"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// record runs a method on a sample, thinned to a budget, and returns the file and the events.
func record(sample generate.Sample, method string, budget int) (string, []trace.Event) {
	var file bytes.Buffer
	var events []trace.Event
	writer := trace.NewWriter(&file, sample.Name, method, sample.Instance())
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	observer := trace.Thin(budget, func(event trace.Event) {
		writer.Write(event)
		events = append(events, event)
		if event.Reason == trace.Thinned {
			cancel()
		}
	})
	_, _ = solve.Solve(ctx, sample.Instance(), solve.Options{Method: method, Observer: observer})
	return file.String(), events
}

func TestEveryMethodsTraceReadsBack(t *testing.T) {
	thinned := 0
	for _, sample := range generate.Samples() {
		for _, method := range solve.Methods() {
			if brute.TooLarge(method.Name, sample.Instance()) {
				continue
			}
			text, events := record(sample, method.Name, 60_000)
			file, err := trace.Read(strings.NewReader(text), "t")
			if err != nil || file.Log.Len() != len(events) || len(events) > 1000 {
				t.Fatalf("%s on %s: %v, of %d events", method.Name, sample.Name, err, len(events))
			}
			for step, event := range events {
				if len(event.Items) == 0 {
					event.Items = nil
				}
				if event.Reason == trace.Thinned {
					thinned++
				}
				if read := *file.Log.At(step); !reflect.DeepEqual(read, event) {
					t.Fatalf("%s on %s, step %d: read %+v, wrote %+v", method.Name, sample.Name, step, read, event)
				}
			}
		}
	}
	if thinned == 0 {
		t.Error("no trace was thinned")
	}
}

func TestTruncationKeepsEveryWholeEvent(t *testing.T) {
	text, _ := record(generate.Samples()[0], "triplet", trace.Budget)
	for end := strings.Index(text, "\n"); end < len(text)-1; end += 7 {
		file, err := trace.Read(strings.NewReader(text[:end]), "t")
		if want := strings.Count(text[:end+1], "\n") - 1; err != nil || !file.Truncated || file.Log.Len() != want {
			t.Fatalf("cut at %d: %v, %+v, want %d events", end, err, file, want)
		}
	}
}

func TestDamageIsNamed(t *testing.T) {
	text, _ := record(generate.Samples()[0], "triplet", trace.Budget)
	for _, c := range [][3]string{
		{`{"version":1,"format"`, `{"version":2,"format"`, "t: line 1: the trace has version 2"},
		{"binstep-trace", "other", "line 1: this is not a binstep trace"},
		{`"capacity":861`, `"capacity":8`, "line 1: the trace's instance is damaged"},
		{`{"kind":"bound"`, `{"kind:"bound"`, "line 3: the trace is damaged"},
		{`"kind":"fix"`, `"kind":"fly"`, "line 4: the trace is damaged: the kind"},
		{`[796,1]`, `[795,1]`, "line 4: the trace is damaged: it takes items"},
		{`[796,1]`, `[796,2]`, "do not fit"},
		{`[796,1]`, `[796]`, "not a weight and a count"},
		{`[796,1]`, `[796,1.5]`, "not a weight and a count"},
		{`[796,1]`, `[796.5,1]`, "not a weight and a count"},
		{`"depth":1`, `"depth":7`, "line 5: the trace is damaged: the depth"},
		{`{"version":1,"format"`, `{"Version":2,"version":1,"format"`, `the key "version" is given twice`},
		{`"kind":"fix"`, `"KIND":"note","kind":"fix"`, `line 4: the trace is damaged: the key "kind" is given twice`},
		{`"reason":"l1","value":13`, `"reason":"l1","value":14`, "a bound is over a packing"},
		{`"reason":"l1","value":13`, `"reason":"l1","value":12`, "do not show that it is optimal"},
		{`"reason":"optimal"`, `"reason":"infeasible"`, "do not show that it is infeasible"},
		{`"value":13,"packing"`, `"value":12,"packing"`, "not have the stated value"},
	} {
		_, err := trace.Read(strings.NewReader(strings.Replace(text, c[0], c[1], 1)), "t")
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

// FuzzRead checks that whatever is accepted can be replayed both ways and told.
func FuzzRead(f *testing.F) {
	for _, method := range []string{"triplet", "mtp", "branch-and-price", "nf"} {
		text, _ := record(generate.Samples()[0], method, 6000)
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := trace.Read(bytes.NewReader(data), "t")
		if err != nil {
			return
		}
		state := trace.NewState(file.Log)
		before := state.Residual()
		for step := range file.Log.Len() {
			state.Seek(step)
			narrate.Step(state)
			narrate.Label(file.Log, step, step)
		}
		solve.ResultOf(file.Log)
		state.Seek(trace.None)
		if !reflect.DeepEqual(state.Residual(), before) {
			t.Fatal("going back to the start left other items")
		}
	})
}
