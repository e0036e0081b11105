package branchprice

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// certifier is the search that makes a certificate. It knows that no packing is within its target,
// so it needs no dives: it only splits until dual prices close each case.
type certifier struct {
	*Engine
	*certify.Writer
	target int64
	// top is the node at which the search began. Splits on counts can go on for ever where the parity argument
	// would close all of top at once, so that is tried again whenever the tree has solved nextParity nodes.
	top                     *Node
	parityTries, nextParity int
	// topParity is that argument, once it has been found.
	topParity *certificate.Pricing
	// These guard the two searches of whole bin counts, for a node that its LP has left open.
	countsByPrice, countsByWeight backoff
}

// backoff skips an expensive test with increasing frequency while the test keeps failing.
type backoff struct{ failures, skipped int }

func (b *backoff) try(test func() bool) bool {
	if b.skipped < b.failures/failuresPerSkip {
		b.skipped++
		return false
	}
	b.failures, b.skipped = b.failures+1, 0
	passed := test()
	if passed {
		b.failures /= 2
	}
	return passed
}

// Refute returns a certificate that no packing costs the target or less, or nil.
// It offers the worker any packing that it meets.
func (e *Engine) Refute(target int64, w *certify.Writer) *certificate.Tree {
	e.tree.Certify(target, w)
	c := &certifier{Engine: e, Writer: w, target: target}
	if c.closeWithLeaf(e.root, false) || c.closeAll(e.root) {
		return e.Certificate(w.Steps...)
	}
	return nil
}

// Certificate makes a certificate of some steps.
func (e *Engine) Certificate(steps ...certificate.Step) *certificate.Tree {
	tree := &certificate.Tree{Items: certify.Items(e.problem.Weights, e.problem.Demands), Steps: steps}
	if slices.ContainsFunc(steps, func(s certificate.Step) bool { return s.Leaf != nil && s.Leaf.Cuts != nil }) {
		tree.Version = certificate.VersionWithCuts
	}
	return tree
}

// closeAll closes a node that has no rules on pairs.
func (c *certifier) closeAll(top *Node) bool {
	c.top, c.nextParity = top, c.tree.Nodes+firstParityNodes
	bySplits := func() bool { return c.closeRange(top.child(), false) }
	return c.Try(bySplits) || c.topParity != nil && c.closeByParity(top, c.topParity)
}

func (c *certifier) over() bool { return c.tree.Stopped() || c.topParity != nil }

// rulesOut solves a node's LP, and reports whether the node's Pricing then rules the target out.
func (c *certifier) rulesOut(n *Node, limitWaste bool) bool {
	n.Pricing = nil
	g := goal{target: n.stockLimits().Floor(c.target), limitWaste: limitWaste, record: true}
	if !limitWaste {
		g.stopEarly, g.known = true, g.target
	}
	closed := c.relax(n, g) > g.target
	if !closed && c.master.countsTypes && n.Pricing != nil {
		closed = c.countsByPrice.try(func() bool { return c.closes(n, c.target, mostCountStates) })
	}
	if !closed && c.master.countsTypes {
		n.Pricing = n.pricedByWeight()
		closed = c.countsByWeight.try(func() bool { return c.closes(n, c.target, statesByWeight) })
	}
	return closed
}

// closeWithLeaf writes a leaf for a node, if its LP rules the target out.
func (c *certifier) closeWithLeaf(n *Node, limitWaste bool) bool {
	closed := c.rulesOut(n, limitWaste)
	if closed {
		c.Add(c.formulation.Leaf(n, n.Pricing, c.target))
	}
	return closed
}

