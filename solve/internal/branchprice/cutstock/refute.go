package cutstock

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound/parity"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// refuter is the search that makes a certificate. It knows that no packing is within
// its target, so it needs no dives and no queue: it only splits until prices close each case.
type refuter struct {
	*Engine
	*certify.Writer
	target int64
	// top is the node that the search began at. Splits on counts can go on for ever where parity would settle all of
	// it at once, so that is tried again whenever the count of nodes reaches nextTry. odd is its proof, if found.
	top            *node
	tries, nextTry int
	odd            *certificate.Pricing
	// mixesByPrice and mixesByWeight are the searches of whole mixes, for a node that its LP has left open.
	mixesByPrice, mixesByWeight luck
}

// Refute returns a certificate that no packing costs the target or less, or nil.
// It offers the worker any packing that it meets.
func (e *Engine) Refute(target int64, w *certify.Writer) *certificate.Tree {
	r := &refuter{Engine: e, Writer: w, target: target}
	if r.close(e.root, false) || r.whole(e.root) {
		return e.treeOf(w.Steps...)
	}
	return nil
}

// firstParity is the nodes after which parity is first tried on the top node.
const firstParity = 50

// whole refutes a node that has no rules on pairs.
func (r *refuter) whole(top *node) bool {
	r.top, r.nextTry = top, r.tree.Nodes+firstParity
	return r.Try(func() bool { return r.box(top.child(), false) }) || r.odd != nil && r.byParity(top, r.odd)
}

func (r *refuter) over() bool {
	return r.stopped() || r.TooLarge || r.worker.Upper() <= r.target || r.odd != nil
}

// close solves a node's LP, and writes a leaf if that rules the target out.
func (r *refuter) close(n *node, limitWaste bool) bool {
	n.pricing = nil
	g := goal{target: n.market(r.stock).Floor(r.target), limitWaste: limitWaste, record: true}
	if !limitWaste {
		g.eager, g.known = true, g.target
	}
	closed := r.relax(n, g) > g.target
	if !closed && r.master.counted && n.pricing != nil {
		closed = r.mixesByPrice.try(func() bool { return r.closes(n, n.pricing, r.target, mostMixStates) })
	}
	if !closed && r.master.counted {
		n.pricing = r.pricedByWeight(n)
		closed = r.mixesByWeight.try(func() bool { return r.closes(n, n.pricing, r.target, mostMixStates/10) })
	}
	if closed {
		r.Add(r.leaf(n, n.pricing, r.target))
	}
	return closed
}

// box refutes a node whose only rules are limits on bins. Where its LP has whole numbers of those, it tries parity
// and pairs. If they fail, it settles the number of each type, which helps both, and tries with ever more patience.
func (r *refuter) box(n *node, settling bool) bool {
	if r.close(n, true) || n.doubt > 0 && r.close(n, false) {
		return true
	}
	if r.master.counted && r.tree.Nodes >= r.nextTry {
		r.tries++
		r.odd, r.nextTry = r.oddBin(r.top, n, r.tries), r.tree.Nodes+firstParity<<r.tries
	}
	if limits := r.countLimits(n); limits != nil && !r.over() {
		return r.splitCount(n, limits, func(c *node) bool { return r.box(c, settling) })
	}
	fewer, unsettled := r.unsettled(n)
	for round := 0; !r.over(); round++ {
		// With one type, a few pairs nearly always do, and they are easier to follow.
		if r.master.counted || round > 0 {
			if odd := r.oddBin(n, n, round); odd != nil {
				return r.byParity(n, odd)
			}
		}
		if unsettled && (settling || round > 1) {
			return r.splitCount(n, []countLimit{fewer, fewer.orMore()}, func(c *node) bool { return r.box(c, true) })
		}
		r.tree.Limit = r.tree.Nodes + (20+len(n.items))<<min(2*round, 40)
		r.tree.FewBinsFirst = round%2 == 1 // Here round 0 has a tree search too, and takes the plain rule.
		if r.Try(func() bool { return r.divide(n) }) {
			return true
		}
		if !unsettled && !r.tree.Spent() {
			break // It was not for want of patience.
		}
	}
	return false
}

// unsettled returns a limit that brings some type nearer to having just the bins that the LP gives it.
func (r *refuter) unsettled(n *node) (fewer countLimit, found bool) {
	for t, count := range n.counts() {
		bins := min(wholePart(math.Round(count)), n.most[t])
		if r.master.counted && n.least[t] < n.most[t] {
			return countLimit{binType: t, bins: max(n.least[t], bins-1)}, true
		}
	}
	return fewer, false
}

// oddBin returns a proof by parity that a node has no packing of its dearest cost, or nil.
// Its LP begins at the basis of start.
func (r *refuter) oddBin(n, start *node, patience int) *certificate.Pricing {
	market := n.market(r.stock)
	question := parity.Question{Problem: r.problem, Limits: market, Cost: market.Floor(r.target), Start: start.columns}
	return parity.Refute(question, 20<<min(patience, 10), r.stopped)
}

// byParity refutes a node by such a proof. Where that holds only for the dearest cost, it goes on to the cheaper ones.
func (r *refuter) byParity(n *node, p *certificate.Pricing) bool {
	cost := n.market(r.stock).Floor(r.target)
	dearest := func() bool {
		r.Add(r.leaf(n, p, r.target))
		return true
	}
	if p.Odd == nil || p.Odd.Cost == 0 || cost == 0 {
		return dearest()
	}
	cheaper := &refuter{Engine: r.Engine, Writer: r.Writer, target: cost - 1}
	return r.Split(certificate.Step{Cost: new(cost - 1)}, func() bool { return cheaper.whole(n) }, dearest)
}

// search refutes a node within the tree's limit on nodes.
func (r *refuter) search(n *node) bool {
	return !r.tree.Spent() && !r.over() && (r.close(n, true) || r.divide(n))
}

// divide splits a node that its LP has left open.
func (r *refuter) divide(n *node) bool {
	if limits := r.countLimits(n); limits != nil {
		return r.splitCount(n, limits, r.search)
	}
	pair, found := r.choosePair(n, 0)
	if !found || colgen.Fraction(pair.Shared) < colgen.Whole {
		r.round(n) // A bound that is wrong would otherwise be searched for ever.
	}
	if !found {
		fewer, splits := r.unsettled(n)
		return splits && r.splitCount(n, []countLimit{fewer, fewer.orMore()}, r.search)
	}
	side := func(rule func(c *node, a, b int)) func() bool {
		return func() bool {
			c, before := n.child(), len(r.Steps)
			rule(c, pair.Items[0], pair.Items[1])
			closed := r.search(c)
			if closed && len(r.Steps) == before+1 {
				r.tree.Refutations[n.weightsOf(pair)]++
			}
			return closed
		}
	}
	return r.Split(certificate.Step{Pair: pair.Items[:]}, side((*node).merge), side((*node).separate))
}

// splitCount searches under two limits that cover a node, in either order.
func (r *refuter) splitCount(n *node, limits []countLimit, search func(*node) bool) bool {
	fewer := limits[slices.IndexFunc(limits, func(l countLimit) bool { return !l.atLeast })]
	side := func(l countLimit) func() bool {
		return func() bool {
			c := r.limited(n, l)
			c.limits = append(slices.Clip(n.limits), l)
			return search(c)
		}
	}
	count := &certificate.Count{Types: r.typesOf(fewer), AtMost: fewer.bins}
	return r.Split(certificate.Step{Count: count}, side(fewer), side(fewer.orMore()))
}
