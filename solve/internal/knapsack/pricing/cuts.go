package pricing

import "github.com/binstep/binstep/solve/internal/core/pack"

// Cut charges a pattern its Price for each whole Denominator in the sum of its items' multipliers.
// No pattern's sum, or its tolls together, may pass ValueLimit.
type Cut struct{ Denominator, Price int64 }

// Term is an item's multiplier in one of the Knapsack's Cuts.
type Term struct {
	Cut        int
	Multiplier int64
}

// mostTolledWork ends a search under cuts, whose tolls the table cannot foresee. The checker of certificates
// repeats the last search of each leaf, and this keeps that well within its limit.
const mostTolledWork = 1 << 24

// charge adds copies of an item to the pattern in hand or, if negative, takes them out.
// It returns how much the tolls rise. They never fall as a pattern grows, so bounds may leave them out.
func (p *Pricer) charge(item *Item, copies int64) (rise int64) {
	for _, term := range item.Terms {
		cut, before := &p.Cuts[term.Cut], p.sums[term.Cut]
		p.sums[term.Cut] += copies * term.Multiplier
		rise += cut.Price * (p.sums[term.Cut]/cut.Denominator - before/cut.Denominator)
	}
	return rise
}

// extendTolled is extend, once copies of an item have paid their tolls.
func (p *Pricer) extendTolled(item int, copies, room, value, pieces int64) {
	own := &p.Items[item]
	p.Meter.Spend(10 * len(own.Terms))
	p.extend(item+1, room, value-p.charge(own, copies), pieces)
	p.charge(own, -copies)
}

// tolls returns what a whole pattern pays.
func (p *Pricer) tolls(entries []pack.Entry) (tolls int64) {
	for _, entry := range entries {
		tolls += p.charge(&p.Items[entry.Kind], entry.Count)
	}
	clear(p.sums)
	return tolls
}
