package steps

import (
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/trace"
)

// Orphans is a dead end. Large counts the large items that have no pair, or were left to the core.
type Orphans struct{ Large int64 }

func (s *Orphans) form() form {
	return form{kind: trace.Prune, reason: new(reasons.Orphans), value: &s.Large}
}

// CoreTooBig is a residual that Weighs a whole number of bins, but whose optimum, Needs, is worse than that.
type CoreTooBig struct{ Weighs, Needs int64 }

func (s *CoreTooBig) form() form {
	return form{kind: trace.Prune, reason: new(reasons.CoreTooBig), count: &s.Weighs, value: &s.Needs}
}

// CoreProof is a CoreTooBig that follows no guess, and so refutes every perfect packing.
type CoreProof CoreTooBig

func (s *CoreProof) form() form {
	f := (*CoreTooBig)(s).form()
	f.kind = trace.Note
	return f
}

// OutOfBudget ends a search. Spent counts its tests or, if InCore is set, the nodes of the core's exact search.
type OutOfBudget struct {
	Spent  int64
	InCore bool
}

func (s *OutOfBudget) form() form {
	return form{kind: trace.Prune, reason: new(reasons.OutOfBudget), value: &s.Spent, flag: &s.InCore}
}

// FewestPairs tries a Triplet for the large item that has the fewest Pairs.
type FewestPairs struct {
	Triplet []trace.Entry
	Pairs   int64
}

func (s *FewestPairs) form() form {
	return form{
		kind: trace.Fix, reason: new(reasons.FewestPairs), choice: new(true),
		items: &s.Triplet, count: new(int64(1)), value: &s.Pairs,
	}
}

// Imperfect is a residual that does not fill its Bins.
type Imperfect struct{ Bins int64 }

func (s *Imperfect) form() form {
	return form{kind: trace.Prune, reason: new(reasons.Imperfect), count: &s.Bins}
}

// Hypothesis assumes that a large item with one pair left belongs with that pair, allowing so many Exceptions.
type Hypothesis struct{ Exceptions int64 }

func (s *Hypothesis) form() form {
	return form{kind: trace.Branch, reason: new(reasons.Hypothesis), choice: new(true), count: &s.Exceptions}
}
