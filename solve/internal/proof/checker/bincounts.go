package checker

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sort"
)

// unlimited stands for no limit on a number of bins, a cost or a node budget.
const unlimited = math.MaxInt64

// BinType is a type of bin, of which a packing has from Least to Most. Each adds its Price to the dual objective.
type BinType struct{ Cost, Least, Most, Price int64 }

// stockLimits describes the bin counts, one for each type, that a packing within the target can have.
type stockLimits struct {
	types []BinType
	// budget is the most that the bins may cost. A budget past 63 bits is taken as no limit.
	budget *big.Int
	meter  *meter
}

// within narrows the limits to a case. A limit on several types together counts only through its dual price.
func (s stockLimits) within(r *proofCase) stockLimits {
	if r.mostCost != unlimited && isOver(s.budget, r.mostCost) {
		s.budget = big.NewInt(r.mostCost)
	}
	s.types = slices.Clone(s.types)
	for _, l := range r.limits {
		s.meter.spend(len(l.types))
		switch own := &s.types[l.types[0]]; {
		case len(l.types) > 1:
		case l.atLeast:
			own.Least = max(own.Least, l.bins)
		default:
			own.Most = min(own.Most, l.bins)
		}
	}
	return s
}

// fallsShort reports whether the bins' prices, given by type, add up to less than a total for all possible bin counts.
func (s stockLimits) fallsShort(prices []int64, total *big.Int) bool {
	if slices.ContainsFunc(s.types, func(own BinType) bool { return own.Least > own.Most }) {
		return true
	}
	budget := s.budget
	for t, own := range s.types {
		budget, total = minus(budget, product(own.Least, own.Cost)), minus(total, product(own.Least, prices[t]))
	}
	if budget.Sign() < 0 {
		return true
	}
	var choices []BinType
	for t, own := range s.types {
		switch free := own.Cost == 0 || !budget.IsInt64(); {
		case prices[t] <= 0:
		case free && own.Most == unlimited:
			return false
		case free:
			total = minus(total, product(own.Most-own.Least, prices[t]))
		default:
			choices = append(choices, BinType{Cost: own.Cost, Most: own.Most - own.Least, Price: prices[t]})
		}
	}
	search := newCountSearch(choices, s.meter)
	return s.meter.spend(bigWork*len(s.types)) && search.fallsShort(0, budget.Int64(), total)
}

// FallsShort reports whether the prices of all bins within a budget add up to less than a total, however many of each
// type are chosen. It is for the bounds that have no tree. It gives up with ErrUndecided after so many nodes.
func FallsShort(types []BinType, budget, total *big.Int, nodes int64) (bool, error) {
	prices := make([]int64, len(types))
	for t := range types {
		prices[t] = types[t].Price
	}
	meter := &meter{ctx: context.Background(), spent: mostWork - nodes*bigWork}
	isShort := stockLimits{types, budget, meter}.fallsShort(prices, total)
	return isShort, meter.cause
}

// countSearch is a knapsack over the bin types that cost something, in descending order of price for cost.
type countSearch struct {
	types []BinType
	// costs and values are prefix sums over all the bins of each type. steps divides every cost from an index on.
	costs, values []*big.Int
	steps         []int64
	// unreachable remembers a total that is out of reach, by the type to start from and the budget.
	unreachable map[[2]int64]*big.Int
	meter       *meter
}

func newCountSearch(types []BinType, meter *meter) *countSearch {
	slices.SortStableFunc(types, func(a, b BinType) int {
		return product(a.Cost, b.Price).Cmp(product(b.Cost, a.Price))
	})
	s := &countSearch{types: types, steps: make([]int64, len(types)), meter: meter}
	s.unreachable = map[[2]int64]*big.Int{}
	s.costs, s.values = []*big.Int{new(big.Int)}, []*big.Int{new(big.Int)}
	for i, own := range types {
		s.costs = append(s.costs, plus(s.costs[i], product(own.Most, own.Cost)))
		s.values = append(s.values, plus(s.values[i], product(own.Most, own.Price)))
	}
	step := new(big.Int)
	for i, own := range slices.Backward(types) {
		s.steps[i] = step.GCD(nil, nil, step, big.NewInt(own.Cost)).Int64()
	}
	return s
}

// fractionalBound is the greatest total price that a budget buys of the types from an index on, allowing fractions.
func (s *countSearch) fractionalBound(from int, budget int64) *big.Int {
	reach := plus(s.costs[from], big.NewInt(budget))
	last := from + sort.Search(len(s.types)-from, func(i int) bool { return s.costs[from+i+1].Cmp(reach) > 0 })
	value := minus(s.values[last], s.values[from])
	if last == len(s.types) {
		return value
	}
	part := times(reach.Sub(reach, s.costs[last]), s.types[last].Price)
	return value.Add(value, part.Div(part, big.NewInt(s.types[last].Cost)))
}

// fallsShort reports whether whatever a budget buys of the types from an index on has a price under the total.
func (s *countSearch) fallsShort(from int, budget int64, total *big.Int) bool {
	const mostRemembered = 1 << 21
	if total.Sign() <= 0 || from == len(s.types) {
		return total.Sign() > 0
	}
	budget -= budget % s.steps[from]
	own, key := s.types[from], [2]int64{int64(from), budget}
	if known := s.unreachable[key]; known != nil && known.Cmp(total) <= 0 {
		return true
	}
	for bins := min(own.Most, budget/own.Cost); bins >= 0; bins-- {
		spare, lacking := budget-bins*own.Cost, minus(total, product(bins, own.Price))
		if s.fractionalBound(from+1, spare).Cmp(lacking) < 0 {
			break // With fewer bins of the best type, the bound only falls.
		}
		if !s.meter.spend(bigWork) || !s.fallsShort(from+1, spare, lacking) {
			return false
		}
	}
	if len(s.unreachable) < mostRemembered {
		s.unreachable[key] = total
	}
	return true
}
