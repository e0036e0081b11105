package trace_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

func one(weight int64) []trace.Entry { return []trace.Entry{{Weight: weight, Count: 1}} }

func stateAfter(in *instances.Instance, events ...trace.Event) *trace.State {
	log := trace.NewLog(in)
	for _, event := range events {
		log.Append(event)
	}
	state := trace.NewState(log)
	state.Seek(log.Len())
	return state
}

func TestWhatRemains(t *testing.T) {
	for _, c := range []struct {
		name, before, after string
		event               trace.Event
	}{
		{
			"the first rows of a weight go first",
			`"capacity":10,"kerf":1,"items":[{"weight":4,"label":"a"},{"weight":4,"count":3,"label":"b"},{"weight":2}]`,
			`"capacity":10,"kerf":1,"items":[{"weight":4,"count":2,"label":"b"},{"weight":2}]`,
			trace.Event{Kind: trace.Fix, Count: 2, Items: one(5)},
		},
		{
			"a piece that is aside remains",
			`"capacity":10,"items":[{"weight":4}]`,
			`"capacity":10,"items":[{"weight":4}]`,
			trace.Event{Kind: trace.Guess, Items: one(4)},
		},
		{
			"stock is used up",
			`"problem":"variable-size","bin_types":[{"capacity":9,"available":3}],"items":[{"weight":4,"count":3}]`,
			`"problem":"variable-size","bin_types":[{"capacity":9,"available":1}],"items":[{"weight":4}]`,
			trace.Event{Kind: trace.Fix, Count: 2, Items: one(4)},
		},
		{
			"a chain uses bins",
			`"problem":"fragmentation","capacity":10,"max_bins":5,"items":[{"weight":14},{"weight":2}]`,
			`"problem":"fragmentation","capacity":10,"max_bins":3,"items":[{"weight":2}]`,
			trace.Event{Kind: trace.Fix, Count: 1, Type: 1, Items: one(14)},
		},
		{
			"a chain uses cuts",
			`"problem":"fragmentation","capacity":10,"max_fragmentations":5,"items":[{"weight":14},{"weight":2}]`,
			`"problem":"fragmentation","capacity":10,"max_fragmentations":4,"items":[{"weight":2}]`,
			trace.Event{Kind: trace.Fix, Count: 1, Type: 1, Items: one(14)},
		},
		{
			"a rank names its row",
			`"problem":"scenarios","capacity":10,"items":[{"weight":4,"scenarios":[1]},{"weight":4,"scenarios":[2]}]`,
			`"problem":"scenarios","capacity":10,"items":[{"weight":4,"scenarios":[1]}]`,
			trace.Event{Kind: trace.Fix, Count: 1, Items: []trace.Entry{{Weight: 4, Count: 1, Rank: 1}}},
		},
	} {
		read := func(fields string) *instances.Instance {
			in, err := instances.Read(strings.NewReader("{"+fields+"}"), c.name, instances.ReadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			return in
		}
		in := read(c.before)
		if got, want := stateAfter(in, c.event).Remaining(), read(c.after); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", c.name, got, want)
		}
		if !reflect.DeepEqual(in, read(c.before)) {
			t.Errorf("%s: the log's instance was changed", c.name)
		}
	}
}

func TestWhatHoldsAtEachStep(t *testing.T) {
	log := stateAfter(instances.New(10, 6, 5),
		trace.Event{Kind: trace.Bound, Value: 1},
		trace.Event{Kind: trace.Fix, Count: 1, Items: one(6)},
		trace.Event{Kind: trace.Incumbent, Depth: 1, Value: 2},
		trace.Event{Kind: trace.Backtrack, Count: 1},
		trace.Event{Kind: trace.Bound, Value: 2},
	).Log()
	for step, want := range []string{"-1 1 0 false", "-1 1 0 false", "1 1 2 true", "1 1 2 true", "-1 2 2 true"} {
		lower, upper, packed := log.Bounds(step)
		if got := fmt.Sprint(log.Before(step), lower, upper, packed); got != want {
			t.Errorf("step %d: the decision before and the bounds are %s, want %s", step, got, want)
		}
	}
}
