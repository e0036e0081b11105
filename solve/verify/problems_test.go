package verify_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
)

// verdictOn is the first thing that the checker says of the bound, or why it rejects the result.
func verdictOn(t *testing.T, instance, result string) string {
	t.Helper()
	in, err := instances.Read(strings.NewReader(instance), "a.json", instances.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	report, err := verify.Check(in, "", []byte(result))
	switch {
	case errors.Is(err, verify.ErrRejected):
		return err.Error()
	case err != nil:
		t.Fatalf("%s: %v", result, err)
	case len(report.Unchecked) > 0:
		return "unchecked: " + report.Unchecked[0]
	}
	return "confirmed: " + report.Checked[len(report.Checked)-1]
}

// tamper holds a true result, and each change to it, to what the checker must say.
func tamper(t *testing.T, instance, result string, changes [][3]string) {
	t.Helper()
	if got := verdictOn(t, instance, result); !strings.HasPrefix(got, "confirmed") {
		t.Fatalf("the true result: %s", got)
	}
	for _, change := range changes {
		changed := strings.ReplaceAll(result, change[0], change[1])
		if got := verdictOn(t, instance, changed); changed == result || !strings.Contains(got, change[2]) {
			t.Errorf("with %s for %s: got %q, want %q", change[1], change[0], got, change[2])
		}
	}
}

func TestAResultForSkivingIsHeldToEachClaim(t *testing.T) {
	// The items weigh 31. Each 9 needs another item, and so does the 4.
	const instance = `{"problem":"skiving","capacity":10,"items":[{"weight":9,"count":3},{"weight":4}]}`
	const tree = `"certificate":{"version":1,"items":[{"weight":9,"count":3},{"weight":4,"count":1}],` +
		`"steps":[{"leaf":{"prices":[1,1],"rents":[2]}}]}`
	const result = `{"version":1,"problem":"skiving","status":"feasible","objective":1,"bound":2,` +
		`"bins":[{"count":1,"items":[{"index":0,"weight":9,"count":1},{"index":1,"weight":4,"count":1}]}],` +
		`"unpacked":[{"index":0,"weight":9,"count":2}],"proof":{"kind":"cover-lp","bound":2,` + tree + `}}`
	tamper(t, instance, result, [][3]string{
		{`,{"index":1,"weight":4,"count":1}`, ``, "is not filled: it holds 9"},
		{`[{"count":1,`, `[{"count":2,`, "is packed 2 times, and there are only 1"},
		{`"weight":9,"count":2`, `"weight":9,"count":1`, "not just what the bins leave"},
		{`"objective":1`, `"objective":2`, "the packing's value is 1"},
		{`"feasible"`, `"optimal"`, "the bound 2 is above the objective 1"},
		{`"bound":2`, `"bound":0`, "is under the packing's own value"},
		{`"bound":2`, `"bound":1`, "is enough for 2 bins"},
		{`"feasible"`, `"infeasible"`, "it says infeasible"},
		{`"rents":[2]`, `"rents":[3]`, "fill a bin, and have a value under the bin price"},
		{`"rents":[2]`, `"rents":[0]`, `among the bin prices ("rents"), 0 is not from 1`},
		{`"prices":[1,1]`, `"prices":[2,-1]`, "among the prices, -1 is not from 0"},
		{`"rents":[2]`, `"rents":[9],"waste":0`, "more weight to spare than 0"},
		{`"rents":[2]`, `"rents":[9],"waste":1`, "confirmed"},
		{`[{"weight":9,"count":3}`, `[{"weight":9,"count":2}`, "leaves out some of the instance's items"},
		{`{"leaf"`, `{"cost":1},{"leaf":{}},{"leaf"`, "a split on cost is only for"},
		{`,` + tree, ``, "no more bins can each have the fewest items"},
		{`"unpacked"`, `"patterns":{"count":1,"bound":1},"unpacked"`, "a count of patterns"},
	})
}

func TestAnUpperBoundWithNoCertificateMustStandAgainstAQuickPacking(t *testing.T) {
	const instance = `{"problem":"skiving","capacity":10,"items":[{"weight":8,"count":3},{"weight":1,"count":7}]}`
	const claim = `{"version":1,"status":"unknown","bound":2,"proof":{"kind":"cover-search","bound":2}}`
	if got := verdictOn(t, instance, claim); !strings.Contains(got, "reaches the objective 3") {
		t.Errorf("got %q", got)
	}
	for _, kind := range []string{"weight", "triplets", "unfilled"} {
		got := verdictOn(t, instance, strings.Replace(claim, "cover-search", kind, 1))
		if !strings.Contains(got, "the proof shows only 3") {
			t.Errorf("%s: got %q", kind, got)
		}
	}
}

func TestAResultForBalanceIsHeldToEachClaim(t *testing.T) {
	// The share is 1, the heaviest item 0.8, and no set weighs 1.
	const instance = `{"problem":"balance","bins":2,"items":[{"weight":0.8},{"weight":0.4,"count":2},` +
		`{"weight":0.3},{"weight":0}]}`
	const inner = `"inner":{"kind":"lp","bound":3,"duals":[{"weight":0.8,"value":2},{"weight":0.4,"value":1},` +
		`{"weight":0.3,"value":1}]}`
	const result = `{"version":1,"problem":"balance","status":"optimal","objective":1.1,"bound":1.1,"bins":[` +
		`{"count":1,"capacity":1.1,"items":[{"index":0,"weight":0.8,"count":1},{"index":2,"weight":0.3,"count":1}]},` +
		`{"count":1,"items":[{"index":1,"weight":0.4,"count":2},{"index":3,"weight":0,"count":1}]}],` +
		`"proof":{"kind":"too-small","bound":1.1,"threshold":1,` + inner + `}}`
	tamper(t, instance, result, [][3]string{
		{`,{"index":3,"weight":0,"count":1}`, ``, "index 3 (weight 0) is packed 0 times"},
		{`"count":2},{"index":3`, `"count":2}]},{"count":1,"items":[{"index":3`,
			"it uses 3 bins, and there are only 2"},
		{`"capacity":1.1`, `"capacity":1`, "which is over its capacity 1"},
		{`"objective":1.1`, `"objective":1.2`, "the packing's value is 1.1"},
		{`"threshold":1,`, `"threshold":0.9,`, "the proof shows only 1.0"},
		{`"threshold":1,`, `"threshold":1.1,`, "in its inner proof"},
		{`"threshold":1,`, `"threshold":0.7,`, "which is under an item"},
		{`"bound":3`, `"bound":2`, "the proof shows only 1.0"},
		{`,` + inner, `,"step":1`, "the proof shows only 1.0"},
		{inner, `"inner":{"kind":"search","bound":3}`, "unchecked"},
		{`"optimal"`, `"infeasible"`, "it says infeasible"},
		{`"proof"`, `"unpacked":[{"index":3,"weight":0,"count":1}],"proof"`, "it leaves items out"},
	})
}

func TestTheExampleOfSkivingIsRechecked(t *testing.T) {
	in, blocks := example(t, 5)
	for bound, isTrue := range map[string]bool{"1": true, "0": false} {
		claim := `{"version":1,"status":"unknown","bound":` + bound + `,"proof":{"certificate":` + blocks[0][1] + `}}`
		if report, err := verify.Check(in, "", []byte(claim)); (err == nil && report.Proven) != isTrue {
			t.Errorf("the bound %s: %+v, %v", bound, report, err)
		}
	}
}
