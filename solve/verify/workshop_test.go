package verify_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
)

// FuzzCheckPartial starts from a true result: two bars take two of the 7s, and 19 is left out.
func FuzzCheckPartial(f *testing.F) {
	short := &instances.Instance{
		Problem: instances.VariableSize, Partial: true, Keep: 2,
		BinTypes: []instances.BinType{{Capacity: 10, Cost: 10, Available: 2}},
		Items:    []instances.Item{{Weight: 7, Count: 3}, {Weight: 12, Count: 1}},
	}
	const seed = `{"version":1,"status":"partial","objective":20,"bound":20,
"bins":[{"count":2,"capacity":10,"type":0,"items":[{"index":0,"weight":7,"count":1}]}],
"proof":{"kind":"mix","bound":20},"unpacked":[{"index":0,"weight":7,"count":1},{"index":1,"weight":12,"count":1}],
"shortfall":{"weight":19,"bound":19,"proof":{"kind":"lp","bound":7,"duals":[{"weight":7,"value":7}]}},
"buy":[{"count":1,"capacity":12},{"count":1,"capacity":10}],"offcuts":[{"count":2,"capacity":3}],
"patterns":{"count":1,"bound":1}}`
	if _, err := verify.Check(short, "", []byte(seed)); err != nil {
		f.Fatal(err)
	}
	f.Add([]byte(seed))
	f.Fuzz(func(t *testing.T, data []byte) {
		reports, err := verify.CheckContext(t.Context(), []*instances.Instance{short}, "", data, nil)
		if err != nil {
			return
		}
		for _, claim := range reports[0].Checked {
			_, rest, isShortfall := strings.Cut(claim, "That every packing leaves out ")
			least, _, _ := strings.Cut(rest, " ")
			if bound, err := strconv.ParseFloat(least, 64); isShortfall && (err != nil || bound > 19) {
				t.Fatalf("a false claim was confirmed: %s", claim)
			}
		}
	})
}
