package cutlist

import (
	"errors"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// findMark takes the decimal mark from the flag, or else from the texts that can be read only one way.
func (t *Table) findMark(rows []Row) (mark byte, doubt error) {
	switch t.Options.Decimal {
	case "point":
		return '.', nil
	case "comma":
		return ',', nil
	}
	for i := range rows {
		r := &rows[i]
		for _, at := range [...]int{t.at[lengthColumn], t.at[quantityColumn], t.at[costColumn]} {
			text := withoutCurrency(r.cell(at))
			mark, unsure := units.MarkEvidence(text)
			switch {
			case r.is(at, Stored):
			case mark != 0 && units.IsNumber(text):
				return mark, nil
			case !unsure, at == t.at[quantityColumn] && isThousands(text):
			case doubt == nil && (!t.PointIsPlain || strings.Contains(text, ",")):
				doubt = ambiguous(r, at)
			}
		}
	}
	return '.', doubt
}

func withoutCurrency(text string) string { return strings.Trim(text, "$€£¥ \u00a0") }

// isThousands reports whether the mark of a quantity such as 1,200 must group thousands, for it to be whole.
func isThousands(text string) bool {
	_, unsure := units.MarkEvidence(text)
	return unsure && !strings.HasSuffix(text, "000")
}

// ambiguous is the error for a cell that reads both ways.
func ambiguous(r *Row, at int) error {
	text := r.cell(at)
	digits := strings.NewReplacer(".", "", ",", "").Replace(text)
	asDecimal, asThousands := "comma", "point"
	if strings.Contains(text, ".") {
		asDecimal, asThousands = asThousands, asDecimal
	}
	return draft.Errorf(r.Line,
		"%s, %s, is ambiguous: give --decimal %s to read it as %s, or --decimal %s to read it as %s",
		r.cellName(at), draft.Quote(text), asThousands, digits, asDecimal, strings.Replace(text, ",", ".", 1))
}

// markOf returns the decimal mark of one cell.
func (t *Table) markOf(r *Row, at int) byte {
	if r.is(at, Stored) {
		return '.'
	}
	return t.mark
}

// measure reads a cell's text, which the messages call name.
func (t *Table) measure(r *Row, at int, text, name string, mark byte) units.Measure {
	m, err := units.ParseLong(text, mark)
	switch {
	case r.is(at, Unset):
		t.failUnset(r, at, name)
	case r.is(at, Date):
		t.out.Fail("%s, the %s, is the date %s: a spreadsheet makes dates of entries such as 3/4; "+
			"format the cell as a number, and type it again", r.cellName(at), name, draft.Quote(text))
	case text == "":
		t.out.Fail("%s, the %s, is empty", r.cellName(at), name)
	case errors.Is(err, decimal.ErrNotNumber) && units.IsNumber(text):
		t.out.Fail(`%s, the %s %s, does not have the decimal mark "%c" of the other cells or of --decimal`,
			r.cellName(at), name, draft.Quote(text), mark)
	case err != nil:
		t.out.Fail("%s, the %s %s, %v", r.cellName(at), name, draft.Quote(text), err)
	}
	return m
}

func (t *Table) failUnset(r *Row, at int, name string) {
	t.out.Fail("%s, the %s, is a formula with no stored value; open the workbook in a spreadsheet and save it",
		r.cellName(at), name)
}

func (t *Table) size(r *Row, at int, name string) (draft.Size, units.Style) {
	m := t.measure(r, at, r.cell(at), name, t.markOf(r, at))
	if m.Unit == units.Pieces {
		t.out.Fail("%s, the %s %s, is a quantity; name the columns with --columns",
			r.cellName(at), name, draft.Quote(r.cell(at)))
	}
	if m.Unit == units.Mebibyte && t.heading(at).has(lengthWords) {
		m.Unit, m.Style = units.Metre, m.Style&^units.Suffixed
	}
	size := draft.Size{Number: m.Number, Line: r.Line, Unit: m.Unit, Computed: m.Style&units.Shortened != 0}
	return size, m.Style &^ units.Shortened
}

func (t *Table) cost(r *Row, at int) decimal.Number {
	return t.measure(r, at, withoutCurrency(r.cell(at)), "cost", t.markOf(r, at)).Number
}

// quantity is 1 where a row gives none, unless a heading asks for one. In a rack it is then unlimited.
func (t *Table) quantity(r *Row) int64 {
	at := t.at[quantityColumn]
	text, mark := strings.TrimLeft(r.cell(at), "xX× "), t.markOf(r, at)
	switch {
	case t.isRack && (r.cell(at) == "" || words("unlimited inf infinite ∞").has(strings.ToLower(text))):
		return draft.Unlimited
	case r.cell(at) == "" && (at < 0 || len(t.headings) == 0):
		return 1
	case text == "":
		text = r.cell(at)
	case !r.is(at, Stored) && isThousands(text):
		mark = ','
		if strings.Contains(text, ",") {
			mark = '.'
		}
	}
	quantity := t.measure(r, at, text, "quantity", mark)
	if quantity.Places > 0 || quantity.Unit.Dimension() != 0 {
		t.out.Fail("%s, the quantity %s, is not a whole number of pieces%s",
			r.cellName(at), draft.Quote(text), t.hint())
	} else if quantity.Units < 0 {
		t.out.Fail("%s, the quantity %s, is negative", r.cellName(at), draft.Quote(text))
	}
	return quantity.Units
}

// hint names the flags for a table whose columns were placed by position.
func (t *Table) hint() string {
	if len(t.headings) > 0 || t.isRack || t.Options.Columns != "" {
		return ""
	}
	return "; name the columns with --columns, or give --format lengths if every number is a length"
}
