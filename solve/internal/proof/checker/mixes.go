package checker

import (
	"math"
	"math/big"
	"slices"
	"sort"
)

// endless is a number of bins, or a cost, with no limit.
const endless = math.MaxInt64

// offer is a bin type, of which a packing has from least to most.
type offer struct{ cost, least, most, pays int64 }

// market is the mixes that a packing within the target can have. A mix is a number of bins for each type.
type market struct {
	offers []offer
	// budget is the most that a mix may cost. Past 63 bits, it is taken to have no limit.
	budget *big.Int
	meter  *meter
}

// within narrows the market to a case. A limit on several types together counts only through its fee.
func (m market) within(r *rules) market {
	if r.mostCost != endless && isOver(m.budget, r.mostCost) {
		m.budget = big.NewInt(r.mostCost)
	}
	m.offers = slices.Clone(m.offers)
	for _, l := range r.limits {
		m.meter.spend(len(l.types))
		switch o := &m.offers[l.types[0]]; {
		case len(l.types) > 1:
		case l.atLeast:
			o.least = max(o.least, l.bins)
		default:
			o.most = min(o.most, l.bins)
		}
	}
	return m
}

// fallsShort reports whether every mix pays less than a total, when each bin pays so much by its type.
func (m market) fallsShort(pays []int64, total *big.Int) bool {
	if slices.ContainsFunc(m.offers, func(o offer) bool { return o.least > o.most }) {
		return true
	}
	budget := m.budget
	for t, o := range m.offers {
		budget, total = minus(budget, product(o.least, o.cost)), minus(total, product(o.least, pays[t]))
	}
	if budget.Sign() < 0 {
		return true
	}
	var choices []offer
	for t, o := range m.offers {
		switch free := o.cost == 0 || !budget.IsInt64(); {
		case pays[t] <= 0:
		case free && o.most == endless:
			return false
		case free:
			total = minus(total, product(o.most-o.least, pays[t]))
		default:
			choices = append(choices, offer{cost: o.cost, most: o.most - o.least, pays: pays[t]})
		}
	}
	return m.meter.spend(200*len(m.offers)) && newMixSearch(choices, m.meter).fallsShort(0, budget.Int64(), total)
}

// mixSearch is a knapsack over bins that cost something, the best bargain first.
type mixSearch struct {
	offers []offer
	// costs and paid sum all the bins of the offers before each. steps divides every cost from each on.
	costs, paid []*big.Int
	steps       []int64
	// short holds a total that is known to be out of reach, by the offer to start from and the budget.
	short map[[2]int64]*big.Int
	meter *meter
}

func newMixSearch(offers []offer, meter *meter) *mixSearch {
	slices.SortStableFunc(offers, func(a, b offer) int { return product(a.cost, b.pays).Cmp(product(b.cost, a.pays)) })
	s := &mixSearch{offers: offers, steps: make([]int64, len(offers)), short: map[[2]int64]*big.Int{}, meter: meter}
	s.costs, s.paid = []*big.Int{new(big.Int)}, []*big.Int{new(big.Int)}
	for i, o := range offers {
		s.costs = append(s.costs, plus(s.costs[i], product(o.most, o.cost)))
		s.paid = append(s.paid, plus(s.paid[i], product(o.most, o.pays)))
	}
	step := new(big.Int)
	for i, o := range slices.Backward(offers) {
		s.steps[i] = step.GCD(nil, nil, step, big.NewInt(o.cost)).Int64()
	}
	return s
}

// inFractions is the most that a budget buys of the offers from one on, if the last bin may come in part.
func (s *mixSearch) inFractions(from int, budget int64) *big.Int {
	reach := plus(s.costs[from], big.NewInt(budget))
	last := from + sort.Search(len(s.offers)-from, func(i int) bool { return s.costs[from+i+1].Cmp(reach) > 0 })
	paid := minus(s.paid[last], s.paid[from])
	if last == len(s.offers) {
		return paid
	}
	part := times(reach.Sub(reach, s.costs[last]), s.offers[last].pays)
	return paid.Add(paid, part.Div(part, big.NewInt(s.offers[last].cost)))
}

// fallsShort reports whether all that a budget buys of the offers from one on pays less than a total.
func (s *mixSearch) fallsShort(from int, budget int64, total *big.Int) bool {
	const mostRemembered = 1 << 21
	if total.Sign() <= 0 || from == len(s.offers) {
		return total.Sign() > 0
	}
	budget -= budget % s.steps[from]
	o, key := s.offers[from], [2]int64{int64(from), budget}
	if known := s.short[key]; known != nil && known.Cmp(total) <= 0 {
		return true
	}
	for bins := min(o.most, budget/o.cost); bins >= 0; bins-- {
		spare, owed := budget-bins*o.cost, minus(total, product(bins, o.pays))
		if s.inFractions(from+1, spare).Cmp(owed) < 0 {
			break // Fewer of the best bargain can only pay less.
		}
		if !s.meter.spend(200) || !s.fallsShort(from+1, spare, owed) {
			return false
		}
	}
	if len(s.short) < mostRemembered {
		s.short[key] = total
	}
	return true
}
