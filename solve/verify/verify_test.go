package verify_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/verify"
)

// The items of this instance fill 12+1, 8+5 and 7+2+2+2; the result wastes a bin.
var instance = &instances.Instance{Capacity: 13, Items: []instances.Item{
	{Weight: 12, Count: 1}, {Weight: 8, Count: 1}, {Weight: 7, Count: 1}, {Weight: 5, Count: 1},
	{Weight: 2, Count: 3}, {Weight: 1, Count: 1},
}}

const honest = `{"version":1,"status":"feasible","objective":4,"bound":3,"proof":{},"bins":[
{"count":1,"capacity":13,"items":[{"index":0,"weight":12,"count":1}]},
{"count":1,"items":[{"index":2,"weight":7,"count":1},
{"index":3,"weight":5,"count":1},{"index":5,"weight":1,"count":1}]},
{"count":1,"items":[{"index":1,"weight":8,"count":1},{"index":4,"weight":2,"count":2}]},
{"count":1,"items":[{"index":4,"weight":2,"count":1}]}]}`

func TestTamperingIsRejected(t *testing.T) {
	if _, err := verify.Check(instance, "", []byte(honest)); err != nil {
		t.Fatal(err)
	}
	claim := func(proof string) []string {
		return []string{`"feasible"`, `"optimal"`, `"bound":3,"proof":{}`, `"bound":4,"proof":` + proof}
	}
	for _, c := range []struct {
		cause string
		edits []string
	}{
		{"packed 0 times", []string{`,{"index":5,"weight":1,"count":1}`, ""}},
		{"overfull", []string{`"weight":2,"count":2`, `"weight":2,"count":3`}},
		{"the weight 11, not 12", []string{`"weight":12`, `"weight":11`}},
		{"the capacity 14", []string{`"capacity":13`, `"capacity":14`}},
		{"not an item of the instance", []string{`"index":0`, `"index":6`}},
		{"value is 4", []string{`"objective":4`, `"objective":3`}},
		{"says optimal", []string{`"feasible"`, `"optimal"`}},
		{"says infeasible", []string{`"feasible"`, `"infeasible"`}},
		{"shows only 3", claim(`{}`)},
		{"shows only 3", claim(`{"kind":"l2","bound":4,"threshold":2}`)},
		{"threshold", claim(`{"kind":"l2","bound":4,"threshold":12}`)},
		{"not forced", claim(`{"kind":"triplets","bound":4,"triplets":[[7,5,1]]}`)},
		{"does have a perfect packing", claim(`{"kind":"triplets","bound":4}`)},
		{"does not fill", claim(`{"kind":"triplets","bound":4,"triplets":[[7,2,2]]}`)},
		{"none left", claim(`{"kind":"triplets","bound":4,"triplets":[[7,3,3]]}`)},
	} {
		_, err := verify.Check(instance, "", []byte(strings.NewReplacer(c.edits...).Replace(honest)))
		if !errors.Is(err, verify.ErrRejected) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%v: got %v, want %q", c.edits, err, c.cause)
		}
	}
}

func TestANIProofIsRecheckedInFull(t *testing.T) {
	in, _ := generate.New("ani", 300, 3)
	result, _ := solve.Solve(context.Background(), in, solve.Options{})
	data, _ := result.MarshalJSON()
	report, err := verify.Check(in, "", data)
	if err != nil || len(report.Unchecked) > 0 || !strings.Contains(report.Checked[1], "95 triplets is forced") {
		t.Errorf("got %+v, %v", report, err)
	}
}

func TestDamageIsNoRejection(t *testing.T) {
	for data, cause := range map[string]string{
		"":                     "line 1: the file is empty",
		honest[:150]:           "line 3: this is not a result: the JSON ends",
		`{"version":2}`:        "version is 2",
		"{\n\"bins\":7}":       `line 2: this is not a result: found number`,
		honest + "\n" + honest: "none of its 2 results is for a.txt",
	} {
		_, err := verify.Check(instance, "a.txt", []byte(data))
		if err == nil || errors.Is(err, verify.ErrRejected) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.30q: got %v, want %q", data, err, cause)
		}
	}
}

func FuzzCheck(f *testing.F) {
	f.Add([]byte(honest))
	f.Add([]byte(strings.Replace(honest, "{}", `{"kind":"triplets","bound":4,"triplets":[[7,5,1]]}`, 1)))
	f.Fuzz(func(t *testing.T, data []byte) {
		report, err := verify.Check(instance, "", data)
		if err == nil && strings.Contains(strings.Join(report.Checked, " "), "The bound 4") {
			t.Fatal("a false bound was confirmed")
		}
	})
}
