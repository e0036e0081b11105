package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// head holds the indexes of a table's first header row and first item. Titles and settings come before both.
type head struct{ header, items int }

// IsSure reports whether a sheet is surely a list, and not a cover with a few figures. It fails if it has no lengths.
func (l List) IsSure(options draft.Options) (bool, error) {
	r := &reader{List: l, o: options.Quiet()}
	if err := r.findColumns(); err != nil || r.items == len(r.Rows) {
		return false, err
	}
	length := r.heading(r.at[lengthColumn])
	isHeaded := min(length.rank(lengthColumn, options.IsStock), length.durationRank()) != unfit || r.given[lengthColumn]
	return r.Rows[r.items].IsNumber(r.at[quantityColumn]) || isHeaded && r.items+1 < len(r.Rows), nil
}

// findColumns finds the header, and assigns the roles from the Columns option, the headings or the positions.
func (r *reader) findColumns() (err error) {
	if r.Layout != "" {
		r.columns = unplaced
		r.at[lengthColumn], r.at[quantityColumn], r.at[labelColumn] = 0, 1, 2
		return nil
	}
	r.placement, err = parseColumns(r.o)
	switch {
	case err != nil:
		return err
	case r.Keys != nil:
		r.columns = r.byHeadings(r.Keys, r.Rows)
	case r.o.Format == option.Sideways || !r.findHead() && r.isSideways():
		r.Table, err = r.Transposed()
		if err != nil {
			return err
		}
		r.findHead()
	}
	for _, entry := range r.placement {
		if entry.column != "none" && r.find(entry.column) < 0 {
			return draft.Errorf(1, "%s: there is no column %s", r.o.Field("Columns"), draft.Quote(entry.column))
		}
	}
	if r.items < len(r.Rows) {
		r.byPosition()
	}
	if r.at[lengthColumn] < 0 {
		return draft.Errorf(1, "no column of lengths was found; head one length, weight or size, or name it with %s",
			r.o.Field("Columns"))
	}
	return nil
}

// findHead takes as the header the widest row before the items that has a heading for the length, and reports whether
// it found one. Otherwise the header is any row of several words just above the first row with a number.
func (r *reader) findHead() (isFound bool) {
	first, header := len(r.Rows), -1
	for i := range firstRows(r.Rows) {
		row := &r.Rows[i]
		if header >= 0 && row.IsNumber(r.at[lengthColumn]) {
			break
		}
		if !row.HasNumber() {
			c := r.byHeadings(row.Cells, r.Rows[i+1:])
			if r.isHeader(&c) && (header < 0 || len(c.headings) >= len(r.headings)) {
				r.columns, header = c, i
			}
		} else if header < 0 && !isSetting(row) && (first == len(r.Rows) || r.isTitle(first, i)) {
			first = i // A title with a number in it can look like an item, so a header may still follow.
		}
	}
	if header >= 0 {
		r.head = r.joinHeader(header)
		return true
	}
	r.head, r.columns = head{first, first}, r.byHeadings(nil, nil)
	above := first - 1
	if above > 0 && isRule(&r.Rows[above]) {
		above--
	}
	if first < len(r.Rows) && above >= 0 && !r.Rows[above].HasNumber() && len(r.Rows[above].Filled()) > 1 {
		r.head, r.columns = head{above, first}, r.byHeadings(r.Rows[above].Cells, r.Rows[first:])
	}
	return false
}

// isHeader reports whether a row has a heading for the length, even if an option gives that role to another column.
func (r *reader) isHeader(c *columns) bool {
	at := c.at[lengthColumn]
	isNumbered := slices.ContainsFunc(r.placement, func(p placing) bool { return p.column == strconv.Itoa(at+1) })
	return at >= 0 && (!isNumbered || c.heading(at).rank(lengthColumn, r.o.IsStock) != unfit) ||
		len(r.candidates(c, lengthColumn)) > 0
}

// isTitle reports whether the first row with a number is a title, as "Job, 17" is above a wider row of headings.
func (r *reader) isTitle(first, next int) bool {
	above := &r.Rows[next-1]
	return first < 3 && !above.HasNumber() && len(above.Filled()) >= max(2, len(r.Rows[first].Filled())) &&
		len(above.Cells) >= len(r.Rows[next].Cells) && next-first <= 3
}

// isSideways reports whether the headings are in the first column, and each other column is a part.
func (r *reader) isSideways() bool {
	const mostRows = 10
	return len(r.Rows) <= mostRows && !r.o.IsStock && slices.ContainsFunc(r.Rows, func(row table.Row) bool {
		return row.IsNumber(1) && row.IsNumber(2) && parseHeading(row.Cell(0)).rank(lengthColumn, false) < unknownWord
	})
}

