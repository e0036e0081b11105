// Package units reads and writes sizes as people do: with a unit, a fraction, feet and inches,
// grouped thousands and either decimal mark. It converts between units exactly.
package units

import (
	"cmp"
	"math/big"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
)

// Unit is what a size is measured in.
type Unit uint8

// The units. Pieces is the unit of a quantity.
const (
	None Unit = iota
	Pieces
	Millimetre
	Centimetre
	Metre
	Inch
	Foot
	Yard
	Gram
	Kilogram
	Pound
	Byte
	Kibibyte
	Mebibyte
	Gibibyte
	Tebibyte
	Kilobyte
	Megabyte
	Gigabyte
	Terabyte
	Millisecond
	Second
	Minute
	Hour
)

// Dimension is what a unit measures. Only units of one dimension convert.
type Dimension uint8

// The dimensions.
const (
	Length Dimension = iota + 1
	Mass
	Data
	Time
)

// table gives each unit's size as a whole number of steps: 0.1 mm, 10 µg, one byte or one millisecond. A spelling in
// lower case matches any case.
var table = [...]struct {
	name      string
	dimension Dimension
	steps     int64
	spellings string
}{
	None:        {},
	Pieces:      {"pieces", 0, 1, "pc pcs piece pieces x × ea each off no nos stk st"},
	Millimetre:  {"mm", Length, 10, "mm millimeter millimeters millimetre millimetres мм"},
	Centimetre:  {"cm", Length, 100, "cm centimeter centimeters centimetre centimetres см"},
	Metre:       {"m", Length, 10_000, "m meter meters metre metres mtr м"},
	Inch:        {"in", Length, 254, `in ins inch inches " ″ ” ''`},
	Foot:        {"ft", Length, 3048, "ft foot feet ' ′ ’"},
	Yard:        {"yd", Length, 9144, "yd yds yard yards"},
	Gram:        {"g", Mass, 100_000, "g gram grams"},
	Kilogram:    {"kg", Mass, 100_000_000, "kg kgs"},
	Pound:       {"lb", Mass, 45_359_237, "lb lbs"},
	Byte:        {"B", Data, 1, "B byte bytes"},
	Kibibyte:    {"K", Data, 1 << 10, "k Ki kib"},
	Mebibyte:    {"M", Data, 1 << 20, "Mi mib"},
	Gibibyte:    {"G", Data, 1 << 30, "Gi gib"},
	Tebibyte:    {"T", Data, 1 << 40, "T Ti tib"},
	Kilobyte:    {"kB", Data, 1e3, "kb"},
	Megabyte:    {"MB", Data, 1e6, "mb"},
	Gigabyte:    {"GB", Data, 1e9, "gb"},
	Terabyte:    {"TB", Data, 1e12, "tb"},
	Millisecond: {"ms", Time, 1, "ms millis millisecond milliseconds"},
	Second:      {"seconds", Time, 1000, "sec secs second seconds"},
	Minute:      {"minutes", Time, 60_000, "mins minute minutes"},
	Hour:        {"hours", Time, 3_600_000, "hrs hour hours"},
}

var bySpelling = func() map[string]Unit {
	// M and G default to their meaning in du -h. As reinterprets them if the other units call for it.
	known := map[string]Unit{"M": Mebibyte, "G": Gibibyte}
	for unit, row := range table {
		for spelling := range strings.FieldsSeq(row.spellings) {
			known[spelling] = Unit(unit)
		}
	}
	return known
}()

// Named returns the unit of a name, or None.
func Named(name string) Unit {
	name = strings.TrimSuffix(name, ".")
	return cmp.Or(bySpelling[name], bySpelling[strings.ToLower(name)])
}

// NamedOrTime is Named, but also accepts s, min and h, which mean other things in a cut list.
func NamedOrTime(name string) Unit { return cmp.Or(Named(name), shortTimes[name]) }

var shortTimes = map[string]Unit{"s": Second, "min": Minute, "h": Hour}

// Examples is for a message about a unit that is not known.
const Examples = "mm, cm, m, in, ft, g, kg, lb, B, K, M, G, s or min"

func (u Unit) String() string { return table[u].name }

// Word returns a name that reads well after "in".
func (u Unit) Word() string {
	if u == Inch {
		return "inches"
	}
	return u.String()
}

// Spelled returns a name that keeps its meaning in upper or lower case, as a heading needs.
func (u Unit) Spelled() string {
	switch u {
	case Byte:
		return "bytes"
	case Kibibyte, Mebibyte, Gibibyte, Tebibyte:
		return u.String() + "iB"
	}
	return u.String()
}

// Dimension is 0 for None and Pieces.
func (u Unit) Dimension() Dimension { return table[u].dimension }

// Compare orders two units of one dimension by their size.
func (u Unit) Compare(other Unit) int { return cmp.Compare(table[u].steps, table[other].steps) }

// Finest returns a unit in which every size of the dimension has a decimal form.
func (d Dimension) Finest() Unit { return [...]Unit{None, Millimetre, Gram, Byte, Second}[d] }

// namesakes lists the units whose names are equal but for case: "6m" may be metres, mebibytes or minutes.
var namesakes = [len(table)][]Unit{
	Metre: {Mebibyte, Minute}, Mebibyte: {Metre}, Gram: {Gibibyte}, Gibibyte: {Gram},
}

// As returns the unit's namesake that has the dimension, if there is one, and otherwise the unit.
func (u Unit) As(dimension Dimension) Unit {
	for _, other := range namesakes[u] {
		if other.Dimension() == dimension {
			return other
		}
	}
	return u
}

// Rescale turns a value in one unit into another, in place. None converts to anything.
func Rescale(value *big.Rat, from, to Unit) *big.Rat {
	if from == to || from == None || to == None {
		return value
	}
	return value.Mul(value, big.NewRat(table[from].steps, table[to].steps))
}

// Convert returns a number in another unit of its dimension, and whether it has a finite decimal form there.
func Convert(n decimal.Number, from, to Unit) (decimal.Number, bool) {
	if from == to || from == None || to == None {
		return n, true
	}
	return decimal.Exact(Rescale(n.Rat(), from, to))
}
