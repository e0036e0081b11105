package document_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

// finish applies the results of background work, as the explorer does, until no work is left.
func finish(t *testing.T, doc *document.Document) *document.Document {
	t.Helper()
	t.Cleanup(func() { doc.Close()() })
	for due := doc.Pending(); len(due) > 0; due = append(due[1:], doc.Pending()...) {
		if err := due[0]().(document.Result).Apply(); err != nil {
			t.Fatal(err)
		}
	}
	return doc
}

func openSample(t *testing.T, name, method string) *document.Document {
	t.Helper()
	return finish(t, document.Open(name, viewtest.Sample(name), method))
}

func methodsOf(doc *document.Document) string {
	var methods []string
	for _, r := range doc.Runs {
		methods = append(methods, r.Method)
	}
	return strings.Join(methods, " ")
}

func TestADocumentIsBusyUntilItsResultsAreApplied(t *testing.T) {
	doc := document.Open("demo-ai", viewtest.Sample("demo-ai"), "")
	if !doc.Busy() || doc.Report != nil || !doc.Run.Empty() || doc.BestRun() != nil {
		t.Error("background work changed the document before its results were applied")
	}
	finish(t, doc)
	if doc.Busy() || !doc.Report.Eligible || doc.Run.Status() != "optimal" || doc.Run.Cursor() != 0 {
		t.Errorf("the run is %s, with its cursor at %d", doc.Run.Status(), doc.Run.Cursor())
	}
}

func TestTheEligibilityChecksChooseTheRunUnlessTheUserDid(t *testing.T) {
	for _, c := range []struct{ sample, method, runs, shown string }{
		{"demo-ai", "", "triplet", "triplet"},
		{"demo-triplets", "", "triplet auto", "triplet"}, // Peeling stalls, which is worth seeing.
		{"demo-large-items", "", "auto", "auto"},         // Peeling never starts.
		{"demo-large-items", "ffd", "ffd", "ffd"},
	} {
		doc := openSample(t, c.sample, c.method)
		if methodsOf(doc) != c.runs || doc.Run.Method != c.shown {
			t.Errorf("%+v: the runs are %q, and %s is shown", c, methodsOf(doc), doc.Run.Method)
		}
	}
}

func TestAnIneligibleInstanceGetsARepair(t *testing.T) {
	doc := openSample(t, "demo-total-weight", "")
	if !doc.Ineligible() || doc.Repair() == nil || len(doc.Suspects()) == 0 {
		t.Errorf("the repair is %v, and the suspects are %v", doc.Repair(), doc.Suspects())
	}
	if eligible := openSample(t, "demo-ai", ""); eligible.Repair() != nil || eligible.Suspects() != nil {
		t.Error("an eligible instance has a repair")
	}
}

func TestPinStartsAMethodOnlyOnceAndKeepsEachCursor(t *testing.T) {
	doc := openSample(t, "demo-ai", "")
	triplet := doc.Run
	doc.Jump(5)
	doc.Playing = true
	doc.Pin("ffd")
	finish(t, doc)
	if doc.Run.Method != "ffd" || doc.Run.Cursor() != 0 || doc.Playing {
		t.Errorf("%s is shown at step %d, playing: %t", doc.Run.Method, doc.Run.Cursor(), doc.Playing)
	}
	doc.Pin("triplet")
	if doc.Run != triplet || doc.Run.Cursor() != 5 || methodsOf(doc) != "triplet ffd" || doc.Pending() != nil {
		t.Errorf("the runs are %q, and the cursor is at %d", methodsOf(doc), doc.Run.Cursor())
	}
}

func TestARestartedMethodIgnoresTheEventsOfItsEarlierRun(t *testing.T) {
	steps := openSample(t, "demo-ai", "ffd").Run.Log.Len()
	doc := document.Open("demo-ai", viewtest.Sample("demo-ai"), "ffd")
	earlier := doc.Run
	later := doc.Start("ffd")
	finish(t, doc)
	if doc.Run != later || len(doc.Runs) != 1 || later.Log.Len() != steps {
		t.Errorf("the runs are %q, and the new one has %d of %d steps", methodsOf(doc), later.Log.Len(), steps)
	}
	if !earlier.Cancelled || later.Cancelled {
		t.Errorf("cancelled: the earlier run %t, the later run %t", earlier.Cancelled, later.Cancelled)
	}
}

func TestBoundsAndTheBestRunComeFromAllRuns(t *testing.T) {
	// First fit decreasing needs three bins for these items, and two are enough.
	doc := finish(t, document.Open("gap", instances.New(10, 4, 4, 3, 3, 3, 3), "ffd"))
	if bound, best, packed := doc.Bounds(); bound != 2 || best != 3 || !packed {
		t.Errorf("ffd alone gives %d..%d", bound, best)
	}
	if why := doc.Run.WhyUnproven(); !strings.Contains(why, "heuristic") {
		t.Errorf("ffd is unproven because %q", why)
	}
	exact := doc.Start("bin-completion")
	finish(t, doc)
	if bound, best, _ := doc.Bounds(); bound != 2 || best != 2 || doc.BestRun() != exact || doc.Run == exact {
		t.Errorf("both runs give %d..%d, and the best is %s", bound, best, doc.BestRun().Method)
	}
	if why := exact.WhyUnproven(); why != "" {
		t.Errorf("an optimal run is unproven because %q", why)
	}
	doc.Pin("auto")
	finish(t, doc)
	if doc.BestRun() != doc.Run {
		t.Errorf("a tie went to %s, and not to the run that is shown", doc.BestRun().Method)
	}
}

