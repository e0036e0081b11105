package verify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
)

func claimOf(bound int, certificate string) string {
	return fmt.Sprintf(`{"version":1,"status":"unknown","bound":%d,"proof":{"certificate":%s}}`, bound, certificate)
}

func exampleWithACut(t *testing.T) (in *instances.Instance, result string) {
	in, blocks := example(t, 3)
	return in, claimOf(6, blocks[0][1])
}

func TestTheExampleWithACutIsRechecked(t *testing.T) {
	in, result := exampleWithACut(t)
	report, err := verify.Check(in, "", []byte(result))
	if err != nil || !report.Proven || !strings.Contains(strings.Join(report.Checked, " "), "its cut was derived") {
		t.Fatalf("%+v, %v", report, err)
	}
}

func TestAFlawInACutIsNamed(t *testing.T) {
	in, result := exampleWithACut(t)
	const big = "1152921504606846976"
	for _, c := range []struct{ from, to, cause string }{
		{`"version":2`, `"version":1`, "there are cuts, which take version 2"},
		// This is how a checker that knows no cuts would read it, were it to pass over the version too.
		{`"cuts"`, `"unknown"`, "a bin with the items [0 0] has a value over its bin price"},
		{`"toll":2`, `"toll":1`, "a bin with the items [0 0] has a value over its bin price"},
		{`"toll":2`, `"toll":3`, "prices total 0, and the bin prices of a better packing"},
		{`"toll":2`, `"toll":-2`, `in cut 0, among the cut prices ("toll"), -2 is not from 0`},
		{`"toll":2}`, `"toll":2},{"items":[2],"multipliers":[1],"denominator":2,"toll":` + big + "}", "more than 2^60"},
		{`"waste":0`, `"waste":2`, "has a value over its bin price"},
		{`"denominator":2`, `"denominator":3`, "has a value over its bin price"},
		{`"denominator":2`, `"denominator":0`, "a denominator of at least 2"},
		{`[1],"denominator":2`, "[" + big + `],"denominator":9223372036854775807`, "all the items add up to more"},
		{`"multipliers":[1]`, `"multipliers":[2]`, "among the multipliers, 2 is not from 1 to 1"},
		{`"multipliers":[1]`, `"multipliers":[-1]`, "among the multipliers, -1 is not from 1 to 1"},
		{`"multipliers":[1]`, `"multipliers":[1,1]`, "there are 2 multipliers, and there must be 1"},
		{`[0],"multipliers":[1]`, `[],"multipliers":[]`, "there must be an item"},
		{`[0],"multipliers":[1]`, `[0,0],"multipliers":[1,1]`, "the items must ascend"},
		{`"items":[0]`, `"items":[4]`, "be from 0 to 3"},
		{`"items":[0]`, `"items":[-1]`, "be from 0 to 3"},
	} {
		if !strings.Contains(result, c.from) {
			t.Fatalf("the example has no %s", c.from)
		}
		expectRejection(t, in, []byte(strings.Replace(result, c.from, c.to, 1)), c.cause)
	}
}

// Each would prove a false bound if a cut's limit came from anything but the counts of its own case.
func TestACutIsDerivedInItsOwnCase(t *testing.T) {
	const (
		fours = `{"capacity":8,"items":[{"weight":4,"count":4}]}`
		items = `{"version":2,"items":[{"weight":4,"count":4}],"steps":[`
		cut   = `"cuts":[{"items":[0],"multipliers":[1],"denominator":2,"toll":2}]}}`
		leaf  = `{"leaf":{"prices":[1],"rents":[0],"waste":0,` + cut
	)
	for steps, cause := range map[string]string{
		leaf: "at step 1 of 1, the items' prices total 0",
		`{"pair":[0,0]},{"leaf":{"prices":[1,0],"rents":[0],"waste":0,` + cut + "," + leaf: "2 of 3, the items'",
		`{"pair":[0,0]},{"leaf":{"prices":[1,2],"rents":[0],"waste":0,` + cut + "," + leaf: "a bin with the items [1]",
	} {
		expectRejection(t, read(t, fours), []byte(claimOf(3, items+steps+"]}")), cause)
	}
}

func TestOtherProblemsTakeNoCuts(t *testing.T) {
	const (
		cuts    = `"cuts":[{"items":[0],"multipliers":[1],"denominator":2,"toll":1}]`
		present = `{"problem":"scenarios","capacity":10,"items":[{"weight":6,"scenarios":[1]}]}`
		chains  = `{"problem":"fragmentation","capacity":10,"max_fragmentations":0,"items":[{"weight":6}]}`
		leaf    = `{"leaf":{"prices":[1],"rents":[1]}}`
	)
	for _, c := range []struct{ instance, index, steps string }{
		{present, `,"index":0`, `{"leaf":{"prices":[1],"rents":[1],` + cuts + "}}"},
		{present, `,"index":0`, `{"shortlist":{"prices":[1],"rents":[1],` + cuts + "}}," + leaf},
		{chains, "", `{"leaf":{"prices":[1],"rents":[1,0],` + cuts + "}}"},
	} {
		certificate := `{"version":2,"items":[{"weight":6,"count":1` + c.index + `}],"steps":[` + c.steps + "]}"
		expectRejection(t, read(t, c.instance), []byte(claimOf(1, certificate)), "cuts are only for bin packing")
	}
}
