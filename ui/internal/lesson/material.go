package lesson

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// must stops on an error. Lessons take no input, so one is a bug that their test meets first.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func find[T any](all []T, wanted func(T) bool) T { return all[slices.IndexFunc(all, wanted)] }

// generated returns the first instance of a kind, seed by seed, that suits a lesson.
func generated(kind string, items int, suits func(*instances.Instance) bool) *instances.Instance {
	for seed := uint64(0); ; seed++ {
		in := must(generate.New(kind, items, seed))
		if suits(in) {
			return in
		}
	}
}

func sample(name string) *instances.Instance {
	return find(generate.Samples(), func(s generate.Sample) bool { return s.Name == name }).Instance()
}

func solved(in *instances.Instance, method string) *solve.Result {
	return must(solve.Solve(context.Background(), in, solve.Options{Method: method}))
}

// run is a method's trace on an instance.
type run struct {
	*trace.Log
	file *trace.File
}

func watch(in *instances.Instance, method string) run {
	log := trace.NewLog(in)
	_, err := solve.Solve(context.Background(), in, solve.Options{Method: method, Observer: log.Append})
	if err != nil && !errors.Is(err, solve.ErrNotApplicable) {
		panic(err)
	}
	return run{log, &trace.File{Name: "lesson", Method: method, Log: log}}
}

// steps lists the steps of a kind and, unless that is empty, a reason.
func (r run) steps(kind trace.Kind, reason string) (steps []int) {
	for step := range r.Len() {
		if event := r.At(step); event.Kind == kind && (reason == "" || event.Reason == reason) {
			steps = append(steps, step)
		}
	}
	return steps
}

func (r run) state(step int) *trace.State {
	state := trace.NewState(r.Log)
	state.Seek(step)
	return state
}

func (r run) story(step int) string { return strings.Join(narrate.Step(r.state(step)).Text, " ") }

func (r run) end() int { return r.Len() - 1 }

func (r run) packing() []trace.Bin { return r.state(r.end()).Bins() }

// bins pictures bins, numbered.
func (r run) bins(bins ...trace.Bin) picture {
	return func(cells int) (lines []viz.Line) {
		for i, bin := range bins {
			line := append(viz.Text(viz.Dim, fmt.Sprintf("%2d ", i+1)), viz.BarOf(r.Log, bin, 0).Draw(cells-13)...)
			lines = append(lines, line.Add(viz.Dim, fmt.Sprintf(" %4d free", r.Free(bin))))
		}
		return lines
	}
}

// left pictures the residual at a step.
func (r run) left(step int) picture { return listed("Left:", r.state(step).Residual()) }

func listed(heading string, items []trace.Entry) picture {
	return func(cells int) []viz.Line { return viz.Wrap(viz.Packed, heading+" "+join(items, " "), cells) }
}

// tree pictures the last rows of the tree up to a step.
func (r run) tree(step, rows int) picture {
	return func(cells int) []viz.Line {
		tree := viz.Tree{Log: r.Log, Cursor: step}
		var shown []viz.Row
		for at := tree.Move(step, 1-rows); at <= step; at = shown[len(shown)-1].Last + 1 {
			shown = append(shown, tree.RowAt(at))
		}
		return tree.Draw(shown, step, cells)
	}
}

func numberLine(in *instances.Instance, estimates *solve.Estimates, selected string) picture {
	line := viz.NumberLine{Instance: in, Estimates: estimates, Selected: selected}
	return func(cells int) []viz.Line { return line.Draw(cells, 7) }
}

func stacked(pictures ...picture) picture {
	return func(cells int) (lines []viz.Line) {
		for _, p := range pictures {
			lines = append(lines, p(cells)...)
		}
		return lines
	}
}

func join(items []trace.Entry, separator string) string {
	var parts []string
	for _, item := range items {
		parts = append(parts, slices.Repeat([]string{fmt.Sprint(item.Weight)}, int(item.Count))...)
	}
	return strings.Join(parts, separator)
}

func sum(items []trace.Entry) string { return join(items, " + ") }

func weigh(items []trace.Entry) int64 { return trace.Bin{Items: items}.Load() }

func one(weight int64) []trace.Entry { return []trace.Entry{{Weight: weight, Count: 1}} }

func lowerBound(estimates *solve.Estimates, name string) solve.Estimate {
	return find(estimates.Lower, func(e solve.Estimate) bool { return e.Name == name })
}

func bounds(in *instances.Instance) *solve.Estimates {
	return must(solve.Bounds(context.Background(), in, solve.Options{}))
}
