// Package triplet solves the AI and ANI classes by undoing their construction:
// peel forced triplets, guess the pieces at a stall, and solve the core exactly.
// At a large capacity it peels on a hypothesis, with no subset-sum tables.
// docs/triplets.md has the method and its proof.
package triplet

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/knapsack/subsetsum"
	"github.com/binstep/binstep/solve/trace"
)

// Assumes is what the method takes for granted. A perfect packing is the same in bin packing and in skiving.
const Assumes = pack.Plain &^ pack.HardCapacity

// Outcome is how far the method got.
type Outcome struct {
	// Refusal says why the search could not start, if it could not.
	Refusal string
	// Forced holds the triplets fixed before any guess.
	Forced pack.Packing
	// Fixed, Pieces and Residual describe the node with the fewest items left.
	// The residual's demands leave out the pieces.
	Fixed    int
	Pieces   []int64
	Residual []int64
	// Small says that this residual was small enough for the exact search.
	Small bool
	// CoreBins is the residual's weight in bins, with the pieces. CoreNeeds is
	// the bins that it needs or, in skiving, can fill. It is 0 when the exact search gave up.
	CoreBins, CoreNeeds int64
	// OnHypothesis says that the triplets which lead to this residual were not tested for rivals.
	OnHypothesis bool
	// OutOfBudget says that the search stopped with alternatives still to try. NoTables says that the
	// capacity rules out every test for rivals, and so every proof that no packing is perfect.
	OutOfBudget, NoTables bool
	Guesses, Tests        int
}

// HitsLimit reports whether a search that settled nothing might have, with more time or memory.
func (o Outcome) HitsLimit() bool {
	isCoreOpen := o.Small && (o.CoreNeeds == 0 || o.NoTables && o.OnHypothesis)
	return o.OutOfBudget || isCoreOpen || o.Refusal != "" && o.Refusal != overCapacity
}

const overCapacity = "an item is over the capacity, so no packing is perfect"

type search struct {
	rivalFinder
	worker *scoreboard.Worker
	// bins is the total weight in bins, rounded up; whole says that nothing was rounded.
	bins  int64
	whole bool

	fixed []triplet
	aside []int32
	// leftToCore counts the items of each large kind that may not be fixed.
	leftToCore []int64
	// firstLeft is an index into larges before which no item is left.
	firstLeft int
	// wantedLeave says that this pass would have left one more item to the core, had it been allowed.
	wantedLeave bool
	testBudget  int
	// uncounted is the number of fixes by pairs that have not yet been charged as a whole test.
	uncounted int
	fewest    int64
	outcome   Outcome
}

// Solve runs the method, offering the worker what it finds and proves. If the total
// weight is no multiple of the capacity, it only sees how far peeling gets.
// Pieces, if any, start out set aside.
func Solve(worker *scoreboard.Worker, pieces ...pack.Entry) Outcome {
	s := newSearch(worker)
	s.run(pieces...)
	return s.outcome
}

// SolveWithin is Solve with a budget of so many tests, for a quick look at many instances.
func SolveWithin(worker *scoreboard.Worker, tests int) Outcome {
	s := newSearch(worker)
	s.testBudget = min(tests, s.testBudget)
	s.run()
	return s.outcome
}

func newSearch(worker *scoreboard.Worker) *search {
	s := &search{worker: worker, fewest: scoreboard.NoPacking}
	s.residual = newResidual(worker.Problem)
	total := worker.Problem.Total()
	_, over := total.DivMod(worker.Problem.Capacity)
	s.bins, s.whole = total.CeilDiv(worker.Problem.Capacity), over == 0
	s.testBudget = baseTests + testsPerKind*len(worker.Problem.Weights)
	if !s.whole {
		s.testBudget = imperfectTests
	}
	return s
}

// prepare builds the tables that peeling needs, and says why if it cannot.
func (s *search) prepare() (refusal string) {
	larges := int64(s.problem.LargeKinds())
	switch {
	case s.items > mostItems:
		return "there are too many items to fix one triplet at a time"
	case larges*(int64(len(s.count))-larges) > mostCandidates:
		return "there are too many weights to look for their pairs"
	case !s.listPairs(s.worker.Stopped):
		return "the large items have too many pairs to list"
	}
	s.orderLarges()
	s.known, s.leftToCore = make([][][]int32, len(s.larges)), make([]int64, len(s.larges))
	return ""
}

