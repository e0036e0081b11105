package lecture

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func logOf(t *testing.T, in *instances.Instance, method string) *trace.Log {
	t.Helper()
	log := trace.NewLog(in)
	if _, err := solve.Solve(t.Context(), in, solve.Options{Method: method, Observer: log.Append}); err != nil {
		t.Fatal(err)
	}
	return log
}

func pageOf(t *testing.T, name string, log *trace.Log) string {
	t.Helper()
	page, err := Page(name, "triplet", log)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestAVeryLongRunIsThinnedAndAThousandItemsAreNot(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	for items, method := range map[int]string{1002: "auto", 3000: "ffd"} {
		t.Run(fmt.Sprint(items), func(t *testing.T) {
			t.Parallel()
			in, _ := generate.New(map[string]string{"auto": "ai", "ffd": "uniform"}[method], items, 1)
			page := pageOf(t, "long", logOf(t, in, method))
			isThinned := strings.Contains(page, "This run is thinned")
			if isThinned != (items > maxSteps) || len(page) > 5e6 {
				t.Errorf("the page has %d bytes, and is thinned: %v", len(page), isThinned)
			}
		})
	}
}

func TestThinningKeepsTheStartTheMilestonesAndTheEnd(t *testing.T) {
	log := logOf(t, viewtest.Sample("demo-core"), "auto")
	steps := chosen(log, 60)
	if len(steps) > 60 || len(steps) < 50 || steps[19] != 19 || steps[len(steps)-1] != log.Len()-1 {
		t.Fatalf("of %d steps it keeps %v", log.Len(), steps)
	}
	for step := range log.Len() {
		if log.At(step).Kind == trace.Incumbent && !slices.Contains(steps, step) {
			t.Errorf("the packing of step %d is left out", step)
		}
	}
}

func TestAProofByCasesHasAFrameForEachCase(t *testing.T) {
	log := logOf(t, viewtest.Sample("demo-ani"), "triplet")
	all := frames(log, chosen(log, maxSteps))
	if len(all) != log.Len()+5 || all[11].Name != "step 10 of 17, case 2 of 5" {
		t.Errorf("%d steps have %d frames, the twelfth being %q", log.Len(), len(all), all[11].Name)
	}
}

func TestARunWithNoStepsHasNoPage(t *testing.T) {
	if _, err := Page("empty", "auto", trace.NewLog(instances.New(10, 5))); err == nil {
		t.Error("there is no error")
	}
}
