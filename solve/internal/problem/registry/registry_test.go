package registry

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

func workerFor(in *instances.Instance) *scoreboard.Worker {
	p, _ := rules.Prepare(in)
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	return worker
}

// This is what any variant must do, so a new one is tested as soon as brute can draw it.
func TestEachVariantAgainstBruteForce(t *testing.T) {
	seen := map[instances.Problem]bool{}
	brute.Check(t, 400, func(t *rapid.T) {
		in := brute.Any(t, 7)
		p, origin := rules.Prepare(in)
		v, optimum := Of(in), brute.Best(in)
		want := p.Rules.Objective(optimum)
		seen[v.Problem] = true
		for _, bound := range v.Bounds() {
			if proof, _, err := bound.Prove(workerFor(in), in); err != nil || proof.Bound > want {
				t.Fatalf("%+v: %s gives %+v, %v; the optimum is %d", in, bound.Name, proof, err, want)
			}
		}
		searcher, worker := workerFor(in), workerFor(in)
		if err := v.BranchAndPrice(searcher); err != nil || searcher.Lower() != want || searcher.Upper() != want {
			t.Fatalf("%+v: the search gives %d..%d, %v; want %d", in, searcher.Lower(), searcher.Upper(), err, want)
		}
		v.Auto(worker)
		outcome := worker.Outcome()
		if outcome.Proof.Bound != want || outcome.Upper != want {
			t.Fatalf("%+v: auto gives %d..%d, want %d", in, outcome.Proof.Bound, outcome.Upper, want)
		}
		describe := v.DescribeInfeasible
		if want != brute.None {
			describe = v.DescribeBound
			bins := v.Lay(in, rows.Assign(in, p, origin, outcome.Packing, func() bool { return false }))
			var left []rows.Item
			if p.Rules.LeavesItems() {
				left = rows.Left(in, bins)
			}
			if err := rows.Check(v, in, bins, left, optimum, optimum); err != nil {
				t.Fatalf("%+v: %v", in, err)
			}
		}
		if sentence := describe(in, outcome.Proof); !strings.HasSuffix(sentence, ".") {
			t.Fatalf("%+v is described as %q", outcome.Proof, sentence)
		}
	})
	if len(seen) != len(all) {
		t.Errorf("only %v were drawn", seen)
	}
}
