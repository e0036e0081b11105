package cli

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestBenchShardsResumesAndMerges(t *testing.T) {
	inFolder(t, nil)
	if err := os.MkdirAll("set/deeper", 0o700); err != nil {
		t.Fatal(err)
	}
	expect(t, []commandCase{
		{"generate uniform --seed 1 -o set/a.txt", 0, "", ""},
		{"generate uniform --seed 2 -o set/b.txt", 0, "", ""},
		{"generate ai -o set/deeper/c.txt", 0, "", ""},
		{"bench set --shard 1/2 --out one.jsonl", 0, "2/2", ""},
		{"bench set --shard 2/2 --out two.jsonl", 0, "1/1", ""},
		{"bench one.jsonl two.jsonl one.jsonl --out all.jsonl", 0, "3/3", ""},
		{"bench set --method nf", 0, "0/3", ""},
		{"bench set --shard 3/2", 2, "", "give I/N"},
		{"bench set --out set/a.txt", 2, "", "it is the input"},
		{"verify set/b.txt all.jsonl", 0, "verified", ""},
		{"bounds set/a.txt --json", 0, `"bounds":[{"name":"l1","value":`, ""},
		{"bounds demo-ani", 0, "ffd ", ""},
	})
	whole, _ := os.ReadFile("all.jsonl")
	firstLine, _, _ := strings.Cut(string(whole), "\n")
	for _, cut := range []int{1, 20, len(whole) - len(firstLine) - 4} {
		if err := os.WriteFile("all.jsonl", whole[:len(whole)-cut], 0o600); err != nil {
			t.Fatal(err)
		}
		expect(t, []commandCase{{"bench set --out all.jsonl", 0, "3/3", ""}, {"bench all.jsonl", 0, "3/3", ""}})
		resumed := string(contentOf(t, "all.jsonl"))
		if strings.Count(resumed, "\n") != 3 || !strings.HasPrefix(resumed, firstLine) {
			t.Errorf("with %d bytes cut off, resuming left:\n%s", cut, resumed)
		}
	}
}

func TestBenchComparesWithPeers(t *testing.T) {
	line := func(instance, status string, bound int, seconds float64, backend, proof string) string {
		return fmt.Sprintf(`{"version":1,"instance":"s/%s","status":%q,"objective":5,"bound":%d,"seconds":%g,`+
			`"proof":{"kind":%q},"run":{"method":"m","backend":%q,"time_limit":60,"threads":1}}`+"\n",
			instance, status, bound, seconds, proof, backend)
	}
	runs := line("a", "optimal", 5, 1, "", "l1") + line("a", "optimal", 5, 58, "cbc", "l1") +
		line("b", "optimal", 5, 3, "", "l1") + line("b", "optimal", 5, 2, "cbc", "backend") +
		line("c", "feasible", 4, 60, "", "l1") + line("c", "optimal", 5, 34, "cbc", "backend")
	inFolder(t, map[string]string{"one.txt": "1\n9\n4\n", "runs.jsonl": runs})
	const table = `3       2           2    64.000     96.00      1.5
s/b: the peer was faster: 2.000 s against 3.000 s
s/c: only the peer proved it
`
	expect(t, []commandCase{
		{"bench runs.jsonl", 0, table, ""},
		{"bench . --against hihgs", 2, "", "Did you mean highs?"},
		{"bench . --sample 2 --every 2", 2, "", "none of the others"},
	})
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed, so no real peer ran")
	}
	expect(t, []commandCase{{"bench . --sample 1 --against cbc", 0, "Against arc-flow on cbc", ""}})
}
