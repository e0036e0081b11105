package runner

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/workshop/shortage"
)

// Shortfall is a solve.Shortfall, which documents the fields.
type Shortfall struct {
	Items         []rows.Item
	Weight, Bound int64
	Buy           []rows.Bin
}

// partialJob packs the most weight that the stock allows, and packs that at the least cost.
type partialJob struct {
	*shortage.Shortage
	in      *instances.Instance
	options Options
	// counts is what is to be packed of each row, and start is some bins that hold the scarce items among those.
	counts    []int64
	start     []rows.Bin
	shortfall Shortfall
	// choice becomes the Choice of the solution.
	choice *Solution
}

func solvePartly(ctx context.Context, in *instances.Instance, options Options) (*Solution, error) {
	if err := in.ValidateJob(); err != nil {
		return nil, err
	}
	options.Observer = nil // The steps would be those of other instances than this one.
	job := &partialJob{Shortage: shortage.Of(in), in: in, options: options}
	job.counts = job.Fitting()
	solution, err := job.tryAll(ctx)
	if err == nil && !solution.Status.Packed() {
		err = job.choose(ctx)
	}
	if err != nil {
		return nil, err
	}
	if err := job.listShortfall(ctx); err != nil {
		return nil, err
	}
	if !solution.Status.Packed() {
		solution, err = job.pack(ctx, options)
	}
	if err == nil && solution.Status.Packed() && len(job.shortfall.Items) > 0 {
		solution.Status, solution.Shortfall, solution.Choice = Partial, &job.shortfall, job.choice
		solution.Note = job.describe(solution)
	}
	return solution, err
}

