package narrate

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// sumsRadius is how many totals on each side of a gap are tested.
const sumsRadius = 40

// gapMaker makes the Gap figures of one residual.
type gapMaker struct {
	prose.Units
	evidence.Residual
}

func (t *teller) gapMaker() gapMaker { return gapMaker{t.Units, t.residual()} }

func (g gapMaker) plus(items []trace.Entry, times int64) gapMaker {
	g.Residual = g.With(items, times)
	return g
}

func filling(name string, items []trace.Entry) Way {
	return Way{Name: name, Bin: trace.Bin{Items: items}}
}

// withinFrame limits a number of subset-sum searches to what there is time for between two frames.
func (g gapMaker) withinFrame(wanted int) int { return min(wanted, 2+400/max(1, len(g.Items))) }

// rivals lists other ways to fill a large item's gap. Where that would be slow, it lists only pairs.
func (g gapMaker) rivals(large int64, most int) [][]trace.Entry {
	if !g.IsQuick(g.Capacity - large) {
		pairs := g.Pairs(large)
		return pairs[:min(len(pairs), most)]
	}
	return g.Completions(large, g.withinFrame(most))
}

// withSums adds the subset sums near a gap's size. If none fills the gap, it adds the sets that come nearest.
func (g gapMaker) withSums(gap Gap) Gap {
	room := g.Capacity - gap.Item
	if room <= 0 {
		return gap
	}
	gap.Sums, gap.Unit = g.Sums(room, sumsRadius)
	if gap.Sums == nil || gap.Sums[sumsRadius] {
		return gap
	}
	for _, side := range []struct {
		direction int
		word      string
	}{{-1, " short"}, {1, " over"}} {
		distance := 1
		for distance <= sumsRadius && !gap.Sums[sumsRadius+side.direction*distance] {
			distance++
		}
		total := room + int64(side.direction*distance)*gap.Unit
		if distance <= sumsRadius && total > 0 && total <= 2*room {
			miss := filling("nearest", g.Weighing(total))
			gap.Ways = append(gap.Ways, miss.judged(RuledOut, g.Size(int64(distance)*gap.Unit)+side.word))
		}
	}
	return gap
}

// blocked shows what keeps a large item of the residual from being forced.
func (g gapMaker) blocked(large int64) Gap {
	gap, others := Gap{Item: large}, g.plus(one(large), -1)
	pairs := others.Pairs(large)
	if len(pairs) == 0 {
		gap.Ways = []Way{filling("pair", nil).judged(RuledOut, "no pair")}
		return gap
	}
	gap.Ways = []Way{filling("pair", pairs[0]).judged(0, "fills it")}
	for _, rival := range others.plus(pairs[0], -1).rivals(large, 1) {
		gap.Ways = append(gap.Ways, filling("rival", rival).judged(0, "so does this"))
	}
	return gap
}

// blockers shows the large items that are nearest to being forced or, with orphansFirst, those with no pair.
func (g gapMaker) blockers(orphansFirst bool) (gaps []Gap) {
	const most = 6
	larges := g.Larges()
	orphans := slices.IndexFunc(larges, func(l evidence.Large) bool { return l.Pairs == 0 })
	if orphansFirst && orphans > 0 {
		larges = slices.Concat(larges[orphans:], larges[:orphans])
	}
	for _, large := range larges[:min(len(larges), g.withinFrame(most))] {
		gaps = append(gaps, g.blocked(large.Weight))
	}
	return gaps
}

func (t *teller) showBlockers(orphansFirst bool) Figure {
	if gaps := t.gapMaker().blockers(orphansFirst); gaps != nil {
		return Figure{Gaps: gaps}
	}
	return showLeft(t)
}

func showStall(t *teller) Figure   { return t.showBlockers(false) }
func showOrphans(t *teller) Figure { return t.showBlockers(true) }

// filledGap is the gap of the event's heaviest item, filled by the other items of its bin.
func (t *teller) filledGap(name, note string) Gap {
	way := Way{Name: name, Bin: trace.Bin{Items: t.without(t.heaviest()), Reason: t.Reason}}
	return Gap{Item: t.heaviest(), Ways: []Way{way.judged(Taken, note)}}
}

func showForced(t *teller) Figure {
	gap, left := t.filledGap("pair", "fills it"), t.gapMaker()
	var swap []Stack
	if shared, other, standIns := t.exchange(); standIns != nil {
		// The shared item goes first in both ways, so that the parts to swap lie one over the other.
		gap.Ways[0].Bin.Items = slices.Concat(shared, other)
		way := Way{Name: "other", Bin: trace.Bin{Items: shared, Reason: t.Reason}, Held: standIns}
		gap.Ways = append(gap.Ways, way.judged(0, "swap for "+t.Sum(other)))
		swap = swapped(way.Bin, standIns, other, "After the swap, both are still full")
		for i := range swap {
			swap[i].Room = left.Capacity - gap.Item
			swap[i].Ways[0].Name, swap[i].Ways[1].Note = "its gap", "+ others"
		}
	}
	if aside := t.state.Aside(); len(aside) > 0 {
		for _, rival := range left.plus(aside, 1).rivals(gap.Item, 1) {
			way := holding("rival", trace.Bin{Items: rival}, aside)
			gap.Ways = append(gap.Ways, way.judged(RuledOut, t.List(way.Held)+" aside"))
		}
	}
	return Figure{Gaps: []Gap{left.withSums(gap)}, Stacks: swap}
}

