package narrate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// treeTeller tells a certificate that has been rechecked.
type treeTeller struct {
	*argument
	tree    *certificate.Tree
	problem *pack.Problem
	// items are the certificate's own, and next is the step to read.
	items []trace.Entry
	next  int
}

func (a *argument) followTree(tree *certificate.Tree) {
	t := &treeTeller{argument: a, tree: tree}
	t.problem, _ = rules.Prepare(a.Instance)
	ranks, seen := make([]int, len(a.Instance.Items)), map[int64]int{}
	for row, item := range a.Instance.Items {
		ranks[row] = seen[item.Weight]
		seen[item.Weight]++
	}
	var weights []int64
	for _, item := range tree.Items {
		entry := trace.Entry{Weight: t.size(item.Weight), Count: item.Count}
		if item.Index != nil && *item.Index >= 0 {
			entry.Rank = ranks[*item.Index]
		}
		t.items, weights = append(t.items, entry), append(weights, entry.Weight)
	}
	if tree.Paired != nil {
		a.add(a.last(), "pair off "+prose.Count(t.paired(), "full bin"), t.tellPaired)
	}
	t.subtree(a.last(), "", nil, weights)
}

func (t *treeTeller) size(size int64) int64 {
	own, _ := instances.Decimal{Units: size, Places: t.tree.Decimals}.In(t.Instance.Decimals)
	return own
}

func (t *treeTeller) cost(cost int64) int64 {
	own, _ := instances.Decimal{Units: cost, Places: t.tree.CostDecimals}.In(t.Instance.CostDecimals)
	return own
}

func (t *treeTeller) paired() (bins int64) {
	for _, item := range t.tree.Paired {
		bins += item.Count
	}
	return bins
}

// subtree adds the case that the next step is for. weights has those of its items, joined ones included.
func (t *treeTeller) subtree(parent int, label string, path *branch, weights []int64) {
	step := t.tree.Steps[t.next]
	t.next++
	label = cmp.Or(label, t.nameOf(step, weights))
	if step.Leaf != nil && len(step.Leaf.Cuts) > 0 {
		t.followCuts(parent, label, step, path, weights)
		return
	}
	node := t.add(parent, label, func() Told { return t.tell(step, path) })
	node.Closes, node.Splits = step.Leaf != nil, step.Leaf == nil && step.Shortlist == nil
	own := t.last()
	switch {
	case step.Shortlist != nil:
		t.subtree(own, "", path, weights)
	case step.Leaf == nil:
		// The first case is complete before the second starts, so it may append to the shared list.
		joined := weights
		if step.Pair != nil {
			joined = append(joined, weights[step.Pair[0]]+weights[step.Pair[1]])
		}
		first, second := &branch{path, step, false}, &branch{path, step, true}
		t.subtree(own, t.labelOf(first, weights), first, joined)
		t.subtree(own, t.labelOf(second, weights), second, weights)
	}
}

// nameOf names a step in a few words.
func (t *treeTeller) nameOf(step certificate.Step, weights []int64) string {
	switch {
	case step.Leaf != nil && len(step.Leaf.Cuts) > 0:
		return "by " + prose.Count(len(step.Leaf.Cuts), "cut")
	case step.Leaf != nil:
		return "by prices"
	case step.Shortlist != nil:
		return "shortlist the bins"
	case step.Pair != nil:
		return "split on " + t.Size(weights[step.Pair[0]]) + ", " + t.Size(weights[step.Pair[1]])
	case step.Count != nil:
		return "count the bins"
	}
	return "split on the cost"
}

// typeName is a bin type's capacity, as the user gave it.
func (t *treeTeller) typeName(binType int) string {
	return t.Size(t.log.CapacityOf(binType) - t.Instance.Kerf + t.Instance.Trim)
}

// binOf puts some items into the first type of bin that holds them.
func (t *treeTeller) binOf(items []trace.Entry) trace.Bin {
	bin := trace.Bin{Count: 1, Items: items}
	for t.log.Free(bin) < 0 && t.problem.Rules.HasType(t.problem, bin.Type+1) {
		bin.Type++
	}
	return bin
}

