package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
)

const (
	benchParts = "Part,Material,Length (mm),Qty\nleg,oak,430,4\nrail,oak,1150,2\n<b>slat,pine,1200,7\n"
	benchRack  = "Material,Length (mm),Qty,Cost,Shelf\noak,2400,4,48,A\npine,4800,3,12,B\n"
	shortRack  = "Material,Length (mm),Qty\noak,2400,4\npine,4800,1\n"
	partsRead  = "parts.csv: read 3 rows and 13 pieces in 2 groups"
)

func inWorkshop(t *testing.T) {
	t.Helper()
	inFolder(t, map[string]string{"parts.csv": benchParts, "rack.csv": benchRack, "short.csv": shortRack})
}

func textOf(t *testing.T, name string) string {
	t.Helper()
	return string(contentOf(t, name))
}

// rewrite changes a text that a file must have.
func rewrite(t *testing.T, name, from, to string) {
	t.Helper()
	text := textOf(t, name)
	if !strings.Contains(text, from) {
		t.Fatalf("%s has no %s:\n%s", name, from, text)
	}
	if err := os.WriteFile(name, []byte(strings.Replace(text, from, to, 1)), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAJobHasAShoppingListAndAPartForEachGroup(t *testing.T) {
	inWorkshop(t)
	const job = "solve parts.csv --stock 4.8m --kerf 3mm "
	expect(t, []commandCase{
		{job, 0, "parts.csv: 2 groups, 4 bars: each is optimal\n\nShopping list (sizes in mm)", partsRead},
		{job + "--problem pine", 0, "parts.csv, pine: optimal: 3 bars", partsRead},
		{job + "--group-by none", 0, "parts.csv: optimal: 3 bars", "read 3 rows and 13 pieces:"},
		{job + "--json", 0, `"name":"pine","problem":"bin-packing","unit":"mm"`, partsRead},
		{job + "--trace t.jsonl", 2, "", "--problem"},
	})
	for _, name := range []string{"plan.txt", "plan.csv", "plan.svg", "plan.html", "plan.json"} {
		expect(t, []commandCase{{job + "-o " + name, 0, "Shopping list", partsRead}})
		if plan := textOf(t, name); !strings.Contains(plan, "oak") || !strings.Contains(plan, "pine") {
			t.Errorf("%s lacks a group:\n%s", name, plan)
		}
	}
}

func TestEachSectionOfAPrintedPlanNamesItsMaterial(t *testing.T) {
	inWorkshop(t)
	const job = "solve parts.csv --stock 1160 --partial -o plan.html"
	expect(t, []commandCase{{job, 0, "left uncut", partsRead}})
	page := textOf(t, "plan.html")
	for _, heading := range []string{"oak, pattern 1", "oak, totals", "pine, left uncut"} {
		if !strings.Contains(page, "<h2>"+heading) {
			t.Errorf("the page has no heading %q", heading)
		}
	}
}

func TestOneJobsOffcutsAreTheNextJobsStock(t *testing.T) {
	inWorkshop(t)
	const job = "solve parts.csv --stock-file rack.csv --kerf 3 --keep 0.5m --stock-out rack.csv"
	const want = "Material,Length (mm),Qty,Cost,Shelf\noak,2400,2,48,A\noak,668,1,13.36,A\n" +
		"pine,3597,1,8.99,B\npine,1191,2,2.98,B\n"
	expect(t, []commandCase{{job, 0, "keep 3597", "rack.csv: read 2 rows of stock"}})
	if got := textOf(t, "rack.csv"); got != want {
		t.Errorf("the rack is now:\n%s", got)
	}
	expect(t, []commandCase{{job, 1, "1 optimal, 1 infeasible", "rack.csv is not written"}})
	if got := textOf(t, "rack.csv"); got != want {
		t.Errorf("a job with no plan left the rack as:\n%s", got)
	}
	expect(t, []commandCase{{job + " --partial", 0, "5 pieces left uncut", partsRead}})
	if got := textOf(t, "rack.csv"); strings.Contains(got, "3597") || strings.Contains(got, "oak,2400") {
		t.Errorf("a partial job left the bars that it cut:\n%s", got)
	}
}

func TestTheRackIsKeptWhenThePlanCannotBeSaved(t *testing.T) {
	inFolder(t, map[string]string{"many.csv": "length,qty\n1,100001\n", "rack.csv": "length,qty\n200000,5\n"})
	const job = "solve many.csv --stock-file rack.csv --stock-out rack.csv --labels -o plan.html"
	expect(t, []commandCase{{job, 2, "optimal", "100001 labels are past the limit"}})
	if _, err := os.Stat("plan.html"); err == nil || textOf(t, "rack.csv") != "length,qty\n200000,5\n" {
		t.Error("the plan was written, or the rack changed")
	}
}

func TestWorkshopFlagsThatClashAreRefused(t *testing.T) {
	inWorkshop(t)
	const job = "solve parts.csv --stock-file rack.csv "
	expect(t, []commandCase{
		{job + "--labels", 2, "", "give -o FILE.html"},
		{job + "--partial --steps", 2, "", "no --steps or --trace"},
		{job + "--stock-out parts.csv", 2, "", "it is the input"},
		{job + "--stock-out a.csv -o a.csv", 2, "", "is the same file"},
		{job + "-o rack.csv", 2, "", "it is the input"},
		{job + "parts.csv --stock-out a.csv", 2, "", "give one file"},
		{"solve parts.csv --stock-file none.csv", 2, "", "none.csv: no such file"},
		{"solve demo-scenarios --fewest-patterns", 2, "", "for bars that are cut"},
	})
}

func TestEachPieceHasALabelInTheOrderOfCutting(t *testing.T) {
	inWorkshop(t)
	expect(t, []commandCase{{"solve parts.csv --stock 4800 --kerf 3 --labels -o plan.html", 0, "optimal", partsRead}})
	page := textOf(t, "plan.html")
	labels := strings.Split(page, `<div class="label">`)[1:]
	if len(labels) != 13 || strings.Contains(page, "<b>slat") {
		t.Fatalf("there are %d labels, or a name became markup", len(labels))
	}
	for at, want := range map[int][]string{
		0:  {"rail", "1150 mm", "bar 1, 1 of 6", "oak"},
		5:  {"leg", "430 mm", "bar 1, 6 of 6", "oak"},
		12: {"&lt;b&gt;slat", "1200 mm", "bar 3, 1 of 1", "pine"},
	} {
		for _, text := range want {
			if !strings.Contains(labels[at], text) {
				t.Errorf("label %d lacks %q: %s", at+1, text, labels[at])
			}
		}
	}
}

func TestVerifyChecksAWholeJob(t *testing.T) {
	const flags = " --stock-file short.csv --kerf 3 --keep 300 --partial --stock-out next.csv"
	const check = "verify parts.csv r.json --strict"
	solved := func(t *testing.T) {
		inWorkshop(t)
		expect(t, []commandCase{{"solve parts.csv -o r.json" + flags, 0, "1 optimal, 1 partial", partsRead}})
	}
	t.Run("honest", func(t *testing.T) {
		solved(t)
		expect(t, []commandCase{
			{check + flags, 0, "pine: That every packing leaves out 4800 or more", partsRead},
			{check + flags, 0, "The stock in next.csv", partsRead},
			{check + " --stock-file short.csv --kerf 3 --keep 300", 1, "", "only --partial allows"},
			{check + " --stock-file rack.csv --kerf 3 --keep 300 --partial", 1, "", "r.json: "},
			{check + " --stock-file next.csv --stock-out next.csv", 2, "", "give a copy of that"},
		})
	})
	for _, c := range []struct{ file, from, to, cause string }{
		{"r.json", `"unpacked":[{"index":0,"weight":1200,"count":4`, `"unpacked":[{"index":0,"weight":1200,"count":3`,
			"is packed 3 times, not 4"},
		{"r.json", `"name":"pine"`, `"name":"oak"`, `no plan for the group "pine"`},
		{"next.csv", "oak,2400,2", "oak,2400,3", "is not the stock that it leaves"},
		{"short.csv", "oak,2400,4", "oak,2400,1", "oak"},
	} {
		t.Run(c.to, func(t *testing.T) {
			solved(t)
			rewrite(t, c.file, c.from, c.to)
			expect(t, []commandCase{{check + flags, 1, "", c.cause}})
		})
	}
	t.Run("a group is missing", func(t *testing.T) {
		solved(t)
		first, _, _ := strings.Cut(textOf(t, "r.json"), "\n")
		rewrite(t, "r.json", first+"\n", "")
		expect(t, []commandCase{{check + flags, 1, "", `no plan for the group "oak"`}})
	})
}

// The limit has passed before the first group starts, so this waits for no clock.
func TestAThousandGroupsAllGetAPlan(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	var parts strings.Builder
	parts.WriteString("material,length,qty\n")
	for row := range 20_000 {
		fmt.Fprintf(&parts, "alloy %d,%d,%d\n", row%1000, 1500+row*7919%1499, 1+row%3)
	}
	inFolder(t, map[string]string{"parts.csv": parts.String()})
	got := binstep("", strings.Fields("solve parts.csv --stock 6000 --time-limit 1ns --json -o r.json")...)
	planned := 0
	for line := range strings.Lines(got.stdout) {
		var result struct{ Objective int }
		if err := json.Unmarshal([]byte(line), &result); err == nil && result.Objective > 0 {
			planned++
		}
	}
	if got.exit != 0 || planned != 1000 {
		t.Errorf("exit %d, and %d groups have a plan: %s", got.exit, planned, got.stderr)
	}
	expect(t, []commandCase{{"verify parts.csv r.json --stock 6000", 0, "alloy 999: The packing", "1000 groups"}})
}

func TestVerifyRejectsEveryKeyThatIsForged(t *testing.T) {
	const whole, short = "parts.csv --problem oak --stock 2400", "parts.csv --problem pine --stock 4800x1 --partial"
	const none = "parts.csv --problem pine --stock 4800x1"
	for _, c := range []struct{ job, from, to, cause string }{
		{whole, `"label":"leg"`, `"label":"rail"`, `the label "rail", not "leg"`},
		{whole, `"label":"leg"`, `"label":""`, `the label "", not "leg"`},
		{whole, `"name":"oak"`, `"name":"pine"`, `the result is for "pine"`},
		{whole, `"proof":`, `"buy":[{"count":1,"capacity":2400}],"proof":`, "of a partial result"},
		{whole, `"proof":`, `"shortfall":{"weight":1,"bound":1},"proof":`, "of a partial result"},
		{whole, `"kind":"l1","bound":2`, `"kind":"l1","bound":7`, "its proof is for 7"},
		{whole, `"kind":"l1","bound":2`, `"kind":"l1","bound":0`, "its proof is for 0"},
		{whole, `"kind":"l1"`, `"kind":"l1","unit":"in"`, `a proof is in the unit "in"`},
		{short, `"count":3,"label":"\u003cb\u003eslat"`, `"count":3,"label":"leg"`, `the label "leg"`},
		{short, `"proof":{"bound":0}`, `"proof":{"bound":9}`, "which shows nothing"},
		{none, `"proof":`, `"offcuts":[{"count":1,"capacity":9}],"proof":`, "of a packing"},
		{none, `"proof":`, `"patterns":{"count":1,"bound":1},"proof":`, "of a packing"},
	} {
		inWorkshop(t)
		binstep("", strings.Fields("solve -o r.json "+c.job)...)
		check := "verify --strict " + c.job + " r.json"
		expect(t, []commandCase{{check, 0, "verified\n", "parts.csv: read"}})
		rewrite(t, "r.json", c.from, c.to)
		expect(t, []commandCase{{check, 1, "", c.cause}})
	}
}
