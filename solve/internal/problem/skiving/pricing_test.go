package skiving

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// search starts from the empty packing and the bound by weight, so that the engine does all the work.
func search(in *instances.Instance) (most, bins int64, proof string) {
	in.Problem = instances.Skiving
	p, _ := rules.Prepare(in)
	worker, release := scoreboard.New(context.Background(), p, nil, nil)
	defer release()
	worker.Raise(bound.ByWeight(p))
	worker.Offer(nil)
	newEngine(worker).Run()
	outcome := worker.Outcome()
	return p.Rules.Objective(outcome.Proof.Bound), outcome.Packing.Bins(), outcome.Proof.Kind
}

func TestTheSearchAgainstBruteForce(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		in := brute.ToFill(t, 11)
		if bound, bins, _ := search(in); bound != brute.Best(in) || bins != bound {
			t.Fatalf("%+v: got %d..%d, want %d", in, bins, bound, brute.Best(in))
		}
	})
}

// The LP of a core fills three bins, and only two can be filled.
func TestACoreTakesASearch(t *testing.T) {
	for seed := range uint64(6) {
		in, _ := generate.New("ani", 15, seed)
		if bound, bins, proof := search(in); bound != 2 || bins != 2 || proof != reasons.CoverSearch {
			t.Errorf("seed %d: got %d..%d by %s", seed, bins, bound, proof)
		}
	}
}

// Each bin is 5 + 5 + 5 or 3×5, or has a 5 and three 3s. The last is best while the 3s last.
func TestHugeCountsAreSolvedExactly(t *testing.T) {
	const n = 900_000_000_000_000
	in := &instances.Instance{Capacity: 14, Items: []instances.Item{{Weight: 5, Count: n}, {Weight: 3, Count: n}}}
	if bound, bins, _ := search(in); bound != n/3+2*n/9 || bins != bound {
		t.Errorf("got %d..%d", bins, bound)
	}
}
