package certify

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Rounding is the way that a rent goes when it is scaled down.
type Rounding int

// The roundings.
const (
	// Down suits bins that pay one rent each: prices that are rounded down cannot pass it.
	Down Rounding = iota
	// Up suits bins that pay several.
	Up
)

// Coarsen returns a leaf with numbers as small as still close its case. An LP's prices have a dozen digits,
// of which two to five are nearly always enough. No bin passes its rent after the change, unless one did before.
func Coarsen(p *certificate.Pricing, rents Rounding, closes func(*certificate.Pricing) bool) *certificate.Pricing {
	if !closes(p) {
		return p // It took more than this test to close the case.
	}
	largest := max(slices.Max(p.BinPrices), slices.Max(p.Prices))
	// A shade less keeps a price of just under a half, or a third, from losing a whole unit.
	from := largest - largest>>20
	for unit := int64(12); unit < largest/10; unit *= 10 {
		if coarse := Scaled(p, unit, from, rents); closes(coarse) {
			return coarse
		}
	}
	return p
}

// Scaled multiplies a pricing by a fraction under 1.
func Scaled(p *certificate.Pricing, numerator, denominator int64, rents Rounding) *certificate.Pricing {
	down := func(number int64) int64 {
		if number < 0 {
			return -arith.Product(-number, numerator).CeilDiv(denominator)
		}
		scaled, _ := arith.Product(number, numerator).DivMod(denominator)
		return scaled
	}
	up := func(number int64) int64 { return -down(-number) }
	forRents := down
	if rents == Up {
		forRents = up
	}
	scaled := *p
	scaled.Prices, scaled.BinPrices, scaled.LimitPrices = each(p.Prices, down), each(p.BinPrices, forRents), each(p.LimitPrices, down)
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
