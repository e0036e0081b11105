package instances

import (
	"fmt"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Decimal is the exact number Units / 10^Places.
type Decimal struct {
	Units  int64
	Places int
}

// ParseSize reads a size as people write one: a decimal, or a fraction such as 23 5/8.
// It drops any unit; ParseMeasure keeps it.
func ParseSize(text string) (Decimal, error) {
	size, _, err := ParseMeasure(text)
	return size, err
}

// ParseMeasure reads a size and its unit, if it has one, as in 2.4m, 1/8" or 4.7G. Feet with inches give inches.
func ParseMeasure(text string) (size Decimal, unit option.Unit, err error) {
	m, err := units.Parse(text, '.')
	if m.Unit.Dimension() != 0 {
		unit = option.Unit(m.Unit.String())
	}
	return Decimal(m.Number), unit, about(text, err)
}

// parseDecimal reads a number such as 12, 12.5 or 1.25e1.
func parseDecimal(text string) (Decimal, error) {
	number, err := decimal.Parse(text)
	return Decimal(number), about(text, err)
}

// about puts a number's text before its error, if it has one.
func about(text string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s %w", draft.Quote(text), err)
}

// In returns the number as a count of 10^-places, if that is exact and fits.
func (d Decimal) In(places int) (units int64, ok bool) { return decimal.Number(d).In(places) }

// String writes the number without trailing zeros.
func (d Decimal) String() string { return decimal.Number(d).String() }

// MarshalJSON writes the number as a JSON number.
func (d Decimal) MarshalJSON() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalJSON reads a JSON number exactly.
func (d *Decimal) UnmarshalJSON(data []byte) (err error) {
	*d, err = parseDecimal(string(data))
	return err
}
