package cli

import (
	"bytes"
	"encoding/xml"
	"os"
	"strings"
	"testing"
)

// The tests expect the glyphs of UTF-8, whatever the locale that they are run in.
func TestMain(m *testing.M) {
	if err := os.Setenv("LC_ALL", "C.UTF-8"); err != nil {
		panic(err)
	}
	m.Run()
}

type outcome struct {
	exit           int
	stdout, stderr string
}

func binstep(stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	exit := Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{exit, stdout.String(), stderr.String()}
}

// inFolder moves the test to a new folder that holds these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

type commandCase struct {
	line           string
	exit           int
	stdout, stderr string
}

// expect runs the command lines in order, with a small instance on standard input.
func expect(t *testing.T, cases []commandCase) {
	t.Helper()
	for _, c := range cases {
		got := binstep("2\n10\n6\n4\n", strings.Fields(c.line)...)
		rightErrors := strings.Contains(got.stderr, c.stderr) && (c.stderr != "" || got.stderr == "")
		if got.exit != c.exit || !strings.Contains(got.stdout, c.stdout) || !rightErrors {
			t.Errorf("want %+v; got exit %d\n%s\n%s", c, got.exit, got.stdout, got.stderr)
		}
	}
}

func TestCommandsAndExitCodes(t *testing.T) {
	inFolder(t, map[string]string{
		"good.txt":   "3\n10\n6\n4\n7\n",
		"bad.txt":    "2\n10\n4\n11\n",
		"label.json": `{"capacity":12.5,"items":[{"weight":2.5,"count":5,"label":"a\u001b[31mb"}]}`,
	})
	expect(t, []commandCase{
		{"", 0, "-: optimal: 1 bin", ""},
		{"good.txt", 0, "optimal: 2 bins", ""},
		{"solve - --json", 0,
			`"instance":"-","problem":"bin-packing","status":"optimal","objective":1,"bound":1`, ""},
		{"solve label.json --json", 0,
			`"capacity":12.5,"items":[{"index":0,"weight":2.5,"count":5,"label":"a\u001b[31mb"}]`, ""},
		{"solve label.json", 0, "5×2.5 (ab)", ""},
		{"solve --kerf 1 - --time-limit 2.5", 0, "optimal: 2 bars", ""},
		{"solve good.txt --capacity 17", 0, "optimal: 1 bin", ""},
		{"solve bad.txt good.txt", 2, "good.txt: optimal",
			"bad.txt: line 4: item 2: the weight 11 is over the capacity 10"},
		{"solve missing.txt", 2, "", "missing.txt: no such file"},
		{"solve good.txt --method triplet --json", 1, `"status":"unknown"`, "does not apply"},
		{"solve good.txt --method tripplet", 2, "", "Did you mean triplet?"},
		{"solve good.txt --time-limt 5", 2, "", "Did you mean --time-limit?"},
		{"solve good.txt --time-limit -1", 2, "", "give a time"},
		{"solve demo-scenarios --method aptas --epsilon 0", 2, "", "--epsilon is 0"},
		{"solve demo-scenarios --method aptas", 1, "", "up to 5 scenarios"},
		{"solve good.txt -o x.doc", 2, "", "must end in"},
		{"solve label.json -o label.json", 2, "", "it is the input"},
		{"solve", 2, "", "usage: binstep solve FILE..."},
		{"slove good.txt", 2, "", "Did you mean solve?"},
		{"explain good.txt", 0, "3 short of 2 full bins", ""},
		{"explain demo-ani --json", 0,
			`{"version":1,"eligible":true,"class":"ANI","checks":[{"id":"total-weight","ok":true`, ""},
		{"generate ani --items 100 --seed 3 -o ani.json", 0, "", "so it has 99"},
		{"solve ani.json good.txt -o both.json", 0, "forced triplets", ""},
		{"verify ani.json both.json", 0, "both.json: verified\n", ""},
		{"solve good.txt -o one.json", 0, "optimal", ""},
		{"verify ani.json one.json", 1, "", "one.json: rejected"},
		{"verify good.txt good.txt", 2, "", "good.txt: line 1: this is not a result"},
		{"generate aii", 2, "", "Did you mean ai?"},
		{"methods", 0, "triplet", ""},
		{"completion zsh", 0, "#compdef binstep", ""},
		{"--version", 0, "binstep ", ""},
	})
}

func TestStrictVerify(t *testing.T) {
	inFolder(t, nil)
	expect(t, []commandCase{
		{"generate ani --items 15 -o core.txt", 0, "", ""},
		{"solve core.txt --method bin-completion -o searched.json", 0, "optimal", ""},
		{"verify core.txt searched.json", 0, "verified in part", ""},
		{"verify core.txt searched.json --strict", 1, "verified in part", "not every claim was rechecked"},
		{"solve core.txt --method triplet -o peeled.json", 0, "optimal", ""},
		{"verify core.txt peeled.json --strict", 0, "verified\n", ""},
	})
}

