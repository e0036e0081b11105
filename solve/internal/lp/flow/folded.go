package flow

import (
	"context"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// A chain of bins folds like a carpenter's rule: at the middle of each bin, as in reflect, and at each end too.
// All of it then lies between 0 and the middle, where it is a walk that turns only at those two.
// An arc counts a bin each time that it turns at the middle, and a cut each time that it turns at 0.
// Positions are doubled, as in reflectArcs.

// end is where an arc meets a vertex, and on which side of it.
type end struct {
	at int64
	// above says that the arc lies toward the middle. Where a walk passes a vertex, it changes side.
	above bool
}

// foldedArc can be walked either way: an item's mirror image in a bin has the same one.
type foldedArc struct {
	tail, head end
	kind       int32
	bins, cuts int64
}

// fold lays an item that starts at a position below the capacity.
func fold(p *pack.Problem, start int64, kind int32) foldedArc {
	capacity := p.Capacity
	start = nearerStart(p, start, kind)
	stop := (start+p.Weights[kind]-1)%capacity + 1
	a := foldedArc{tail: end{2 * start, true}, head: end{2 * stop, false}, kind: kind, cuts: cutsOf(p, start, kind)}
	a.bins = a.cuts
	// Every arc that touches the middle does so from below, and the arc with no item there joins two of them.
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

// nearerStart chooses between an item's start and that of its mirror image.
func nearerStart(p *pack.Problem, start int64, kind int32) int64 {
	return min(start, (p.Capacity-(start+p.Weights[kind])%p.Capacity)%p.Capacity)
}

// eachChainStart visits the positions in a bin where each kind can start, some more than once, until goOn
// says no. A chain is laid from both its ends, each item on the shorter side and the heaviest first.
// So what precedes an item weighs at most half of what the chain holds without it and the lighter ones.
func eachChainStart(p *pack.Problem, visit func(kind int32, start int64), goOn func() bool) {
	// A length that is capped is too short, which can only admit more arcs.
	const longest = 1 << 61
	type reached struct{ start, length int64 }
	room, laid := longestChain(p), arith.Wide{}
	known, place := []reached{{}}, map[int64]int{0: 0}
	for kind, weight := range p.Weights {
		laid = laid.Add(arith.Product(weight, p.Demands[kind]))
		// A first item always has its arc, so that it is the limit that rules out one which is too long.
		farthest := max(0, min(room, laid.Capped())-weight) / 2
		front := slices.Clone(known)
		for copies := int64(0); copies < p.Demands[kind] && len(front) > 0; copies++ {
			var next []reached
			for _, from := range front {
				if !goOn() {
					return
				}
				if from.length > farthest {
					continue
				}
				visit(int32(kind), from.start)
				to := reached{(from.start + weight) % p.Capacity, min(from.length+weight, longest)}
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

// longestChain returns the most that one chain can hold within the limit.
func longestChain(p *pack.Problem) int64 {
	fragments := p.Rules.(rules.Fragments)
	bins := fragments.Limit
	if fragments.CountsBins {
		bins = arith.AddCapped(bins, 1)
	}
	return arith.Product(bins, p.Capacity).Capped()
}

// foldedArcs has each item arc once. It keeps only their starts until it knows that they are not too many.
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
		return len(placements) <= mostVariables && steps < mostCounted && (steps%4096 != 0 || !stopped())
	})
	if err := refuse(len(placements), len(placements) > mostVariables || steps >= mostCounted, stopped); err != nil {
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

// ReflectChains is reflect for fragmentation, with chains of any length. At each vertex but 0, as many arcs end
// from above as from below. A solution is then closed walks, and one of t bins has t − 1 cuts or more.
func ReflectChains(p *pack.Problem, stopped func() bool) (*Formulation, error) {
	folded, err := foldedArcs(p, stopped)
	if err != nil {
		return nil, err
	}
	arcs := make([]Arc, len(folded))
	for i, a := range folded {
		arcs[i] = a.plain()
	}
	arcs = withLossArcs(p, arcs, atTheMiddle)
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
		if f.isLate(stopped) {
			return nil, context.DeadlineExceeded
		}
		f.Add(0, a.terms(rowOf)...)
		f.Cuts = append(f.Cuts, a.cuts)
	}
	f.Lay = func(chain pack.Pattern) ([]Arc, []int64) { return layFolded(p, chain) }
	f.decode = func(values []float64) []Bins { return closedWalks(folded, values) }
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

// layFolded lays a chain as eachChainStart does.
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
