package colgen

import (
	"math"
	"slices"
)

// Pricer solves the pricing problem of one formulation.
type Pricer interface {
	// Stopped reports whether to end at once. It is asked every few pivots.
	Stopped() bool
	// Enough reports whether the restricted master, as just solved, already answers the caller's question.
	Enough() bool
	// Prices turns the LP's dual values into the prices that Price takes, and appends those. Smoothing blends them.
	Prices(into, duals []float64) []float64
	// Price returns patterns of negative reduced cost under the prices, and keeps any bound that the prices prove.
	// final says that the prices are the LP's own, and not a blend.
	Price(prices []float64, final bool) []*Column
}

// Ending says why column generation is over.
type Ending int

const (
	// Stopped says that the pricer asked to stop, or that the LP could not be solved.
	Stopped Ending = iota
	// Enough says that the pricer does not need the LP to be finished.
	Enough
	// Converged says that pricing found no pattern of negative reduced cost under the LP's own dual values.
	Converged
)

// Smoothing damps the oscillation of the dual values, by in-out separation. Pricing gets a blend of a dual feasible
// centre and the LP's prices. A pattern of negative reduced cost under the blend has one under the LP's prices too.
// If there is no such pattern, the blend becomes the centre, and the next blend is nearer to the LP's prices.
// The zero value does not smooth.
type Smoothing struct {
	// Centre is the stability centre: prices under which no pattern has a negative reduced cost. Generate moves it.
	Centre []float64
	// Factors holds the centre's share in each blend that is tried before the LP's own prices.
	Factors []float64
	// Heuristic says that pricing may miss a pattern, so that the centre may not be dual feasible after all.
	Heuristic bool
	// Few is the number of patterns up to which the next blend is priced too, before the LP is solved again.
	Few int

	last   []float64
	stalls int
}

// Generate adds columns until the pricer finds none or wants no more, and then saves the LP.
func (m *Master) Generate(pricer Pricer, smoothing Smoothing) Ending {
	defer m.Save()
	for m.Solve(pricer.Stopped) {
		if pricer.Enough() {
			return Enough
		}
		columns, ending := m.separate(pricer, &smoothing)
		if len(columns) == 0 {
			return ending
		}
		for _, column := range columns {
			m.Add(column)
		}
	}
	return Stopped
}

// separate returns columns of negative reduced cost, or says why there are none.
func (m *Master) separate(pricer Pricer, s *Smoothing) ([]*Column, Ending) {
	m.prices = pricer.Prices(m.prices[:0], m.lp.Duals())
	factors := s.Factors
	if s.Heuristic && s.stalled(m.prices) {
		if s.stalls > 1 {
			return nil, Stopped
		}
		// Blends with a centre that is not dual feasible would yield the same pattern for ever, so move the centre.
		s.Centre = blend(s.Centre[:0], s.Centre, m.prices, 0.5)
		factors = nil
	}
	var found []*Column
	for i := 0; ; i++ {
		final := i == len(factors)
		prices := m.prices
		if !final {
			m.blended = blend(m.blended[:0], s.Centre, m.prices, factors[i])
			prices = m.blended
		}
		found = append(found, pricer.Price(prices, final)...)
		if len(found) > s.Few || final && len(found) > 0 || pricer.Stopped() {
			return found, Stopped
		}
		if len(found) > 0 {
			continue
		}
		copy(s.Centre, prices)
		if final {
			return nil, Converged
		}
		if pricer.Enough() {
			return nil, Enough
		}
	}
}

func blend(into, centre, prices []float64, factor float64) []float64 {
	for i, price := range prices {
		into = append(into, factor*centre[i]+(1-factor)*price)
	}
	return into
}

// stalled reports whether the last columns left the prices as they were, and counts how often in a row.
func (s *Smoothing) stalled(prices []float64) bool {
	if slices.EqualFunc(s.last, prices, func(a, b float64) bool { return math.Abs(a-b) < sameDual }) {
		s.stalls++
	} else {
		s.stalls = 0
	}
	s.last = append(s.last[:0], prices...)
	return s.stalls > 0
}
