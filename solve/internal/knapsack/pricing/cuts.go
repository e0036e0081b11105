package pricing

import "github.com/binstep/binstep/solve/internal/core/pack"

// Cut charges a pattern its Price for each whole Denominator in the sum of its items' multipliers.
// No pattern's sum, or its charges together, may pass ValueLimit.
type Cut struct{ Denominator, Price int64 }

// Term is an item's multiplier in one of the Knapsack's Cuts.
type Term struct {
	Cut        int
	Multiplier int64
}

// charge adds copies of an item to the pattern in hand or, if negative, takes them out.
// It returns how much the cuts' charges rise. They never fall as a pattern grows, so bounds may leave them out.
func (p *Pricer) charge(item *Item, copies int64) (rise int64) {
	for _, term := range item.Terms {
		cut, before := &p.Cuts[term.Cut], p.sums[term.Cut]
		p.sums[term.Cut] += copies * term.Multiplier
		rise += cut.Price * (p.sums[term.Cut]/cut.Denominator - before/cut.Denominator)
	}
	return rise
}

// extendWithCuts is extend, after taking the cuts' charges for some copies of an item off the value.
func (p *Pricer) extendWithCuts(item int, copies, room, value, pieces int64) {
	own := &p.Items[item]
	p.Meter.Spend(termWork * len(own.Terms))
	p.extend(item+1, room, value-p.charge(own, copies), pieces)
	p.charge(own, -copies)
}

// charges returns what the cuts take off the value of a whole pattern.
func (p *Pricer) charges(entries []pack.Entry) (total int64) {
	for _, entry := range entries {
		total += p.charge(&p.Items[entry.Kind], entry.Count)
	}
	clear(p.sums)
	return total
}
