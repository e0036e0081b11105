package flow

import (
	"context"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// Reflect folds a bin at its middle. For fragmentation, a whole chain of bins is folded at the middle and at both ends
// of each bin. The chain then lies between 0 and the middle, as a walk that turns only at those two positions.
// An arc counts one bin for each turn at the middle, and one cut for each turn at 0.
// Positions are doubled, as in reflectArcs.

// end is the vertex at which an arc ends, and the side of that vertex on which the arc lies.
type end struct {
	at int64
	// above says that the arc lies toward the middle. A walk that passes through a vertex changes side.
	above bool
}

// foldedArc is undirected, since an item and its mirror image in the bin fold to the same arc.
type foldedArc struct {
	tail, head end
	kind       int32
	bins, cuts int64
}

// fold returns the arc of an item that starts at a position below the capacity.
func fold(p *pack.Problem, start int64, kind int32) foldedArc {
	capacity := p.Capacity
	start = nearerStart(p, start, kind)
	stop := (start+p.Weights[kind]-1)%capacity + 1
	a := foldedArc{tail: end{2 * start, true}, head: end{2 * stop, false}, kind: kind, cuts: cutsOf(p, start, kind)}
	a.bins = a.cuts
	// Every item arc that touches the middle does so from below. The loss arc at the middle joins two of them.
	if a.tail.at >= capacity {
		a.tail = end{2*capacity - a.tail.at, false}
		a.bins--
	}
	if a.head.at > capacity {
		a.head = end{2*capacity - a.head.at, true}
		a.bins++
	}
	return a
}

// nearerStart returns the smaller of an item's start and the start of its mirror image.
func nearerStart(p *pack.Problem, start int64, kind int32) int64 {
	return min(start, (p.Capacity-(start+p.Weights[kind])%p.Capacity)%p.Capacity)
}

// eachChainStart visits the positions in a bin at which each kind can start, some more than once, while proceed
// returns true. A chain is built from both of its ends, heaviest item first, and each item goes on the shorter
// side. So the items before an item weigh at most half of what the chain holds without it and the lighter ones.
func eachChainStart(p *pack.Problem, visit func(kind int32, start int64), proceed func() bool) {
	type reached struct{ start, length int64 }
	room, laid := longestChain(p), arith.Wide{}
	known, place := []reached{{}}, map[int64]int{0: 0}
	for kind, weight := range p.Weights {
		laid = laid.Add(arith.Product(weight, p.Demands[kind]))
		// Every kind gets an arc from 0, so that an item too long for any chain is ruled out by the limit's row.
		farthest := max(0, min(room, laid.Capped())-weight) / 2
		front := slices.Clone(known)
		for copies := int64(0); copies < p.Demands[kind] && len(front) > 0; copies++ {
			var next []reached
			for _, from := range front {
				if !proceed() {
					return
				}
				if from.length > farthest {
					continue
				}
				visit(int32(kind), from.start)
				to := reached{(from.start + weight) % p.Capacity, min(from.length+weight, longestLength)}
				switch at, isKnown := place[to.start]; {
				case to.length > room/2:
				case !isKnown:
					place[to.start] = len(known)
					known, next = append(known, to), append(next, to)
				case to.length < known[at].length:
					known[at], next = to, append(next, to)
				}
			}
			front = next
		}
	}
}

// longestChain returns the most weight that one chain can hold within the limit on bins or cuts.
func longestChain(p *pack.Problem) int64 {
	fragments := p.Rules.(rules.Fragments)
	bins := fragments.Limit
	if fragments.CountsBins {
		bins = arith.AddCapped(bins, 1)
	}
	return arith.Product(bins, p.Capacity).Capped()
}

// foldedArcs returns each item arc once. It stores only their starts until it knows that they are not too many.
func foldedArcs(p *pack.Problem, stopped func() bool) ([]foldedArc, error) {
	type placement struct {
		start int64
		kind  int32
	}
	var placements []placement
	lastKind, steps := map[int64]int32{}, 0
	eachChainStart(p, func(kind int32, start int64) {
		start = nearerStart(p, start, kind)
		if last, seen := lastKind[start]; !seen || last != kind {
			lastKind[start] = kind
			placements = append(placements, placement{start, kind})
		}
	}, func() bool {
		steps++
		return len(placements) <= mostVariables && steps < mostCounted && !isLate(steps, stopped)
	})
	if err := sizeError(len(placements), len(placements) > mostVariables || steps >= mostCounted, stopped); err != nil {
		return nil, err
	}
	arcs := make([]foldedArc, len(placements))
	for i, placed := range placements {
		arcs[i] = fold(p, placed.start, placed.kind)
	}
	return arcs, nil
}

func (a foldedArc) plain() Arc {
	if a.bins > 0 {
		return Arc{a.tail.at, a.head.at, a.kind, 0}
	}
	return Arc{a.tail.at, a.head.at, a.kind, Open}
}

// ReflectChains is reflect for fragmentation, with chains of any length. At each vertex but 0, as much flow ends
// from above as from below. A solution is then a set of closed walks, and a walk of t bins has at least t − 1 cuts.
func ReflectChains(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	folded, err := foldedArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	arcs := make([]Arc, len(folded))
	for i, a := range folded {
		arcs[i] = a.plain()
	}
	arcs = withLossArcs(p, arcs, true)
	for _, loss := range arcs[len(folded):] {
		a := foldedArc{tail: end{loss.Tail, true}, head: end{loss.Head, false}, kind: Loss}
		if loss.Closes != Open {
			a.head.above, a.bins = true, 1
		}
		folded = append(folded, a)
	}
	f, rowOf := newFormulation(p), map[int64]int32{}
	for _, vertex := range verticesOf(arcs)[1:] {
		rowOf[vertex] = f.AddRow(0, 0)
	}
	f.Arcs, f.Variables = arcs, make([]mip.Variable, 0, len(arcs))
	for _, a := range folded {
		if isLate(len(f.Variables), stopped) {
			return nil, context.DeadlineExceeded
		}
		f.Add(0, a.terms(rowOf)...)
		f.Cuts = append(f.Cuts, a.cuts)
	}
	f.Lay = func(chain pack.Pattern) ([]Arc, []int64) { return layFolded(p, chain) }
	f.Decode = func(values []float64) []Bins { return closedWalks(folded, values) }
	return f.limitChains(p, func(j int) int64 { return folded[j].bins }, stopped)
}

func (a foldedArc) terms(rowOf map[int64]int32) (terms []mip.Term) {
	for _, e := range [2]end{a.tail, a.head} {
		switch {
		case e.at == 0:
		case e.above:
			terms = append(terms, mip.Term{Row: rowOf[e.at], Value: -1})
		default:
			terms = append(terms, mip.Term{Row: rowOf[e.at], Value: 1})
		}
	}
	if a.kind != Loss {
		terms = append(terms, mip.Term{Row: a.kind, Value: 1})
	}
	return terms
}

// layFolded returns a chain's arcs and their cuts, with the items in the order that eachChainStart assumes.
func layFolded(p *pack.Problem, chain pack.Pattern) (arcs []Arc, cuts []int64) {
	var shorter, longer int64
	for _, kind := range kindsOf(chain) {
		a := fold(p, shorter%p.Capacity, kind)
		arcs, cuts = append(arcs, a.plain()), append(cuts, a.cuts)
		shorter += p.Weights[kind]
		shorter, longer = min(shorter, longer), max(shorter, longer)
	}
	return arcs, cuts
}
