package eligibility

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// edit takes some items out of an instance and, unless add is 0, puts one in. Its weights include the kerf.
type edit struct {
	remove []int64
	add    int64
}

// words describes the edit in the user's own sizes.
func (e edit) words(in *instances.Instance) string {
	size := func(weight int64) string { return in.Size(weight - in.Kerf).String() }
	var removed []string
	for _, weight := range e.remove {
		removed = append(removed, size(weight))
	}
	switch {
	case len(removed) == 0:
		return "add " + size(e.add)
	case e.add > 0 && len(removed) == 1:
		return "change " + removed[0] + " to " + size(e.add)
	case e.add > 0:
		return "join " + prose.List(removed) + " into " + size(e.add)
	case len(removed) == 1:
		return "remove " + removed[0]
	}
	return "remove the full bin " + strings.Join(removed, " + ")
}

func (e edit) applyTo(p *pack.Problem) *pack.Problem {
	edited := p.WithDemands(slices.Clone(p.Demands))
	edited.Weights = slices.Clone(p.Weights)
	change := func(weight, by int64) {
		kind, isKnown := edited.KindOf(weight)
		if !isKnown {
			edited.Weights = slices.Insert(edited.Weights, kind, weight)
			edited.Demands = slices.Insert(edited.Demands, kind, 0)
		}
		edited.Demands[kind] += by
		if edited.Demands[kind] == 0 {
			edited.Weights = slices.Delete(edited.Weights, kind, kind+1)
			edited.Demands = slices.Delete(edited.Demands, kind, kind+1)
		}
	}
	for _, weight := range e.remove {
		change(weight, -1)
	}
	if e.add > 0 {
		change(e.add, 1)
	}
	return edited
}

func (e edit) applyToInstance(in *instances.Instance) *instances.Instance {
	edited := *in
	edited.Items = slices.Clone(in.Items)
	added := instances.Item{Weight: e.add - in.Kerf, Count: 1}
	for _, weight := range e.remove {
		row := slices.IndexFunc(edited.Items, func(item instances.Item) bool { return item.Weight+in.Kerf == weight })
		added.Label = edited.Items[row].Label
		edited.RemoveOne(row)
	}
	if e.add > 0 {
		edited.Items = append(edited.Items, added)
	}
	return &edited
}

// candidate is an edit to try. The higher its score, the likelier it is to be a repair.
type candidate struct {
	edit
	score int
	// refuted says that the edit is no repair, however many tests it is given.
	refuted bool
}

// mostLeft limits how many of the items that peeling leaves over are used to build edits. The lightest are used.
const mostLeft = 60

// edits lists the edits that make the total weight a whole number of bins, likeliest first. They are grouped
// by size, which is the number of items removed and added.
func (e Examiner) edits(leftover triplet.Leftover) (bySize [3][]candidate) {
	all, left, capacity := e.residual(e.problem.Demands), e.residual(leftover.Left), e.problem.Capacity
	var aside []int64
	for _, kind := range leftover.Aside {
		aside = append(aside, e.problem.Weights[kind])
	}
	offer := func(add int64, remove ...int64) {
		if add <= capacity && (add == 0 || add > e.Instance.Kerf) && hasAll(all, remove) {
			c := candidate{edit: edit{remove, add}}
			c.score = c.scoreBy(left, aside)
			size := len(remove) + int(min(1, add))
			bySize[size-1] = append(bySize[size-1], c)
		}
	}
	offer(0, cmp.Or(e.over, capacity))
	if e.over > 0 {
		offer(capacity - e.over)
		for _, item := range all.Items {
			// Of the two changes that make the total whole, just one leaves a weight that fits a bin.
			offer((item.Weight-e.over+capacity-1)%capacity+1, item.Weight)
		}
	} else {
		suspects := left.Items[max(0, len(left.Items)-mostLeft):]
		for _, bin := range fullBins(all, suspects) {
			offer(0, bin...)
		}
		for i, heavy := range suspects {
			for _, light := range suspects[i:] {
				offer(heavy.Weight+light.Weight, heavy.Weight, light.Weight)
			}
		}
	}
	for _, group := range bySize {
		slices.SortStableFunc(group, func(a, b candidate) int { return b.score - a.score })
	}
	return bySize
}

// fullBins lists the sets of two or three weights that fill a bin, and have one of the suspects.
func fullBins(all evidence.Residual, suspects []trace.Entry) (bins [][]int64) {
	for _, suspect := range suspects {
		bins = append(bins, []int64{suspect.Weight, all.Capacity - suspect.Weight})
		for _, pair := range all.Pairs(suspect.Weight) {
			bins = append(bins, []int64{suspect.Weight, pair[0].Weight, pair[len(pair)-1].Weight})
		}
	}
	for _, bin := range bins {
		slices.SortFunc(bin, func(a, b int64) int { return cmp.Compare(b, a) })
	}
	slices.SortFunc(bins, slices.Compare)
	return slices.CompactFunc(bins, slices.Equal)
}

func hasAll(items evidence.Residual, weights []int64) bool {
	wanted := evidence.Residual{}.With(entriesOf(weights), 1)
	isLacking := func(item trace.Entry) bool { return items.Copies(item.Weight) < item.Count }
	return !slices.ContainsFunc(wanted.Items, isLacking)
}

// entriesOf returns an entry for each of some weights.
func entriesOf(weights []int64) (entries []trace.Entry) {
	for _, weight := range weights {
		entries = append(entries, trace.Entry{Weight: weight, Count: 1})
	}
	return entries
}

// scoreBy favours an edit that removes leftover items, above all those that had to be set aside,
// and one whose new item makes a triplet with two leftover items.
func (e edit) scoreBy(left evidence.Residual, aside []int64) (score int) {
	for _, weight := range e.remove {
		if left.Has(weight) {
			score++
		}
		if slices.Contains(aside, weight) {
			score += 2
		}
	}
	makesTriplet := func(item trace.Entry) bool {
		third := left.Capacity - e.add - item.Weight
		return 2*max(e.add, item.Weight) >= left.Capacity && left.Has(third)
	}
	if e.add == 0 || slices.ContainsFunc(left.Items[:min(len(left.Items), mostLeft)], makesTriplet) {
		score += 4
	}
	return score
}
