package pack_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

func TestEachRowBelongsToTheKindOfItsWeight(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		in := brute.Plain(t, 12)
		in.Kerf = rapid.Int64Range(0, 3).Draw(t, "kerf")
		p, origin := pack.From(in)
		for kind, weight := range p.Weights {
			var want []int32
			for row, item := range in.Items {
				if item.Weight+in.Kerf == weight {
					want = append(want, int32(row))
				}
			}
			counted := p.Demands[kind] == int64(len(want))
			if !slices.Equal(origin.Rows(kind), want) || !counted || p.FirstAtMost(weight) != kind {
				t.Fatalf("%+v: kind %d has the rows %v, want %v", p, kind, origin.Rows(kind), want)
			}
		}
		if p.Items() != int64(len(in.Items)) || p.Capacity != in.Capacity+in.Kerf {
			t.Fatalf("%+v from %+v", p, in)
		}
	})
}

func TestCheckNamesEachFault(t *testing.T) {
	p := pack.New(10, 6, 2, 2, 2, 2)
	p.Types[0].Available = 2
	bin := func(count int64, kinds ...int) pack.Pattern {
		return pack.Pattern{Count: count, Items: pack.Entries(kinds...)}
	}
	if err := p.Check(pack.Packing{bin(1, 0, 1, 1), bin(1, 1, 1)}); err != nil {
		t.Error(err)
	}
	for cause, packing := range map[string]pack.Packing{
		"does not fit":            {bin(1, 0, 1, 1, 1), bin(1, 1)},
		"is packed 3 times":       {bin(1, 0, 1, 1), bin(1, 1)},
		"more than are available": {bin(1, 0), bin(2, 1, 1)},
		"are empty":               {bin(1, 0, 1, 1), bin(1, 1, 1), bin(1)},
		// In 64 bits these come to 4 items.
		"more than is demanded": {bin(1, 0), bin(1<<62+1, 1, 1, 1, 1)},
	} {
		if err := p.Check(packing); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestWhatTrimKeepsAndLeavesMakesAPacking(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		p := brute.Problem(t, 12)
		var patterns pack.Packing
		for range brute.Spread(t, 0, 5, "patterns") {
			kinds := rapid.SliceOfN(rapid.IntRange(0, len(p.Weights)-1), 1, 4).Draw(t, "kinds")
			count := brute.Spread(t, 1, 4, "count")
			patterns = append(patterns, pack.Pattern{Count: count, Items: pack.Entries(kinds...)})
		}
		packing, rest := p.Trim(patterns)
		if len(packing) == 0 && slices.ContainsFunc(patterns, func(b pack.Pattern) bool { return p.Rules.Fits(p, b) }) {
			t.Fatalf("nothing is kept of %v", patterns)
		}
		for kind, demand := range rest.Demands {
			if demand != 0 {
				packing = append(packing, pack.Pattern{Count: demand, Items: pack.Entries(kind)})
			}
		}
		if err := p.Check(packing.Merged()); err != nil {
			t.Fatalf("%v: %v", patterns, err)
		}
	})
}

func TestLowestToFrontAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		packing, counts := make(pack.Packing, random.IntN(30)), []int64{}
		for i := range packing {
			packing[i].Count = random.Int64N(12)
			counts = append(counts, packing[i].Count)
		}
		front := random.IntN(len(packing) + 1)
		packing.LowestToFront(front, func(pattern pack.Pattern) int64 { return pattern.Count })
		byCount := func(a, b pack.Pattern) int { return int(a.Count - b.Count) }
		slices.SortFunc(packing[:front], byCount)
		slices.SortFunc(packing[front:], byCount)
		slices.Sort(counts)
		hasCount := func(pattern pack.Pattern, count int64) bool { return pattern.Count == count }
		if !slices.EqualFunc(packing, counts, hasCount) {
			t.Fatalf("the first %d of %v are not the lowest of %v", front, packing, counts)
		}
	}
}

// byParity is rules under which odd and even rows are never interchangeable.
type byParity struct{ pack.Whole }

func (byParity) Identity(row int) int { return row % 2 }

func TestRowsMergeOnlyIfTheRulesGiveThemOneIdentity(t *testing.T) {
	p, origin := pack.Under(byParity{}, instances.New(10, 4, 4, 4, 7))
	if !slices.Equal(p.Weights, []int64{7, 4, 4}) || !slices.Equal(origin.Rows(1), []int32{0, 2}) {
		t.Errorf("got %+v, whose second kind has the rows %v", p, origin.Rows(1))
	}
}