func (t *treeTeller) tell(step certificate.Step, path *branch) (told Told) {
	c := t.caseAt(path)
	switch {
	case step.Pair != nil:
		told = t.tellPair(c.parts[step.Pair[0]], c.parts[step.Pair[1]])
	case step.Count != nil:
		types, bins := t.typesOf(step.Count, orMore), step.Count.AtMost
		told = t.gauged(fmt.Sprintf("This case splits in two. Of the bins of %s, a packing has at most %d, "+
			"or else at least %d.", types, bins, bins+1))
		told.Figure.Split, _ = between("It splits on the bins of "+types, bins, false)
	case step.Cost != nil:
		cost := t.terms.Objective(t.cost(*step.Cost))
		told = t.gauged("This case splits in two. A packing comes to " + cost + " at most, or else to more.")
		told.Figure.Split = &Split{Title: "It splits on the cost", Low: "≤ " + cost, High: "more", At: 0.5}
	case step.Shortlist != nil:
		told = t.tellShortlist(c, step.Shortlist)
	default:
		told = t.tellLeaf(c, step.Leaf)
	}
	return c.withRules(told)
}

// withRules adds the rules of the case to the telling of one of its steps.
func (c *proofCase) withRules(told Told) Told {
	const mostRules = 12
	if c.pairs != nil {
		latest := c.pairs[max(0, len(c.pairs)-mostRules/2):]
		stack := Stack{Title: "The latest pairs on the way to this case", Ways: latest}
		stack.Unlisted = len(c.pairs) - len(latest)
		told.Figure.After = append(told.Figure.After, stack)
	}
	if len(c.rules) > mostRules {
		earlier := len(c.rules) - mostRules + 1
		c.rules = slices.Replace(c.rules, 0, earlier, prose.Count(earlier, "earlier rule"))
	}
	if c.rules != nil {
		told.Story.More = append(told.Story.More, "Its rules: "+strings.Join(c.rules, "; ")+".")
	}
	return told
}

func (t *treeTeller) tellPair(a, b []trace.Entry) Told {
	told := t.gauged(fmt.Sprintf("This case splits in two. Either some bin holds both %s and %s, "+
		"which then count as one item, or else none does.", t.Sum(a), t.Sum(b)))
	together := Stack{Title: "It splits: together", Ways: []Way{{Bin: t.binOf(slices.Concat(a, b))}}}
	apart := Stack{Title: "or else apart", Ways: []Way{{Bin: t.binOf(a)}, {Bin: t.binOf(b)}}}
	told.Figure.Stacks = []Stack{together, apart}
	return told
}

func (t *treeTeller) tellPaired() Told {
	told := t.told("Where two items fill a bin exactly, give them one. Joining what their two chains leave "+
		"adds no bin and no cut, so nothing is lost.",
		"That takes "+prose.Count(t.paired(), "bin")+". The rest of the proof is about the other items.")
	stack := Stack{Title: "The bins that two items fill", Unlisted: max(0, len(t.tree.Paired)-mostWays)}
	for _, item := range t.tree.Paired[:min(len(t.tree.Paired), mostWays)] {
		weight := t.size(item.Weight)
		bin := t.binOf(append(one(weight), one(t.log.Capacity()-weight)...))
		stack.Ways = append(stack.Ways, Way{Name: fmt.Sprint(item.Count, "×"), Bin: bin})
	}
	told.Figure.Stacks = []Stack{stack}
	return told
}

// branch is one side of a split. It links to the branch above it on the path from the root.
type branch struct {
	above  *branch
	split  certificate.Step
	second bool
}

// proofCase is the items and the rules of a case, after the branches on its path.
type proofCase struct {
	// parts has the original items that each item was joined from, and counts has its copies.
	parts  [][]trace.Entry
	counts []int64
	// rules has the words for each branch, and pairs has a row for each branch on a pair.
	rules  []string
	pairs  []Way
	target int64
}

// side picks words by the side of the branch.
func (at *branch) side(first, second string) string {
	if at.second {
		return second
	}
	return first
}

