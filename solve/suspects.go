package solve

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/evidence"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/triplet"
	"github.com/binstep/binstep/solve/trace"
)

// Suspect is one item whose weight, if changed, makes an instance eligible.
type Suspect struct {
	// Row is the item's row in the instance, and Weight what it would have to weigh.
	Row    int
	Weight int64
	// Class is the class that the instance would then have.
	Class string
}

// Suspects looks for single changes of weight that make an instance eligible,
// and returns those that it has confirmed when it is done or ctx ends. The total
// must become whole, so each item has only two weights to try.
func Suspects(ctx context.Context, in *instances.Instance) (suspects []Suspect) {
	const most = 40
	if in.Validate() != nil || in.Kind() != instances.BinPacking {
		return nil
	}
	t, release := newTask(ctx, in, Options{})
	defer release()
	e := newEligibility(in, t.Problem)
	if e.over == 0 || int64(t.Problem.LargeKinds())+1 < e.bins-4 {
		return nil
	}
	for _, c := range likelyChanges(t, e.over) {
		if ctx.Err() != nil || len(suspects) == most {
			break
		}
		row := int(t.origin.Rows(c.kind)[0])
		changed := *in
		changed.Items = append(slices.Clone(in.Items), instances.Item{Weight: c.weight - in.Kerf, Count: 1})
		if changed.Items[row].Count--; changed.Items[row].Count == 0 {
			changed.Items = slices.Delete(changed.Items, row, row+1)
		}
		if report, err := Explain(ctx, &changed); err == nil && report.Eligible {
			suspects = append(suspects, Suspect{row, c.weight - in.Kerf, report.Class})
		}
	}
	// Many changes to a core leave it needing a fourth bin; a perfect packing is the better clue.
	slices.SortStableFunc(suspects, func(a, b Suspect) int { return strings.Compare(a.Class, b.Class) })
	return suspects
}

type change struct {
	kind   int
	weight int64
	// promise is higher the likelier the change is to help.
	promise int
}

// likelyChanges puts first the items that peeling could not take, and of those
// the ones whose change gives a pair to a large item that has none.
func likelyChanges(t *task, over int64) (changes []change) {
	p, left := t.Problem, triplet.Solve(t.Worker).Residual
	whole := evidence.Residual{Capacity: p.Capacity}
	for kind, weight := range p.Weights {
		whole.Items = append(whole.Items, trace.Entry{Weight: weight, Count: p.Demands[kind]})
	}
	var orphans []int64
	for _, large := range p.Weights[:p.LargeKinds()] {
		if t.Stopped() {
			return nil
		}
		if len(whole.Pairs(large)) == 0 {
			orphans = append(orphans, large)
		}
	}
	for kind, weight := range p.Weights {
		for _, changed := range []int64{weight - over, weight - over + p.Capacity} {
			if changed <= t.instance.Kerf || changed > p.Capacity {
				continue
			}
			c := change{kind: kind, weight: changed}
			if left != nil && left[kind] > 0 {
				c.promise++
			}
			if slices.Contains(orphans, weight) || completesOne(p, orphans, changed) {
				c.promise += 2
			}
			changes = append(changes, c)
		}
	}
	distance := func(c change) int64 { return max(c.weight-p.Weights[c.kind], p.Weights[c.kind]-c.weight) }
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Or(b.promise-a.promise, cmp.Compare(distance(a), distance(b))) })
	return changes
}

func completesOne(p *pack.Problem, larges []int64, weight int64) bool {
	return slices.ContainsFunc(larges[:min(len(larges), 16)], func(large int64) bool {
		_, ok := p.KindOf(p.Capacity - large - weight)
		return ok
	})
}
