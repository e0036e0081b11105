package colgen

import (
	"math"
	"slices"
)

// Pricer is a problem's part in column generation.
type Pricer interface {
	// Stopped ends the work at once. It is asked every few pivots.
	Stopped() bool
	// Enough reports whether the LP, solved over the columns in hand, already answers the question.
	Enough() bool
	// Prices appends what the LP's duals mean to Price. Smoothing blends these.
	Prices(into, duals []float64) []float64
	// Price returns patterns that violate the prices, which are the LP's own if final is set.
	// It keeps for itself any bound that they prove.
	Price(prices []float64, final bool) []*Column
}

// Ending says why column generation is over.
type Ending int

// The endings.
const (
	// Stopped is the pricer's wish, or an LP that could not be solved.
	Stopped Ending = iota
	// Enough is the pricer's word that the LP need not be finished.
	Enough
	// Converged is an LP whose own prices no pattern was found to violate.
	Converged
)

// Smoothing damps the swings of an LP's prices, by in-out separation. A pattern that violates
// a blend of the centre and the LP's prices violates the latter too. If there is none, the blend
// becomes the centre, and the next leans further toward the LP. The zero value does not smooth.
type Smoothing struct {
	// Centre is prices that no pattern violates. Generate moves it.
	Centre []float64
	// Leans is the centre's share in each blend that is tried before the LP's own prices.
	Leans []float64
	// Doubtful says that pricing may miss a pattern, so that one may violate the centre after all.
	Doubtful bool
	// Few is the most patterns that are not worth solving the LP for, before the next blend is tried.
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

// separate returns columns that violate the LP's prices, or why there are none.
func (m *Master) separate(pricer Pricer, s *Smoothing) ([]*Column, Ending) {
	m.prices = pricer.Prices(m.prices[:0], m.lp.Duals())
	leans := s.Leans
	if s.Doubtful && s.stalled(m.prices) {
		if s.stalls > 1 {
			return nil, Stopped
		}
		// Leaning on a centre that some pattern violates would find that pattern for ever.
		s.Centre = blend(s.Centre[:0], s.Centre, m.prices, 0.5)
		leans = nil
	}
	var found []*Column
	for i := 0; ; i++ {
		final := i == len(leans)
		prices := m.prices
		if !final {
			m.blended = blend(m.blended[:0], s.Centre, m.prices, leans[i])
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

func blend(into, centre, prices []float64, lean float64) []float64 {
	for i, price := range prices {
		into = append(into, lean*centre[i]+(1-lean)*price)
	}
	return into
}

// stalled reports whether the last columns left the prices as they were, and counts how often in a row.
func (s *Smoothing) stalled(prices []float64) bool {
	if slices.EqualFunc(s.last, prices, func(a, b float64) bool { return math.Abs(a-b) < 1e-10 }) {
		s.stalls++
	} else {
		s.stalls = 0
	}
	s.last = append(s.last[:0], prices...)
	return s.stalls > 0
}