// joinHeader joins a header of two rows, such as "Size" above "Width" and "Length", into one.
func (r *reader) joinHeader(header int) head {
	for _, upper := range []int{header, header - 1} {
		if upper < 0 || upper+1 == len(r.Rows) || !continues(&r.Rows[upper], &r.Rows[upper+1]) {
			continue
		}
		joined := r.byHeadings(joinCells(&r.Rows[upper], &r.Rows[upper+1]), r.Rows[upper+2:])
		lost := false
		for role := range costColumn {
			lost = lost || r.at[role] >= 0 && joined.at[role] < 0
		}
		if !lost {
			r.columns = joined
			return head{upper, upper + 2}
		}
	}
	return head{header, header + 1}
}

// continues reports whether a row completes the headings above it.
func continues(upper, lower *table.Row) bool {
	isTitle := len(upper.Filled()) == 1 && upper.Cell(0) != "" && len(lower.Cells) > 1
	isUnitNote := len(upper.Cells) == 2 && unitWords.has(fold(strings.TrimRight(upper.Cell(0), ":")))
	if isUnitNote || upper.HasNumber() || lower.HasNumber() || isTitle {
		return false
	}
	if isUnits(lower) {
		return true
	}
	for at := range max(len(upper.Cells), len(lower.Cells)) {
		above, below := parseHeading(upper.Cell(at)), parseHeading(lower.Cell(at))
		switch {
		case lower.Is(at, table.Merged), above.text == "" && below.hasRole(),
			below.text == "" && above.hasRole() && at > 0 && slices.ContainsFunc(lower.Cells, namesRole):
			return len(lower.Filled()) > 1
		case above.text != "" && below.hasRole() && above.isGeneral():
			return true
		}
	}
	return false
}

// isUnits reports whether a row gives its columns' units. One must be known; the others may be like $ or kg/m.
func isUnits(r *table.Row) bool {
	const longest = len("[EUR/m]")
	isShort := func(cell string) bool { return len(cell) <= longest || isUnit(cell) }
	isRole := func(cell string) bool { return !isUnit(cell) && namesRole(cell) }
	return slices.ContainsFunc(r.Cells, isUnit) && all(r.Cells, isShort) && !slices.ContainsFunc(r.Cells, isRole)
}

func isDash(cell string) bool { return strings.Trim(cell, "-–—()[]") == "" }

func isUnit(cell string) bool {
	return units.Named(strings.ToLower(strings.Trim(cell, "()[] "))) != units.None
}

func namesRole(cell string) bool { return parseHeading(cell).hasRole() }

func (h heading) hasRole() bool {
	return h.rank(lengthColumn, true) != unfit || h.rank(quantityColumn, false) != unfit ||
		h.rank(labelColumn, false) != unfit || h.materialKind(true) != "" || h.has(roughWords)
}

// isGeneral reports whether a heading could span several columns, as "Rough size (mm)" does.
func (h heading) isGeneral() bool {
	isGeneralWord := func(word string) bool { return isQualifier(word) || sectionWords.has(word) }
	return len(h.words) > 0 && all(h.words, isGeneralWord)
}

func joinCells(upper, lower *table.Row) []string {
	cells := make([]string, max(len(upper.Cells), len(lower.Cells)))
	hasUnits := isUnits(lower)
	var over heading // A heading spans the empty cells to its right.
	for at := range cells {
		below := parseHeading(lower.Cell(at))
		if upper.Cell(at) != "" || below.text == "" {
			over = parseHeading(upper.Cell(at))
		}
		switch {
		case isDash(below.text) || below.text == over.text || over.text == "":
			cells[at] = cmp.Or(over.text, below.text)
			over = heading{}
		case isUnit(below.text), hasUnits:
			cells[at] = over.text + " (" + strings.Trim(below.text, "()[] ") + ")"
		case over.isGeneral():
			qualifiers := slices.DeleteFunc(slices.Clone(over.words), sectionWords.has)
			cells[at] = strings.Join(append(qualifiers, below.text), " ")
			if below.unit == units.None && over.unit != units.None {
				cells[at] += " (" + over.unit.String() + ")"
			}
		case len(below.words) > 0 && all(below.words, isQualifier):
			cells[at] = below.text + " " + over.text
		default:
			cells[at] = below.text
		}
	}
	return cells
}
