package viz_test

import (
	"context"
	"regexp"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/viz"
)

func proofOf(t *testing.T, in *instances.Instance) *narrate.Proof {
	t.Helper()
	result, err := solve.Solve(context.Background(), in, solve.Options{Certify: true})
	if err != nil {
		t.Fatal(err)
	}
	saved, _ := result.MarshalJSON()
	proof, err := narrate.OpenProof(t.Context(), in, "", saved, nil)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

func joined(d viz.Drawing) (text string) {
	for _, line := range d.Lines {
		text += line.String() + "\n"
	}
	return text
}

// provable has the samples, and instances whose proofs have duals, marks, a deep tree, pairs of items and no packing.
func provable(t *testing.T) (all []*instances.Instance) {
	for _, sample := range generate.Samples() {
		all = append(all, sample.Instance())
	}
	scenarios, _ := generate.New("scenarios", 32, 8)
	chains, _ := generate.New("fragmentation", 24, 0)
	all = append(all, scenarios, chains)
	for _, text := range []string{
		`{"capacity":182,"items":[{"weight":91},{"weight":26,"count":4},{"weight":14,"count":12}]}`,
		`{"problem":"variable-size","bin_types":[{"capacity":60},{"capacity":35},{"capacity":50},{"capacity":25}],
		"items":[{"weight":45,"count":378},{"weight":22,"count":325},{"weight":20,"count":824}]}`,
		`{"problem":"variable-size","kerf":3,"bin_types":[{"capacity":100,"cost":116},{"capacity":44,"available":7},
		{"capacity":85,"cost":79,"available":32},{"capacity":67,"cost":77}],"items":[{"weight":12},
		{"weight":28,"count":94},{"weight":36,"count":14},{"weight":65,"count":6},{"weight":13,"count":86},
		{"weight":17,"count":17},{"weight":58,"count":3},{"weight":26,"count":56}]}`,
		`{"problem":"variable-size","bin_types":[{"capacity":1,"available":2}],"items":[{"weight":0.6,"count":3}]}`,
	} {
		in, err := instances.Read(strings.NewReader(text), "a.json", instances.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, in)
	}
	return all
}

func TestEachNodeOfAProofHasWordsAPictureAndAPlaceInTheTree(t *testing.T) {
	longest, labelled := 0, regexp.MustCompile(`[■◇✗•] [^…]{8}`)
	for _, in := range provable(t) {
		proof := proofOf(t, in)
		longest = max(longest, proof.Len())
		if last := proof.Node(proof.Len() - 1); !last.Closes || proof.Node(0).End != proof.Len() {
			t.Errorf("%+v ends in %+v", in, last)
		}
		for at := 0; at < proof.Len(); at += 1 + proof.Len()/100 {
			told, cases := proof.Tell(at), viz.Cases{Proof: proof, At: at}
			picture := joined(viz.Step{State: told.State, Figure: told.Figure}.Draw(46, 12))
			words := strings.Join(told.Story.Text, " ")
			isTold := proof.Node(at).Label != "" && words != "" && !strings.Contains(words, "%!")
			if !isTold || strings.TrimSpace(picture) == "" {
				t.Fatalf("%+v, node %d: %q\n%s", in, at, words, picture)
			}
			outline, shape := joined(cases.Outline(26, 9)), joined(cases.Shape(26, 6))
			if strings.Count(outline, "▶") != 1 || strings.Count(shape, "▶") != 1 {
				t.Fatalf("the cursor at %d does not show once:\n%s%s", at, outline, shape)
			}
			for row := range strings.Lines(outline) {
				if !labelled.MatchString(row) {
					t.Fatalf("at %d, an indent leaves a row no label:\n%s", at, outline)
				}
			}
		}
	}
	if longest < 100 {
		t.Errorf("the longest proof has only %d nodes", longest)
	}
}