// tryAll packs all that fits, unless it has found no packing after tryAllShare of the time.
func (j *partialJob) tryAll(ctx context.Context) (*Solution, error) {
	if j.Excess() != (arith.Wide{}) {
		return &Solution{Status: Infeasible}, nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var packed atomic.Bool
	defer cancelUnless(ctx, tryAllShare, cancel, packed.Load)()
	options := j.options
	options.Progress = func(progress Progress) {
		packed.Store(progress.Packed)
		if j.options.Progress != nil {
			j.options.Progress(progress)
		}
	}
	return j.pack(ctx, options)
}

// pack solves the job's counts, and gives the solution the job's own instance and rows.
func (j *partialJob) pack(ctx context.Context, options Options) (*Solution, error) {
	part, origins := shortage.Part(j.in, j.counts)
	if len(origins) == 0 {
		return &Solution{Instance: j.in, Status: Optimal, Method: "auto"}, nil
	}
	solution, err := solveWhole(ctx, part, options, j.offerStart)
	if err != nil {
		return nil, err
	}
	solution.Instance = j.in
	renumber(solution.Bins, origins)
	return solution, nil
}

// renumber replaces each item's row by its origin, the row in the job's own instance.
func renumber(bins []rows.Bin, origins []int) {
	for _, bin := range bins {
		for k := range bin.Items {
			bin.Items[k].Index = origins[bin.Items[k].Index]
		}
	}
}

// offerStart completes the chosen bins by first fit, so that there is a packing however little time is left.
func (j *partialJob) offerStart(task *methods.Task) {
	if j.start == nil {
		return
	}
	p := task.Problem
	packing := make(pack.Packing, len(j.start))
	for i, bin := range j.start {
		entries := make([]pack.Entry, len(bin.Items))
		for k, item := range bin.Items {
			entries[k] = pack.Entry{Kind: p.FirstAtMost(item.Weight + j.in.Kerf), Count: item.Count}
		}
		packing[i] = pack.Pattern{Count: bin.Count, Type: bin.Type, Items: pack.Tidy(entries)}
	}
	packing = append(packing, fit.Largest(p.Without(packing))...)
	if p.Check(packing) == nil {
		task.Offer(packing)
	}
}

// choose decides which of the scarce items are packed.
func (j *partialJob) choose(ctx context.Context) error {
	// The problem has a bin type for each weight, and too many of those leave only the greedy choice.
	const mostTypes = 2000
	if j.Weight(j.Scarce()) == (arith.Wide{}) {
		return nil // The stock is not short: it is the method that has found nothing.
	}
	ctx, cancel := share(ctx, chooseShare)
	defer cancel()
	choice := j.Choice()
	options := Options{Threads: j.options.Threads, Seed: j.options.Seed, Certify: j.options.Certify}
	chosen, err := solveWhole(ctx, choice.Instance, options, func(task *methods.Task) {
		task.Offer(choice.Greedy(task.Problem, task.Stopped))
		if len(choice.BinTypes) > mostTypes || task.Upper() == j.Excess().Capped() {
			task.Stop()
		}
	})
	if err != nil {
		return err
	}
	j.start = slices.DeleteFunc(chosen.Bins, func(bin rows.Bin) bool { return bin.Type >= choice.RealTypes })
	renumber(j.start, choice.Rows)
	j.counts = j.Certain()
	for _, bin := range j.start {
		for _, item := range bin.Items {
			j.counts[item.Index] += bin.Count * item.Count
		}
	}
	j.shortfall.Bound = j.Excess().Capped()
	if chosen.Bound > j.shortfall.Bound {
		j.shortfall.Bound, j.choice = chosen.Bound, chosen
	}
	return nil
}

func (j *partialJob) listShortfall(ctx context.Context) error {
	left := make([]int64, len(j.counts))
	for row, item := range j.in.Items {
		left[row] = item.Count - j.counts[row]
		if left[row] > 0 {
			j.shortfall.Items = append(j.shortfall.Items, rows.Item{Index: row, Weight: item.Weight, Count: left[row]})
		}
	}
	j.shortfall.Weight = j.Weight(left).Capped()
	j.shortfall.Bound = arith.AddCapped(j.shortfall.Bound, j.TooLong().Capped())
	if j.shortfall.Weight == pack.Unlimited {
		return &instances.Error{Cause: "the weight that is left out would be past the limit of 2^63"}
	}
	return j.listPurchases(ctx, left)
}

func (j *partialJob) listPurchases(ctx context.Context, left []int64) error {
	longest := j.in.LargestCapacity()
	tooLong := map[int64]int64{}
	for row, item := range j.in.Items {
		if capacity := item.Weight + j.in.Trim; capacity > longest {
			tooLong[capacity] += left[row]
			left[row] = 0
		}
	}
	j.shortfall.Buy = rows.EmptyBins(tooLong)
	rest, origins := shortage.Part(j.in, left)
	if len(origins) == 0 {
		return nil
	}
	rest.Problem, rest.Capacity, rest.BinTypes = instances.BinPacking, longest, nil
	rest.Keep, rest.CostDecimals = 0, 0
	ctx, cancel := share(ctx, buyShare)
	defer cancel()
	ctx, cancel = context.WithTimeout(ctx, mostBuyTime)
	defer cancel()
	bought, err := solveWhole(ctx, rest, Options{Threads: j.options.Threads, Seed: j.options.Seed}, nil)
	if err == nil {
		j.shortfall.Buy = append(j.shortfall.Buy, rows.Bin{Count: bought.Objective, Capacity: longest})
	}
	return err
}

func (j *partialJob) describe(r *Solution) string {
	in, s := j.in, j.shortfall
	note := fmt.Sprintf("No plan leaves less than %s uncut.", in.Written(s.Weight))
	switch {
	case s.Bound == 0:
		note = "No plan for everything was found in time, but there may be one."
	case s.Bound < s.Weight:
		note = fmt.Sprintf(
			"Every plan leaves at least %s uncut, and this one %s; the time was too short to close that gap.",
			in.Written(s.Bound), in.Written(s.Weight))
	}
	switch {
	case len(r.Bins) == 0:
		return note
	case r.Bound == r.Objective:
		return note + " For the parts that it cuts, no plan is cheaper."
	}
	return note + fmt.Sprintf(" For the parts that it cuts, the bound is %s.", in.Cost(r.Bound))
}
