package branchprice

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// fresh returns a worker with no packing and no bound, so that the engine must do all the work.
func fresh(p *pack.Problem) *scoreboard.Worker {
	worker, _ := scoreboard.New(context.Background(), p, nil, nil)
	return worker
}

func settle(e *Engine) {
	for round := 0; round < 20 && !e.Worker.Done(); round++ {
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

func TestPricingSearchesNoTypeOnceStopped(t *testing.T) {
	p := pack.New(10, 6, 4, 3)
	worker := fresh(p)
	e := NewCounting(worker)
	e.Relax()
	r := &Relaxation{Engine: e, goal: goal{target: scoreboard.PastLimit}, Node: e.root}
	// A bin has the price 1, and so has each item.
	prices := []float64{1, 1, 1, 1}
	if len(r.Price(prices, true)) == 0 {
		t.Fatal("no pattern has a negative reduced cost")
	}
	worker.Stop()
	if columns := r.Price(prices, true); columns != nil {
		t.Errorf("a stopped search went on to find %d patterns", len(columns))
	}
}

// A core's LP says 3 bins whether it needs 4 or, once cut, just fits. With no dive, only branching can tell.
func TestBranchingAloneSettlesCores(t *testing.T) {
	for seed := range uint64(12) {
		for kind, want := range map[string]colgen.Verdict{"ai": colgen.Found, "ani": colgen.Refuted} {
			in, _ := generate.New(kind, 16, seed)
			p, _ := pack.From(in)
			e := New(fresh(p))
			e.tree.Limit = math.MaxInt
			root := subproblem{e, e.root, p.Total().CeilDiv(p.Capacity), 0}
			got := e.tree.Explore(root)
			if got != want || want == colgen.Refuted && e.tree.Nodes < 3 {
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
	if given == 0 || second.traded <= given || first.Worker.Lower() != second.Worker.Lower() {
		t.Errorf("the first gave %d patterns, and the second has had %d", given, second.traded)
	}
}

// A tier's limit takes some packings away, and the bound must hold for the rest, and see the limit.
func TestALimitOnATierBoundsItsPackings(t *testing.T) {
	p := pack.New(12, 6, 6, 6, 6, 6, 6)
	p.Types = []pack.BinType{{Capacity: 12, Cost: 10}, {Capacity: 11, Cost: 9}, {Capacity: 6, Cost: 7}}
	for i := range p.Types {
		p.Types[i].Available = pack.Unlimited
	}
	for limit, want := range map[countLimit]int64{
		{binType: 1, bins: 3, tier: true}:                30,
		{binType: 1, bins: 1, tier: true}:                10 + 4*7,
		{binType: 2, bins: 5, tier: true, atLeast: true}: 10 + 4*7,
		{binType: 1, bins: 4, tier: true, atLeast: true}: 2*10 + 2*9,
		{binType: 2, bins: 9, tier: true, atLeast: true}: 6*7 + 3*9, // No type has more bins than there are items.
		{binType: 2, bins: 2, tier: true}:                scoreboard.NoPacking,
	} {
		e := NewCounting(fresh(p))
		got := e.relax(e.limited(e.root, limit), goal{target: 1000, wholeBins: true})
		if min(got, 1001) != min(want, 1001) {
			t.Errorf("%+v: the bound is %d, want %d", limit, got, want)
		}
	}
}

// race runs engines of one pool, each on its own goroutine, until the bounds meet.
func race(p *pack.Problem, newEngine func(*scoreboard.Worker) *Engine) *scoreboard.Worker {
	worker, pool := fresh(p), &Pool{}
	var group sync.WaitGroup
	for member := range 3 {
		engine := newEngine(worker.Peer(uint64(member)))
		engine.Join(pool, member)
		group.Go(engine.Run)
	}
	group.Wait()
	return worker
}

func TestEnginesThatShareCountRangesProveTheLeastCost(t *testing.T) {
	brute.Check(t, 200, func(t *rapid.T) {
		in := brute.Stocked(t, 7)
		p, _ := rules.Prepare(in)
		if worker, want := race(p, NewCounting), brute.Best(in); worker.Lower() != want || worker.Upper() != want {
			t.Fatalf("%+v: got %d..%d, want %d", in, worker.Lower(), worker.Upper(), want)
		}
	})
}

func TestEnginesThatShareATreeSettleCores(t *testing.T) {
	for seed := range uint64(12) {
		for kind, want := range map[string]int64{"ai": 3, "ani": 4} {
			in, _ := generate.New(kind, 16, seed)
			p, _ := pack.From(in)
			if worker := race(p, New); worker.Lower() != want || worker.Upper() != want {
				t.Errorf("%s, seed %d: got %d..%d", kind, seed, worker.Lower(), worker.Upper())
			}
		}
	}
}

// These 300 random items need one bin more than their LP says.
// The proof is short, unless the search prefers pairs that share few bins.
func TestTheFirstTreeFindsAShortProof(t *testing.T) {
	// Each digit is the demand of one weight, from 15 up.
	const demands = "62331443246333243130234253141233321532143422340532566" +
		"33011223554343221212333327020541146323411353354121412"
	var weights []int64
	for at, digit := range demands {
		weights = append(weights, slices.Repeat([]int64{int64(15 + at)}, int(digit-'0'))...)
	}
	worker := fresh(pack.New(150, weights...))
	e := New(worker)
	e.Relax()
	byLP := worker.Lower()
	for round := 0; round < 2 && !worker.Done(); round++ {
		e.Round(round)
	}
	if worker.Lower() != byLP+1 {
		t.Errorf("the LP says %d, and two rounds prove %d", byLP, worker.Lower())
	}
}
