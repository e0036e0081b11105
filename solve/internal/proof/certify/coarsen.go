package certify

import (
	"iter"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Rounding is the direction in which the dual prices of bins are rounded. Those of items are always rounded down.
type Rounding int

const (
	// Down suits bins that have one price each: item prices that are rounded down cannot add up to more than it.
	Down Rounding = iota
	// Up suits bins whose price is a sum of several.
	Up
)

// Coarsen returns a leaf with the smallest numbers that still close its case. An LP's dual values have a dozen digits,
// of which two to five are nearly always enough. If the prices were dual feasible, they stay so.
func Coarsen(p *certificate.Pricing, bins Rounding, closes func(*certificate.Pricing) bool) *certificate.Pricing {
	if !closes(p) {
		return p // It took a stronger test than this one to close the case.
	}
	largest := max(slices.Max(p.BinPrices), slices.Max(p.Prices))
	// Scaling from a millionth less keeps a price of just under a half, or a third, from losing a whole unit.
	from := largest - largest>>20
	for unit := range CoarseUnits(largest) {
		if coarse := Scaled(p, unit, from, bins); closes(coarse) {
			return coarse
		}
	}
	return p
}

// CoarseUnits yields 12, 120, 1200 and so on, as numbers to put in place of a much larger price.
// Twelve makes whole numbers of halves, thirds and quarters, which dual values often are.
func CoarseUnits(price int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for unit := int64(12); unit < price/10 && yield(unit); {
			unit *= 10
		}
	}
}

// Scaled multiplies all of a leaf's prices by a fraction under 1.
func Scaled(p *certificate.Pricing, numerator, denominator int64, bins Rounding) *certificate.Pricing {
	down := func(number int64) int64 {
		if number < 0 {
			return -arith.Product(-number, numerator).CeilDiv(denominator)
		}
		return arith.Product(number, numerator).Div(denominator)
	}
	up := func(number int64) int64 { return -down(-number) }
	forBins := down
	if bins == Up {
		forBins = up
	}
	scaled := *p
	scaled.Prices, scaled.LimitPrices = each(p.Prices, down), each(p.LimitPrices, down)
	scaled.BinPrices = each(p.BinPrices, forBins)
	if p.Odd != nil {
		scaled.Odd = new(*p.Odd)
		scaled.Odd.Bonus = down(p.Odd.Bonus)
	}
	scaled.Cuts = slices.Clone(p.Cuts)
	for i, cut := range p.Cuts {
		scaled.Cuts[i].Price = up(cut.Price)
	}
	return &scaled
}

func each(numbers []int64, change func(int64) int64) []int64 {
	changed := slices.Clone(numbers)
	for i, number := range numbers {
		changed[i] = change(number)
	}
	return changed
}
