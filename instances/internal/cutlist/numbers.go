package cutlist

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// findMark takes the decimal mark from the options, or else from the first number that can be read only one way.
func (r *reader) findMark() {
	r.mark = '.'
	if r.o.Decimal == option.Comma {
		r.mark = ','
	}
	var unsure *table.Row
	var unsureAt int
	// In a file with semicolons, or among large sizes, even 1.200 may be a thousand and two hundred.
	hasLarge := r.Unit == units.Millimetre || r.o.Capacity.Float() >= 1000 && r.o.Capacity.Unit == units.None
	for i := r.items; i < len(r.Rows) && r.o.Decimal == ""; i++ {
		row := &r.Rows[i]
		for _, at := range [...]int{r.at[lengthColumn], r.at[quantityColumn], r.at[costColumn], r.at[plusColumn]} {
			text := withoutCurrency(row.Cell(at))
			mark, isUnsure := units.MarkEvidence(text)
			switch {
			case row.Is(at, table.Stored):
			case mark != 0 && units.IsNumber(text):
				r.mark = mark
				return
			case !isUnsure, at == r.at[quantityColumn] && isThousands(text), unsure != nil:
			case r.Delimiter == ';', strings.Contains(text, ","),
				hasLarge && text[1] == '.' && at == r.at[lengthColumn] && !r.isWritten() && !r.isTimes():
				unsure, unsureAt = row, at
			}
		}
	}
	if unsure != nil {
		text := unsure.Cell(unsureAt)
		byPoint, byComma := strings.ReplaceAll(text, ",", ""), strings.NewReplacer(".", "", ",", ".").Replace(text)
		r.o.Ask(unsure.Line, r.cellName(unsure, unsureAt)+", "+draft.Quote(text)+
			", is ambiguous: is its mark a decimal one?",
			draft.Answer{Meaning: "it is " + byPoint, Sets: option.Table{Decimal: option.Point}},
			draft.Answer{Meaning: "it is " + byComma, Sets: option.Table{Decimal: option.Comma}})
	}
}

func withoutCurrency(text string) string { return strings.Trim(text, "$€£¥ \u00a0") }

// isThousands reports whether a quantity such as 1,200 is a whole number only if its mark groups thousands.
func isThousands(text string) bool {
	_, unsure := units.MarkEvidence(text)
	return unsure && !strings.HasSuffix(text, "000")
}

func isCount(text string) bool {
	m, err := units.Parse(text, '.')
	return err == nil && m.Places == 0 && m.Unit.Dimension() == 0 && m.Style == 0 || units.IsGrouped(text)
}

// parseLoosely reads a number under its likeliest decimal mark. It is only used to classify rows, columns and words.
func parseLoosely(text string) (m units.Measure, isNumber bool) {
	if text == "" || text[0] >= 'A' && text[0] <= 'z' {
		return m, false
	}
	mark := byte('.')
	if strings.Contains(text, ",") {
		mark, _ = units.MarkEvidence(text)
	}
	m, err := units.ParseLong(text, cmp.Or(mark, '.'))
	return m, err == nil || units.IsNumber(text)
}

func valueOfText(text string) float64 {
	m, _ := parseLoosely(text)
	return m.Float()
}

// valueIn is a cell's number in floating point, or 0.
func (r *reader) valueIn(row *table.Row, at int) float64 {
	m, _ := units.ParseLong(row.Cell(at), r.markOf(row, at))
	return m.Float()
}

func (r *reader) markOf(row *table.Row, at int) byte {
	if row.Is(at, table.Stored) {
		return '.'
	}
	return r.mark
}

func (r *reader) cellName(row *table.Row, at int) string {
	if r.Layout != "" || r.Keys != nil {
		return "on this line"
	}
	return "cell " + table.ColumnLetters(at) + strconv.Itoa(row.Line)
}

