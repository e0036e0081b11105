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
)

// must panics on an error. Lessons take no input, so an error is a bug, which the lessons' tests would find.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func find[T any](all []T, wanted func(T) bool) T { return all[slices.IndexFunc(all, wanted)] }

// A lesson's last question draws its instance from seeds that the lesson's other pages never reach.
const pageSeed, lastQuestionSeed = 0, 1 << 32

// generated tries each seed in turn, and returns the first instance of a kind that suits the lesson.
func generated(seed uint64, kind string, items int, suits func(*instances.Instance) bool) *instances.Instance {
	for ; ; seed++ {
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

func runMethod(in *instances.Instance, method string) run {
	log := trace.NewLog(in)
	_, err := solve.Solve(context.Background(), in, solve.Options{Method: method, Observer: log.Append})
	if err != nil && !errors.Is(err, solve.ErrNotApplicable) {
		panic(err)
	}
	return runOf(log, method)
}

func runOf(log *trace.Log, method string) run {
	return run{log, &trace.File{Name: "lesson", Method: method, Log: log}}
}

// steps lists the steps of one kind. If reason is not empty, they must also have that reason.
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

func (r run) items() []trace.Entry { return r.state(0).Residual() }

func (r run) end() int { return r.Len() - 1 }

func (r run) packing() []trace.Bin { return r.state(r.end()).Bins() }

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

func lowerBound(in *instances.Instance, name string) int64 {
	return find(bounds(in).Lower, func(e solve.Estimate) bool { return e.Name == name }).Value
}

func bounds(in *instances.Instance) *solve.Estimates {
	return must(solve.Bounds(context.Background(), in, solve.Options{}))
}

// without returns the items that are left once some are taken.
func without(items, taken []trace.Entry) []trace.Entry {
	items = slices.Clone(items)
	for _, gone := range taken {
		at := slices.IndexFunc(items, func(item trace.Entry) bool { return item.Weight == gone.Weight })
		items[at].Count -= gone.Count
	}
	return slices.DeleteFunc(items, func(item trace.Entry) bool { return item.Count <= 0 })
}

// subsetWeighing returns some of the items that weigh exactly room, or nil. It tries every subset, so items must be
// few.
func subsetWeighing(items []trace.Entry, room int64) []trace.Entry {
	for i, item := range items {
		if item.Weight == room {
			return one(room)
		}
		if item.Weight > room {
			continue
		}
		if rest := subsetWeighing(without(items[i:], one(item.Weight)), room-item.Weight); rest != nil {
			return append(one(item.Weight), rest...)
		}
	}
	return nil
}
