package plan

import (
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

func TestPlansMeasureCutsAndKeepLabelsText(t *testing.T) {
	in := &instances.Instance{Capacity: 1000, Kerf: 5, Trim: 10, Decimals: 1, Items: []instances.Item{
		{Weight: 300, Count: 2, Label: "<script>x</script>\x1b[2J"}, {Weight: 300, Count: 1, Label: "=1+1"}}}
	result, err := solve.Solve(context.Background(), in, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result.Name = `@a"<b>.csv`
	rows, _ := csv.NewReader(strings.NewReader(CSV(result))).ReadAll()
	if got, want := strings.Join(rows[2], "|"), `'@a"<b>.csv|1|1|100|'=1+1|30|1|62|92|7.5`; got != want {
		t.Errorf("the CSV row is %s, want %s", got, want)
	}
	page, picture, text := HTML(result), SVG(result), Text(result)
	markup := strings.Contains(page+picture, "<script") || strings.Contains(page, `"<b>`)
	if markup || strings.Contains(page+picture+text, "\x1b") {
		t.Error("a label or a name was not kept as text")
	}
	if !strings.Contains(page, "31 · 61.5") || !strings.Contains(text, "Yield: 90.00% (pieces 90, waste 10)") {
		t.Errorf("the positions or the yield are wrong:\n%s", text)
	}
	for decoder := xml.NewDecoder(strings.NewReader(picture)); err == nil; {
		_, err = decoder.Token()
	}
	if !errors.Is(err, io.EOF) {
		t.Errorf("the SVG is malformed: %v", err)
	}
}

func TestPlansNameTheWorstScenarioAndEachFragment(t *testing.T) {
	for _, c := range []struct {
		in   *instances.Instance
		want []string
	}{
		{&instances.Instance{Problem: instances.Scenarios, Capacity: 10, Items: []instances.Item{
			{Weight: 7, Count: 1, Scenarios: []int{1, 4}}, {Weight: 8, Count: 1, Scenarios: []int{4}},
			{Weight: 9, Count: 1, Scenarios: []int{2}}}},
			[]string{"2 bins in the worst scenario", "Worst: scenario 4", "1: 1, 2: 1, 4: 2"}},
		{&instances.Instance{Problem: instances.Fragmentation, Capacity: 10, MaxBins: new(int64(2)),
			Items: []instances.Item{{Weight: 15, Count: 1, Label: "beam"}, {Weight: 5, Count: 1}}},
			[]string{"optimal: 1 fragmentation", "beam, 1/2", "beam, 2/2"}},
	} {
		result, err := solve.Solve(context.Background(), c.in, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, plan := range []string{Text(result), HTML(result)} {
			for _, want := range c.want {
				if !strings.Contains(plan, want) {
					t.Errorf("%q is missing from\n%s", want, plan)
				}
			}
		}
	}
}

func TestACuttingPlanSpeaksOfBarsAndPieces(t *testing.T) {
	const pieces = `"items":[{"weight":2500,"count":5}]}`
	solversTerms := regexp.MustCompile(`[ >,(](bins?|items?|weights?|capacity|bound|packing|dual)\b`)
	for _, c := range []struct{ instance, want string }{
		{`{"capacity":6000,"kerf":3,` + pieces, "No plan can use fewer than 3 bars; this is proven."},
		{`{"capacity":6000,"unit":"mm",` + pieces, "optimal: 3 bars"},
		{`{"problem":"variable-size","kerf":3,"bin_types":[{"capacity":6000},{"capacity":2600}],` + pieces,
			"total bar length of less than 13000"},
		{`{"problem":"variable-size","kerf":3,"bin_types":[{"capacity":6000,"cost":7}],` + pieces, "cost less than 21"},
		{`{"problem":"variable-size","kerf":3,"bin_types":[{"capacity":6000,"available":1}],` + pieces, "Too little"},
	} {
		result := solved(t, c.instance)
		for _, plan := range []string{Text(result), HTML(result), SVG(result)} {
			if !strings.Contains(plan, c.want) || solversTerms.MatchString(plan) {
				t.Errorf("%s: want %q and none of the solver's terms in\n%s", c.instance, c.want, plan)
			}
		}
	}
	for _, instance := range []string{`{"capacity":6000,` + pieces, `{"capacity":6000,"unit":"B",` + pieces} {
		result := solved(t, instance)
		if plan := Text(result); !strings.Contains(plan, "3 bins") || !strings.Contains(plan, result.Note) {
			t.Errorf("%s is no cut list, but its plan is\n%s", instance, plan)
		}
	}
}

func TestACuttingPlanClaimsOnlyWhatIsProven(t *testing.T) {
	result := solved(t, `{"capacity":6000,"kerf":3,"items":[{"weight":2500,"count":5}]}`)
	result.Status, result.Bound = solve.Feasible, 2
	if got := reason(result); !strings.Contains(got, "fewer than 2 bars") || !strings.Contains(got, "may exist") {
		t.Errorf("an open gap is told as %q", got)
	}
	result.Note = "The bound 2 rests on the word of an outside solver."
	if got := reason(result); strings.Contains(got, "proven") {
		t.Errorf("an outside solver's bound is told as %q", got)
	}
}

func solved(t *testing.T, instance string) *solve.Result {
	t.Helper()
	in, err := instances.Read(strings.NewReader(instance), "a.json", instances.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := solve.Solve(t.Context(), in, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}
