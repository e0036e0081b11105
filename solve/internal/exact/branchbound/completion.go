package branchbound

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// completion is the items that join the heaviest one in its bin.
type completion struct {
	items []pack.Entry
	load  int64
}

type completer struct {
	worker  *scoreboard.Worker
	left    *pack.Problem
	packing pack.Packing
	// nogoods holds sets that no later bin may contain. Each was tried in full
	// with an earlier item, whose bin now holds something no heavier: a packing
	// with the set in a later bin could swap the two, and has been seen already.
	nogoods [][]pack.Entry
}

// BinCompletion is Korf's search. It fills one bin at a time: that of the
// heaviest item left, with each undominated completion in turn, fullest first.
func BinCompletion(worker *scoreboard.Worker) {
	s := &completer{worker: worker}
	s.packing = reduce.Told(worker, false)
	s.left = worker.Problem.Without(s.packing)
	s.search(0, s.packing.Bins())
	exhausted(worker)
}

func (s *completer) over() bool { return s.worker.Done() }

func (s *completer) spend(steps int) { s.worker.Meter.Spend(16 * steps) }

// binSearch is the completions of one bin. They are tried in batches, so that
// a bin with millions of them needs little memory.
type binSearch struct {
	*completer
	heaviest int
	used     int64
	// total is the weight of the items left, with the heaviest. It can pass 64 bits.
	total arith.Wide
	// slack is the allowance while the best packing is worth upper.
	slack, upper int64
	taken        []pack.Entry
	batch, tried []completion
}

const batchSize = 256

func (s *completer) search(from int, used int64) {
	for from < len(s.left.Demands) && s.left.Demands[from] == 0 {
		from++
	}
	if from == len(s.left.Demands) {
		s.worker.Offer(slices.Clone(s.packing))
		return
	}
	s.spend(len(s.left.Demands))
	upper := s.worker.Upper()
	if needed := used + bound.L2(s.left).Bound; needed >= upper {
		scoreboard.Tell(s.worker.Trace, steps.NoGain{Needs: needed, Best: upper})
		return
	}
	b := &binSearch{completer: s, heaviest: from, used: used, total: s.left.Total()}
	b.aimBelow(upper)
	s.left.Demands[from]--
	b.enumerate(from, s.left.Capacity-s.left.Weights[from], b.total.Sub(arith.Widen(s.left.Weights[from])))
	b.tryBatch()
	s.left.Demands[from]++
	if tracer := s.worker.Trace; tracer != nil && len(b.tried) == 0 && !s.over() {
		scoreboard.Tell(tracer, steps.NoCompletion{Item: tracer.Items(pack.Entries(from)), Slack: b.slack})
	}
}

// allowance is the waste that this bin can afford, which falls as better packings are found.
func (b *binSearch) allowance() int64 {
	if upper := b.worker.Upper(); upper != b.upper {
		b.aimBelow(upper)
	}
	return b.slack
}

// aimBelow sets the slack to the room that fewer than upper bins have to spare, or to −1 if they are too few.
// No bin can waste more than its capacity, so that is as far as it counts.
func (b *binSearch) aimBelow(upper int64) {
	b.upper, b.slack = upper, -1
	if room := arith.Product(max(0, upper-1-b.used), b.left.Capacity); !room.Less(b.total) {
		b.slack = min(room.Sub(b.total).Capped(), b.left.Capacity)
	}
}

// enumerate lists completions from the kinds from an index on, which weigh rest in all.
// The demands leave out what is taken.
func (b *binSearch) enumerate(from int, free int64, rest arith.Wide) {
	p := b.left
	for kind := from; kind < len(p.Weights) && rest.Capped() >= free-b.allowance() && !b.over(); kind++ {
		weight := p.Weights[kind]
		rest = rest.Sub(arith.Product(weight, p.Demands[kind]))
		b.spend(1)
		if weight > free {
			continue
		}
		for copies := min(p.Demands[kind], free/weight); copies > 0 && !b.over(); copies-- {
			b.taken = append(b.taken, pack.Entry{Kind: kind, Count: copies})
			p.Demands[kind] -= copies
			b.enumerate(kind+1, free-copies*weight, rest)
			p.Demands[kind] += copies
			b.taken = b.taken[:len(b.taken)-1]
		}
	}
	if free > b.allowance() || b.over() || reduce.Dominated(p, b.taken, free, b.worker.Meter) {
		return
	}
	b.batch = append(b.batch, completion{slices.Clone(b.taken), p.Capacity - free})
	if len(b.batch) == batchSize {
		taken := pack.Pattern{Count: 1, Items: b.taken}
		taken.Take(p.Demands, -1)
		b.tryBatch()
		taken.Take(p.Demands, 1)
	}
}

func (b *binSearch) tryBatch() {
	slices.SortStableFunc(b.batch, func(x, y completion) int { return cmp.Compare(y.load, x.load) })
	for _, c := range b.batch {
		if b.over() || b.left.Capacity-c.load > b.allowance() {
			break
		}
		b.try(c)
		b.tried = append(b.tried, c)
		if len(b.tried) > 2*batchSize {
			b.tried = b.tried[batchSize:]
		}
	}
	b.batch = b.batch[:0]
}

func (b *binSearch) try(c completion) {
	items := pack.Tidy(append(slices.Clone(c.items), pack.Entry{Kind: b.heaviest, Count: 1}))
	tracer, depth := b.worker.Trace, b.worker.Trace.Depth()
	b.spend(len(b.nogoods))
	if slices.ContainsFunc(b.nogoods, func(nogood []pack.Entry) bool { return contains(items, nogood) }) {
		tracer.Emit(trace.Event{Kind: trace.Prune, Reason: reasons.Nogood, Items: tracer.Items(items)})
		return
	}
	choice := len(b.batch) > 1 || len(b.tried) > 0
	scoreboard.Tell(tracer, steps.Completion{Items: tracer.Items(items), Ways: int64(len(b.batch)), Choice: choice})
	inherited := len(b.nogoods)
	for _, earlier := range b.tried {
		if earlier.load >= c.load {
			b.nogoods = append(b.nogoods, earlier.items)
		}
	}
	companions := pack.Pattern{Count: 1, Items: c.items}
	companions.Take(b.left.Demands, 1)
	b.packing = append(b.packing, pack.Pattern{Count: 1, Items: items})
	b.search(b.heaviest, b.used+1)
	b.packing = b.packing[:len(b.packing)-1]
	companions.Take(b.left.Demands, -1)
	b.nogoods = b.nogoods[:inherited]
	if !b.over() {
		tracer.Backtrack(depth)
	}
}

// contains reports whether one sorted list of entries includes another.
func contains(whole, part []pack.Entry) bool {
	for _, entry := range whole {
		if len(part) > 0 && entry.Kind == part[0].Kind && entry.Count >= part[0].Count {
			part = part[1:]
		}
	}
	return len(part) == 0
}
