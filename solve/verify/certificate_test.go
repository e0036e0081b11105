package verify_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/verify"
)

// example returns the instance of one of the manual's examples, and the blocks of JSON that follow it.
func example(tb testing.TB, block int) (*instances.Instance, [][]string) {
	page, err := os.ReadFile("../../docs/certificates.md")
	blocks := regexp.MustCompile("(?s)```json\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if err != nil || len(blocks) != 7 {
		tb.Fatalf("the page has %d blocks of JSON: %v", len(blocks), err)
	}
	in, err := instances.Read(strings.NewReader(blocks[block][1]), "a.json", instances.ReadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return in, blocks[block+1:]
}

// documented returns the instance of the manual's worked example, and its two results.
func documented(tb testing.TB) (in *instances.Instance, oneLeaf, split string) {
	in, blocks := example(tb, 0)
	return in, blocks[0][1], withSteps(blocks[0][1], blocks[1][1])
}

func withSteps(result, steps string) string {
	head, _, _ := strings.Cut(result, `"steps":`)
	return head + `"steps":` + steps + "}}}"
}

func TestTheWorkedExampleIsRechecked(t *testing.T) {
	in, oneLeaf, split := documented(t)
	for result, want := range map[string]string{oneLeaf: "the prices of its certificate", split: "2 cases cover"} {
		var steps []int
		progress := func(step, _ int) { steps = append(steps, step) }
		reports, err := verify.CheckContext(t.Context(), []*instances.Instance{in}, "", []byte(result), progress)
		if err != nil || !reports[0].Proven || reports[0].Unchecked != nil {
			t.Fatalf("%s: %v", result, err)
		}
		if got := reports[0].Checked[1]; !strings.Contains(got, want) || steps[len(steps)-1] != len(steps) {
			t.Errorf("%q, after the steps %v", got, steps)
		}
	}
}

func TestAFlawInACertificateIsNamed(t *testing.T) {
	in, oneLeaf, split := documented(t)
	const lastLeaf = `,
 {"leaf":{"prices":[1,0,0],"rents":[0],"waste":1}}`
	for _, c := range []struct{ result, from, to, cause string }{
		{oneLeaf, "[13]", "[12]", "at step 1 of 1, a bin with the items"},
		{oneLeaf, "[13]", "[14]", "prices total 27, and the bin prices of a better packing"},
		{oneLeaf, "[7,2,1]", "[8,2,1]", "has a value over its bin price"},
		{oneLeaf, "[7,2,1]", "[7,2]", "there are 2 prices, and there must be 3"},
		{oneLeaf, "[7,2,1]", "[7,-2,1]", "among the prices, -2 is not from 0"},
		{oneLeaf, "[7,2,1]", "[7,2,1152921504606846976]", "a full bin has a value over 2^60"},
		{oneLeaf, "[13]", `[13],"fees":[1]`, `there are 1 limit prices ("fees"), and there must be 0`},
		{oneLeaf, "[13]", `[13],"odd":{"modulus":2,"items":[0,1,0],"types":[0],"bonus":9}`, "of every bin may too"},
		{oneLeaf, "[13]", `[13],"odd":{"modulus":2,"items":[0,0,0],"types":[1],"bonus":9}`, "no fixed number"},
		{oneLeaf, "[13]", `[13],"odd":{"modulus":2,"items":[1,0,0],"types":[1],"cost":1}`, "more than one cost"},
		{oneLeaf, `"count":12}],`, `"count":13}],`, "its item 2 is not in the instance"},
		{oneLeaf, `"certificate":{"version":1`, `"certificate":{"version":3`, "its version is 3"},
		{oneLeaf, `"certificate":{`, `"certificate":{"decimals":1,`, "its item 0 is not in the instance"},
		{oneLeaf, `"certificate":{`, `"certificate":{"paired":[{"weight":91,"count":1}],`, "only with fragmentation"},
		{oneLeaf, `{"leaf"`, `{"cost":1,"leaf"`, "step 1 must have just one of"},
		{oneLeaf, `{"leaf"`, `{"shortlist":{}},{"leaf"`, "a shortlist is only for scenarios"},
		{split, lastLeaf, "", "no leaf has closed 1 of its cases"},
		{split, lastLeaf, lastLeaf + lastLeaf, "its tree ends at step 3 of 4"},
		{split, `"waste":1`, `"waste":0`, "at step 2 of 3, a packing under the bound can have more room"},
		{split, `[1,0,0],"rents":[0],"waste":1`, `[1,0,0],"rents":[0],"waste":7`, "at step 3 of 3, a bin with"},
		{split, `"pair":[0,1]`, `"pair":[0,0]`, "the pair is not two of"},
		{split, `"pair":[0,1]`, `"pair":[0,3]`, "the pair is not two of"},
		{split, `"pair":[0,1]`, `"count":{"types":[0,0],"at_most":1}`, "must ascend"},
	} {
		if !strings.Contains(c.result, c.from) {
			t.Fatalf("the example has no %s", c.from)
		}
		expectRejection(t, in, []byte(strings.Replace(c.result, c.from, c.to, 1)), c.cause)
	}
}

// Each of these would prove a false bound if the checker were out by one, or left a check out.
func TestNearMissesAreRejected(t *testing.T) {
	const (
		plain     = `{"capacity":10,"items":[{"weight":6,"count":2}]}`
		scenarios = `{"problem":"scenarios","capacity":10,"items":[{"weight":6,"scenarios":[1]}]}`
		chains    = `{"problem":"fragmentation","capacity":10,"max_bins":5,"items":[{"weight":6,"count":2}]}`
		both, six = `{"weight":6,"count":2}`, `{"weight":6,"count":1}`
		oneEach   = `{"leaf":{"prices":[1],"rents":[1]}}`
		free      = `{"leaf":{"prices":[0],"rents":[0]}}`
		byCost    = `{"leaf":{"prices":[1],"rents":[1],"odd":{"modulus":3,"items":[0],"types":[1],"cost":1}}}`
	)
	for _, c := range []struct {
		instance            string
		bound               int
		items, steps, cause string
	}{
		{plain, 3, both, `{"count":{"types":[0],"at_most":1}},` + oneEach + "," + free, "at step 3 of 3"},
		{plain, 3, both, `{"count":{"types":[0],"at_most":2}},` + oneEach + "," + free, "at step 2 of 3"},
		{plain, 3, both, `{"cost":2},` + oneEach + "," + free, "at step 2 of 3"},
		{plain, 3, both, `{"cost":0},` + oneEach + "," + byCost, "more than one cost"},
		{
			scenarios, 2, `{"weight":6,"count":1,"index":0}`,
			`{"shortlist":{"prices":[2],"rents":[1]}},` + free, "at step 1 of 2, a bin with the items [0]",
		},
		{chains, 1, six + "," + six, `{"leaf":{"prices":[-1,-1],"rents":[-1,1]}}`, "can reach that"},
		{chains, 1, both, `{"leaf":{"prices":[3],"rents":[1,1]}}`, "each must be 1"},
	} {
		const claim = `{"version":1,"status":"unknown","bound":%d,
			"proof":{"certificate":{"version":1,"items":[%s],"steps":[%s]}}}`
		expectRejection(t, read(t, c.instance), fmt.Appendf(nil, claim, c.bound, c.items, c.steps), c.cause)
	}
}

// oversized has results that pass a limit, by the words of their refusal.
func oversized(result string) map[string]string {
	const leaf = `{"leaf":{"prices":[7,2,1],"rents":[13]}}`
	inner := strings.Repeat(`"inner":{`, 100) + strings.Repeat("}", 100) + `,"kind"`
	long := strings.Repeat("{},", 1_000_000) + "{}"
	digits := strings.Repeat("9", 2000)
	deep := strings.Repeat(`{"cost":2},`, 20_000) + strings.Repeat(leaf+",", 20_000) + leaf
	return map[string]string{
		"line 5: its proof cannot be read: it is nested":   strings.Replace(result, `"kind"`, inner, 1),
		"it is nested past the limit of 10000":             withSteps(result, strings.Repeat("[", 100_000)),
		"line 7: its proof cannot be read: a list is past": withSteps(result, "["+long+"]"),
		"a number or a text is past the limit":             strings.Replace(result, "13]", digits+"]", 1),
		"past the limit of 10000 steps on a path":          withSteps(result, "["+deep+"]"),
		"line 7: its proof cannot be read: found number":   strings.Replace(result, "[13]", "[1e400]", 1),
	}
}

func TestAProofPastALimitIsRefused(t *testing.T) {
	in, result, _ := documented(t)
	for cause, data := range oversized(result) {
		if _, err := verify.Check(in, "", []byte(data)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %.200v, want %q", err, cause)
		}
	}
}

func TestACertificateThatTimeCutsShortIsNotRechecked(t *testing.T) {
	in, result, _ := documented(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	reports, err := verify.CheckContext(ctx, []*instances.Instance{in}, "", []byte(result), nil)
	if err != nil || reports[0].Proven || !strings.Contains(reports[0].Unchecked[0], "its time ran out") {
		t.Errorf("%+v, %v", reports, err)
	}
}

// FuzzCertificate claims one more than the optimum of four instances, with any proof.
// Where that proves the optimum itself, it must be told without a fault.
func FuzzCertificate(f *testing.F) {
	const items = `"items":[{"weight":7,"count":1},{"weight":6,"count":1},{"weight":6,"count":1}]`
	var all []*instances.Instance
	optima := []int{3, 26, 3, 1}
	for _, text := range []string{
		`{"capacity":10,` + items + `}`,
		`{"problem":"variable-size","bin_types":[{"capacity":10},{"capacity":6,"available":1}],` + items + `}`,
		`{"problem":"scenarios","capacity":10,` + strings.ReplaceAll(items, "}", `,"scenarios":[1,2]}`) + `}`,
		`{"problem":"fragmentation","capacity":10,"max_bins":2,` + items + `}`,
	} {
		in, err := instances.Read(strings.NewReader(text), "a.json", instances.ReadOptions{})
		if err != nil {
			f.Fatal(err)
		}
		all = append(all, in)
	}
	const byRow = `"items":[{"weight":7,"count":1,"index":0},{"weight":6,"count":1,"index":1},` +
		`{"weight":6,"count":1,"index":2}]`
	const half = `"cuts":[{"items":[0,1,2],"multipliers":[1,1,1],"denominator":2,"toll":1}]`
	tree := func(items, steps string) string {
		return `{"kind":"search","certificate":{"version":1,` + items + `,"steps":[` + steps + `]}}`
	}
	for _, proof := range []string{
		tree(items, `{"pair":[0,1]},{"leaf":{"prices":[0,0,0,1],"rents":[0]}},{"leaf":{"prices":[1,1,1],"rents":[1]}}`),
		tree(items, `{"count":{"types":[0,1],"at_most":2}},{"leaf":{"prices":[1,1,1],"rents":[1,1],"fees":[1]}},`+
			`{"leaf":{"prices":[10,10,10],"rents":[10,10],"waste":7}}`),
		tree(items, `{"cost":2},{"leaf":{"prices":[1,1,1],"rents":[1]}},`+
			`{"leaf":{"prices":[1,1,1],"rents":[1],`+
			`"odd":{"modulus":2,"items":[0,0,0],"types":[1],"bonus":1,"cost":1}}}`),
		tree(byRow, `{"shortlist":{"prices":[1,1,1],"rents":[1,0]}},{"pair":[1,2]},`+
			`{"leaf":{"prices":[0,0,0,1],"rents":[0,0]}},{"leaf":{"prices":[2,2,2],"rents":[1,1]}}`),
		tree(`"paired":[],`+items, `{"leaf":{"prices":[1,1,1],"rents":[1,1],"waste":1}}`),
		strings.Replace(tree(items, `{"pair":[1,2]},{"leaf":{"prices":[0,0,0,1],"rents":[0]}},`+
			`{"leaf":{"prices":[2,2,2],"rents":[2],"waste":1,`+half+`}}`), `"version":1`, `"version":2`, 1),
		`{"kind":"lp","duals":[{"weight":7,"value":5},{"weight":6,"value":3}]}`,
		`{"kind":"dff","step":1,"threshold":4,"points":[0,0,1],"triplets":[[7,2,1]]}`,
		`{"kind":"scenario","step":1,"inner":{"kind":"l2","bound":3,"threshold":0}}`,
		`{"kind":"chains","inner":` + strings.Replace(tree(items, `{"leaf":{"prices":[1,1,1],"rents":[1]}}`),
			"{", `{"bound":3,`, 1) + `}`,
	} {
		f.Add(proof)
	}
	f.Fuzz(func(t *testing.T, proof string) {
		for i, in := range all {
			claim := fmt.Appendf(nil, `{"proof":%s,"version":1,"status":"unknown","bound":%d}`, proof, optima[i]+1)
			report, err := verify.Check(in, "", claim)
			// The text may end its own result, and start another.
			if err == nil && report.Proven && len(report.Result) == len(claim) {
				t.Fatalf("a false bound was confirmed: %s", claim)
			}
			if _, isDamage := errors.AsType[*instances.Error](err); err != nil && !isDamage &&
				!errors.Is(err, verify.ErrRejected) {
				t.Fatalf("%s is neither damaged nor wrong: %v", claim, err)
			}
			claim = fmt.Appendf(nil, `{"proof":%s,"version":1,"status":"unknown","bound":%d}`, proof, optima[i])
			opened, err := narrate.OpenProof(t.Context(), in, "", claim, nil)
			for node := 0; err == nil && node < opened.Len(); node++ {
				if opened.Tell(node).Story.Text == nil {
					t.Fatalf("node %d has no words: %s", node, claim)
				}
			}
		}
	})
}

func BenchmarkRefusal(b *testing.B) {
	in, result, _ := documented(b)
	for cause, data := range oversized(result) {
		b.Run(cause, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := verify.Check(in, "", []byte(data)); err == nil {
					b.Fatal("it was accepted")
				}
			}
		})
	}
}

func TestDualsThatTimeCutsShortAreNamed(t *testing.T) {
	const result = `{"version":1,"status":"unknown","bound":2,` +
		`"proof":{"kind":"lp","bound":2,"duals":[{"weight":6,"value":1}]}}`
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	reports, err := verify.CheckContext(ctx, []*instances.Instance{instances.New(10, 6, 6)}, "", []byte(result), nil)
	if err != nil || reports[0].Unchecked[1] != "The bound by duals: the time ran out." {
		t.Errorf("got %+v, %v", reports, err)
	}
}
