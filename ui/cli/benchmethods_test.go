package cli

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// resultLine is a line of --out. An objective of 0 stands for a method that does not apply.
func resultLine(instance, method string, objective, bound int, seconds float64) string {
	outcome := fmt.Sprintf(`"status":"feasible","objective":%d,"bound":%d`, objective, bound)
	switch objective {
	case 0:
		outcome = `"status":"unknown","note":"the method does not apply"`
	case bound:
		outcome = strings.Replace(outcome, "feasible", "optimal", 1)
	}
	return fmt.Sprintf(`{"version":1,"instance":%q,%s,"seconds":%g,"run":{"method":%q,"time_limit":60,"threads":1}}`,
		instance, outcome, seconds, method) + "\n"
}

func TestBenchSetsMethodsAgainstSets(t *testing.T) {
	inFolder(t, map[string]string{"runs.jsonl": resultLine("s/a", "mtp", 5, 5, 1) +
		resultLine("s/b", "mtp", 7, 5, 60) + resultLine("t/c", "mtp", 3, 3, 2) +
		resultLine("s/a", "ffd", 6, 5, 0.5) + resultLine("./s/b", "ffd", 6, 5, 0.25) +
		resultLine("s/a", "triplet", 5, 5, 4) + resultLine("s/b", "triplet", 0, 0, 1) +
		resultLine("t/c", "triplet", 0, 0, 1) + resultLine("u/d", "nf", 2, 1, 1)})
	const want = `Instances proven
set      instances      ffd      mtp  triplet
s                2        0        1      1/1
t                1        -        1      n/a
total            3      0/2        2      1/1

Mean seconds, proven or not
set      instances      ffd      mtp  triplet
s                2    0.375   30.500    4.000
t                1        -    2.000      n/a
total            3    0.375   21.000    4.000

Instances with the best packing of any run, which is proven optimal for 2
set      instances      ffd      mtp  triplet
s                2        1        1      1/1
t                1        -        1      n/a
total            3      1/2        2      1/1

A/B is A of the B that a method tried; n/a: it does not apply; -: it was not run.
ffd has no result for 1 of 3
triplet does not apply to 2 of 3, such as s/b
`
	expect(t, []commandCase{
		{"bench runs.jsonl --methods ffd,mtp --methods triplet,ffd -o p.svg", 0, want, ""},
		{"bench runs.jsonl --methods bfd -o p.svg", 0, "total            0        -", "p.svg is not written"},
	})
	for _, want := range []string{"2 of 3 proven", "1 of 1 proven; does not apply to 2", "time limit", "time: s, t"} {
		if !strings.Contains(textOf(t, "p.svg"), want) {
			t.Errorf("the picture lacks %q", want)
		}
	}
}

func TestBenchTellsSettingsAndSensesApart(t *testing.T) {
	shorter := strings.Replace(resultLine("s/a", "mtp", 4, 9, 1), `:60`, `:1`, 1)
	inFolder(t, map[string]string{"runs.jsonl": resultLine("s/a", "mtp", 6, 9, 60) + shorter})
	const best = "for 0\nset      instances  mtp limit=60  mtp limit=1\ns                1             1            0\n"
	expect(t, []commandCase{{"bench runs.jsonl --methods mtp", 0, best, ""}})
}

func TestBenchMethodsShardResumeAndRefuse(t *testing.T) {
	inFolder(t, map[string]string{"a.txt": "4\n10\n6\n6\n4\n4\n", "b.txt": "3\n10\n3\n3\n3\n"})
	expect(t, []commandCase{
		{"bench . --methods auto,mpt --out r.jsonl", 2, "", "Did you mean mtp?"},
		{"bench . --methods auto, --out r.jsonl", 2, "", `unknown method ""`},
		{"bench . --methods auto -o p.png --out r.jsonl", 2, "", "must end in .svg"},
		{"bench . --methods auto -o no/p.svg --out r.jsonl", 2, "", "there is no folder"},
		{"bench . --methods auto -o p.svg --out ./p.svg", 2, "", "is the same file"},
		{"bench . --methods auto --method ffd", 2, "", "none of the others"},
		{"bench . --methods ffd --backend cbc --out r.jsonl", 2, "", "takes no back end"},
		{"__complete bench --methods ffd,reflect,ref", 0, "ffd,reflect,reflect+\n:6", "NoSpace"},
	})
	if exists("r.jsonl") || exists("p.svg") {
		t.Error("a refused command left a file")
	}
	expect(t, []commandCase{
		{"bench . --methods nf,auto --shard 1/2 --out r.jsonl -o p.svg", 0, "total            1        0        1", ""},
		{"bench . --methods nf,auto,triplet --out r.jsonl", 0, "2        1        2      1/1", "does not apply"},
		{"bench . --methods nf,auto,triplet --out r.jsonl", 0, "triplet does not apply to 1 of 2", ""},
		{"bench . --methods nf --capacity 20 --sample 1", 0, "total            1        1", ""},
	})
	if lines := strings.Count(textOf(t, "r.jsonl"), "\n"); lines != 6 {
		t.Errorf("3 methods on 2 instances left %d results", lines)
	}
	if err := os.WriteFile("flags", []byte("--kerf 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, []commandCase{
		{"bench . --methods auto", 2, "", "this set is read with --kerf"},
		{"bench . --methods auto --kerf 1", 0, "total            2        2", ""},
	})
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed, so no real peer ran")
	}
	expect(t, []commandCase{
		{"bench . --kerf 1 --methods nf,auto --against cbc", 0, "\nnf against arc-flow on cbc", ""},
	})
}
