// Package tutor lets a person make the triplet method's moves. It lists the moves, judges them with the real solvers,
// gives hints, and completes the packing from any node.
//
// Its names are for binstep itself, and may change in any release.
package tutor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/trace"
)

// Position is a copy of a state, safe to use on another goroutine.
type Position struct {
	units    prose.Units
	residual evidence.Residual
	aside    []trace.Entry
	bins     []trace.Bin
	depth    int32
	// sound says that every decision so far was forced.
	sound bool
}

// Takes reports whether the tutor can be used for an instance. The triplet method must apply, and the number of bins
// must be minimised, since a move is judged by whether it costs a bin.
func Takes(in *instances.Instance) bool {
	solves := func(method solve.Method) bool { return method.Name == "triplet" && method.Solves(in) }
	return in.MaxPieces == 0 && !in.Maximises() && slices.ContainsFunc(solve.Methods(), solves)
}

// At copies a state, whose instance must be one that the tutor Takes.
func At(state *trace.State) Position {
	log := state.Log()
	unforced := func(step int) bool { return log.At(step).Reason != reasons.Forced }
	p := Position{
		units: prose.Units{Instance: log.Instance()}, residual: evidence.At(state), aside: slices.Clone(state.Aside()),
		depth: int32(len(state.Path())), sound: !slices.ContainsFunc(state.Path(), unforced),
	}
	for _, bin := range state.Bins() {
		p.bins = append(p.bins, trace.Bin{Count: bin.Count, Items: slices.Clone(bin.Items)})
	}
	return p
}

// Triplets lists up to most ways to complete a large item with a pair, heaviest item first.
func (p Position) Triplets(most int) (triplets [][]trace.Entry) {
	for i, item := range p.residual.Items {
		if 2*item.Weight < p.residual.Capacity || len(triplets) >= most || i == 4*most {
			break
		}
		for _, pair := range p.residual.Pairs(item.Weight) {
			triplets = append(triplets, slices.Insert(pair, 0, trace.Entry{Weight: item.Weight, Count: 1}))
		}
	}
	return triplets[:min(most, len(triplets))]
}

// Verdict is the tutor's judgement of a move.
type Verdict string

// The verdicts.
const (
	// Forced is a triplet with no rival, so it keeps a perfect packing if there is one.
	Forced Verdict = "forced"
	// Gamble is a move that no rule shows to be safe, but that is not proven to do harm.
	Gamble Verdict = "gamble"
	// Fatal is proven to cost a bin, or is a guess that leads only to dead ends.
	Fatal Verdict = "fatal"
)

// Move is a judged move.
type Move struct {
	Verdict Verdict
	Why     string
	// Rival is another completion of the bin's heaviest item, if it has one.
	Rival []trace.Entry
	// Event makes the move, when appended to the state's log.
	Event trace.Event
}

// withPieces returns all the items that are still to be packed, including those set aside.
func (p Position) withPieces() evidence.Residual { return p.residual.With(p.aside, 1) }

// take merges and sorts the items, heaviest first, and fails unless the residual holds them all.
func (p Position) take(items []trace.Entry) ([]trace.Entry, error) {
	items = evidence.Residual{}.With(items, 1).Items
	if len(items) == 0 {
		return nil, errors.New("name at least one weight")
	}
	for _, item := range items {
		if p.residual.Copies(item.Weight) < item.Count {
			return nil, fmt.Errorf("the residual does not hold %s", p.units.Sum([]trace.Entry{item}))
		}
	}
	return items, nil
}

