package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// rowRole is what a row holds.
type rowRole uint8

const (
	itemRow rowRole = iota
	noteRow
	headerRow
	subheadingRow
	totalRow
	skippedRow
)

var rowRoleNames = []string{"", "note", "header", "subheading", "total", "skipped"}

// rowMapper gives each row its role.
type rowMapper struct {
	*reader
	// toSkip and toRead are the conditions in SkipRows and ReadRows. kinds collects the rows that remain unclear.
	toSkip, toRead selection
	kinds          []unclearRows
	statuses       []statusColumn
	// whole adds up the items above the row summed, and run only those since the last total or subheading.
	run, whole tally
	summed     int
	// lastItem is the last row that has a number for its length.
	lastItem int
	// under is the last subheading.
	under string
	// listed has the names of a list from du.
	listed map[string]bool
}

// mapRows fills rowRoles. It returns the mapper, which holds the rows whose role is not certain.
func (r *reader) mapRows() (*rowMapper, error) {
	toSkip, skipErr := r.parseSelection("SkipRows", r.o.SkipRows)
	toRead, readErr := r.parseSelection("ReadRows", r.o.ReadRows)
	if err := cmp.Or(skipErr, readErr); err != nil {
		return nil, err
	}
	m := &rowMapper{reader: r, toSkip: toSkip, toRead: toRead, statuses: r.findStatuses()}
	m.lastItem = len(r.Rows) - 1
	for m.lastItem > 0 && !r.Rows[m.lastItem].IsNumber(r.at[lengthColumn]) {
		m.lastItem--
	}
	r.rowRoles = make([]rowRole, len(r.Rows))
	for i := range r.Rows {
		r.out.Line = r.Rows[i].Line
		switch {
		case i < r.header:
			r.rowRoles[i] = m.mapTitle(i)
		case i < r.items:
			r.rowRoles[i] = headerRow
		default:
			r.rowRoles[i] = m.mapRow(i)
		}
	}
	return m, nil
}

func (m *rowMapper) mapTitle(i int) rowRole {
	row := &m.Rows[i]
	switch {
	case isSetting(row) && !m.o.IsStock:
		m.readSetting(row)
		return noteRow
	case row.IsNumber(m.at[lengthColumn]) && row.IsNumber(m.at[quantityColumn]):
		return m.settle(row, "above", "is above the header, and has a length and a quantity", skippedRow)
	case m.header == m.items && i == m.header-1:
		return m.mapText(row, true) // With no header, it may be the first subheading.
	}
	return m.mapText(row, false)
}

func (m *rowMapper) mapRow(i int) rowRole {
	row, length := &m.Rows[i], m.at[lengthColumn]
	hasLength := row.IsNumber(length) && !row.Is(length, table.Merged)
	isHeader := func(header table.Row) bool { return slices.Equal(header.Cells, row.Cells) }
	switch {
	case (hasLength || !m.isText(i)) && m.toSkip.has(row, m.under), m.o.Skips(row.Line, ""):
		return m.skipped(row, "as requested")
	case hasLength && m.o.Reads(row.Line, ""):
		return itemRow
	case hasLength:
	case isRule(row), slices.ContainsFunc(m.Rows[m.header:m.items], isHeader):
		return headerRow
	case m.isText(i):
		return m.mapText(row, i < m.lastItem)
	}
	for _, rule := range [...]func(int) rowRole{m.mapHidden, m.mapTotal, m.mapStatus} {
		if role := rule(i); role != itemRow {
			return role
		}
	}
	return m.mapFigures(i, hasLength)
}

// mapFigures skips a row whose numbers give no item, or may not be meant as one.
func (m *rowMapper) mapFigures(i int, hasLength bool) rowRole {
	row, length, quantity := &m.Rows[i], m.at[lengthColumn], m.at[quantityColumn]
	isBlank := row.Cell(quantity) == "" && quantity >= 0
	switch {
	case isZero(row, quantity) && row.Is(quantity, table.Formula), isZero(row, length) && row.Is(length, table.Formula):
		return m.mapZeroFormula(row)
	case (isZero(row, quantity) || isBlank && m.o.BlankQuantity == option.Zero) && !(m.o.IsStock && hasLength):
		return m.skipped(row, "since its quantity is 0")
	case !hasLength && m.lacksLength(row):
		return m.settle(row, "incomplete", "has no length", skippedRow)
	case isZero(row, length) && row.Cell(m.at[plusColumn]) == "" && !m.o.Spreads && !m.isTests():
		return m.skipped(row, "as empty, since its size is 0")
	case m.Layout == "" && !m.hasOwnHeader() && isCommentedOut(row):
		return m.settle(row, "comments", "starts as a comment does", skippedRow)
	case m.Layout == pastedLayout && isBlank && m.mayBeTitle(i):
		return m.settle(row, "above", "may be a title or a setting, since other lines have a quantity", skippedRow)
	case m.Layout == duLayout && m.isInsideAnother(row):
		return m.settle(row, "inner", "is inside a folder that is listed too, so it would count twice", skippedRow)
	}
	return itemRow
}