// closeRange closes a node whose only rules are limits on bin counts. Where its LP has whole counts, it tries the
// parity argument and a tree of pairs, with ever larger budgets. If those fail twice, it narrows the counts until
// each is fixed, which helps both. narrowing says that this has begun.
func (c *certifier) closeRange(n *Node, narrowing bool) bool {
	if c.closeWithLeaf(n, true) || n.uncertainty > 0 && c.closeWithLeaf(n, false) {
		return true
	}
	if c.master.countsTypes && c.tree.Nodes >= c.nextParity {
		c.parityTries++
		c.topParity = c.parity(c.top, n, c.top.stockLimits().Floor(c.target), c.parityTries)
		c.nextParity = c.tree.Nodes + firstParityNodes<<c.parityTries
	}
	if limits := c.countLimits(n); limits != nil && !c.over() {
		return c.splitRange(n, limits[0].orFewer(), narrowing)
	}
	fewer, canNarrow := c.narrowingLimit(n)
	for round := 0; !c.over(); round++ {
		// With one bin type, a few pairs nearly always do, and they are easier to follow than parity.
		if n.sense == Pack && (c.master.countsTypes || round > 0) {
			if odd := c.parity(n, n, n.stockLimits().Floor(c.target), round); odd != nil {
				return c.closeByParity(n, odd)
			}
		}
		if canNarrow && (narrowing || round > 1) {
			return c.splitRange(n, fewer, true)
		}
		c.tree.Allow(n.budget(2 * round))
		c.tree.FewBinsFirst = round%2 == 1 // As in attempt, the first tree search takes the most fractional pair.
		if c.Try(func() bool { return c.tree.Search(c.caseOf(n)) == colgen.Refuted }) {
			return true
		}
		if !canNarrow && !c.tree.Spent() {
			break // A larger budget would not help.
		}
	}
	return false
}

// splitRange closes a node under an "at most" limit, and then under its opposite.
func (c *certifier) splitRange(n *Node, fewer countLimit, narrowing bool) bool {
	under := func(l countLimit) func() bool {
		return func() bool { return c.closeRange(c.limited(n, l), narrowing) }
	}
	return c.Split(n.countStep(fewer), under(fewer), under(fewer.orMore()))
}

// narrowingLimit returns a limit that brings some type nearer to having exactly the bins that the LP gives it.
func (e *Engine) narrowingLimit(n *Node) (fewer countLimit, found bool) {
	for t, count := range n.counts() {
		bins := min(wholePart(math.Round(count)), n.most[t])
		if e.master.countsTypes && n.least[t] < n.most[t] {
			return countLimit{binType: t, bins: max(n.least[t], bins-1)}, true
		}
	}
	return fewer, false
}

// closeByParity closes a node by a parity argument. If that holds only for the
// highest cost within the target, it goes on to close the lower costs.
func (c *certifier) closeByParity(n *Node, p *certificate.Pricing) bool {
	cost := n.stockLimits().Floor(c.target)
	highest := func() bool {
		c.Add(c.formulation.Leaf(n, p, c.target))
		return true
	}
	if p.Odd == nil || p.Odd.Cost == 0 || cost == 0 {
		return highest()
	}
	lower := &certifier{Engine: c.Engine, Writer: c.Writer, target: cost - 1}
	return c.Split(certificate.Step{Cost: new(cost - 1)}, func() bool { return lower.closeAll(n) }, highest)
}

// proofCase is a subproblem that takes only the steps that a certificate can hold.
type proofCase struct {
	subproblem
	certifier *certifier
}

func (c *certifier) caseOf(n *Node) colgen.Node {
	return proofCase{subproblem{Engine: c.Engine, node: n, target: c.target}, c}
}

func (p proofCase) Evaluate() colgen.Verdict {
	if p.certifier.rulesOut(p.node, true) {
		return colgen.Refuted
	}
	return colgen.Undecided
}

func (p proofCase) Split() (colgen.Split, colgen.Verdict) {
	splitOnCount := func(fewer countLimit) colgen.Split {
		return p.splitOnCount([]countLimit{fewer, fewer.orMore()}, p.certifier.caseOf)
	}
	if limits := p.countLimits(p.node); limits != nil {
		return splitOnCount(limits[0].orFewer()), colgen.Undecided
	}
	pair, found := p.choosePair()
	if !found || colgen.Fraction(pair.Shared) < colgen.Tolerance {
		p.roundSolution(p.node) // If the bound is wrong, this finds the packing that ends the search.
	}
	if found {
		return p.splitOnPair(pair, p.certifier.caseOf), colgen.Undecided
	}
	if fewer, canNarrow := p.narrowingLimit(p.node); canNarrow {
		return splitOnCount(fewer), colgen.Undecided
	}
	return colgen.Split{}, colgen.Undecided
}
