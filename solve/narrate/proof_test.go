package narrate_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/verify"
)

func open(t *testing.T, instance, claims string) (*narrate.Proof, error) {
	t.Helper()
	in, err := instances.Read(strings.NewReader(instance), "a.json", instances.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return narrate.OpenProof(t.Context(), in, "", []byte(`{"version":1,"status":"unknown",`+claims+`}`), nil)
}

const (
	seventeen      = `{"capacity":182,"items":[{"weight":91},{"weight":26,"count":4},{"weight":14,"count":12}]}`
	seventeenItems = `"items":[{"weight":91,"count":1},{"weight":26,"count":4},{"weight":14,"count":12}]`
)

func certified(bound, items, steps string) string {
	return `"bound":` + bound + `,"proof":{"certificate":{"version":1,` + items + `,"steps":[` + steps + `]}}`
}

func TestALeafIsToldWithItsOwnNumbers(t *testing.T) {
	const noBinOverPrice = "In no bin that this case allows do the items' prices exceed the bin price. "
	const threeSixes = `"items":[{"weight":6,"count":1},{"weight":6,"count":1},{"weight":6,"count":1}]`
	for _, c := range []struct{ instance, claims, want string }{
		{
			seventeen, certified("3", seventeenItems, `{"leaf":{"prices":[7,2,1],"rents":[13]}}`),
			"Price 91 at 7, 26 at 2 and 14 at 1. The bin price is 13. In no bin that this case allows " +
				"do the items' prices exceed the bin price. The items' prices total 27, " +
				"but the prices of 2 bins total only 26.",
		}, {
			seventeen, `"bound":3,"proof":{"kind":"lp","duals":[{"weight":91,"value":7},{"weight":26,"value":2},` +
				`{"weight":14,"value":1}]}`,
			"The bin price is 13.",
		}, {
			seventeen, certified("3", seventeenItems, `{"pair":[0,1]},`+
				`{"leaf":{"prices":[0,0,0,1],"rents":[0],"waste":1}},`+
				`{"leaf":{"prices":[1,0,0],"rents":[0],"waste":1}}`),
			"at most 1 to spare, so no bin leaves more. " + noBinOverPrice +
				"The items' prices total 1, but the prices of 2 bins total only 0. Its rules: 91 not with 26.",
		}, {
			`{"problem":"variable-size","bin_types":[{"capacity":10},{"capacity":7}],"items":[{"weight":6,"count":2}]}`,
			certified("14", `"items":[{"weight":6,"count":2}]`, `{"count":{"types":[0,1],"at_most":5}},`+
				`{"count":{"types":[0,1],"at_most":3}},{"count":{"types":[0],"at_most":0}}`+
				strings.Repeat(`,{"leaf":{"prices":[1],"rents":[1,1]}}`, 4)),
			"Its rules: at most 3 bins of 7 or more; at least 1 bin of 10.",
		}, {
			`{"capacity":10,"items":[{"weight":4,"count":3},{"weight":1}]}`,
			strings.Replace(certified("2", `"items":[{"weight":4,"count":3},{"weight":1,"count":1}]`,
				`{"leaf":{"prices":[5,0],"rents":[7],`+
					`"cuts":[{"items":[0,1],"multipliers":[1,1],"denominator":3,"toll":0},`+
					`{"items":[0],"multipliers":[1],"denominator":2,"toll":3}]}}`), `"version":1`, `"version":2`, 1),
			"Give the multiplier 1/2 to each 4. A bin counts the sum of its items' multipliers, rounded down. " +
				"Over every copy of those items they come to 3/2, " +
				"so the bins of a packing count at most 1 together. " +
				"At a cut price of 3 for each 1 that a bin counts, this cut charges them at most 3. Price 4 at 5. " +
				"The bin price is 7. Cut prices come off the value of each bin that counts in a cut. " +
				noBinOverPrice + "The items' prices total 15. " +
				"Cut prices take at most 3 off that, which leaves 12, but the prices of 1 bin total only 7.",
		}, {
			`{"problem":"fragmentation","capacity":10,"max_bins":3,"items":[{"weight":6,"count":4},{"weight":4}]}`,
			certified("1", `"paired":[{"weight":6,"count":1}],`+threeSixes,
				`{"leaf":{"prices":[1,1,1],"rents":[1,1]}}`),
			"The items' prices total 3, but the prices of 2 bins and 0 cuts total only 2.",
		}, {
			`{"problem":"scenarios","capacity":10,"items":[{"weight":6,"count":2,"scenarios":[4,9]}]}`,
			certified("2", `"items":[{"weight":6,"count":1,"index":0},{"weight":6,"count":1,"index":0}]`,
				`{"shortlist":{"prices":[1,1],"rents":[2,1]}},{"leaf":{"prices":[3,3],"rents":[2,1]}}`),
			"2 scenarios add 3 in all. " + noBinOverPrice +
				"The items' prices total 6, but the prices of 1 bin in each scenario total only 3.",
		},
	} {
		proof, err := open(t, c.instance, c.claims)
		if err != nil {
			t.Fatal(err)
		}
		var words []string
		for number := range proof.Len() {
			story := proof.Tell(number).Story
			words = append(append(words, story.Text...), story.More...)
		}
		if got := strings.Join(words, " "); !strings.Contains(got, c.want) {
			t.Errorf("got %q\nwant %q", got, c.want)
		}
		if proof.Tell(proof.Len()-1).Figure.Values == nil {
			t.Errorf("%s draws no prices", c.claims)
		}
	}
}

func TestOnlyAProofThatIsRecheckedOpens(t *testing.T) {
	wrong := certified("3", seventeenItems, `{"leaf":{"prices":[7,2,1],"rents":[12]}}`)
	if _, err := open(t, seventeen, wrong); !errors.Is(err, verify.ErrRejected) {
		t.Errorf("a wrong proof: %v", err)
	}
	const bare = `"bound":3,"proof":{"kind":"search","bound":3}`
	if _, err := open(t, seventeen, bare); !errors.Is(err, narrate.ErrNoProof) {
		t.Errorf("a bare claim: %v", err)
	}
}
