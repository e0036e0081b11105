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

const (
	batchSize = 256 // The search sorts this many completions at a time, and keeps up to twice as many for nogoods.
	stepWork  = 16  // The estimated time to look at one kind or one nogood, in the units of package effort.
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
	// nogoods holds sets of items that no later bin may contain. Each set was fully searched as the completion
	// of an earlier bin, whose current completion is no heavier. A packing with the set in a later bin could
	// swap the two, and so has been covered already.
	nogoods [][]pack.Entry
}

// BinCompletion is Korf's search. It fills one bin at a time: that of the
// heaviest item left, with each undominated completion in turn, fullest first.
func BinCompletion(worker *scoreboard.Worker) {
	s := &completer{worker: worker}
	s.packing = reduce.Traced(worker, false)
	s.left = worker.Problem.Without(s.packing)
	s.search(0, s.packing.Bins())
	raiseToOptimum(worker)
}

// binSearch tries the completions of one bin. It sorts them in batches, so that millions of them need little memory.
type binSearch struct {
	*completer
	heaviest int
	used     int64
	// total is the weight of the items left, including the heaviest. It can exceed 64 bits.
	total arith.Wide
	// slack caches mostWaste for as long as the best packing has upper bins.
	slack, upper int64
	taken        []pack.Entry
	batch, tried []completion
}

func (s *completer) search(from int, used int64) {
	for from < len(s.left.Demands) && s.left.Demands[from] == 0 {
		from++
	}
	if from == len(s.left.Demands) {
		s.worker.Offer(slices.Clone(s.packing))
		return
	}
	s.worker.Meter.Spend(stepWork * len(s.left.Demands))
	upper := s.worker.Upper()
	if needed := used + bound.L2(s.left).Bound; needed >= upper {
		scoreboard.Tell(s.worker.Trace, steps.NoGain{Needs: needed, Best: upper})
		return
	}
	b := &binSearch{completer: s, heaviest: from, used: used, total: s.left.Total()}
	b.setSlack(upper)
	s.left.Demands[from]--
	b.enumerate(from, s.left.Capacity-s.left.Weights[from], b.total.Sub(arith.Widen(s.left.Weights[from])))
	b.tryBatch()
	s.left.Demands[from]++
	if tracer := s.worker.Trace; tracer != nil && len(b.tried) == 0 && !s.worker.Done() {
		scoreboard.Tell(tracer, steps.NoCompletion{Item: tracer.Items(pack.Entries(from)), Slack: b.slack})
	}
}

// mostWaste returns the room that this bin may leave empty, which falls as better packings are found.
func (b *binSearch) mostWaste() int64 {
	if upper := b.worker.Upper(); upper != b.upper {
		b.setSlack(upper)
	}
	return b.slack
}

// setSlack sets the slack to the spare room in upper − 1 bins, or to −1 if so few bins cannot hold the
// items. The slack is capped at the capacity, since no bin can waste more.
func (b *binSearch) setSlack(upper int64) {
	b.upper, b.slack = upper, -1
	if room := arith.Product(max(0, upper-1-b.used), b.left.Capacity); !room.Less(b.total) {
		b.slack = min(room.Sub(b.total).Capped(), b.left.Capacity)
	}
}

// enumerate lists completions with items of kind from or lighter, which weigh rest in all. The demands
// exclude the items taken.
func (b *binSearch) enumerate(from int, free int64, rest arith.Wide) {
	p := b.left
	for kind := from; kind < len(p.Weights) && rest.Capped() >= free-b.mostWaste() && !b.worker.Done(); kind++ {
		weight := p.Weights[kind]
		rest = rest.Sub(arith.Product(weight, p.Demands[kind]))
		b.worker.Meter.Spend(stepWork)
		if weight > free {
			continue
		}
		for copies := min(p.Demands[kind], free/weight); copies > 0 && !b.worker.Done(); copies-- {
			b.taken = append(b.taken, pack.Entry{Kind: kind, Count: copies})
			p.Demands[kind] -= copies
			b.enumerate(kind+1, free-copies*weight, rest)
			p.Demands[kind] += copies
			b.taken = b.taken[:len(b.taken)-1]
		}
	}
	if free > b.mostWaste() || b.worker.Done() || reduce.Dominated(p, b.taken, free, b.worker.Meter) {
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
		if b.worker.Done() || b.left.Capacity-c.load > b.mostWaste() {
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
	b.worker.Meter.Spend(stepWork * len(b.nogoods))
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
	if !b.worker.Done() {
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
