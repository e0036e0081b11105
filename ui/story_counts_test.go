package ui

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

var moreRows, namedRow = regexp.MustCompile(`and (\d+) more`), regexp.MustCompile(`^(bin \d+|[\d.]+×) `)

// These runs have more bins and patterns than a figure or a trace holds.
func TestWhatIsNotDrawnIsCountedInFull(t *testing.T) {
	in, _ := generate.New("triplets", 240, 1)
	seen := map[trace.Kind]bool{}
	for _, method := range []string{"ffd", "branch-and-price"} {
		file, _ := record(t, Options{Instance: in}, method, 600)
		state := trace.NewState(file.Log)
		for step := range file.Log.Len() {
			state.Seek(step)
			var want int
			switch event := file.Log.At(step); {
			case event.Kind == trace.Place:
				want = len(state.Bins())
			case event.Kind == trace.Incumbent:
				want = len(event.Packing)
			case event.Reason == "relaxed":
				want = int(event.Count)
			default:
				continue
			}
			first := narrate.Figure{Stacks: narrate.Show(state).Stacks[:1]}
			for _, rows := range []int{5, 20, 60} {
				counted := 0
				for _, line := range (viz.Step{State: state, Figure: first}).Draw(100, rows).Lines {
					if more := moreRows.FindStringSubmatch(line.String()); more != nil {
						hidden, _ := strconv.Atoi(more[1])
						counted += hidden
					} else if namedRow.MatchString(line.String()) {
						counted++
					}
				}
				if counted != want {
					t.Fatalf("%s, step %d, in %d rows: %d of %d are accounted for", method, step+1, rows, counted, want)
				}
			}
			seen[file.Log.At(step).Kind] = seen[file.Log.At(step).Kind] || want > 32
		}
	}
	if !seen[trace.Place] || !seen[trace.Incumbent] || !seen[trace.Note] {
		t.Errorf("only these steps had many bins: %v", seen)
	}
}

func TestOnlyTheCopiesThatComeBackAreMarked(t *testing.T) {
	file, _ := record(t, sampleOptions("demo-ai"), "triplet", 100)
	state := trace.NewState(file.Log)
	for step := 0; file.Log.At(step).Reason != trace.PutBack; {
		step++
		state.Seek(step)
	}
	marks := 0
	for _, line := range (viz.Residual{State: state, Items: state.Residual()}).Draw(100, 12).Lines {
		marks += strings.Count(line.String(), "↑")
	}
	if marks != 2 {
		t.Errorf("two pieces are put back, and %d are marked", marks)
	}
}

func TestTooManyLargeItemsAreNotCalledTooFew(t *testing.T) {
	u := newUser(t, Options{Instance: instances.New(9, 6, 6, 6)}, 160, 50)
	u.sees("ineligible", "3 for 2 bins", "2 bins for 3 items over half").misses("needs 0")
}
