package cli

import (
	"os"
	"strings"
	"testing"
)

func TestAQuestionShowsTheRowsAndTheFlagsOfEachAnswer(t *testing.T) {
	inFolder(t, map[string]string{"order.csv": "Width (mm),Rolls\n430,4\n1150,2\n"})
	got := binstep("", "solve", "order.csv", "--stock", "2400", "--json")
	for _, want := range []string{
		"length     [ignore]", "2  430         4", `line 1: what are the numbers in "Rolls"?`,
		"--columns quantity=Rolls\n      it is the quantity: 6 pieces, 4020 mm in all",
	} {
		if got.exit != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("want exit 2 and %q; got %+v", want, got)
		}
	}
	expect(t, []commandCase{{"solve order.csv --stock 2400 --columns quantity=Rolls", 0, "2 bars", "6 pieces"}})
}

func TestAQuestionShowsTheUsersTextAsText(t *testing.T) {
	inFolder(t, map[string]string{
		"order.csv":  "Length,\x1b[2J\n430,4\n1150,2\n",
		"quoted.csv": "Length,`x` it's\n430,4\n1150,2\n",
	})
	got := binstep("", "solve", "order.csv", "--stock", "2400")
	if got.exit != 2 || strings.Contains(got.stderr, "\x1b") {
		t.Errorf("got %+v", got)
	}
	expect(t, []commandCase{{"solve quoted.csv --stock 2400", 2, "", "--columns 'quantity=`x` it'\\''s'"}})
}

func TestSkippedRowsAreOnEveryPlan(t *testing.T) {
	inFolder(t, map[string]string{"parts.csv": "Part,Length,Qty\nleg,430,4\n<b>rail,,2\n"})
	const job = " --stock 2400 --skip-rows 3"
	expect(t, []commandCase{
		{"solve parts.csv -o plan.html" + job, 0, "Skipped rows", "line 3: skipped"},
		{"solve parts.csv -o result.json --json" + job, 0, `"skipped":[{"file":"parts.csv","line":3,`, "skipped"},
		{"verify parts.csv result.json --strict" + job, 0, "verified", "skipped"},
	})
	if page, err := os.ReadFile("plan.html"); err != nil || !strings.Contains(string(page), "&lt;b&gt;rail 2") {
		t.Errorf("the page lacks the skipped row: %v\n%s", err, page)
	}
}

func TestMergedTimingsAreOneJob(t *testing.T) {
	inFolder(t, map[string]string{
		"a.xml": `<testsuite><testcase classname="a" name="x" time="400"/>` +
			`<testcase classname="a" name="y" time="300"/></testsuite>`,
		"b.json": `{"b.test_x": 250, "a.y": 350}`,
		"one.jsonl": `{"Action":"pass","Package":"p","Test":"TestA","Elapsed":2}` + "\n" +
			`{"Action":"pass","Package":"p","Elapsed":3}`,
		"latin.csv": "name,time\nT\xfcr,1\n",
		"two.jsonl": `{"Action":"pass","Package":"q","Elapsed":4}` + "\n" + `{"Action":"pass","Package":"r"}`,
	})
	expect(t, []commandCase{
		{"solve a.xml b.json --merge --bins 2 --json", 0, `"objective":600,`, "read"},
		{"solve a.xml b.json --merge --capacity 10m --json", 0, `"objective":2,`, "read"},
		{"solve one.jsonl latin.csv --merge --bins 2", 2, "", "or tests?\n"},
		{"solve two.jsonl one.jsonl --merge --bins 2", 2, "", "--format go-packages"},
	})
}

func TestMessagesNameFlagsAndLeaveTheUsersTextAlone(t *testing.T) {
	inFolder(t, map[string]string{
		"Options.Keep":  "Part,Length\nmy ReadOptions.Capacity,900\n",
		"materials.csv": "Length,Material\n900,Options.Keep\n800,ash\n",
		"own.txt":       "2\n10\n6\n4\n",
	})
	expect(t, []commandCase{
		{"solve Options.Keep --stock 500", 2, "", `Options.Keep: line 2: item 1 ("my ReadOptions.Capacity"): `},
		{"solve Options.Keep --stock 500", 2, "", "; --partial cuts the rest"},
		{"explain materials.csv --stock 999", 2, "", `such as "Options.Keep", or pool them with --group-by none`},
		{"solve own.txt --bins 2", 0, "optimal", "with --bins, the capacity 10 is not used"},
		{"solve own.txt --capacity 9 --stock 9", 2, "", "give --capacity or --stock, not both"},
		{"solve own.txt --skiving --keep 2", 2, "", "--partial and --keep are for bars"},
		{"solve own.txt --skiving --fewest-patterns", 2, "", "--fewest-patterns is for"},
	})
}