// Fix judges closing a bin with these items. If ctx ends first, a move that is not forced is a Gamble.
func (p Position) Fix(ctx context.Context, items []trace.Entry) (Move, error) {
	items, err := p.take(items)
	if err != nil {
		return Move{}, err
	}
	u, sum := p.units, p.units.Sum(items)
	load, capacity := trace.Bin{Items: items}.Load(), p.residual.Capacity
	if load > capacity {
		return Move{}, fmt.Errorf("%s weighs %s, over the capacity %s", sum, u.Size(load), u.Size(capacity))
	}
	event := trace.Event{Kind: trace.Fix, Reason: reasons.Forced, Depth: p.depth, Count: 1, Items: items}
	heaviest, after := items[0].Weight, p.withPieces().With(items, -1)
	rival, decided := after.Completion(heaviest)
	isTriplet := load == capacity && (evidence.Residual{Items: items}).Count() == 3 && items[0].Count == 1
	why := "The rival rule does not cover this bin."
	switch {
	case isTriplet && decided && rival == nil:
		why = fmt.Sprintf("Without its own items, nothing adds up to the %s that %s leaves free. "+
			"With no rival, the triplet loses no perfect packing.", u.Size(capacity-heaviest), u.Size(heaviest))
		return Move{Verdict: Forced, Why: why, Event: event}, nil
	case rival != nil:
		why = fmt.Sprintf("%s also completes %s, so this was not forced.", u.Sum(rival), u.Size(heaviest))
	case load < capacity:
		why = fmt.Sprintf("This bin wastes %s, so no rule shows that it is safe.", u.Size(capacity-load))
	}
	event.Reason, event.Choice = reasons.Chosen, true
	verdict, cost := p.judge(ctx, after)
	return Move{Verdict: verdict, Why: why + " " + cost, Rival: rival, Event: event}, nil
}

// judge says whether a bin that is not forced, and leaves this residual, raises the optimum.
func (p Position) judge(ctx context.Context, after evidence.Residual) (Verdict, string) {
	before, rest := optimise(ctx, p.withPieces()), optimise(ctx, after)
	switch {
	case rest.Bound+1 > before.Objective:
		fitted := prose.Count(before.Objective, "bin")
		return Fatal, fmt.Sprintf("The items left fitted %s; with this one they need %d.", fitted, rest.Bound+1)
	case rest.Objective+1 <= before.Bound:
		return Gamble, fmt.Sprintf("It happens to be safe: the rest still fits %s.", prose.Count(rest.Objective, "bin"))
	}
	return Gamble, "There was no time to tell whether it costs a bin."
}

func instanceOf(residual evidence.Residual) *instances.Instance {
	in := &instances.Instance{Capacity: residual.Capacity}
	for _, item := range residual.Items {
		in.Items = append(in.Items, instances.Item{Weight: item.Weight, Count: item.Count})
	}
	return in
}

// optimise packs a residual. If Solve refuses it, the result is the trivial one: no bound, and a bin for each item.
func optimise(ctx context.Context, residual evidence.Residual) *runner.Solution {
	solution, err := runner.Solve(ctx, instanceOf(residual), runner.Options{})
	if err != nil {
		return &runner.Solution{Objective: residual.Count()}
	}
	return solution
}

// Guess judges setting these items aside as pieces.
func (p Position) Guess(ctx context.Context, items []trace.Entry) (Move, error) {
	items, err := p.take(items)
	if err != nil {
		return Move{}, err
	}
	if (evidence.Residual{Items: slices.Concat(items, p.aside)}).Count() > 2 {
		return Move{}, errors.New("an AI instance has two pieces, so no more can be set aside")
	}
	event := trace.Event{Kind: trace.Guess, Reason: reasons.Pieces, Choice: true, Depth: p.depth}
	for _, item := range items {
		for range item.Count {
			event.Items = append(event.Items, trace.Entry{Weight: item.Weight, Count: 1})
		}
	}
	p.residual, p.aside = p.residual.With(items, -1), slices.Concat(p.aside, event.Items)
	events, perfect := p.search(ctx)
	move, aside := Move{Verdict: Gamble, Event: event}, p.units.List(p.aside)
	switch {
	case perfect:
		move.Why = "A guess is never forced, but this one works: " +
			"with " + aside + " aside, the search goes on to a perfect packing."
	case ctx.Err() != nil:
		move.Why = "A guess is never forced, and there was no time to see where this one leads."
	default:
		move.Verdict = Fatal
		taken := prose.Count(len(events), "step")
		move.Why = fmt.Sprintf("With %s aside, the search meets only dead ends, in %s.", aside, taken)
	}
	return move, nil
}
