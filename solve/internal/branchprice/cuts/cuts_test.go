package cuts

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// fresh returns a worker with no packing and no bound, so that the search must do all the work.
func fresh(p *pack.Problem) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	return worker
}

func TestProvesTheFewestBins(t *testing.T) {
	byCuts := 0
	brute.Check(t, 150, func(t *rapid.T) {
		p := brute.Problem(t, 10)
		if brute.Spread(t, 0, 2, "near a gap") == 0 {
			p, _ = pack.From(brute.NearGap(t))
		}
		worker := fresh(p)
		Search(worker, branchprice.New(worker))
		if want := brute.Optimum(p); worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", p, worker.Lower(), worker.Upper(), want)
		}
		if first := worker.Outcome().Proof.Tree.Steps[0]; first.Leaf != nil && first.Leaf.Cuts != nil {
			byCuts++
		}
	})
	if byCuts == 0 {
		t.Error("cuts alone never proved an optimum")
	}
}

// ring is a cycle of items, of which each two neighbours share half a bin.
func ring(items int) (demands []int64, uses []colgen.Variable) {
	for item := range items {
		column := &colgen.Column{Items: pack.Entries(item, (item+1)%items)}
		uses = append(uses, colgen.Variable{Column: column, Value: 0.5})
	}
	return slices.Repeat([]int64{1}, items), uses
}

func TestAnOddRingIsCutAndAnEvenOneIsNot(t *testing.T) {
	for items := 3; items <= mostTerms; items++ {
		demands, uses := ring(items)
		found := separate(fresh(pack.New(1, 1)), demands, uses, cutsPerRound)
		isWholeRing := found != nil && found[0].Denominator == 2 && len(found[0].Multipliers) == items
		if items%2 == 1 && !isWholeRing || items%2 == 0 && found != nil {
			t.Errorf("a ring of %d has the cuts %+v", items, found)
		}
	}
}

func TestEachCutIsWellFormedAndViolated(t *testing.T) {
	seen := map[int64]bool{}
	brute.Check(t, 300, func(t *rapid.T) {
		// Patterns in parts of a bin, and then single items to make up whole demands.
		parts, items := brute.Spread(t, 2, 6, "parts"), 7
		var uses []colgen.Variable
		covered := make([]int64, items)
		use := func(entries []pack.Entry, times int64) {
			value := float64(times) / float64(parts)
			uses = append(uses, colgen.Variable{Column: &colgen.Column{Items: entries}, Value: value})
			pack.Pattern{Count: times, Items: entries}.Take(covered, -1)
		}
		for range brute.Spread(t, 1, 7, "patterns") {
			kinds := rapid.SliceOfN(rapid.IntRange(0, items-1), 2, 5).Draw(t, "kinds")
			use(pack.Entries(kinds...), brute.Spread(t, 1, parts, "times"))
		}
		demands := make([]int64, items)
		for item := range demands {
			use(pack.Entries(item), parts-covered[item]%parts)
			demands[item] = covered[item] / parts
		}
		for _, cut := range separate(fresh(pack.New(1, 1)), demands, uses, cutsPerRound) {
			var counted float64
			for _, use := range uses {
				var sum int64
				for _, term := range cut.Multipliers {
					sum += term.Count * use.Count(term.Kind)
				}
				counted += use.Value * float64(sum/cut.Denominator)
			}
			isOut := func(term pack.Entry) bool { return term.Count < 1 || term.Count >= cut.Denominator }
			isTidy := slices.Equal(cut.Multipliers, pack.Tidy(slices.Clone(cut.Multipliers)))
			if counted <= float64(cut.Limit(demands)) || slices.ContainsFunc(cut.Multipliers, isOut) || !isTidy {
				t.Fatalf("%+v counts %g, for the demands %v", cut, counted, demands)
			}
			seen[cut.Denominator] = true
		}
	})
	if len(seen) != len(denominators) {
		t.Errorf("only these denominators came up: %v", seen)
	}
}
