package narrate

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// followCuts adds a case whose leaf has cuts: under it come each cut, and then the prices.
func (t *treeTeller) followCuts(parent int, label string, step certificate.Step, path *turn, weights []int64) {
	cuts := step.Leaf.Cuts
	t.add(parent, label, func() Told { return t.tellCuts(t.caseAt(path), len(cuts)) })
	own := t.last()
	for _, stated := range cuts {
		var items []trace.Entry
		for _, item := range stated.Items {
			items = append(items, one(weights[item])...)
		}
		t.add(own, "cut on "+t.List(items), func() Told { return t.tellCut(t.caseAt(path), stated) })
	}
	t.add(own, "by prices and tolls", func() Told { return t.tell(step, path) }).Closes = true
}

// cutOf derives a certificate's cut in its case.
func (c *proofCase) cutOf(stated certificate.Cut) cut {
	derived := cut{denominator: stated.Denominator}
	for at, item := range stated.Items {
		entry := trace.Entry{Weight: trace.Bin{Items: c.parts[item]}.Load(), Count: 1}
		derived.terms = append(derived.terms, cutTerm{entry, stated.Multipliers[at]})
		derived.sum += c.counts[item] * stated.Multipliers[at]
	}
	return derived
}

// charged is the most that the bins of a packing are charged in tolls.
func (c *proofCase) charged(cuts []certificate.Cut) *big.Int {
	total := new(big.Int)
	for _, stated := range cuts {
		total.Add(total, variant.Times(stated.Price, c.cutOf(stated).limit()))
	}
	return total
}

func (t *treeTeller) tellCuts(c *proofCase, cuts int) Told {
	told := t.told("This case takes "+prose.Count(cuts, "cut")+" before prices close it. "+
		"A cut is a rule that every packing keeps, though bins in fractions need not.",
		"Each limits how often some items can share a bin, and has a toll that those bins are charged.")
	told.Figure.FillGauge = t.teller().pourAll()
	return c.withRules(told)
}

func (t *treeTeller) tellCut(c *proofCase, stated certificate.Cut) Told {
	derived := c.cutOf(stated)
	multipliers, limit := derived.derivation(t.Units)
	const toll = " At a toll of %d for each 1 that a bin counts, this cut charges them at most %s."
	told := t.told(multipliers, limit+fmt.Sprintf(toll, stated.Price, variant.Times(stated.Price, derived.limit())))
	rounding, _ := between("All the multipliers, rounded down", derived.limit(), false)
	if rest := derived.sum % derived.denominator; rest > 0 {
		rounding.Value, rounding.At = derived.fraction(derived.sum), float64(rest)/float64(derived.denominator)
	}
	stack := derived.stack()
	for at, item := range stated.Items {
		stack.Ways[at].Note = fmt.Sprint(c.counts[item], " of it")
	}
	told.Figure = Figure{Stacks: []Stack{stack}, Split: rounding}
	return c.withRules(told)
}