func showOnePair(t *teller) Figure {
	return Figure{Gaps: []Gap{t.filledGap("pair", "the only one")}, FillGauge: t.gaugeLeft()}
}

// showUnforced is for a bin that was fixed with no test for rivals, or in spite of them.
func showUnforced(t *teller) Figure {
	gap, left := t.filledGap("tried", "taken"), t.gapMaker().plus(t.state.Aside(), 1)
	gap.Unlisted = Uncounted
	for _, rival := range left.rivals(gap.Item, 3) {
		gap.Ways = append(gap.Ways, filling("rival", rival).judged(0, "also fills it"))
	}
	return Figure{Gaps: []Gap{left.withSums(gap)}}
}

func showGuess(t *teller) Figure {
	next := t.next()
	if next.Reason != reasons.AfterGuess && next.Reason != reasons.OnePair || len(next.Items) == 0 {
		return showStall(t)
	}
	large := next.Items[0].Weight
	pair, _ := split(next.Items, one(large))
	gap := Gap{Item: large, Ways: []Way{filling("pair", pair).judged(Taken, "no rival")}, Unlisted: Uncounted}
	now := t.gapMaker()
	if next.Reason == reasons.OnePair {
		gap.Ways[0].Note, gap.Unlisted = "the only one", 0
	}
	for _, rival := range now.plus(t.Items, 1).plus(next.Items, -1).rivals(large, 5) {
		if way := holding("rival", trace.Bin{Items: rival}, t.Items); way.Held != nil {
			gap.Ways = append(gap.Ways, way.judged(RuledOut, "needs "+t.List(way.Held)))
		}
	}
	left := now.plus(next.Items, -1)
	gap.Sums, gap.Unit = left.Sums(left.Capacity-large, sumsRadius)
	return Figure{Gaps: []Gap{gap}}
}

func showLeave(t *teller) Figure {
	return Figure{Gaps: []Gap{t.gapMaker().blocked(t.heaviest())}, FillGauge: t.gaugeLeft()}
}

func showCompletion(t *teller) Figure {
	gap := t.filledGap("taken", t.free(t.bin())+" free")
	return Figure{Gaps: []Gap{gap}, FillGauge: t.gaugeLeft()}
}

func showNoCompletion(t *teller) Figure {
	gap := Gap{Item: t.heaviest()}
	return Figure{Gaps: []Gap{t.gapMaker().plus(one(gap.Item), -1).withSums(gap)}, FillGauge: t.gaugeLeft()}
}

// About says in a sentence where an item is in a state, or what pairs and rivals it has.
func About(state *trace.State, weight int64) string {
	g := gapMaker{prose.Units{Instance: state.Log().Instance()}, evidence.At(state)}
	isIt, name := func(item trace.Entry) bool { return item.Weight == weight }, g.Size(weight)
	switch {
	case slices.ContainsFunc(g.Items, isIt):
	case slices.ContainsFunc(state.Aside(), isIt):
		return name + " is set aside, as a piece."
	default:
		for _, bin := range slices.Backward(state.Bins()) {
			if slices.ContainsFunc(bin.Items, isIt) {
				return name + " is packed, in " + g.Sum(bin.Items) + "."
			}
		}
		return ""
	}
	if g.Instance.Bins > 0 {
		return name + " is still to be placed." // With no capacity, an item has no pairs.
	}
	others := g.plus(one(weight), -1)
	if 2*weight < g.Capacity {
		return name + others.partnersOf(weight)
	}
	if weight > g.Capacity {
		return name + " is longer than a bin."
	}
	text, pairs := name+" leaves "+g.Size(g.Capacity-weight), others.Pairs(weight)
	if len(pairs) == 0 {
		return text + ", and has no pair."
	}
	text += ", and has " + prose.Count(len(pairs), "pair") + ". " + g.Sum(pairs[0])
	others = others.plus(pairs[0], -1)
	if !others.IsQuick(g.Capacity - weight) {
		return text + " is one."
	}
	if rival, _ := others.Completion(weight); rival != nil {
		return text + " has the rival " + g.Sum(rival) + "."
	}
	return text + " has no rival."
}

// partnersOf names the large items that have a small one in a pair.
func (g gapMaker) partnersOf(small int64) string {
	var larges []trace.Entry
	for _, item := range g.Items {
		if 2*item.Weight >= g.Capacity && g.Has(g.Capacity-item.Weight-small) {
			larges = append(larges, trace.Entry{Weight: item.Weight, Count: 1})
		}
	}
	if larges == nil {
		return " is in no pair of a large item."
	}
	return " is in a pair of " + g.List(larges) + "."
}