func (s *search) run(pieces ...pack.Entry) {
	if s.worker.Problem.Weights[0] > s.worker.Problem.Capacity {
		s.outcome.Refusal = overCapacity
		return
	}
	for _, piece := range pieces {
		s.count[piece.Kind] -= piece.Count
		s.items -= piece.Count
	}
	s.aside = pack.AppendKinds(s.aside, pieces)
	if s.binsLeft() > coreBins {
		if refusal := s.prepare(); refusal != "" && !s.isSmall() {
			s.outcome.Refusal = refusal
			return
		}
	}
	isOver := s.peelAndSearch()
	s.outcome.Tests = s.tests
	s.outcome.OutOfBudget = !isOver && s.spent()
	if s.outcome.OutOfBudget && !s.worker.Stopped() {
		scoreboard.Tell(s.worker.Trace, steps.OutOfBudget{Spent: int64(s.tests)})
	}
}

// peelAndSearch reports whether the search came to an end, with a packing or a proof.
func (s *search) peelAndSearch() bool {
	canPeel := s.larges != nil
	isWide := canPeel && s.problem.Capacity > cheapCapacity && !s.isSmall()
	hasTables := s.problem.Capacity/2 <= subsetsum.MaxSum
	if isWide && hasTables && s.tryHypothesisBriefly() {
		return true
	}
	if canPeel && hasTables {
		s.peel()
	}
	s.outcome.Forced, s.outcome.NoTables = s.packing(), !hasTables
	pass := s.settle
	if isWide && !s.isSmall() {
		pass = s.tryHypothesis
	}
	// Leaving an item to the core is the last resort, so each pass allows one more.
	for leaves := range coreBins + 1 {
		s.wantedLeave = false
		if pass(leaves) {
			return true
		}
		if !s.wantedLeave || s.spent() {
			break
		}
	}
	return false
}

// assumes reports whether some triplet or piece rests on a guess or a hypothesis.
func (s *search) assumes() bool { return s.pairsOnly || len(s.aside) > 0 }

func (s *search) binsLeft() int64 { return s.bins - int64(len(s.fixed)) }

func (s *search) isSmall() bool {
	return s.binsLeft() <= coreBins || s.items+int64(len(s.aside)) <= SmallResidual
}

func (s *search) spent() bool { return s.tests >= s.testBudget || s.worker.Stopped() }

// settle takes a peeled residual to its end, and reports whether the search is over.
func (s *search) settle(leaves int) bool {
	s.noteProgress()
	if s.isSmall() {
		return s.solveCore()
	}
	if s.spent() {
		return false // Peeling was cut short, so this is no stall.
	}
	if orphans, tooMany := s.orphans(); tooMany {
		scoreboard.Tell(s.worker.Trace, steps.Orphans{Large: orphans})
		return false
	}
	if len(s.aside) < mostPieces {
		stall := reasons.NoForcedTriplet
		if s.pairsOnly {
			stall = reasons.NoSinglePair
		}
		s.worker.Trace.Emit(trace.Event{Kind: trace.Note, Reason: stall})
		for g := range s.guesses {
			if s.tryGuess(g, leaves) {
				return true
			}
		}
	}
	if !s.spent() {
		s.worker.Trace.Emit(trace.Event{Kind: trace.Prune, Reason: reasons.NoGuessLeft})
	}
	return false
}

// backtrack traces the return to a depth. Once the budget is spent, the decisions are postponed, not refuted.
func (s *search) backtrack(depth int32) { s.worker.Trace.Retreat(depth, !s.spent()) }

func (s *search) tryGuess(g guess, leaves int) bool {
	s.outcome.Guesses++
	depth, before := s.worker.Trace.Depth(), len(s.aside)
	s.setAside(g.kinds())
	s.traceItems(trace.Event{Kind: trace.Guess, Reason: reasons.Pieces, Choice: true}, g.kinds()...)
	if s.descend(leaves) {
		return true
	}
	s.putBack(before)
	s.backtrack(depth)
	return false
}

func (s *search) setAside(kinds []int32) {
	for _, kind := range kinds {
		s.take(kind)
	}
	s.aside = append(s.aside, kinds...)
}

// putBack returns the newest pieces to the residual, until keep are left aside.
func (s *search) putBack(keep int) {
	for _, kind := range s.aside[keep:] {
		s.put(kind)
	}
	s.aside = s.aside[:keep]
}

// descend peels under a guess and settles what is left. On failure it restores
// the residual, and leaves the Backtrack event to its caller.
func (s *search) descend(leaves int) bool {
	start, depth := len(s.fixed), s.worker.Trace.Depth()
	s.peel()
	s.wantedLeave = s.wantedLeave || leaves == 0 && len(s.fixed) > start
	if s.settle(leaves) {
		return true
	}
	// With the pieces away, a core item's triplet can look forced when it is not.
	for at := len(s.fixed) - 1; leaves > 0 && at >= start && !s.spent(); at-- {
		large := s.fixed[at].large
		s.unfix(at)
		s.worker.Trace.Backtrack(depth + int32(at-start))
		s.leftToCore[large]++
		s.traceItems(trace.Event{Kind: trace.Leave, Reason: reasons.Core, Choice: true}, large)
		if s.descend(leaves - 1) {
			return true
		}
		s.leftToCore[large]--
	}
	s.unfix(start)
	return false
}