func TestStepsTracesAndLessons(t *testing.T) {
	inFolder(t, map[string]string{"newer.jsonl": `{"version":9,"format":"binstep-trace"}` + "\n"})
	expect(t, []commandCase{
		{"solve demo-ai --steps --trace run.jsonl", 0, "guess piece 52\n  Guess that 52", ""},
		{"replay run.jsonl", 0, "proven optimal", ""},
		{"replay run.jsonl -o tree.dot", 0, "", ""},
		{"replay newer.jsonl", 2, "", "newer.jsonl: line 1: the trace has version 9"},
		{"solve demo-ai demo-ani --trace run.jsonl", 2, "", "give one file"},
		{"solve demo-ai --trace missing/run.jsonl", 2, "", "there is no folder"},
		{"learn --list", 0, "7  patterns", ""},
		{"learn 2", 0, "The answer is", ""},
		{"learn tripets", 2, "", "Did you mean triplets?"},
	})
}

func TestCutLists(t *testing.T) {
	inFolder(t, map[string]string{
		"parts.csv": "Name;Length (mm);Qty\nrail;1200,5;4\npost;2100;2\nTotal;;6\n",
		"many.txt":  "2\na\n10 1 1\n4\nb\n9 2 1\n4\n6\n",
	})
	expect(t, []commandCase{
		{"convert parts.csv --stock 6000 -o parts.xlsx", 0, "", "line 4: skipped as a total"},
		{"solve parts.xlsx --stock 6000 --stock 4000x3 --kerf 3 -o plan.html", 0, "optimal: cost 10000", "read 2 rows"},
		{"solve parts.xlsx --stock 4000x2 --json", 1, `"status":"infeasible"`, "read 2 rows"},
		{"solve parts.xlsx --max-pieces 2 --trim 10 -o plan.csv", 0, "optimal: 3 bars", "read 2 rows"},
		{"solve parts.xlsx --max-pieces 2 --method mtp", 1, "unknown", "limit on the pieces"},
		{"solve parts.xlsx --stock 2000", 2, "", `item 2 ("post"): the weight 2100 is over`},
		{"solve parts.csv", 2, "", "with --stock or --capacity"},
		{"solve parts.xlsx --stock 6000xx", 2, "", "LENGTH[xCOUNT][@COST]"},
		{"convert parts.xlsx --to bpp", 2, "", "cannot hold labels"},
		{"solve cut-list -o plan.svg", 0, "Yield:", ""},
		{"solve many.txt -o many.json", 0, "many.txt b: optimal: 2 bins", ""},
		{"verify many.txt many.json --problem b", 0, "verified", ""},
		{"explain many.txt", 2, "", "pick one with --problem"},
	})
}

func TestModels(t *testing.T) {
	inFolder(t, map[string]string{"example.txt": "3\n11\n7\n4\n3\n"})
	expect(t, []commandCase{
		{"model example.txt", 0, "1.333333", ""},
		{"model example.txt --formulation proper --json -o m.mps", 0,
			`"formulation":"proper","variables":3,"constraints":3,"nonzeros":6,"lp_value":1.5}`, ""},
		{"model cut-list --formulation one-cut", 1, "", "does not apply to the problem variable-size"},
		{"model example.txt -o m.lp", 2, "", "give one --formulation"},
		{"solve example.txt --method ffd --backend cbc", 2, "", "takes no back end"},
		{"solve example.txt --method reflect+", 0, "optimal: 2 bins", ""},
	})
}

func TestFilesForOtherProgramsSayWhatTheInstanceDoes(t *testing.T) {
	inFolder(t, map[string]string{
		"costs.json": `{"problem":"variable-size","bin_types":[{"capacity":10,"cost":2.15}],` +
			`"items":[{"weight":6,"count":2}]}`,
		"sizes.json": `{"capacity":10,"items":[{"weight":2.5}]}`,
		"wide.json":  `{"capacity":2147483648,"items":[{"weight":2}]}`,
		"stock.mvp":  "1\n1\n10 3 -5\n1\n1 7\n6\n",
		"odd.json":   `{"capacity":10,"items":[{"weight":9,"label":"a\uffffb\ufffe"}]}`,
	})
	expect(t, []commandCase{
		{"model costs.json --formulation reflect -o m.lp", 0, "reflect", ""},
		{"model costs.json --formulation arc-flow -o m.mps", 0, "arc-flow", ""},
		{"convert sizes.json -o a.vbp", 2, "", "cannot hold 2.5, since VPSolver reads only whole numbers"},
		{"convert costs.json -o a.mvp", 2, "", "cannot hold 2.15"},
		{"convert wide.json -o a.vbp", 2, "", "cannot hold 2147483648"},
		{"solve stock.mvp", 0, "optimal: cost 21", ""},
		{"solve odd.json -o plan.svg", 0, "optimal", ""},
		{"draw odd.json --keys 3 -o screen.svg", 0, "", ""},
	})
	for _, name := range []string{"m.lp", "m.mps"} {
		if model := textOf(t, name); !strings.Contains(model, " 2.15") || strings.Contains(model, "215") {
			t.Errorf("%s lacks the cost 2.15:\n%s", name, model)
		}
	}
	for _, name := range []string{"plan.svg", "screen.svg"} {
		if err := xml.Unmarshal(contentOf(t, name), &struct{}{}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTheBoundsNameTheLPThatTheySolve(t *testing.T) {
	inFolder(t, map[string]string{"a.txt": "3\n11\n7\n4\n3\n"})
	expect(t, []commandCase{
		{"bounds a.txt --json", 0, "no more copies than are demanded, has the value 1.5.", ""},
		{"model a.txt --formulation proper", 0, "1.500000", ""},
		{"model a.txt --formulation gilmore-gomory", 0, "1.333333", ""},
	})
}