// measure parses a cell's text. Any error calls the cell by name.
func (r *reader) measure(row *table.Row, at int, text, name string, mark byte) units.Measure {
	m, err := units.ParseLong(text, mark)
	switch {
	case row.Is(at, table.Unset):
		r.failUnset(row, at, name)
	case row.Is(at, table.Date):
		r.out.Fail("%s, the %s, is the date %s: a spreadsheet makes dates of entries such as 3/4; "+
			"format the cell as a number, and type it again", r.cellName(row, at), name, draft.Quote(text))
	case err == nil:
	case errors.Is(err, decimal.ErrNotNumber) && units.IsNumber(text):
		r.out.Fail(`%s, the %s %s, does not have the decimal mark "%c" of the other cells or of %s`,
			r.cellName(row, at), name, draft.Quote(text), mark, r.o.Field("Decimal"))
	default:
		r.out.Fail("%s, the %s %s, %v", r.cellName(row, at), name, draft.Quote(text), err)
	}
	return m
}

func (r *reader) failUnset(row *table.Row, at int, name string) {
	r.out.Fail("%s, the %s, is a formula with no stored value; open the workbook in a spreadsheet and save it",
		r.cellName(row, at), name)
}

func (r *reader) size(row *table.Row, at int, name string) draft.Size {
	m := r.measure(row, at, cmp.Or(row.Cell(at), "0"), name, r.markOf(row, at))
	switch {
	case m.Unit == units.Pieces:
		r.out.Fail("%s, the %s %s, is a quantity; name the columns with %s",
			r.cellName(row, at), name, draft.Quote(row.Cell(at)), r.o.Field("Columns"))
	case row.Is(at, table.Scaled) && r.o.Unit == "":
		r.out.Fail("%s, the %s, holds %s, and its number format shows it in thousands; give the unit of %[3]s with %s",
			r.cellName(row, at), name, row.Cell(at), r.o.Field("Unit"))
	case m.Unit == units.Mebibyte && r.heading(at).has(lengthWords):
		m.Unit, m.Style = units.Metre, m.Style&^units.Suffixed
	}
	r.style |= m.Style &^ units.Shortened
	return draft.Size{Number: m.Number, Line: row.Line, Unit: m.Unit, Computed: m.Style&units.Shortened != 0}
}

// length reads a row's length, with the unit and the addition that other columns may give it.
func (r *reader) length(row *table.Row) draft.Size {
	if width := len(r.headings); width > 0 && r.Delimiter != 0 && row.IsNumber(width) &&
		(r.isFree(width) || r.at[quantityColumn] >= 0 && r.at[quantityColumn] < width && !r.given[quantityColumn]) {
		r.out.Fail(`the row has %d cells under %d headings; a number with a comma in it needs quotes, or %s="comma"`,
			len(row.Cells), width, r.o.Field("Decimal"))
	}
	size, plus := r.size(row, r.at[lengthColumn], "length"), r.at[plusColumn]
	if r.at[unitColumn] >= 0 && r.o.Unit == "" && r.heading(r.at[lengthColumn]).unit == units.None {
		size.Unit = cmp.Or(size.Unit, r.unitIn(row, r.at[unitColumn]))
	}
	if plus < 0 {
		return size
	}
	added := r.size(row, plus, "added length")
	from := cmp.Or(size.Unit, r.Unit)
	size.Unit = cmp.Or(added.Unit, r.heading(plus).unit, from)
	if from == units.None && size.Unit != from || size.Unit.Dimension() != from.Dimension() {
		r.out.Fail("%s is in %s, and the length has no such unit; give %s",
			r.name(plus), size.Unit.Word(), r.o.Field("Unit"))
	}
	sum := units.Rescale(size.Rat(), from, size.Unit)
	sum.Add(sum, added.Rat())
	if _, isExact := decimal.Exact(sum); !isExact {
		sum, size.Unit = units.Rescale(sum, size.Unit, from.Dimension().Finest()), from.Dimension().Finest()
	}
	size.Number, _ = decimal.Exact(sum)
	return size
}

// hasInches reports whether the length has a column of feet and one of inches.
func (r *reader) hasInches() bool {
	return r.Unit == units.Foot && r.heading(r.at[plusColumn]).unit == units.Inch
}

// unitIn returns the unit that a cell names, if the lengths could be in it.
func (r *reader) unitIn(row *table.Row, at int) units.Unit {
	unit, length := units.NamedOrTime(row.Cell(at)), r.heading(r.at[lengthColumn])
	isLength := len(length.words) == 0 || length.has(lengthWords) || length.is("l")
	if isLength {
		unit = unit.As(units.Length)
	}
	if unit.Dimension() == 0 || isLength && unit.Dimension() != units.Length {
		return units.None
	}
	return unit
}