// orphans counts the large items with no pair. Those can only be in the core,
// whose bins each hold one item over half the capacity, or two of exactly half.
func (s *search) orphans() (orphans int64, tooMany bool) {
	var halves int64
	for _, large := range s.larges {
		count := s.leftToCore[large]
		if s.pairs[large] == 0 {
			count = s.count[large]
		}
		orphans, halves = orphans+count, halves+count
		if s.remainder(large) != s.problem.Weights[large] {
			halves += count
		}
	}
	return orphans, halves > 2*coreBins
}

func (s *search) noteProgress() {
	if s.outcome.Small || s.items >= s.fewest && !s.isSmall() {
		return
	}
	s.fewest = s.items
	s.record()
}

func (s *search) record() {
	o := &s.outcome
	o.Fixed, o.Small, o.CoreBins, o.OnHypothesis = len(s.fixed), s.isSmall(), s.binsLeft(), s.pairsOnly
	o.Residual = append(o.Residual[:0], s.count...)
	o.Pieces = o.Pieces[:0]
	for _, kind := range s.aside {
		o.Pieces = append(o.Pieces, s.worker.Problem.Weights[kind])
	}
}

// solveCore puts the pieces back and searches the residual exactly. A failure
// ends the search only when nothing is assumed, for only then is it a proof.
func (s *search) solveCore() bool {
	if !s.whole {
		return true
	}
	demands := slices.Clone(s.count)
	for _, kind := range s.aside {
		demands[kind]++
	}
	if len(s.aside) > 0 {
		s.traceItems(trace.Event{Kind: trace.Branch, Reason: trace.PutBack}, s.aside...)
	}
	residual := s.problem.WithDemands(demands)
	exact := newCoreSearch(residual)
	core, decided := exact.pack(0)
	perfect := core != nil
	if decided && !perfect {
		core, decided = s.worker.Problem.Rules.NextBest(residual, exact.pack, coreNodes)
	}
	needs := core.Bins()
	if !decided {
		scoreboard.Tell(s.worker.Trace, steps.OutOfBudget{Spent: coreNodes, InCore: true})
		return !s.assumes()
	}
	if perfect || s.outcome.CoreNeeds == 0 {
		s.record()
		s.outcome.CoreNeeds = needs
	}
	switch {
	case !perfect && s.assumes():
		scoreboard.Tell(s.worker.Trace, steps.CoreTooBig{Weighs: s.binsLeft(), Needs: needs})
		return false
	case !perfect:
		scoreboard.Tell(s.worker.Trace, steps.CoreProof{Weighs: s.binsLeft(), Needs: needs})
		worse := s.worker.Problem.Rules.Objective(s.bins) + 1
		s.worker.Raise(scoreboard.Proof{Kind: reasons.NoPerfectPacking, Bound: worse, Triplets: s.fixedWeights()})
	}
	s.finishWith(core)
	return true
}

func (s *search) finishWith(core pack.Packing) {
	s.worker.Trace.Fix(reasons.Core, core...)
	s.worker.Offer(append(s.packing(), core...))
}

// packing makes the fixed triplets into bins, whose items share one array.
func (s *search) packing() pack.Packing {
	packing := make(pack.Packing, len(s.fixed), len(s.fixed)+coreBins+1)
	entries := make([]pack.Entry, 0, 3*len(s.fixed))
	for i, t := range s.fixed {
		for _, kind := range [...]int32{t.large, t.heavy, t.light} {
			entries = append(entries, pack.Entry{Kind: int(kind), Count: 1})
		}
		packing[i] = pack.Pattern{Count: 1, Items: slices.Clip(pack.Tidy(entries))}
		entries = entries[len(entries):]
	}
	return packing
}

func (s *search) fixedWeights() [][3]int64 {
	weights := s.worker.Problem.Weights
	triplets := make([][3]int64, len(s.fixed))
	for i, t := range s.fixed {
		triplets[i] = [3]int64{weights[t.large], weights[t.heavy], weights[t.light]}
	}
	return triplets
}

func (s *search) traceItems(event trace.Event, kinds ...int32) {
	if s.worker.Trace == nil {
		return
	}
	for _, kind := range kinds {
		event.Items = append(event.Items, trace.Entry{Weight: s.worker.Problem.Weights[kind], Count: 1})
	}
	s.worker.Trace.Emit(event)
}
