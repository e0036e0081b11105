// Package scoreboard holds the best bound and packing that the methods have found for a problem.
// A method works through a Worker, which also tells an observer what it does.
package scoreboard

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// NoPacking is the upper bound before any packing is known.
const NoPacking = math.MaxInt64

// PastLimit stands for every value that is too large for a result. A bound is capped
// at this value, so that it is never mistaken for NoPacking.
const PastLimit = NoPacking - 1

// Proof is a lower bound on the cost, and what it rests on. A Bound of NoPacking proves that there is no packing.
// Sizes include the kerf.
type Proof struct {
	Bound int64
	// Kind is a reason from package reasons.
	Kind string
	// Threshold is the parameter of a bound that has one.
	Threshold int64
	// Triplets are forced in this order, and what they leave has no perfect packing.
	Triplets [][3]int64
	// Step is the parameter k of a dual feasible function, or the number of a scenario.
	Step int64
	// Duals holds an integer dual value for each kind.
	Duals []int64
	// Points holds a dual value for each point of a grid, from which those of the kinds follow.
	Points []int64
	// LP is the value that the duals show, before rounding. It is only for display.
	LP float64
	// Tree, if set, certifies the bound whatever its Kind.
	Tree *certificate.Tree
	// Inner, if set, is the bound for plain bin packing that this one follows from.
	Inner *Inner
}

// Inner is a proof together with the plain bin packing problem that it is for.
type Inner struct {
	Proof
	Problem *pack.Problem
}

// AsStep returns what a trace keeps of the proof. A trace has the user's objective, and not the cost.
func (p Proof) AsStep(rules pack.Rules) steps.Bound {
	bound := rules.Objective(p.Bound)
	return steps.Bound{Reason: p.Kind, Lower: bound, Threshold: p.Threshold, Step: p.Step, LP: p.LP}
}

// Outcome is the best that the methods have found.
type Outcome struct {
	Packing pack.Packing
	Upper   int64
	Proof   Proof
	// Method made the last improvement.
	Method string
}

// Board holds the bounds that the workers of one problem share.
type Board struct {
	problem *pack.Problem
	// improved is called under the lock, after every change.
	improved func(Outcome)
	// Prepare, if set, gets each better packing before it is kept, and may turn it down once time is up.
	Prepare      func(packing pack.Packing, value int64) bool
	lower, upper atomic.Int64
	stopped      atomic.Bool
	overflowed   atomic.Bool
	// asked is the cost that was passed to Ask, or 0.
	asked int64

	mutex   sync.Mutex
	outcome Outcome
}

// Worker is one goroutine's handle on a Board.
type Worker struct {
	*Board
	Problem *pack.Problem
	Context context.Context
	Seed    uint64
	// Threads is the most goroutines that may work at once.
	Threads int
	// Number is 0 for the first worker, and counts its peers from 1.
	Number int
	// Warning says what went wrong without ending the work.
	Warning string
	// Obstacle says why the method can go no further, in case it ends early without a proof.
	Obstacle string
	// Trace is nil when nobody watches.
	Trace *Tracer
	// Meter counts the worker's work.
	Meter  *effort.Meter
	method string
	gains  int
	// muted is set while an abandoned method finishes.
	muted bool
}

// New returns the first worker of a board that stops with ctx. Call release when the work is over.
func New(
	ctx context.Context, problem *pack.Problem, observer func(trace.Event), improved func(Outcome),
) (worker *Worker, release func()) {
	board := &Board{problem: problem, improved: improved, outcome: Outcome{Upper: NoPacking}}
	board.upper.Store(NoPacking)
	board.stopped.Store(ctx.Err() != nil)
	stop := context.AfterFunc(ctx, func() { board.stopped.Store(true) })
	worker = &Worker{Board: board, Problem: problem, Context: ctx, Meter: &effort.Meter{}}
	if observer != nil {
		worker.Trace = &Tracer{observer: observer, board: board, problem: problem}
	}
	return worker, func() { stop() }
}

// Begin names the method that works from here on.
func (w *Worker) Begin(method string) {
	w.method = method
	w.Trace.Emit(trace.Event{Kind: trace.Start, Reason: method})
}

// Method returns the name of the method at work.
func (w *Worker) Method() string { return w.method }

// Peer returns a peer: a handle for another goroutine, which shares the bounds and is not traced.
func (w *Worker) Peer(number uint64) *Worker {
	return &Worker{
		Board: w.Board, Problem: w.Problem, Context: w.Context,
		Number: int(number), Seed: w.Seed + number<<32, Meter: &effort.Meter{}, method: w.method,
	}
}

