package cli

import (
	"os"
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
		{"bench set --out set/a.txt", 2, "", "line 1: this is not a result"},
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
		if resumed, _ := os.ReadFile("all.jsonl"); strings.Count(string(resumed), "\n") != 3 || !strings.HasPrefix(string(resumed), firstLine) {
			t.Errorf("with %d bytes cut off, resuming left:\n%s", cut, resumed)
		}
	}
}
