package instances

import (
	"math/big"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// Units names the unit of the instance's file, and that of its Size. They differ only where a size has no
// decimal form in the file's, as a kerf of 1/8" has none in feet. Both are empty where no unit is known.
func (in *Instance) Units() (stated, held string) {
	return in.notation.Stated.String(), in.notation.Held.String()
}

// UnitNote says in a few words what the sizes are in, and how that is known. It is empty where no unit is.
func (in *Instance) UnitNote() string {
	if in.notation.Stated == units.None {
		return ""
	}
	return describeUnit(in.notation)
}

func describeUnit(n units.Notation) string {
	name := n.Stated.Word()
	switch {
	case n.Stated == units.None:
		return "the sizes have no unit"
	case n.Style&units.Compound != 0:
		return "sizes in feet and inches, and bare numbers in " + name
	case n.Style&units.Suffixed != 0:
		return "sizes in bytes with a suffix, and bare numbers in " + name
	case n.Lender != "":
		return "sizes in " + name + ", the unit of " + n.Lender + ", since the file names none"
	}
	return "sizes in " + name
}

// Stated returns a size in the file's unit. One with no decimal form there is cut short after nine places.
func (in *Instance) Stated(size int64) Decimal {
	return Decimal(in.notation.State(decimal.Number(in.Size(size))))
}

// Written returns a size as the file would write it, such as 22 1/2" or 8' 6". A ~ marks one that is rounded.
func (in *Instance) Written(size int64) string {
	if in.notation.IsPlain() {
		return in.Size(size).String()
	}
	return in.WrittenTotal(big.NewInt(size))
}

// WrittenTotal is Written for a sum that may pass 64 bits.
func (in *Instance) WrittenTotal(size *big.Int) string {
	return in.notation.Write(decimal.Scaled(size, in.Decimals))
}
