package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// This file finds the lengths' unit where it stands apart from them: in a note, or in another column.

// takesUnitNote reads a row such as "All sizes in mm", where no heading has the unit.
func (t *Table) takesUnitNote(r *Row) bool {
	unit := notedUnit(r)
	if unit == units.None || t.heading(t.at[lengthColumn]).unit != units.None {
		return false
	}
	if t.layoutUnit != units.None && t.layoutUnit != unit {
		t.out.Line = r.Line
		t.out.Fail("this says that sizes are in %s, and another line that they are in %s; "+
			"write each length with its unit", unit.Word(), t.layoutUnit.Word())
	}
	t.layoutUnit = unit
	return true
}

func notedUnit(r *Row) (unit units.Unit) {
	const longest = 200
	text := strings.Join(r.filled(), " ")
	if len(text) > longest || strings.ContainsAny(text, "0123456789") {
		return units.None
	}
	said := splitWords(fold(text))
	if !slices.ContainsFunc(said, unitNoteWords.has) {
		return units.None
	}
	for i, word := range said {
		named := units.Named(word)
		isPreposition := word == "in" && i < len(said)-1
		switch {
		case named.Dimension() != units.Length, isPreposition:
		case unit != units.None && named != unit:
			return units.None // As in "feet and inches", which the cells must then show.
		default:
			unit = named
		}
	}
	return unit
}

// findUnitColumn looks for a column of units. With one unit throughout, it is as if the heading had it.
func (t *Table) findUnitColumn(rows []Row) {
	t.unitsAt = -1
	at := slices.IndexFunc(t.headings, heading.isOfUnits)
	if len(t.headings) == 0 && t.layout == "" {
		at = t.at[lengthColumn] + 1
	} else if at < 0 {
		return
	}
	found, hasOthers := t.unitsIn(rows, at)
	headed := t.heading(t.at[lengthColumn]).unit
	rival := slices.IndexFunc(found, func(unit units.Unit) bool { return unit != headed })
	switch {
	case rival < 0:
	case headed != units.None, hasOthers:
		t.Options.Warn(rows[0].Line, "%s has %s, which is not taken for the lengths' unit; if it is, give --unit",
			t.name(at), draft.Quote(found[rival].String()))
	case len(found) == 1:
		t.unitsAt, t.layoutUnit = at, found[0]
	default:
		t.unitsAt, t.unitsVary = at, true
	}
}

// unitsIn lists the units in a column beside lengths, and says whether it has other things too, such as "each".
func (t *Table) unitsIn(rows []Row, at int) (found []units.Unit, hasOthers bool) {
	for i := range rows {
		r := &rows[i]
		if r.cell(at) == "" || !r.isNumber(t.at[lengthColumn]) {
			continue
		}
		unit := t.unitIn(r, at)
		if unit == units.None && len(t.headings) == 0 {
			return nil, true
		}
		hasOthers = hasOthers || unit == units.None
		if unit != units.None && !slices.Contains(found, unit) {
			found = append(found, unit)
		}
	}
	return found, hasOthers
}

func (h heading) isOfUnits() bool {
	isKnown := func(word string) bool { return unitWords.has(word) || lengthWords.has(word) || word == "of" }
	isUnitLength := len(h.words) == 2 && h.words[0] == "unit" && lengthWords.has(h.words[1])
	return h.has(unitWords) && all(h.words, isKnown) && !isUnitLength
}

// unitIn returns the unit that a cell names, if the lengths could be in it.
func (t *Table) unitIn(r *Row, at int) units.Unit {
	unit := units.Named(r.cell(at))
	named := t.heading(t.at[lengthColumn]).words
	isLength := !slices.Contains(named, "weight") && !slices.Contains(named, "size")
	if isLength {
		unit = unit.As(units.Length)
	}
	if unit.Dimension() == 0 || isLength && unit.Dimension() != units.Length {
		return units.None
	}
	return unit
}

// joinFeetAndInches makes one length of a column of whole feet and the next, where that has the inches left over.
func (t *Table) joinFeetAndInches(rows []Row) {
	at := t.at[lengthColumn]
	feet, inches := t.heading(at), t.heading(at+1)
	isPair := feet.unit == units.Foot && inches.unit == units.Inch &&
		(slices.Equal(feet.words, inches.words) || isUnit(inches.text))
	if !isPair || t.isRack || slices.ContainsFunc(rows, func(r Row) bool { return !isFeetAndInches(&r, at) }) {
		return
	}
	for i := range rows {
		r := &rows[i]
		if r.cell(at) == "" && r.cell(at+1) == "" || !r.isNumber(at) && !r.isNumber(at+1) {
			continue
		}
		mark := r.markAt(at)&^Stored | r.markAt(at+1)
		r.set(at, cmp.Or(r.cell(at), "0")+"' "+cmp.Or(r.cell(at+1), "0")+`"`, mark)
		r.set(at+1, "", 0)
	}
	feet.text, feet.unit = feet.text+" + "+inches.text, units.Inch
	t.headings[at], t.headings[at+1] = feet, heading{}
}

// isFeetAndInches is false of a row that has the same length twice, or two that are unrelated.
func isFeetAndInches(r *Row, at int) bool {
	if !r.isNumber(at) && !r.isNumber(at+1) || slices.ContainsFunc(r.Cells, mentionsTotal) {
		return true
	}
	mark, _ := units.MarkEvidence(r.cell(at + 1))
	inches, err := units.Parse(cmp.Or(r.cell(at+1), "0"), cmp.Or(mark, '.'))
	isLeftOver := err == nil && inches.Unit == units.None && inches.Less(decimal.Number{Units: 12})
	return isLeftOver && (r.cell(at) == "" || decimal.AllDigits(r.cell(at)))
}
