package narrate

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
)

// priced tells what a leaf and a shortlist have in common, the item prices, and returns their total.
func (t *treeTeller) priced(c *proofCase, p *certificate.Pricing, terms variant.LeafTerms) (Told, *big.Int) {
	const mostListed = 8
	values := &Values{Title: "Each item's price, against its share of a bin", Legend: "price"}
	total, unit := new(big.Int), float64(terms.Bin)
	if unit <= 0 {
		unit = float64(max(1, slices.Max(p.Prices)))
	}
	var listed []string
	for item, count := range c.counts {
		if count == 0 {
			continue
		}
		bin := t.binOf(c.parts[item])
		total.Add(total, variant.Times(p.Prices[item], count))
		value := Value{Entry: trace.Entry{Weight: bin.Load(), Count: count}}
		value.Share = float64(t.log.CapacityOf(bin.Type)-t.log.Free(bin)) / float64(t.log.Capacity())
		value.Counted = max(0, float64(p.Prices[item])/unit)
		values.Items = append(values.Items, value)
		if p.Prices[item] != 0 && len(listed) <= mostListed {
			listed = append(listed, fmt.Sprint(t.Size(value.Weight), " at ", p.Prices[item]))
		}
	}
	slices.SortStableFunc(values.Items, func(a, b Value) int { return cmp.Compare(b.Weight, a.Weight) })
	opening := "Price the items as drawn."
	switch {
	case slices.Min(p.Prices) < 0:
		opening = "Price the items as drawn; some that show no price have a negative one."
	case listed != nil && len(listed) <= mostListed:
		opening = "Price " + prose.List(listed) + "."
	}
	told := t.told(opening + " " + terms.Rule)
	told.Figure.Values = values
	return told, total
}

const noBinOverPrice = " In no bin that this case allows do the items' prices exceed the bin price."

func (t *treeTeller) tellLeaf(c *proofCase, p *certificate.Pricing) Told {
	terms := t.terms.LeafTerms(p.BinPrices, c.target, t.paired())
	told, total := t.priced(c, p, terms)
	story := &told.Story
	if p.Waste != nil {
		waste := t.Size(t.size(*p.Waste))
		story.Text[0] += " The packing has at most " + waste + " to spare, so no bin " +
			byGoal(t.terms, "leaves more.", "has more excess.")
	}
	sum := "The items' prices total " + total.String()
	if p.Odd != nil {
		story.Text[0] += t.oddBin(c, p.Odd)
		total.Add(total, big.NewInt(p.Odd.Bonus))
		sum = "With one bonus, the items' prices total " + total.String()
	}
	if len(p.Cuts) > 0 {
		charged := c.charged(p.Cuts)
		story.Text[0] += " Cut prices come off the value of each bin that counts in a cut."
		total.Sub(total, charged)
		sum += fmt.Sprintf(". Cut prices take at most %s off that, which leaves %s", charged, total)
	}
	story.Text[0] += byGoal(t.terms, noBinOverPrice,
		" In no filled bin that this case allows do the items' prices total less than the bin price.")
	story.Text = append(story.Text, sum+", but "+terms.Most+".")
	if terms.TargetIsBins && terms.Bin > 0 && total.Sign() > 0 {
		const title = "The items' total price, in bin prices"
		told.Figure.FillGauge = gaugeOf(title, arith.FromBig(total), terms.Bin)
		told.Figure.FillGauge.Unitless = true
	}
	if terms.ByType {
		told.Figure.After = append(told.Figure.After, t.binPricesOf(p))
	}
	return told
}

// oddBin words a leaf's parity argument.
func (t *treeTeller) oddBin(c *proofCase, odd *certificate.Odd) string {
	const mostNamed = 8
	var marked []string
	for item, mark := range odd.Items {
		if mark != 0 && c.counts[item] > 0 {
			marked = append(marked, fmt.Sprint(t.Sum(c.parts[item]), " with ", mark))
		}
	}
	if len(marked) > mostNamed {
		marked = append(marked[:mostNamed-1], prose.Count(len(marked)-mostNamed+1, "more weight"))
	}
	for binType, mark := range odd.Types {
		if mark != 0 {
			marked = append(marked, fmt.Sprint("a bin of ", t.typeName(binType), " with ", mark))
		}
	}
	return fmt.Sprintf(" Mark %s. All the marks add up to no multiple of %d, so those of some bin do not either; "+
		"such a bin's value gains a bonus of %d.", prose.List(marked), odd.Modulus, odd.Bonus)
}

// binPricesOf draws each bin type to scale, with its bin price.
func (t *treeTeller) binPricesOf(p *certificate.Pricing) Stack {
	stack := Stack{Title: "The bin price of each type"}
	for binType, price := range p.BinPrices {
		if price > 0 || len(p.BinPrices) <= mostWays {
			name, bin := t.typeName(binType), trace.Bin{Count: 1, Type: binType}
			stack.Ways = append(stack.Ways, Way{Name: name, Bin: bin, Note: fmt.Sprint("price ", price)})
		}
	}
	stack.Unlisted = len(p.BinPrices) - len(stack.Ways)
	return stack
}

func (t *treeTeller) tellShortlist(c *proofCase, p *certificate.Pricing) Told {
	terms := t.terms.LeafTerms(p.BinPrices, c.target, 0)
	told, total := t.priced(c, p, terms)
	told.Story.Text[0] += noBinOverPrice
	slack := variant.Times(terms.Bin, c.target)
	slack.Sub(slack, total)
	told.Story.Text = append(told.Story.Text, fmt.Sprintf("The items' prices total %s, and %s. So no bin can have "+
		"a reduced cost over %s, and from here on only the other bins are allowed.", total, terms.Most, slack))
	return told
}

// followCuts adds a case whose leaf has cuts: under it come each cut, and then the prices.
func (t *treeTeller) followCuts(parent int, label string, step certificate.Step, path *branch, weights []int64) {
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
	t.add(own, "by item and cut prices", func() Told { return t.tell(step, path) }).Closes = true
}

// cutOf derives a certificate's cut in its case.
func (c *proofCase) cutOf(stated certificate.Cut) cut {
	derived := cut{denominator: stated.Denominator}
	for at, item := range stated.Items {
		entry := trace.Entry{Weight: loadOf(c.parts[item]), Count: 1}
		derived.terms = append(derived.terms, cutTerm{entry, stated.Multipliers[at]})
		derived.sum += c.counts[item] * stated.Multipliers[at]
	}
	return derived
}

// charged is the most that the cuts can take off the values of all the bins of a packing.
func (c *proofCase) charged(cuts []certificate.Cut) *big.Int {
	total := new(big.Int)
	for _, stated := range cuts {
		total.Add(total, variant.Times(stated.Price, c.cutOf(stated).limit()))
	}
	return total
}

func (t *treeTeller) tellCuts(c *proofCase, cuts int) Told {
	return c.withRules(t.gauged("This case takes "+prose.Count(cuts, "cut")+" before prices close it. "+
		"A cut is a rule that every packing keeps, though bins in fractions need not.",
		"Each limits how often some items can share a bin, and has a cut price that those bins are charged."))
}

func (t *treeTeller) tellCut(c *proofCase, stated certificate.Cut) Told {
	derived := c.cutOf(stated)
	multipliers, limit := derived.derivation(t.Units)
	const charge = " At a cut price of %d for each 1 that a bin counts, this cut charges them at most %s."
	told := t.told(multipliers, limit+fmt.Sprintf(charge, stated.Price, variant.Times(stated.Price, derived.limit())))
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