// mayBeTitle is true of a line such as "Job 1042" above all those with a quantity, and of "Stock 6000" anywhere.
func (m *rowMapper) mayBeTitle(i int) bool {
	label := m.Rows[i].Cell(m.at[labelColumn])
	if label == "" || !hasDigit(m.Rows[i].Cells[0]) {
		return false
	}
	hasQuantity := func(row table.Row) bool { return row.Cell(m.at[quantityColumn]) != "" }
	first := slices.IndexFunc(firstRows(m.Rows), hasQuantity)
	return first >= 0 && (i < first || parseHeading(label).has(settingWords))
}

func (r *reader) skipped(row *table.Row, reason string) rowRole {
	r.o.Skip(row.Line, row.Text(), reason)
	return skippedRow
}

// isText reports whether a row with no length is a subheading or a note. A lone name in the middle of a list is
// neither, since it may be a part that lacks its length. Nor is a cell with a digit, which may be a mistyped length.
func (m *rowMapper) isText(i int) bool {
	row := &m.Rows[i]
	length, filled := row.Cell(m.at[lengthColumn]), row.Filled()
	switch {
	case m.Layout != "" && length != "":
		return false
	case m.Layout != "" && (filled[0][0] == '#' || setsIn(filled[0]) != "" ||
		materialSign(filled[0]) != "" || notedUnit(filled[0]) != units.None):
		return true
	case len(m.headings) == 0 && m.Layout == "" && materialSign(row.Text()) == "" && hasDigit(row.Text()):
		return false
	case row.HasNumber() || row.Is(m.at[lengthColumn], table.Unset|table.Date):
		return len(filled) == 2 && setsIn(row.Text()) != ""
	case length != "" && (m.Width < 2 || hasDigit(length)):
		isWords := len(filled) == 1 && len(length)-len(strings.TrimLeftFunc(length, unicode.IsLetter)) > 1
		return m.Width < 2 && strings.HasSuffix(length, ":") || isWords && m.at[quantityColumn] >= 0
	}
	isApart := i == m.items || m.rowRoles[i-1] == noteRow || row.Line > m.Rows[i-1].Line+1
	isName := row.Cell(m.at[labelColumn]) != "" && len(strings.Fields(filled[0])) <= 2 &&
		!strings.HasSuffix(filled[0], ":")
	if len(filled) > 1 {
		return i > m.lastItem && isApart
	}
	return isApart || m.under != "" || !isName
}

// mapText classifies a title, note or subheading, and takes any unit or number of sets that it states.
func (m *rowMapper) mapText(row *table.Row, mayBeSubheading bool) rowRole {
	text := row.Text()
	sets := setsIn(text)
	// Beside "Qty per frame", any count in a title may be the number of frames.
	if m.heading(m.at[quantityColumn]).has(perWords) {
		for _, w := range splitPhrase(text) {
			if w.isCountable && w.value < 1000 {
				sets = cmp.Or(sets, w.bare)
			}
		}
	}
	if sets != "" && m.o.Sets == "" && !m.o.IsStock && !m.isTimes() {
		m.o.Ask(row.Line, "does "+draft.Quote(text)+" multiply every quantity?",
			draft.Answer{Meaning: "the list is for one set", Sets: option.Table{Sets: sets}},
			draft.Answer{Meaning: "the quantities are for the whole job", Sets: option.Table{Sets: "1"}})
	}
	switch unit := notedUnit(text); {
	case unit != units.None && m.o.Unit == "" && m.heading(m.at[lengthColumn]).unit == units.None:
		if m.Unit != units.None && m.Unit != unit {
			m.out.Fail("this says that sizes are in %s, and another line that they are in %s; "+
				"write each length with its unit", unit.Word(), m.Unit.Word())
		}
		m.Unit = unit
	case mayBeSubheading && unit == units.None && len(row.Filled()) == 1:
		m.under = asSubheading(row)
		m.o.Note(row.Line, "%s is read as a subheading", draft.Quote(text))
		return subheadingRow
	default:
		m.o.Note(row.Line, "%s is read as a title or a note", draft.Quote(text))
	}
	return noteRow
}

var setsPattern = units.LazyPattern(`(?i)(?:^|[ (])(\d{1,4}) ?(?:x )?` +
	`(?:sets|off|units|copies|assemblies|kits|of these|\pL+s (?:required|needed))\b|` +
	`\b(?:sets|kits|assemblies|units|quantity|qty|multiplier|make|build|batch of|(?:number|no\.?) of \pL+)` +
	`(?: (?:required|needed|to (?:make|build)))?[ :=]+(\d{1,4})\b|(?:^|\pL |\()[x×] ?(\d{1,3})\)?:?$`)

