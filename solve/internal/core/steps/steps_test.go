package steps

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/solve/trace"
)

var item = []trace.Entry{{Weight: 9, Count: 1}}

// example is a step, with the stored form that it must have for good.
type example struct {
	step, readBack any
	event          trace.Event
	want           string
}

func stored[S any, P Step[S]](step S, want string) example {
	event := Event[S, P](step)
	return example{step: step, readBack: Read[S, P](&event), event: event, want: want}
}

var examples = []example{
	stored(Bound{Reason: "dff", Lower: 1, Threshold: 2, Step: 3}, "bound dff bin=3 count=2 value=1"),
	stored(Bound{Reason: "lp", Lower: 1, LP: 0.5}, "bound lp value=1 lp=0.5"),
	stored(ScenarioBound{Lower: 1, Number: 2}, "bound scenario bin=2 value=1"),
	stored(Attempt{Bins: 1, Pool: 2}, "note attempt count=2 value=1"),
	stored(Beam{Width: 1, Patterns: 2}, "note beam count=2 value=1"),
	stored(Dominant{Items: item, Bins: 2, For: 9}, "fix dominant items=1 count=2 value=9"),
	stored(Completion{Items: item, Ways: 2, Choice: true}, "fix completion choice items=1 count=1 value=2"),
	stored(NoCompletion{Item: item, Slack: 2}, "prune no-completion items=1 value=2"),
	stored(NoGain{Needs: 2, Best: 1}, "prune no-gain count=1 value=2"),
	stored(Orphans{Large: 2}, "prune orphans value=2"),
	stored(CoreTooBig{Weighs: 3, Needs: 4}, "prune core-too-big count=3 value=4"),
	stored(CoreProof{Weighs: 3, Needs: 4}, "note core-too-big count=3 value=4"),
	stored(OutOfBudget{Spent: 2}, "prune out-of-budget value=2"),
	stored(OutOfBudget{Spent: 2, InCore: true}, "prune out-of-budget count=1 value=2"),
	stored(FewestPairs{Triplet: item, Pairs: 2}, "fix fewest-pairs choice items=1 count=1 value=2"),
	stored(Hypothesis{Exceptions: 2}, "branch hypothesis choice count=2"),
	stored(Imperfect{Bins: 3}, "prune imperfect count=3"),
	stored(Column{LP: 0.5, Added: 2, Millionths: 3, Items: item, Type: 4},
		"note column items=1 type=4 count=2 value=3 lp=0.5"),
	stored(Relaxed{LP: 0.5, Patterns: 2}, "note relaxed count=2 lp=0.5"),
	stored(Target{Cost: 2}, "note target value=2"),
	stored(OverTarget{Target: 2}, "prune over-target count=2"),
	stored(Cut{Denominator: 2, Sum: 3, Counted: 1.5, Terms: 1}, "note cut bin=2 count=1 value=3 lp=1.5"),
	stored(CutOff{Target: 2, Cuts: 3}, "prune cut-off count=2 value=3"),
	stored(Parity{Cost: 2}, "prune parity count=2"),
	stored(Rounding{Reason: "round-up", Choice: true, Items: item, Type: 2, Bins: 3, Uses: 0.5},
		"fix round-up choice items=1 type=2 count=3 lp=0.5"),
	stored(PairBranch{Reason: "apart", Items: item, Shared: 0.5}, "branch apart choice items=1 lp=0.5"),
	stored(Pool{Bins: 1, Items: 2}, "note pool count=2 value=1"),
	stored(TypeBranch{Reason: "at-most", Type: 1, Bins: 2}, "branch at-most choice type=1 value=2"),
	stored(Model{Variables: 1, Constraints: 2, LP: 0.5}, "note model count=1 value=2 lp=0.5"),
	stored(VariableBranch{Reason: "variable-up", Variable: 1, Limit: 2, LP: 1.5},
		"branch variable-up choice bin=1 value=2 lp=1.5"),
}

// spell writes an event's fields that are not zero, with the number of its items.
func spell(e trace.Event) string {
	text := fmt.Sprintf("%s %s", e.Kind, e.Reason)
	if e.Choice {
		text += " choice"
	}
	const numbers = " items=%d type=%d bin=%d count=%d value=%d lp=%g "
	text += fmt.Sprintf(numbers, len(e.Items), e.Type, e.Bin, e.Count, e.Value, e.LP)
	return strings.TrimSpace(regexp.MustCompile(`\w+=0 `).ReplaceAllString(text, ""))
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestStepsKeepTheirStoredFormAndReadBack(t *testing.T) {
	for _, e := range examples {
		if got := spell(e.event); got != e.want || !reflect.DeepEqual(e.readBack, e.step) {
			t.Errorf("%#v is stored as %q, want %q; it reads back as %+v", e.step, got, e.want, e.readBack)
		}
	}
}

func TestEveryStepHasAnExample(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	var declared, shown []string
	for _, file := range files {
		for _, match := range regexp.MustCompile(`\*(\w+)\) form\(\) form`).FindAllStringSubmatch(read(t, file), -1) {
			declared = append(declared, match[1])
		}
	}
	for _, e := range examples {
		shown = append(shown, reflect.TypeOf(e.step).Name())
	}
	slices.Sort(declared)
	slices.Sort(shown)
	if !slices.Equal(declared, slices.Compact(shown)) {
		t.Errorf("the steps are %v, and there are examples of %v", declared, shown)
	}
}

// Package narrate asks in turn for the words of each step in that table.
func TestEveryStepIsDocumented(t *testing.T) {
	docs := read(t, "../../../../docs/formats.md")
	for _, e := range examples {
		ofKind := regexp.MustCompile(fmt.Sprintf("(?m)^\\| `%s` \\|[^|]*\\|\\s*$", e.event.Kind)).FindString(docs)
		row := fmt.Sprintf("(?m)^\\|[^|]*`%s`[^|]*\\|[^|]*`%s`[^|]*\\|.+", e.event.Kind, e.event.Reason)
		ofReason := regexp.MustCompile(row).FindString(docs)
		for _, field := range strings.Fields(e.want) {
			name, _, isNumber := strings.Cut(field, "=")
			if isNumber && (ofReason == "" || !strings.Contains(ofKind+ofReason, "`"+name+"`")) {
				t.Errorf("docs/formats.md does not explain the %s of %T", name, e.step)
			}
		}
	}
}