func TestAMethodThatDoesNotApplyEndsWithItsError(t *testing.T) {
	doc := openSample(t, "demo-large-items", "triplet")
	if doc.Run.Err == nil || doc.Busy() {
		t.Errorf("the run ended with %v", doc.Run.Err)
	}
}

func TestTooLittleStockIsInfeasible(t *testing.T) {
	in := &instances.Instance{Problem: instances.VariableSize, Items: instances.New(10, 7, 6).Items}
	in.BinTypes = []instances.BinType{{Capacity: 10, Cost: 1, Available: 1}}
	if doc := finish(t, document.Open("short", in, "auto")); !doc.Infeasible() || doc.BestRun() != nil {
		t.Errorf("the run is %s", doc.Run.Status())
	}
}

func TestAResultIsAppliedOnlyWhileItsDocumentIsOpen(t *testing.T) {
	for _, closed := range []bool{false, true} {
		doc, applied := openSample(t, "small-graph", "ffd"), false
		doc.Background(func(context.Context) func() { return func() { applied = true } })
		result := doc.Pending()[0]().(document.Result)
		if closed {
			doc.Close()
		}
		if err := result.Apply(); err != nil || applied == closed {
			t.Errorf("closed %t, applied %t: %v", closed, applied, err)
		}
	}
}

func TestCloseStopsBackgroundWorkAndWaitsForIt(t *testing.T) {
	doc, stopped := openSample(t, "small-graph", "ffd"), false
	doc.Background(func(ctx context.Context) func() {
		<-ctx.Done()
		stopped = true
		return nil
	})
	doc.Close()()
	if !stopped {
		t.Error("the wait ended before the work did")
	}
}

func TestWorkPastItsTimeLimitStillGivesAResult(t *testing.T) {
	doc := openSample(t, "small-graph", "ffd")
	var cause error
	doc.Within(0, func(ctx context.Context) func() {
		<-ctx.Done()
		return func() { cause = ctx.Err() }
	})
	finish(t, doc)
	if !errors.Is(cause, context.DeadlineExceeded) {
		t.Errorf("the work ended with %v", cause)
	}
}

func TestAPanicInBackgroundWorkBecomesAnError(t *testing.T) {
	doc := openSample(t, "small-graph", "ffd")
	doc.Background(func(context.Context) func() { panic("boom") })
	if err := doc.Pending()[0]().(document.Result).Apply(); !strings.Contains(fmt.Sprint(err), "boom") {
		t.Errorf("the error is %v", err)
	}
}

func TestCertifyStartsItsWorkOnlyOnce(t *testing.T) {
	doc := openSample(t, "demo-ani", "")
	doc.Certify()
	doc.Certify()
	due := doc.Pending()
	if err := due[0]().(document.Result).Apply(); err != nil || len(due) != 1 || doc.Proof == nil {
		t.Errorf("%d jobs were started: %v, %v", len(due), err, doc.ProofErr)
	}
}

func TestAReplayStartsNoSolver(t *testing.T) {
	log := openSample(t, "demo-large-items", "ffd").Run.Log
	doc := finish(t, document.Replay(&trace.File{Name: "a\x1b[2J", Method: "ffd", Log: log, Truncated: true}))
	if methodsOf(doc) != "ffd" || !doc.Ineligible() || !doc.Run.Truncated || doc.Name != "a" {
		t.Errorf("%q has the runs %q", doc.Name, methodsOf(doc))
	}
}

func TestAWeightCanBeTypedWithOrWithoutTheKerf(t *testing.T) {
	in := instances.New(1000, 455, 300)
	in.Kerf, in.Decimals = 3, 1
	doc := document.Snapshot(trace.NewLog(in), 0)
	for text, want := range map[string]int64{"45.5": 458, "45.8": 458, "30": 303, "45.6": 0, "45.55": 0, "oak": 0} {
		if got, err := doc.ParseWeight(text); got != want || (err == nil) != (want != 0) {
			t.Errorf("%s is read as %d, want %d: %v", text, got, want, err)
		}
	}
}

func TestGroupsWrapRoundAndStayReachableAfterAnEdit(t *testing.T) {
	groups := []*instances.Instance{instances.New(10, 1), instances.New(10, 2), instances.New(10, 3)}
	source := &document.Source{Name: "parts.csv", Groups: groups}
	first := finish(t, source.Open(groups[0]))
	last := finish(t, first.Neighbour(-1))
	edited := finish(t, last.Revised("parts.csv*", instances.New(10, 4)))
	var places []int
	for _, doc := range []*document.Document{first, last, edited, finish(t, edited.Neighbour(1))} {
		place, _ := doc.Group()
		places = append(places, place)
	}
	if !slices.Equal(places, []int{0, 2, 2, 0}) || last.Instance != groups[2] {
		t.Errorf("the groups are %v", places)
	}
}

func TestOnlyASmallTypedInstanceIsAnExample(t *testing.T) {
	for _, c := range []struct {
		typed  bool
		copies int64
		want   bool
	}{{true, 60, true}, {true, 61, false}, {false, 2, false}} {
		in := instances.New(10, 3)
		in.Items[0].Count = c.copies
		if doc := finish(t, (&document.Source{Typed: c.typed}).Open(in)); doc.IsExample() != c.want {
			t.Errorf("%+v", c)
		}
	}
}
