package units

import (
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances/internal/decimal"
)

// Style is a set of the ways in which sizes were written.
type Style uint8

// The styles, each with an example.
const (
	Fraction  Style = 1 << iota // 22 1/2
	Marked                      // 36"
	Compound                    // 8' 6"
	Dashed                      // 8'-6"
	Suffixed                    // 2.0G
	Clock                       // 2:05
	Shortened                   // A number had more digits than were kept.
)

// Notation is how a job's sizes are held, and how its file wrote them.
type Notation struct {
	// Stated is the file's unit. Held is the working unit, which differs only if a size is not exact in Stated.
	Stated, Held Unit
	Style        Style
	// TakenFrom names the source of the unit, such as "the stock", if the file states none.
	TakenFrom string
}

// State converts a held size to the file's unit, truncating it if it has no finite decimal form there.
func (n Notation) State(held decimal.Number) decimal.Number {
	if stated, exact := Convert(held, n.Held, n.Stated); exact {
		return stated
	}
	value := Rescale(held.Rat(), n.Held, n.Stated)
	for places := KeptPlaces; places >= 0; places-- {
		if stated, fits := decimal.Truncate(value, places); fits {
			return stated
		}
	}
	return held
}

// IsPlain reports whether Write would give only the held number's digits.
func (n Notation) IsPlain() bool { return n.Style == 0 && n.Stated == n.Held }

// Write formats a held size, which must not be negative, in the file's style. A ~ marks a rounded size.
func (n Notation) Write(held *big.Rat) string {
	value := Rescale(new(big.Rat).Set(held), n.Held, n.Stated)
	_, exact := value.FloatPrec()
	switch {
	case n.Style&Suffixed != 0 && n.Stated.Dimension() == Data:
		return writeBytes(value, n.Stated)
	case n.Stated == Foot && !exact, n.Style&Compound != 0 && (n.Stated == Foot || n.Stated == Inch):
		return n.writeFeet(Rescale(value, n.Stated, Inch))
	case n.Style&Marked != 0 && n.Stated == Inch:
		return writeNumber(value, n.Style) + `"`
	case n.Style&Marked != 0 && n.Stated == Foot:
		return writeNumber(value, n.Style) + "'"
	}
	return writeNumber(value, n.Style)
}

func writeNumber(value *big.Rat, style Style) string {
	const finestFraction, roundedPlaces = 128, 3
	places, exact := value.FloatPrec()
	denominator := value.Denom()
	onARule := denominator.IsInt64() && finestFraction%denominator.Int64() == 0
	switch {
	case !exact:
		return "~" + value.FloatString(roundedPlaces)
	case style&Fraction == 0 || !onARule || value.IsInt():
		return value.FloatString(places)
	}
	whole, numerator := new(big.Int).QuoRem(value.Num(), denominator, new(big.Int))
	if whole.Sign() == 0 {
		return value.String()
	}
	return fmt.Sprintf("%s %s/%s", whole, numerator, denominator)
}

func (n Notation) writeFeet(inches *big.Rat) string {
	feet := new(big.Int).Quo(inches.Num(), new(big.Int).Mul(inches.Denom(), big.NewInt(12)))
	inches.Sub(inches, Rescale(new(big.Rat).SetInt(feet), Foot, Inch))
	rest := writeNumber(inches, Fraction) + `"`
	switch {
	case feet.Sign() == 0:
		return rest
	case n.Style&Dashed != 0:
		return feet.String() + "'-" + rest
	case inches.Sign() == 0:
		return feet.String() + "'"
	}
	return feet.String() + "' " + rest
}

// writeBytes takes the largest suffix that leaves a whole part, as du -h does.
func writeBytes(value *big.Rat, unit Unit) string {
	const mostPlaces = 2
	suffixes := []Unit{Tebibyte, Gibibyte, Mebibyte, Kibibyte, Byte}
	if unit >= Kilobyte {
		suffixes = []Unit{Terabyte, Gigabyte, Megabyte, Kilobyte, Byte}
	}
	for _, suffix := range suffixes {
		value = Rescale(value, unit, suffix)
		unit = suffix
		if value.Cmp(big.NewRat(1, 1)) >= 0 {
			break
		}
	}
	if places, _ := value.FloatPrec(); places <= mostPlaces {
		return value.FloatString(places) + unit.String()
	}
	return "~" + value.FloatString(mostPlaces) + unit.String()
}
