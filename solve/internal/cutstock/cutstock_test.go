package cutstock

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/flow"
	"github.com/binstep/binstep/solve/internal/mip"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/variant/rules"
)

// fresh returns a worker with no packing and no bound, so that the engine must do all the work.
func fresh(p *pack.Problem) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	return worker
}

func settle(e *Engine) {
	for round := 0; round < 20 && !e.worker.Done(); round++ {
		e.Round(round)
	}
}

func TestTheLPHasTheValueOfAllProperPatterns(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		p := brute.Problem(t, 9)
		worker := fresh(p)
		listed, _ := flow.Proper(p, worker.Stopped)
		full := mip.NewSearch(&listed.Model, fresh(p))
		full.Relax()
		value, solved := New(worker).Converge()
		if !solved || math.Abs(value-full.Value()) > 1e-5 || worker.Lower() != int64(math.Ceil(value-1e-5)) {
			t.Fatalf("got %g and the bound %d, want %g", value, worker.Lower(), full.Value())
		}
	})
}

func TestProvesTheFewestBins(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Plain(t, 9)
		in.MaxPieces = rapid.Int64Range(0, 3).Draw(t, "pieces")
		p, _ := rules.Prepare(in)
		worker := fresh(p)
		settle(New(worker))
		if want := brute.Best(in); worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, worker.Lower(), worker.Upper(), want)
		}
	})
}

func TestProvesTheLeastCostOrThatThereIsNone(t *testing.T) {
	brute.Check(t, 500, func(t *rapid.T) {
		in := brute.Stocked(t, 7)
		p, _ := rules.Prepare(in)
		worker := fresh(p)
		engine := NewCounting(worker)
		engine.Relax()
		settle(engine)
		if want := brute.Best(in); worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, worker.Lower(), worker.Upper(), want)
		}
	})
}

// A core's LP says 3 bins whether it needs 4 or, once cut, just fits. With no dive, only branching can tell.
func TestBranchingAloneSettlesCores(t *testing.T) {
	for seed := range uint64(12) {
		for kind, want := range map[string]colgen.Verdict{"ai": colgen.Found, "ani": colgen.Refuted} {
			in, _ := generate.New(kind, 16, seed)
			p, _ := pack.From(in)
			e := New(fresh(p))
			e.tree.Limit = math.MaxInt
			root := subproblem{e, e.root, p.Total().CeilDiv(p.Capacity)}
			got := root.Evaluate()
			if got == colgen.Undecided {
				got = e.tree.Search(root)
			}
			if got != want || want == colgen.Refuted && len(e.tree.Refutations) == 0 {
				t.Errorf("%s, seed %d: verdict %d after %d nodes", kind, seed, got, e.tree.Nodes)
			}
		}
	}
}

// Two fives and a three, or a five and three threes, are the best bins: 5n items of each take 3n bins.
func TestHugeDemandsAreBoundedToTheBin(t *testing.T) {
	const n = 1e14
	worker := fresh(pack.New(14, 5, 3).WithDemands([]int64{5*n + 1, 5*n + 1}))
	New(worker).Relax()
	if worker.Lower() != 3*n+1 || worker.Upper() != 3*n+1 {
		t.Errorf("got %d..%d", worker.Lower(), worker.Upper())
	}
}

func TestEnginesOfAPoolShareTheirPatterns(t *testing.T) {
	p, pool := pack.New(100, 44, 43, 42, 33, 32, 29, 12, 60, 69), &Pool{}
	first, second := New(fresh(p)), New(fresh(p))
	first.Join(pool, 0)
	second.Join(pool, 1)
	first.Relax()
	given := len(pool.columns)
	second.Relax()
	if given == 0 || second.traded <= given || first.worker.Lower() != second.worker.Lower() {
		t.Errorf("the first gave %d patterns, and the second has had %d", given, second.traded)
	}
}