// setsIn returns the number of a text such as "Make 4" or "Sets: 4".
func setsIn(text string) string {
	said := strings.Fields(text)
	for i, word := range said {
		if count := numberNamed(word); count > 1 {
			said[i] = strconv.Itoa(count)
		}
	}
	if match := setsPattern().FindStringSubmatch(strings.Join(said, " ")); match != nil {
		return strings.TrimLeft(strings.Join(match[1:], ""), "0")
	}
	return ""
}

// notedUnit reads a text such as "All sizes in mm".
func notedUnit(text string) (unit units.Unit) {
	const longest = 200
	if len(text) > longest {
		return units.None
	}
	said := splitWords(fold(text))
	isInBrackets := strings.HasSuffix(text, ")") && len(said) > 1 && len(said[len(said)-1]) > 1
	if !slices.ContainsFunc(said, unitNoteWords.has) && !isInBrackets {
		return units.None
	}
	for i, word := range said {
		named := units.Named(word)
		isPreposition := word == "in" && i < len(said)-1
		switch {
		case named.Dimension() != units.Length, isPreposition, i > 0 && units.IsNumber(said[i-1]):
		case unit != units.None && named != unit:
			return units.None // As in "feet and inches", which the cells must then show.
		default:
			unit = named
		}
	}
	return unit
}

// mapHidden handles a row that is hidden, filtered out or struck through. It may be finished, or just out of sight.
func (m *rowMapper) mapHidden(i int) rowRole {
	row := &m.Rows[i]
	how := hiddenBy(row, m.at[:costColumn])
	if how == "" || m.o.Hidden == option.Read {
		return itemRow
	} else if m.o.Hidden == "" {
		m.unclear(row, "hidden", fmt.Sprintf("%s is %s: is it in the job?", draft.Quote(row.Text()), how))
	}
	return m.skipped(row, "since it is "+how)
}

func hiddenBy(row *table.Row, places []int) string {
	if row.Hidden {
		return "hidden"
	} else if row.Marks != nil && slices.ContainsFunc(places, func(at int) bool { return row.Is(at, table.Struck) }) {
		return "struck through"
	}
	return ""
}

// mapZeroFormula tells a formula that really gives 0 from one that was saved uncalculated, when all formulas give 0.
func (m *rowMapper) mapZeroFormula(row *table.Row) rowRole {
	isCalculated := func(other table.Row) bool {
		return slices.ContainsFunc(m.at[:labelColumn], func(at int) bool {
			return other.Is(at, table.Formula) && !isZero(&other, at)
		})
	}
	if slices.ContainsFunc(firstRows(m.Rows[m.items:]), isCalculated) {
		return m.skipped(row, "since a formula gives it 0")
	}
	return m.settle(row, "incomplete", "has a formula that gives 0, or was never calculated", skippedRow)
}

func (r *reader) lacksLength(row *table.Row) bool {
	at := r.at[lengthColumn]
	return row.Is(at, table.Merged) || blankWords.has(strings.ToLower(row.Cell(at))) ||
		row.Cell(at) == "" && !(r.hasInches() && row.IsNumber(r.at[plusColumn]))
}

func isZero(row *table.Row, at int) bool {
	cell := row.Cell(at)
	return cell != "" && cell[0] == '0' && !strings.ContainsAny(cell, "123456789") && units.IsNumber(cell)
}

// isRule reports whether a row is only a line drawn under others, as in a Markdown table.
func isRule(row *table.Row) bool {
	return all(row.Cells, func(cell string) bool { return strings.Trim(cell, "-=:+`") == "" })
}

// isCommentedOut reports whether a row starts with // or #, other than in a part number such as #4.
func isCommentedOut(row *table.Row) bool {
	rest, hasMark := strings.CutPrefix(row.Cell(0), "#")
	return hasMark && rest == strings.TrimLeft(rest, "0123456789") || strings.HasPrefix(row.Cell(0), "//")
}

func asSubheading(row *table.Row) string { return strings.Trim(row.Text(), ": #") }

func isSetting(row *table.Row) bool {
	return settingWords.has(strings.ToLower(row.Cell(0))) && units.IsNumber(row.Cell(1))
}

// readSetting takes a row above the items such as "kerf, 3" or "stock, length, available, cost".
func (r *reader) readSetting(row *table.Row) {
	switch name := strings.ToLower(row.Cell(0)); name {
	case "capacity":
		r.out.Capacity = r.size(row, 1, name)
	case "kerf":
		r.out.Kerf = r.size(row, 1, name)
	case "trim":
		r.out.Trim = r.size(row, 1, name)
	case "max_pieces":
		r.out.MaxPieces = r.out.Whole(row.Cell(1), name)
	case "stock":
		binType := draft.BinType{Capacity: r.size(row, 1, name), Available: draft.Unlimited}
		binType.CostsItsLength = row.Cell(3) == ""
		if row.Cell(2) != "" {
			binType.Available = r.out.Whole(row.Cell(2), "the number available")
		}
		if !binType.CostsItsLength {
			binType.Cost = r.cost(row, 3)
		}
		r.out.AddBinType(binType)
	}
	r.style = 0 // Only the items say how sizes are written.
}
