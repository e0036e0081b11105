// Package trace holds the events that solvers emit, and replays them to a state.
//
// All methods use the same kinds of event. A decision (Fix, Place, Guess, Leave, Branch) stays in force until a
// Backtrack undoes it. The other events comment on the decisions in force.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package trace

import "github.com/binstep/binstep/solve/internal/core/reasons"

// Kind says what an event is.
type Kind uint8

// The kinds of event.
const (
	// Start begins the method named by Reason, from the whole instance.
	Start Kind = iota + 1
	// Fix closes Count bins that each hold Items.
	Fix
	// Place puts Items into the bin numbered Bin, from 0, opening it if it is new.
	Place
	// Guess sets Items aside.
	Guess
	// Leave keeps the large item in Items for the core.
	Leave
	// Branch adds the rule named by Reason.
	Branch
	// Note remarks on the node, such as a stall or a new column.
	Note
	// Bound proves that the optimum is at least Value or, where the instance maximises, at most.
	Bound
	// Incumbent is a better Packing, whose objective is Value. The decisions in force make that packing, unless Thin
	// has dropped them.
	Incumbent
	// Prune marks a dead end.
	Prune
	// Backtrack undoes Count decisions, so that Depth are left. Its Reason is empty if they were fully searched.
	Backtrack
	// Finish ends the run, with the status in Reason.
	Finish
)

// PutBack is the Reason of the Branch that returns its Items, all that were set
// aside, to the residual.
const PutBack = "put-back"

// The reasons that pictures and lessons tell apart. docs/formats.md lists all reasons.
const (
	Found       = reasons.Found       // A bin of a better packing, made without a step of its own.
	Undo        = reasons.Undo        // A Backtrack by the user.
	Forced      = reasons.Forced      // A triplet with no rival.
	AfterGuess  = reasons.AfterGuess  // A triplet with no rival once the guessed pieces are aside.
	OnePair     = reasons.OnePair     // A triplet fixed on the hypothesis that a single pair is the right one.
	FewestPairs = reasons.FewestPairs // A triplet tried for the item with the fewest pairs.
	Core        = reasons.Core        // A bin from the exact search of the residual.
	Chosen      = reasons.Chosen      // A bin of the user's that was not forced.
	Dominant    = reasons.Dominant    // A bin that a reduction fixes.
	Hull        = reasons.Hull        // The Note whose Packing is the corners of the patterns' hull.
	Column      = reasons.Column      // The Note of a round of pricing.
	LP          = reasons.LP          // A Bound by the LP's dual prices.
)

var kindNames = [...]string{
	"", "start", "fix", "place", "guess", "leave", "branch",
	"note", "bound", "incumbent", "prune", "backtrack", "finish",
}

func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		return ""
	}
	return kindNames[k]
}

// IsDecision reports whether events of this kind stay in force until undone.
func (k Kind) IsDecision() bool {
	return k >= Fix && k <= Branch
}

// Entry is Count items of one weight. Weights in a trace include one kerf.
type Entry struct {
	Weight, Count int64
	// Rank tells rows of equal weight apart where scenarios make them differ: 0 is the first in the input.
	Rank int
}

// Bin is Count identical bins.
type Bin struct {
	Count int64
	Items []Entry
	// Type is the row of the instance's bin types, where it has any.
	Type int
	// Reason is the reason of the decision that made the bin, if a decision did.
	Reason string
}

// Load returns the weight in one of the bins.
func (b Bin) Load() int64 {
	var load int64
	for _, entry := range b.Items {
		load += entry.Weight * entry.Count
	}
	return load
}

// Share is a number from an LP about some items: one item's dual price, or a pattern's value in the solution.
type Share struct {
	Items []Entry
	// Type is the bin type of a pattern.
	Type  int
	Value float64
}

// Event is one step of a solver. Its slices are never changed once it is emitted.
type Event struct {
	Kind Kind
	// Choice marks a decision that has alternatives, and so opens a subtree.
	Choice bool
	// Depth is the number of decisions in force before the event; for a
	// Backtrack, after it.
	Depth int32
	// Reason says why, in a word from the trace format (docs/formats.md).
	Reason string
	Items  []Entry
	// Type is the bin type of a Fix, or of the bin that a Place opens.
	Type  int
	Bin   int64
	Count int64
	Value int64
	// LP is the value of a linear relaxation. It is only for display.
	LP      float64
	Packing []Bin
	// Shares are some of the LP's dual prices or patterns. They are only for display.
	Shares []Share
}

// IsNode reports whether the event is a node of the recursion tree: a method's start, a choice, or an outcome.
func (e *Event) IsNode() bool {
	return e.Choice || e.Kind == Start || e.Kind == Prune || e.Kind == Incumbent
}
