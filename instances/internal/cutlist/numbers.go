package cutlist

import (
	"errors"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// findMark takes the decimal mark from the flag, or else from the cells that can be read only one way.
func (t *Table) findMark(rows []row) (mark byte, doubt error) {
	switch t.Options.Decimal {
	case "point":
		return '.', nil
	case "comma":
		return ',', nil
	}
	for _, r := range rows {
		for _, at := range t.columns.at[:labelColumn] {
			text := r.cell(at)
			mark, unsure := units.MarkEvidence(text)
			switch {
			case mark != 0 && units.IsNumber(text):
				return mark, nil
			case !unsure, at == t.columns.at[quantityColumn] && isThousands(text):
			case doubt == nil && (!t.PointIsPlain || strings.Contains(text, ",")):
				doubt = ambiguous(r, at)
			}
		}
	}
	return '.', doubt
}

// isThousands reports whether the mark of a quantity such as 1,200 must group thousands, for it to be whole.
func isThousands(text string) bool {
	_, unsure := units.MarkEvidence(text)
	return unsure && !strings.HasSuffix(text, "000")
}

// ambiguous is the error for a cell that reads both ways.
func ambiguous(r row, at int) error {
	text := r.cell(at)
	digits := strings.NewReplacer(".", "", ",", "").Replace(text)
	asDecimal, asThousands := "comma", "point"
	if strings.Contains(text, ".") {
		asDecimal, asThousands = asThousands, asDecimal
	}
	return draft.Errorf(r.line,
		"%s, %s, is ambiguous: give --decimal %s to read it as %s, or --decimal %s to read it as %s",
		r.cellName(at), draft.Quote(text), asThousands, digits, asDecimal, strings.Replace(text, ",", ".", 1))
}

// number reads a cell that the messages call name.
func (t *Table) number(r row, at int, name string, mark byte) (size draft.Size, unit string) {
	text := r.cell(at)
	value, unit, err := units.Parse(text, mark)
	switch {
	case text == "":
		t.out.Fail("%s, the %s, is empty", r.cellName(at), name)
	case errors.Is(err, decimal.ErrNotNumber) && units.IsNumber(text):
		t.out.Fail(`%s, the %s %s, does not have the decimal mark "%c" of the other cells or of --decimal`,
			r.cellName(at), name, draft.Quote(text), mark)
	case err != nil:
		t.out.Fail("%s, the %s %s, %v", r.cellName(at), name, draft.Quote(text), err)
	}
	return draft.Size{Number: value, Line: r.line}, unit
}

// quantity is 1 where a row gives none, unless a heading asks for one.
func (t *Table) quantity(r row) int64 {
	at := t.columns.at[quantityColumn]
	text, mark := r.cell(at), t.mark
	if text == "" && (at < 0 || t.columns.width == 0) {
		return 1
	}
	if isThousands(text) {
		mark = ','
		if strings.Contains(text, ",") {
			mark = '.'
		}
	}
	quantity, _ := t.number(r, at, "quantity", mark)
	if quantity.Places > 0 {
		t.out.Fail("%s, the quantity %s, is not a whole number", r.cellName(at), draft.Quote(text))
	}
	return quantity.Units
}
