package narrate

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// turn is one side of a split, after those above it.
type turn struct {
	above  *turn
	split  certificate.Step
	second bool
}

// proofCase is what the turns on a path have made of the items.
type proofCase struct {
	// parts has the items that each is joined from, and counts its copies.
	parts  [][]trace.Entry
	counts []int64
	// rules words each turn, and pairs draws those on pairs.
	rules  []string
	pairs  []Way
	target int64
}

// side picks the words for a turn.
func (at *turn) side(first, second string) string {
	if at.second {
		return second
	}
	return first
}

// bins is the limit of a turn on a count.
func (at *turn) bins() int64 {
	if at.second {
		return at.split.Count.AtMost + 1
	}
	return at.split.Count.AtMost
}

// labelOf names a turn in a few words.
func (t *treeTeller) labelOf(at *turn, weights []int64) string {
	switch split := at.split; {
	case split.Pair != nil:
		return t.Size(weights[split.Pair[0]]) + at.side(" with ", " not with ") + t.Size(weights[split.Pair[1]])
	case split.Count != nil:
		return fmt.Sprint(at.side("≤ ", "≥ "), at.bins(), " of ", t.typesOf(split.Count, "+"))
	default:
		return at.side("up to ", "over ") + t.terms.Worth(t.cost(*split.Cost))
	}
}

// ruleOf is labelOf with a count spelled out.
func (t *treeTeller) ruleOf(at *turn, weights []int64) string {
	if at.split.Count == nil {
		return t.labelOf(at, weights)
	}
	return at.side("at most ", "at least ") + prose.Count(at.bins(), "bin") + " of " + t.typesOf(at.split.Count, orMore)
}

const orMore = " or more"

// typesOf names the types of a count by their capacity. If they are all from some capacity up, it is that and a suffix.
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
func withoutLooseLimits(turns []*turn) []*turn {
	subject := func(at *turn) string { return fmt.Sprint(at.split.Count.Types, at.second) }
	tightest := map[string]*turn{}
	for _, at := range turns {
		if at.split.Count == nil {
			continue
		}
		known := tightest[subject(at)]
		if known == nil || at.second && at.bins() > known.bins() || !at.second && at.bins() < known.bins() {
			tightest[subject(at)] = at
		}
	}
	return slices.DeleteFunc(turns, func(at *turn) bool { return at.split.Count != nil && tightest[subject(at)] != at })
}

// caseAt follows a path from the root.
func (t *treeTeller) caseAt(path *turn) *proofCase {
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
	var turns []*turn
	for ; path != nil; path = path.above {
		turns = append(turns, path)
	}
	for _, at := range slices.Backward(withoutLooseLimits(turns)) {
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
