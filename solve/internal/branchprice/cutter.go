package branchprice

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Cutter adds cuts to a case that its LP has left undecided, and returns the verdict of the last LP.
type Cutter func(Case) colgen.Verdict

// CutWith has a Cutter tighten each node before it is split. The engine then writes a certificate as it searches,
// because Refute uses no cuts. The engine must be one of New, and have no Forced bins.
func (e *Engine) CutWith(cutter Cutter) { e.cutter = cutter }

// Case is a node whose LP has been solved, as a Cutter sees it.
type Case struct {
	*Node
	engine *Engine
	target int64
}

// IsRoot reports whether no branch has led to the case.
func (c Case) IsRoot() bool { return c.Node == c.engine.start }

// Gap returns how far the LP's value is under the target.
func (c Case) Gap() float64 { return float64(c.target) - c.value }

// Solution returns the patterns that the LP uses, without the items that have run out.
func (c Case) Solution() []colgen.Variable {
	used := c.used()
	for i, use := range used {
		used[i].Column = &colgen.Column{Items: c.trimmed(use.Column)}
	}
	return used
}

// Cuts returns the number of cuts in the LP.
func (c Case) Cuts() int { return len(c.cuts) }

// Add gives the LP a cut, from the next Solve on.
func (c Case) Add(cut Cut) { c.cuts = append(c.cuts, cutRow{cut, simplex.Basic}) }

// DropSlack takes out the cuts that do not bind, which leaves the LP's solution as it is.
func (c Case) DropSlack() {
	c.cuts = slices.DeleteFunc(c.cuts, func(row cutRow) bool { return row.place == simplex.Basic })
}

// DropAll takes out every cut, from the next Solve on.
func (c Case) DropAll() { c.cuts = nil }

// Solve solves the LP again, and rounds it.
func (c Case) Solve() colgen.Verdict { return c.engine.evaluate(c.Node, c.target, false) }

// evaluateWithCuts evaluates a node, with cuts if there is a cutter.
func (s subproblem) evaluateWithCuts(stopEarly bool) colgen.Verdict {
	if s.cutter == nil {
		return s.evaluate(s.node, s.target, stopEarly)
	}
	verdict := s.evaluate(s.node, s.target, false)
	// Where demands are too large for floating point, the LP's fractions mean nothing.
	if verdict == colgen.Undecided && s.node.uncertainty == 0 {
		return s.cutter(Case{s.node, s.Engine, s.target})
	}
	return verdict
}
