package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/cover"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/why"
	"github.com/binstep/binstep/solve/internal/words"
)

// mostCovered is the number of items up to which they each get a row of an LP.
const mostCovered = 3000

// needTables turns away scenarios or fragmentation on more items than their tables, or their plans, can hold.
func (t *task) needTables() error {
	const mostChained = 1_000_000
	switch p := t.Problem; {
	case p.Scenarios != nil && (p.Items() > 20_000 || p.Items()*int64(p.ScenarioCount) > scenario.MostCells):
		return fmt.Errorf("%d items in %s are past the limit of 20,000 items, or of %d items times scenarios", p.Items(), words.Count(int64(p.ScenarioCount), "scenario"), scenario.MostCells)
	case p.Fragments != nil && (max(p.Items(), bound.L1(p).Bound) > mostChained || p.Total().Capped() > 1<<61):
		return fmt.Errorf("with fragmentation, %d items are past the limit of 10^6 items or bins, or of 2^61 in total weight", p.Items())
	}
	return nil
}

// scenarioBound is the best that some bound gives on any one scenario. Those that first fit packs within it are passed over.
func (t *task) scenarioBound(prove func(*bpp.Problem) int64) job.Proof {
	type alone struct {
		problem *bpp.Problem
		number  int
		upper   int64
	}
	var all []alone
	for k, number := range t.instance.ScenarioNumbers() {
		if k == 0 || !t.Stopped() {
			p := scenario.Alone(t.Problem, k)
			all = append(all, alone{p, number, fit.Largest(p).Bins()})
		}
	}
	slices.SortStableFunc(all, func(a, b alone) int { return cmp.Compare(b.upper, a.upper) })
	best := job.Proof{Kind: why.Scenario}
	for _, a := range all {
		if a.upper <= best.Bound {
			break
		}
		if bins := prove(a.problem); bins > best.Bound {
			best.Bound, best.Step = bins, int64(a.number)
		}
	}
	return best
}

func continuousBound(p *bpp.Problem) int64 { return bound.L1(p).Bound }

func dffBound(p *bpp.Problem) int64 { return max(bound.L2(p).Bound, bound.DFF(p).Bound) }

// optimumBound is a plain problem's optimum, unless a few rounds of branch-and-price leave it open.
func (t *task) optimumBound(p *bpp.Problem) int64 {
	j, release := job.New(t.Context, p, nil, nil)
	defer release()
	j.Raise(job.Proof{Bound: dffBound(p)})
	if j.Offer(fit.Largest(p)); !j.Done() {
		engine := colgen.New(j)
		engine.Relax()
		for round := 0; round < 4 && !j.Done(); round++ {
			engine.Round(round)
		}
	}
	return j.Lower()
}

func runFirstPacking(t *task) error {
	t.prime()
	return nil
}

func runVNS(t *task) error {
	t.prime()
	scenario.New(t.Job).VNS(500, t.Random(0))
	return nil
}

func runAnnealing(t *task) error {
	t.prime()
	t.Raise(t.scenarioBound(t.optimumBound))
	items := int(t.Problem.Items())
	scenario.New(t.Job).Anneal(min(1000*items*items, 40_000*items), t.Random(0))
	return nil
}

func runAPTAS(t *task) error {
	if d := t.Problem.ScenarioCount; d > scenario.MostAPTASScenarios {
		return fmt.Errorf("its work and its additive error grow as 2^d, so it takes up to %d scenarios, and there are %d", scenario.MostAPTASScenarios, d)
	}
	t.Raise(t.scenarioBound(dffBound))
	scenario.New(t.Job).APTAS(cmp.Or(t.options.Epsilon, 0.5), func(p *bpp.Problem) bpp.Packing {
		j, release := job.New(t.Context, p, nil, nil)
		defer release()
		scenario.New(j).Complete(nil)
		coverUntilDone(j, 0, true)
		return j.Outcome().Packing
	})
	return nil
}

// runCover is auto and branch-and-price for scenarios and fragmentation. Only auto anneals too.
func (t *task) runCover(anneals bool) error {
	if t.Problem.Scenarios != nil {
		t.Begin("approximation")
	} else {
		t.Begin("chains")
	}
	if t.prime(); t.Problem.Scenarios != nil && !t.Done() {
		t.Raise(t.scenarioBound(t.optimumBound))
	}
	if t.Done() {
		return nil
	}
	return t.race(func(j *job.Job, racer int) { coverUntilDone(j, racer, anneals) })
}

func coverUntilDone(j *job.Job, racer int, anneals bool) {
	var oracle cover.Oracle
	var best func() [][]int
	// stages has, for each of the first rounds, the shares of the heaviest items that bounds are taken from.
	stages := [][]int{nil, {100}}
	anneal, items := func(int) {}, int(j.Problem.Items())
	if j.Problem.Scenarios != nil {
		s := scenario.New(j)
		stages = [][]int{{70, 80, 85}, {90}, {94, 97, 100}}
		if oracle, best = s, s.Best; anneals {
			anneal = func(round int) {
				j.Begin("annealing")
				s.Anneal(min(20*items*items, 5000*items)<<min(round+2*(racer%2), 20), j.Random(uint64(round)))
			}
		}
	} else if s := chain.New(j, true); s.Cells() <= chain.MostCells {
		// The LP starts from the looser first packing: on tight short chains it is so degenerate that it stalls.
		first := s.Sets(j.Outcome().Packing)
		s.ShortChains()
		oracle, best = s, func() [][]int { return first }
	}
	var engine *cover.Engine
	for round := 0; !j.Done(); round++ {
		if anneal(round); oracle == nil || len(oracle.Weights()) > mostCovered {
			return
		}
		if j.Done() {
			return
		}
		if j.Begin("branch-and-price"); engine == nil {
			engine = cover.New(j, oracle, best())
		}
		if round >= len(stages) {
			engine.Dive(round)
			engine.Branch(10 << min(round-len(stages), 30))
			continue
		}
		for _, percent := range stages[round] {
			engine.RelaxFirst(len(oracle.Weights()) * percent / 100)
		}
		engine.Dive(round)
	}
}

// cutChains lays each chain's items end to end, and cuts them where a bin ends.
func cutChains(chains []Bin) (bins []Bin) {
	for _, chain := range chains {
		open := func() { bins = append(bins, Bin{Count: chain.Count, Capacity: chain.Capacity}) }
		room := int64(0)
		for _, item := range chain.Items {
			for range item.Count {
				parts := int(bpp.CeilDiv(max(0, item.Weight-room), chain.Capacity) + min(room, 1))
				for part, left := 1, item.Weight; left > 0; part++ {
					if room == 0 {
						open()
						room = chain.Capacity
					}
					piece := Item{Index: item.Index, Weight: min(left, room), Count: 1}
					if parts > 1 {
						piece.Part, piece.Parts = part, parts
					}
					bins[len(bins)-1].Items = append(bins[len(bins)-1].Items, piece)
					left, room = left-piece.Weight, room-piece.Weight
				}
			}
		}
	}
	return bins
}
