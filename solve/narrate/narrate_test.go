package narrate

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
)

func logOf(in *instances.Instance, events ...trace.Event) *trace.Log {
	log := trace.NewLog(in)
	for _, event := range events {
		log.Append(event)
	}
	return log
}

// lastStory tells the last of some events.
func lastStory(in *instances.Instance, events ...trace.Event) Story {
	state := trace.NewState(logOf(in, events...))
	state.Seek(len(events))
	return Step(state)
}

func textOf(story Story) string { return strings.Join(slices.Concat(story.Text, story.More), " ") }

func items(weights ...int64) (entries []trace.Entry) {
	for _, weight := range weights {
		entries = append(entries, trace.Entry{Weight: weight, Count: 1})
	}
	return entries
}

// documented returns each kind and reason in the manual's table of reasons.
func documented(t *testing.T) (topics []topic) {
	t.Helper()
	page, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "\n### Reasons")
	for row := range strings.Lines(table) {
		cells := strings.Split(row, " | ")
		for kind := trace.Start; kind <= trace.Finish && len(cells) == 3; kind++ {
			if !strings.Contains(cells[0], "`"+kind.String()+"`") {
				continue
			}
			for reason := range strings.SplitSeq(cells[1], ", ") {
				topics = append(topics, topic{kind, strings.Trim(reason, "`")})
			}
		}
	}
	return topics
}

func TestEveryDocumentedStepHasWordsOfItsOwn(t *testing.T) {
	toldByKind := []topic{
		{trace.Place, "first-fit"}, {trace.Fix, "next-fit"}, {trace.Fix, "first-fit"}, {trace.Fix, "best-fit"},
		{trace.Fix, "least-slack"}, {trace.Fix, "swapped"}, {trace.Fix, "rest"},
	}
	tell := func(kind trace.Kind, reason string) string {
		first := trace.Event{Kind: trace.Place, Items: items(1)}
		event := trace.Event{Kind: kind, Reason: reason, Depth: 1, Items: items(6, 3), Count: 1, Value: 2}
		return textOf(lastStory(instances.New(10, 6, 3, 1), first, event))
	}
	topics := documented(t)
	for _, step := range topics {
		const unknown = "from-a-later-release"
		text, fallback := tell(step.kind, step.reason), tell(step.kind, unknown)
		isOwn := text != strings.ReplaceAll(fallback, unknown, step.reason)
		if isOwn == slices.Contains(toldByKind, step) || !strings.HasSuffix(text, ".") || strings.Contains(text, "%!") {
			t.Errorf("%s %s is told as %q", step.kind, step.reason, text)
		}
	}
	for step := range tellings {
		if step.reason != "" && !slices.Contains(topics, step) {
			t.Errorf("docs/formats.md lacks %s %s", step.kind, step.reason)
		}
	}
}

func TestEachProblemIsToldInItsOwnTerms(t *testing.T) {
	problem := func(kind instances.Problem, set func(*instances.Instance)) *instances.Instance {
		in := instances.New(10, 6, 3)
		in.Problem = kind
		set(in)
		return in
	}
	for in, want := range map[*instances.Instance][]string{
		instances.New(10, 6, 3): {"as few bins of 10 as possible.", "at least 2 bins", "1.5 bins", "packing of 2 bins"},
		problem(instances.VariableSize, func(in *instances.Instance) {
			in.BinTypes = []instances.BinType{{Capacity: 10, Cost: 2, Available: 1}}
			in.CostDecimals = 1
		}): {"bins of 1 type, at the least cost.", "at least cost 0.2", "cost 0.15", "packing of cost 0.2"},
		problem(instances.Scenarios, func(in *instances.Instance) {
			in.Items[0].Scenarios, in.Items[1].Scenarios = []int{1}, []int{2}
		}): {"the worst scenario uses as few", "at least 2 bins", "2 sets", "2 bins in the worst scenario"},
		problem(instances.Fragmentation, func(in *instances.Instance) {
			in.MaxBins = new(int64(1))
		}): {"1 bin of 10, with as few cuts", "at least 2 fragmentations", "1.5 fragmentations", "of 2 fragmentations"},
		problem(instances.Fragmentation, func(in *instances.Instance) {
			in.MaxFragmentations = new(int64(3))
		}): {"as possible. Up to 3 cuts may be made.", "at least 2 bins", "1.5 bins", "packing of 2 bins"},
	} {
		for i, event := range []trace.Event{
			{Kind: trace.Start},
			{Kind: trace.Bound, Value: 2},
			{Kind: trace.Note, Reason: "relaxed", Count: 2, LP: 1.5},
			{Kind: trace.Incumbent, Value: 2},
		} {
			text := Label(logOf(in, event), 0, 0) + ": " + textOf(lastStory(in, event))
			if !strings.Contains(text, want[i]) {
				t.Errorf("%s: %q lacks %q", in.Problem, text, want[i])
			}
		}
	}
}

func TestABacktrackNamesTheOldestChoiceThatItUndoes(t *testing.T) {
	got := textOf(lastStory(instances.New(10, 6, 5, 4, 3),
		trace.Event{Kind: trace.Fix, Choice: true, Count: 1, Items: items(6)},
		trace.Event{Kind: trace.Fix, Choice: true, Depth: 1, Count: 1, Items: items(5)},
		trace.Event{Kind: trace.Fix, Choice: true, Depth: 2, Count: 1, Items: items(4)},
		trace.Event{Kind: trace.Prune, Depth: 3},
		trace.Event{Kind: trace.Backtrack, Depth: 1, Count: 2},
	))
	const want = "That led nowhere, so the last 2 decisions are undone. " +
		"The choice that failed was step 2: bin 5. The search is back at 3 items left."
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPseudocodePrefersTheLineThatNamesTheReason(t *testing.T) {
	for reason, want := range map[string]string{"exact-fit": "if it fills a bin", "assign": "place it; search"} {
		start := trace.Event{Kind: trace.Start, Reason: "mtp"}
		log := logOf(instances.New(10, 6), start, trace.Event{Kind: trace.Place, Reason: reason, Items: items(6)})
		if lines, current := Pseudocode(log, 1); !strings.Contains(lines[current], want) {
			t.Errorf("%s is at %q, want %q", reason, lines[current], want)
		}
	}
}
