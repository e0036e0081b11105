package verify_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/verify"
)

// binEach writes a result that gives every piece of row 0 a bin of its own.
func binEach(claims string, pieces ...int64) []byte {
	var bins []string
	for _, piece := range pieces {
		bins = append(bins, fmt.Sprintf(`{"count":1,"items":[{"index":0,"weight":%d,"count":1}]}`, piece))
	}
	return fmt.Appendf(nil, `{"version":1,%s,"bins":[%s]}`, claims, strings.Join(bins, ","))
}

func read(t *testing.T, text string) *instances.Instance {
	t.Helper()
	in, err := instances.Read(strings.NewReader(text), "a.json", instances.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func expectRejection(t *testing.T, in *instances.Instance, result []byte, cause string) {
	t.Helper()
	_, err := verify.Check(in, "a.json", result)
	if !errors.Is(err, verify.ErrRejected) || !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: got %v, want %q", result, err, cause)
	}
}

// joins tries every way to deal fragments out to items that each have so much room.
func joins(fragments, rooms []int64) bool {
	if len(fragments) == 0 {
		return true
	}
	for item, room := range rooms {
		after := slices.Clone(rooms)
		after[item] -= fragments[0]
		if room >= fragments[0] && joins(fragments[1:], after) {
			return true
		}
	}
	return false
}

func TestFragmentsMustMakeWholeItems(t *testing.T) {
	verdicts := map[bool]int{}
	brute.Check(t, 3000, func(t *rapid.T) {
		weight, count := brute.Spread(t, 4, 15, "weight"), brute.Spread(t, 2, 4, "count")
		var fragments []int64
		for left := weight * count; left > 0; left -= fragments[len(fragments)-1] {
			fragments = append(fragments, min(left, brute.Spread(t, weight/4, weight-1, "fragment")))
		}
		in := &instances.Instance{Problem: instances.Fragmentation, Capacity: weight, MaxBins: new(int64(100))}
		in.Items = []instances.Item{{Weight: weight, Count: count}}
		claims := fmt.Sprintf(`"status":"feasible","objective":%d,"bound":0`, int64(len(fragments))-count)
		_, err := verify.Check(in, "", binEach(claims, fragments...))
		want := joins(fragments, slices.Repeat([]int64{weight}, int(count)))
		verdicts[want]++
		if want != (err == nil) || !want && !strings.Contains(err.Error(), "cannot be put together") {
			t.Fatalf("%v as %d items of %d: %v", fragments, count, weight, err)
		}
	})
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}

func TestAQuickPackingRefutesAnyUncheckedProof(t *testing.T) {
	const threeOfTwo = `"items":[{"weight":2,"count":3}]`
	for text, objective := range map[string]int{
		`{"capacity":9,` + threeOfTwo + `}`:                                                     3,
		`{"capacity":9,"max_pieces":2,` + threeOfTwo + `}`:                                      3,
		`{"problem":"variable-size","bin_types":[{"capacity":4,"cost":5}],` + threeOfTwo + `}`:  15,
		`{"problem":"scenarios","capacity":9,"items":[{"weight":2,"count":3,"scenarios":[1]}]}`: 3,
		`{"problem":"fragmentation","capacity":3,"max_fragmentations":1,` + threeOfTwo + `}`:    3,
	} {
		for _, kind := range []string{"search", "model", "backend", "l3"} {
			claims := fmt.Sprintf(`"status":"optimal","objective":%d,"bound":%[1]d,"proof":{"kind":%q,"bound":%[1]d}`,
				objective, kind)
			expectRejection(t, read(t, text), binEach(claims, 2, 2, 2), "it claims the bound")
		}
	}
}

func TestAQuickPackingRefutesInfeasibility(t *testing.T) {
	in := read(t, `{"problem":"variable-size","bin_types":[{"capacity":4,"cost":5,"available":2}],
		"items":[{"weight":2,"count":3}]}`)
	result := binEach(`"status":"infeasible","bound":0,"proof":{"kind":"search","bound":0}`)
	expectRejection(t, in, result, "first fit reaches the objective 10")
}

func TestAResultMayNotSayTwoThings(t *testing.T) {
	in := instances.New(9, 5)
	const claims = `"instance":"a.json","status":"feasible","objective":1,"bound":0`
	if _, err := verify.Check(in, "a.json", binEach(claims, 5)); err != nil {
		t.Fatal(err)
	}
	expectRejection(t, in, binEach(`"Objective":0,`+claims, 5), "is given twice")
	expectRejection(t, in, binEach(claims+`,"proof":{"kind":"l1","KIND":"l1"}`, 5), "is given twice")
	expectRejection(t, in, binEach(strings.Replace(claims, "feasible", "unknown", 1), 5), "it says unknown")
	expectRejection(t, in, slices.Concat(binEach(claims, 5), []byte("\n"), binEach(claims, 4)), "the weight 4")
}

func TestAGridProvesOnlyWhatItsValuesShow(t *testing.T) {
	in := read(t, `{"capacity":100,"items":[{"weight":55,"count":4}]}`)
	claim := func(bound int, points string) []byte {
		const claims = `"status":"feasible","objective":4,"bound":%d,"proof":{"kind":"grid","bound":%d,"points":[%s]}`
		return binEach(fmt.Sprintf(claims, bound, bound, points), 55, 55, 55, 55)
	}
	// On three cells, 55 lies 0.65 of the way from the first point to the second, so four items count as 2.6 bins.
	if report, err := verify.Check(in, "", claim(3, "0,0,10,10")); err != nil || len(report.Unchecked) > 0 {
		t.Errorf("a true bound: %v, %v", report, err)
	}
	expectRejection(t, in, claim(3, "0,0,10,13"), "the proof shows only 2")
	expectRejection(t, in, claim(3, "0,10,10,10"), "the proof shows only 2")
	expectRejection(t, in, claim(3, "1,0,10,10"), "its first point has the value 0")
	expectRejection(t, in, claim(3, "0,-1,10,10"), "out of range")
	expectRejection(t, in, claim(3, ""), "a grid has from 1")
}

func TestDualsForALargeCapacityProveOnlyWhatTheyShow(t *testing.T) {
	in := &instances.Instance{Capacity: 1_000_000}
	var duals []string
	for weight := int64(400_000); weight < 400_012; weight++ {
		in.Items = append(in.Items, instances.Item{Weight: weight, Count: 1})
		duals = append(duals, fmt.Sprintf(`{"weight":%d,"value":5}`, weight))
	}
	claim := func(bound int) []byte {
		const claims = `"status":"unknown","bound":%d,"proof":{"kind":"lp","bound":%[1]d,"duals":[%s]}`
		return binEach(fmt.Sprintf(claims, bound, strings.Join(duals, ",")))
	}
	if report, err := verify.Check(in, "", claim(6)); err != nil || !report.Proven {
		t.Errorf("a true bound: %v, %v", report, err)
	}
	expectRejection(t, in, claim(7), "the proof shows only 6")
}