func (r *reader) cost(row *table.Row, at int) decimal.Number {
	return r.measure(row, at, withoutCurrency(row.Cell(at)), "cost", r.markOf(row, at)).Number
}

// quantity returns a row's count. An empty quantity means 1 in a list of parts, and unlimited in a rack.
func (r *reader) quantity(row *table.Row) int64 {
	count, isBlank := int64(1), row.Cell(r.at[quantityColumn]) == ""
	switch {
	case isBlank && r.o.BlankQuantity == option.Zero && r.at[quantityColumn] >= 0:
		return 0
	case r.o.IsStock && (isBlank && r.o.BlankQuantity != option.One ||
		unlimitedWords.has(strings.ToLower(row.Cell(r.at[quantityColumn])))):
		return draft.Unlimited
	case !isBlank:
		count = r.count(row, r.at[quantityColumn])
	}
	sets, err := strconv.ParseInt(cmp.Or(r.o.Sets, "1"), 10, 64)
	if err != nil || sets < 1 {
		r.out.Fail("ReadOptions.Sets is %s, and must be a whole number of at least 1", draft.Quote(r.o.Sets))
	}
	if sets > 1 || r.at[setsColumn] >= 0 {
		total := new(big.Int).Mul(big.NewInt(count), big.NewInt(sets))
		if row.Cell(r.at[setsColumn]) != "" {
			total.Mul(total, big.NewInt(r.count(row, r.at[setsColumn])))
		}
		count = total.Int64()
		if !total.IsInt64() {
			r.out.Fail("the quantity times the sets is past the limit of 2^63")
		}
	}
	if row.Cell(r.at[minusColumn]) != "" {
		count = max(0, count-r.count(row, r.at[minusColumn]))
	}
	return count
}

func (r *reader) count(row *table.Row, at int) int64 {
	text, mark := cmp.Or(strings.TrimLeft(row.Cell(at), "xX× "), row.Cell(at)), r.markOf(row, at)
	if !row.Is(at, table.Stored) && isThousands(text) {
		mark = '.' + ',' - text[strings.IndexAny(text, ".,")]
	}
	count := r.measure(row, at, text, "quantity", mark)
	if count.Places > 0 || count.Unit.Dimension() != 0 || count.Units < 0 || count.Style != 0 {
		r.out.Fail("%s, the quantity %s, is not a whole number of pieces", r.cellName(row, at), draft.Quote(text))
	}
	return count.Units
}

// styleOf returns how the list writes sizes. Some lengths in feet and some in inches count as feet and inches.
func (r *reader) styleOf(entries []entry) units.Style {
	has := func(unit units.Unit) bool {
		return slices.ContainsFunc(entries, func(e entry) bool { return e.length.Unit == unit })
	}
	if r.hasInches() {
		return r.style | units.Compound | units.Marked
	} else if has(units.Foot) && has(units.Inch) {
		return r.style | units.Compound
	}
	return r.style
}

// askAboutMixedUnits reports a length such as 2.4 among whole ones such as 900, where nothing names a unit.
func (r *reader) askAboutMixedUnits(entries []entry) {
	const longestInMetres, shortestInMillimetres = 13, 300
	first := slices.IndexFunc(entries, func(e entry) bool { return e.length.Places > 0 })
	isLength := r.Layout == pastedLayout && !r.o.Spreads ||
		r.heading(r.at[lengthColumn]).has(lengthWords) && !r.hasOwnHeader()
	if first < 0 || !isLength || r.Unit != units.None || r.o.Reads(entries[first].Line, "") {
		return
	}
	var longest float64
	for _, e := range entries {
		if e.length.Unit != units.None || e.length.Places > 0 && e.length.Float() > longestInMetres {
			return
		}
		longest = max(longest, e.length.Float())
	}
	if e := entries[first]; longest >= shortestInMillimetres {
		same := option.Table{ReadRows: appended(r.o.ReadRows, strconv.Itoa(e.Line))}
		r.o.Ask(e.Line, "the length "+e.length.String()+" is tiny beside the others: is it in another unit? "+
			"If so, write that in its cell.", draft.Answer{Meaning: "it is in the same unit", Sets: same})
	}
}
