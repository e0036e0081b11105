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

// priced is what a leaf and a shortlist have in common: the figure of the prices, and the items' total.
func (t *treeTeller) priced(c *proofCase, p *certificate.Pricing, rent variant.LeafTerms) (Told, *big.Int) {
	const mostListed = 8
	values := &Values{Title: "Each item's price, against its share of a bin", Calls: "price"}
	total, unit := new(big.Int), float64(rent.Bin)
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
		value.Worth = max(0, float64(p.Prices[item])/unit)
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
	told := t.told(opening + " " + rent.Rule)
	told.Figure.Values = values
	return told, total
}

func (t *treeTeller) tellLeaf(c *proofCase, p *certificate.Pricing) Told {
	rent := t.terms.LeafTerms(p.BinPrices, c.target, t.paired())
	told, total := t.priced(c, p, rent)
	story := &told.Story
	if p.Waste != nil {
		waste := t.Size(t.size(*p.Waste))
		story.Text[0] += " The packing has at most " + waste + " to spare, so no bin " +
			bySense(t.Instance, "leaves more.", "has more excess.")
	}
	worth := "The items are worth " + total.String()
	if p.Odd != nil {
		story.Text[0] += t.oddBin(c, p.Odd)
		total.Add(total, big.NewInt(p.Odd.Bonus))
		worth = "With one bonus, the items are worth " + total.String()
	}
	if len(p.Cuts) > 0 {
		charged := c.charged(p.Cuts)
		story.Text[0] += " The tolls that a bin is charged come off its worth."
		total.Sub(total, charged)
		worth += fmt.Sprintf(". Tolls take at most %s off that, which leaves %s", charged, total)
	}
	story.Text[0] += bySense(t.Instance, " No bin that this case allows is worth more than its rent.",
		" No filled bin that this case allows is worth less than that.")
	story.Text = append(story.Text, worth+", but "+rent.Most+".")
	if rent.TargetIsBins && rent.Bin > 0 && total.Sign() > 0 {
		told.Figure.FillGauge = pourOf("The items' worth, poured into bins of one rent", arith.FromBig(total), rent.Bin)
		told.Figure.FillGauge.Unitless = true
	}
	if rent.ByType {
		told.Figure.After = append(told.Figure.After, t.rentsOf(p))
	}
	return told
}

// oddBin words the marks of a leaf.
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
		"such a bin is worth a bonus of %d.", prose.List(marked), odd.Modulus, odd.Bonus)
}

// rentsOf draws each bin type to scale, with its rent.
func (t *treeTeller) rentsOf(p *certificate.Pricing) Stack {
	stack := Stack{Title: "The rent of each type of bin"}
	for binType, rent := range p.BinPrices {
		if rent > 0 || len(p.BinPrices) <= mostWays {
			name, bin := t.typeName(binType), trace.Bin{Count: 1, Type: binType}
			stack.Ways = append(stack.Ways, Way{Name: name, Bin: bin, Note: fmt.Sprint("rent ", rent)})
		}
	}
	stack.Unlisted = len(p.BinPrices) - len(stack.Ways)
	return stack
}

func (t *treeTeller) tellShortlist(c *proofCase, p *certificate.Pricing) Told {
	rent := t.terms.LeafTerms(p.BinPrices, c.target, 0)
	told, total := t.priced(c, p, rent)
	told.Story.Text[0] += " No bin that this case allows is worth more than its rent."
	slack := variant.Times(rent.Bin, c.target)
	slack.Sub(slack, total)
	told.Story.Text = append(told.Story.Text, fmt.Sprintf("The items are worth %s, and %s. So no bin can fall short "+
		"of its rent by more than %s, and from here on only those that do not are allowed.", total, rent.Most, slack))
	return told
}
