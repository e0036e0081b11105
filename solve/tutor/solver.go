package tutor

import (
	"context"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/trace"
)

// search runs the triplet method on the items that are left. Its events do not include the bins made before.
func (p Position) search(ctx context.Context) (events []trace.Event, perfect bool) {
	if len(p.withPieces().Items) == 0 {
		return nil, false
	}
	problem, _ := pack.From(instanceOf(p.withPieces()))
	if _, over := problem.Total().DivMod(problem.Capacity); over != 0 {
		return nil, false
	}
	worker, release := scoreboard.New(ctx, problem, func(event trace.Event) { events = append(events, event) }, nil)
	defer release()
	triplet.Solve(worker, scoreboard.Kinds(problem, p.aside)...)
	return events, worker.Upper() == bound.L1(problem).Bound
}

// Hint says what the solver would do next, leaving out the choices that it would take back.
func (p Position) Hint(ctx context.Context) string {
	events, _ := p.search(ctx)
	var kept []trace.Event
	for _, event := range events {
		kept = kept[:min(len(kept), int(event.Depth))]
		if event.Kind.IsDecision() {
			kept = append(kept, event)
		}
	}
	kept = slices.DeleteFunc(kept, func(event trace.Event) bool { return event.Reason == reasons.Hypothesis })
	u := p.units
	switch {
	case len(p.withPieces().Items) == 0:
		return "Every item is packed."
	case len(kept) == 0:
		return "The triplet method finds no way on from here. Undo a move, or let the solver pack the rest."
	case kept[0].Kind == trace.Guess:
		return fmt.Sprintf("Nothing is forced here. Try guessing that %s is among the pieces.", u.List(kept[0].Items))
	case kept[0].Kind == trace.Leave:
		return fmt.Sprintf("%s seems to belong to the core. Look at the other large items.", u.List(kept[0].Items))
	case kept[0].Kind != trace.Fix:
		return "Little is left: let the solver search the core."
	case kept[0].Reason == reasons.Core:
		return fmt.Sprintf("Only the core is left. One of its bins is %s.", u.Sum(kept[0].Items))
	}
	large := kept[0].Items[0].Weight
	free := u.Size(p.residual.Capacity - large)
	return fmt.Sprintf("Look at %s: how many ways are there to fill the %s that it leaves?", u.Size(large), free)
}

// CarryOn returns the events that take the position to a whole packing. They are those of the triplet method and, if
// that finds no packing, the bins that the method auto makes.
func (p Position) CarryOn(ctx context.Context) []trace.Event {
	whole, _ := pack.From(p.units.Instance)
	lower := bound.L1(whole).Bound
	searched, _ := p.search(ctx)
	var events []trace.Event
	var rest []trace.Bin
	depth := p.depth
	add := func(event trace.Event) {
		event.Depth = depth
		if event.Kind.IsDecision() {
			depth++
		}
		events = append(events, event)
	}
	add(steps.Event(steps.Bound{Reason: reasons.L1, Lower: lower}))
	for _, event := range searched {
		depth = p.depth + event.Depth
		switch {
		case event.Kind == trace.Incumbent:
			rest = event.Packing
		case event.Kind == trace.Bound && p.sound:
			lower++
			add(steps.Event(steps.Bound{Reason: event.Reason, Lower: lower}))
		case event.Reason == reasons.CoreTooBig && !p.sound:
			add(steps.Event(steps.Read[steps.CoreTooBig](&event))) // After an unforced move it proves nothing.
		case event.Kind != trace.Bound:
			add(event)
		}
	}
	if rest == nil {
		if undone := depth - p.depth; undone > 0 {
			depth = p.depth
			add(trace.Event{Kind: trace.Backtrack, Reason: reasons.Unfinished, Count: int64(undone)})
		}
		if len(p.aside) > 0 {
			add(trace.Event{Kind: trace.Branch, Reason: trace.PutBack, Items: p.aside})
		}
		rest = p.packRest(ctx)
		for _, bin := range rest {
			add(trace.Event{Kind: trace.Fix, Reason: reasons.Rest, Count: bin.Count, Items: bin.Items})
		}
	}
	best := trace.Event{Kind: trace.Incumbent, Reason: "you", Packing: slices.Concat(p.bins, rest)}
	for _, bin := range best.Packing {
		best.Value += bin.Count
	}
	add(best)
	status := solve.Feasible
	if best.Value == lower {
		status = solve.Optimal
	}
	add(trace.Event{Kind: trace.Finish, Reason: string(status)})
	return events
}

// packRest packs all the items that are left. With kerfs added and equal rows merged, they can be past the limits of
// an instance, so it falls back on first fit, which has no limits.
func (p Position) packRest(ctx context.Context) []trace.Bin {
	left := p.withPieces()
	if len(left.Items) == 0 {
		return nil
	}
	if solution := optimise(ctx, left); solution.Status.Packed() {
		return scoreboard.Bins(solution.Problem, solution.Packing.Merged())
	}
	problem, _ := pack.From(instanceOf(left))
	return scoreboard.Bins(problem, fit.FirstDecreasing(problem))
}