// bins is the limit of a branch on a count.
func (at *branch) bins() int64 {
	if at.second {
		return at.split.Count.AtMost + 1
	}
	return at.split.Count.AtMost
}

// labelOf names a branch in a few words.
func (t *treeTeller) labelOf(at *branch, weights []int64) string {
	switch split := at.split; {
	case split.Pair != nil:
		return t.Size(weights[split.Pair[0]]) + at.side(" with ", " not with ") + t.Size(weights[split.Pair[1]])
	case split.Count != nil:
		return fmt.Sprint(at.side("≤ ", "≥ "), at.bins(), " of ", t.typesOf(split.Count, "+"))
	default:
		return at.side("up to ", "over ") + t.terms.Objective(t.cost(*split.Cost))
	}
}

// ruleOf is labelOf with a count spelled out.
func (t *treeTeller) ruleOf(at *branch, weights []int64) string {
	if at.split.Count == nil {
		return t.labelOf(at, weights)
	}
	return at.side("at most ", "at least ") + prose.Count(at.bins(), "bin") + " of " + t.typesOf(at.split.Count, orMore)
}

const orMore = " or more"

// typesOf names the types of a count by their capacities. If they are all the types from some capacity up, it gives
// that capacity followed by andUp.
func (t *treeTeller) typesOf(count *certificate.Count, andUp string) string {
	var names []string
	shortest := count.Types[0]
	for _, binType := range count.Types {
		names = append(names, t.typeName(binType))
		if t.log.CapacityOf(binType) < t.log.CapacityOf(shortest) {
			shortest = binType
		}
	}
	asLong := 0
	for _, binType := range t.problem.Types {
		if binType.Capacity >= t.log.CapacityOf(shortest) {
			asLong++
		}
	}
	if asLong > 1 && asLong == len(names) {
		return t.typeName(shortest) + andUp
	}
	return prose.List(names)
}

// withoutLooseLimits keeps only the tightest limit from each side on the bins of the same types.
func withoutLooseLimits(branches []*branch) []*branch {
	subject := func(at *branch) string { return fmt.Sprint(at.split.Count.Types, at.second) }
	tightest := map[string]*branch{}
	for _, at := range branches {
		if at.split.Count == nil {
			continue
		}
		known := tightest[subject(at)]
		if known == nil || at.second && at.bins() > known.bins() || !at.second && at.bins() < known.bins() {
			tightest[subject(at)] = at
		}
	}
	isLoose := func(at *branch) bool { return at.split.Count != nil && tightest[subject(at)] != at }
	return slices.DeleteFunc(branches, isLoose)
}

// caseAt follows a path from the root.
func (t *treeTeller) caseAt(path *branch) *proofCase {
	c := &proofCase{target: t.bound - 1}
	if t.Instance.Maximises() {
		c.target = t.bound + 1
	}
	var weights []int64
	for _, item := range t.items {
		c.counts, weights = append(c.counts, item.Count), append(weights, item.Weight)
		item.Count = 1
		c.parts = append(c.parts, []trace.Entry{item})
	}
	var branches []*branch
	for ; path != nil; path = path.above {
		branches = append(branches, path)
	}
	for _, at := range slices.Backward(withoutLooseLimits(branches)) {
		c.rules = append(c.rules, t.ruleOf(at, weights))
		if at.split.Cost != nil && !at.second {
			c.target = min(c.target, t.cost(*at.split.Cost))
		}
		if at.split.Pair == nil {
			continue
		}
		a, b := at.split.Pair[0], at.split.Pair[1]
		both := Way{Bin: t.binOf(slices.Concat(c.parts[a], c.parts[b]))}
		if at.second {
			c.pairs = append(c.pairs, both.judged(RuledOut, "never"))
			continue
		}
		c.pairs = append(c.pairs, both.judged(Taken, "joined"))
		c.parts, c.counts = append(c.parts, both.Bin.Items), append(c.counts, 1)
		weights = append(weights, weights[a]+weights[b])
		c.counts[a]--
		c.counts[b]--
	}
	return c
}