// HasDeadline reports whether the work is sure to be stopped.
func (w *Worker) HasDeadline() bool {
	_, has := w.Context.Deadline()
	return has
}

// Gains counts the times that this worker has moved a bound.
func (w *Worker) Gains() int { return w.gains }

// Random returns a generator that depends only on the seed and on the stream's number.
// The number has no meaning: techniques use different ones so that their random choices are independent.
func (w *Worker) Random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(w.Seed, stream)) }

// Stop ends the work, as its deadline would.
func (b *Board) Stop() { b.stopped.Store(true) }

// Ask narrows the work to one question: is there a packing within a cost? Lower then starts from that cost,
// without a proof, and the work ends as soon as the answer is known. Call Ask before any method runs.
func (b *Board) Ask(cost int64) {
	b.asked = cost
	b.lower.Store(cost)
}

// Lower returns the best proven bound.
func (b *Board) Lower() int64 { return b.lower.Load() }

// Upper returns the value of the best packing, or NoPacking.
func (b *Board) Upper() int64 { return b.upper.Load() }

// Stopped reports whether time is up. It is cheap enough for inner loops.
func (b *Board) Stopped() bool { return b.stopped.Load() }

// Overflowed reports whether a packing was turned down for a value, or a number of bins, past 2^63.
func (b *Board) Overflowed() bool { return b.overflowed.Load() }

// Done reports whether time is up, or the bounds have met or are past the limit.
func (b *Board) Done() bool { return b.Stopped() || b.Lower() >= min(b.Upper(), PastLimit) }

// Outcome returns the best packing and proof so far.
func (b *Board) Outcome() Outcome {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.outcome
}

// Offer keeps a packing, which may be nil, if it is the best so far. The caller must not change it afterwards.
func (w *Worker) Offer(packing pack.Packing) {
	value := w.problem.Cost(packing)
	if value >= PastLimit || packing.Bins() >= PastLimit {
		w.overflowed.Store(true)
		return
	}
	if value >= w.Upper() || len(packing) == 0 && !w.problem.Rules.LeavesItems() || w.muted {
		return
	}
	if packing == nil {
		packing = pack.Packing{} // This packing leaves every item out. In an Outcome, nil would mean no packing.
	}
	if err := w.problem.Check(packing); err != nil {
		panic(fmt.Sprintf("%s made a wrong packing: %v", w.method, err))
	}
	if w.Prepare != nil && !w.Prepare(packing, value) {
		return
	}
	better := w.update(func(o *Outcome) bool {
		if value >= o.Upper {
			return false
		}
		o.Packing, o.Upper = packing, value
		return true
	})
	if better && w.Trace != nil {
		w.Trace.announce(w.method, packing, w.problem.Rules.Objective(value))
	}
}

// Rearrange replaces the best packing by one that costs no more. No other worker may be at work.
func (w *Worker) Rearrange(packing pack.Packing) {
	w.Prepare = nil // The search's time is up, and this packing must not be turned down for that.
	w.Offer(packing)
	if err := w.problem.Check(packing); err != nil || w.problem.Cost(packing) != w.Upper() {
		panic(fmt.Sprintf("a rearranged packing is wrong, or costs more: %v", err))
	}
	w.outcome.Packing = packing
	if w.Trace != nil {
		w.Trace.atBest = false
	}
}

// Raise keeps a proof if its bound is the best so far.
func (w *Worker) Raise(proof Proof) {
	better := proof.Bound > w.Lower() && w.update(func(o *Outcome) bool {
		if proof.Bound <= o.Proof.Bound {
			return false
		}
		o.Proof = proof
		return true
	})
	if better {
		Tell(w.Trace, proof.AsStep(w.problem.Rules))
	}
}

func (w *Worker) update(change func(*Outcome) bool) bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	o := &w.outcome
	if w.muted || !change(o) {
		return false
	}
	if o.Proof.Bound > o.Upper {
		panic(fmt.Sprintf("after %s the bound %d is over a packing of %d", w.method, o.Proof.Bound, o.Upper))
	}
	o.Method = w.method
	w.gains++
	w.lower.Store(max(o.Proof.Bound, w.asked))
	if w.asked > 0 && o.Proof.Bound > w.asked {
		w.Stop()
	}
	w.upper.Store(o.Upper)
	if w.improved != nil {
		w.improved(*o)
	}
	return true
}
