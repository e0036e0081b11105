package branchprice

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/checker"
)

// anyCuts adds cuts at random. Few of them help, so the search has to branch with them in its LPs.
func anyCuts(t *rapid.T) Cutter {
	return func(c Case) colgen.Verdict {
		for range 3 {
			cut := Cut{Denominator: brute.Spread(t, 2, 4, "denominator")}
			for item := range c.Demands {
				if multiplier := brute.Spread(t, -3, cut.Denominator-1, "multiplier"); multiplier > 0 {
					cut.Multipliers = append(cut.Multipliers, pack.Entry{Kind: item, Count: multiplier})
				}
			}
			c.Add(cut)
		}
		return c.Solve()
	}
}

func TestAnyCutsKeepTheOptimumAndItsCertificate(t *testing.T) {
	onMergedItems := 0
	brute.Check(t, 60, func(t *rapid.T) {
		in := brute.NearGap(t)
		p, _ := pack.From(in)
		worker := fresh(p)
		engine := New(worker)
		engine.CutWith(anyCuts(t))
		settle(engine)
		want := brute.Optimum(p)
		if worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, worker.Lower(), worker.Upper(), want)
		}
		tree := worker.Outcome().Proof.Tree
		tree.Version = max(tree.Version, certificate.Version)
		if err := checker.Check(context.Background(), in, tree, big.NewInt(want-1), func(int) {}); err != nil {
			t.Fatalf("%+v: %v", in, err)
		}
		isOnMerged := func(cut certificate.Cut) bool { return slices.Max(cut.Items) >= len(p.Weights) }
		for _, step := range tree.Steps {
			if step.Leaf != nil && slices.ContainsFunc(step.Leaf.Cuts, isOnMerged) {
				onMergedItems++
			}
		}
	})
	if onMergedItems == 0 {
		t.Error("no leaf priced a cut on a merged item")
	}
}
