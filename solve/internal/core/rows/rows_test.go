package rows_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/problem/varsize"
)

func TestEveryRowGetsItsCountInFewEntries(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Plain(t, 10)
		for i := range in.Items {
			in.Items[i].Count = rapid.SampledFrom([]int64{1, 2, 7, 1e12 + 1}).Draw(t, "count")
		}
		p, origin := pack.From(in)
		packing := fit.FirstDecreasing(p)
		bins, count := rows.Assign(in, p, origin, packing, func() bool { return false }), int64(0)
		packed := make([]int64, len(in.Items))
		for _, bin := range bins {
			count += bin.Count
			for _, item := range bin.Items {
				packed[item.Index] += bin.Count * item.Count
			}
		}
		for row, item := range in.Items {
			if packed[row] != item.Count {
				t.Fatalf("%+v: row %d is packed %d times", in, row, packed[row])
			}
		}
		if count != packing.Bins() || len(bins) > len(packing)+2*len(in.Items) {
			t.Fatalf("%+v: %d bins in %d entries", in, count, len(bins))
		}
	})
}

func TestAWrongResultIsCaught(t *testing.T) {
	type result struct {
		in               *instances.Instance
		bins             []rows.Bin
		bound, objective int64
	}
	for cause, spoil := range map[string]func(*result){
		"":                         func(*result) {},
		"is past its packing":      func(r *result) { r.bound++ },
		"its objective is":         func(r *result) { r.objective-- },
		"overfull":                 func(r *result) { r.bins[0].Items[0].Count += 9 },
		"not packed as demanded":   func(r *result) { r.bins = r.bins[1:] },
		"more bins of type 0 than": func(r *result) { r.in.BinTypes[0].Available = 0 },
	} {
		r := result{in: instances.New(0, 7, 3), bound: 17, objective: 17}
		r.in.BinTypes = []instances.BinType{
			{Capacity: 11, Cost: 11, Available: 2}, {Capacity: 6, Cost: 6, Available: 2},
		}
		r.bins = []rows.Bin{
			{Count: 1, Capacity: 11, Items: []rows.Item{{Index: 0, Weight: 7, Count: 1}}},
			{Count: 1, Capacity: 6, Type: 1, Items: []rows.Item{{Index: 1, Weight: 3, Count: 1}}},
		}
		spoil(&r)
		err := rows.Check(varsize.Variant, r.in, r.bins, nil, r.bound, r.objective)
		if (err == nil) != (cause == "") || err != nil && !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
