package instances

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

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

// ParseMeasure reads a size and its unit, if it has one, as in 23 5/8, 2.4m, 1/8" or 4.7G.
// Feet with inches give inches.
func ParseMeasure(text string) (size Decimal, unit option.Unit, err error) {
	m, err := units.Parse(text, '.')
	if m.Unit.Dimension() != 0 {
		unit = option.Unit(m.Unit.String())
	}
	return Decimal(m.Number), unit, about(text, err)
}

func parseDecimal(text string) (Decimal, error) {
	number, err := decimal.Parse(text)
	return Decimal(number), about(text, err)
}

// about starts an error, which may be nil, with the text of the number that caused it.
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

// Units returns the unit that the file states and the unit that sizes are held in, both empty if none is known. They
// differ only if a size has no finite decimal form in the file's unit, as a kerf of 1/8" has none in feet.
func (in *Instance) Units() (stated, held string) {
	return in.notation.Stated.String(), in.notation.Held.String()
}

// UnitNote says in a few words which unit the sizes are in, and why. It is empty if no unit is known.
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
	case n.TakenFrom != "":
		return "sizes in " + name + ", the unit of " + n.TakenFrom + ", since the file names none"
	}
	return "sizes in " + name
}

// Stated returns a size in the file's unit, truncated to nine places if it has no finite decimal form there.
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

// TypedItem is a weight as it was typed, and its number of copies.
type TypedItem struct {
	Weight Decimal `json:"weight"`
	Count  int64   `json:"count"`
}

var (
	typedItem = regexp.MustCompile(`^([\d.]+|(?:\d+-)?\d+/\d+)(?:[xX](\d+))?$`)
	// mixedNumber matches a weight such as "23 5/8", and spacedCount the x of "26 x 2".
	mixedNumber = regexp.MustCompile(`(^|\s)(\d+) +(\d+/)`)
	spacedCount = regexp.MustCompile(`\s*([xX])\s*`)
	commaInside = regexp.MustCompile(`\S*\d,\d\S*`)
)

// ParseWeights reads a list such as "49 41 26x2", which has two of 26. A comma may follow each weight.
func ParseWeights(text string) (items []TypedItem, err error) {
	if unclear := commaInside.FindString(text); unclear != "" {
		return nil, fmt.Errorf("%q could be one number or several: put a space between weights, "+
			"and a point before decimals", unclear)
	}
	text = mixedNumber.ReplaceAllString(spacedCount.ReplaceAllString(text, "$1"), "$1$2-$3")
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		match := typedItem.FindStringSubmatch(word)
		if match == nil {
			return nil, fmt.Errorf("%q is no weight; write a plain number, or 26x2 for two of 26", word)
		}
		item := TypedItem{Count: 1}
		item.Weight, _, err = ParseMeasure(match[1])
		if err != nil {
			return nil, err
		}
		if match[2] != "" {
			item.Count, err = strconv.ParseInt(match[2], 10, 64)
		}
		if err != nil || item.Count == 0 {
			return nil, fmt.Errorf("%q has no count that can be used", word)
		}
		items = append(items, item)
	}
	if items == nil {
		return nil, errors.New("there are no weights; type them as in 49 41 26x2")
	}
	return items, nil
}

// ParseTyped reads an instance typed on one line, such as "100: 49 41 26x2". The capacity and its colon may be left out
// if the options give the bins.
func ParseTyped(text, name string, options ReadOptions) (*Job, error) {
	var typed struct {
		Capacity *Decimal    `json:"capacity,omitempty"`
		Items    []TypedItem `json:"items"`
	}
	if capacity, weights, hasCapacity := strings.Cut(text, ":"); hasCapacity {
		sizes, err := ParseWeights(capacity)
		if err != nil || len(sizes) > 1 || sizes[0].Count > 1 {
			return nil, &Error{File: name, Cause: "before the colon there must be one number, the capacity"}
		}
		typed.Capacity, text = &sizes[0].Weight, weights
	}
	var err error
	typed.Items, err = ParseWeights(text)
	if err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	// The JSON reader applies the options, and checks the limits.
	data, _ := json.Marshal(typed) // Numbers that have been parsed cannot fail.
	options.Format = option.JSON
	job, err := ReadJob(bytes.NewReader(data), name, options)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Line = 0 // It would be a line of the JSON.
	}
	return job, err
}
