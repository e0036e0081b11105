package cutlist

import (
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

// rowKinds are the names by which SkipRows and ReadRows refer to all the unclear rows of one kind.
var rowKinds = words("incomplete marked comments inner above totals")

// unclearRows holds the rows of one kind, and the question about the first. A kind may be a condition: Status=done.
type unclearRows struct {
	kind, question string
	lines          []int
}

// selection holds the conditions in SkipRows or ReadRows.
type selection []condition

// condition is COLUMN=VALUE or COLUMN!=VALUE. An empty cell meets neither.
type condition struct {
	at       int
	key      string
	isUnlike bool
	// above is the key of the latest cell that was not a ditto mark.
	above string
}

func (r *reader) parseSelection(field, list string) (s selection, err error) {
	for entry := range strings.SplitSeq(list, ",") {
		column, value, isCondition := strings.Cut(entry, "=")
		name, isUnlike := strings.CutSuffix(column, "!")
		_, _, isRange := draft.LineRange(entry)
		switch at := r.find(name); {
		case isCondition && (at >= 0 || name == "subheading"):
			s = append(s, condition{at: at, key: textKey(value), isUnlike: isUnlike})
		case entry != "" && !isRange && !rowKinds.has(entry):
			return s, fmt.Errorf("%s: %s is no line, range of lines or COLUMN=VALUE of this file, and none of %s",
				r.o.Field(field), draft.Quote(entry), strings.Join(rowKinds, ", "))
		}
	}
	return s, nil
}

// has reports whether a row meets a condition. It must be called on the rows in order, because of ditto marks.
func (s selection) has(row *table.Row, under string) (has bool) {
	for i := range s {
		c, cell := &s[i], row.Cell(s[i].at)
		if c.at == subheadings {
			cell = under
		}
		if !isDitto(cell) {
			c.above = textKey(cell)
		}
		has = has || c.above != "" && (c.above == c.key) != c.isUnlike
	}
	return has
}

// settle handles a row that may or may not be an item. The row gets the given role unless ReadRows names it, and is an
// ambiguity unless either option does. what continues a sentence that starts with the row's text.
func (m *rowMapper) settle(row *table.Row, kind, what string, role rowRole) rowRole {
	if kind != "incomplete" && (m.o.Reads(row.Line, kind) || m.toRead.has(row, m.under)) {
		return itemRow
	} else if !m.o.Skips(row.Line, kind) {
		m.unclear(row, kind, draft.Quote(row.Text())+" "+what+": is it in the job?")
	}
	m.skipped(row, "since it "+what)
	return role
}

func (m *rowMapper) unclear(row *table.Row, kind, question string) {
	const mostKinds = 20
	at := slices.IndexFunc(m.kinds, func(rows unclearRows) bool { return rows.kind == kind })
	if at >= 0 {
		m.kinds[at].lines = append(m.kinds[at].lines, row.Line)
	} else if len(m.kinds) <= mostKinds {
		m.kinds = append(m.kinds, unclearRows{kind, question, []int{row.Line}})
	}
}

// askAboutRows reports each kind of unclear row once. An answer names a few rows by line, and many by kind.
func (m *rowMapper) askAboutRows() {
	const mostLines = 5
	o, sharesLines := m.o, false
	for i := 1; i < len(m.Rows) && m.kinds != nil; i++ {
		sharesLines = sharesLines || m.Rows[i].Line == m.Rows[i-1].Line // JSON records may share a line.
	}
	for _, rows := range m.kinds {
		question, entry := rows.question, rows.kind
		if len(rows.lines) > 1 {
			question += fmt.Sprintf(" There are %d such rows.", len(rows.lines))
		}
		if len(rows.lines) <= mostLines && rowKinds.has(entry) && !sharesLines {
			entry = strconv.Itoa(rows.lines[0])
			for _, line := range rows.lines[1:] {
				entry += "," + strconv.Itoa(line)
			}
		}
		answers := []draft.Answer{
			{Meaning: "leave it out", Sets: option.Table{SkipRows: appended(o.SkipRows, entry)}},
			{Meaning: "read it", Sets: option.Table{ReadRows: appended(o.ReadRows, entry)}},
		}
		switch rows.kind {
		case "hidden":
			answers[0].Sets, answers[1].Sets = option.Table{Hidden: option.Skip}, option.Table{Hidden: option.Read}
		case "incomplete":
			question = strings.Replace(question, "?", "? If so, fill it in.", 1)
			answers = answers[:1]
		}
		o.Ask(rows.lines[0], question, answers...)
	}
}

func appended(list, entry string) string { return strings.TrimPrefix(list+","+entry, ",") }

// statusColumn is one whose cells may say that a row is not wanted.
type statusColumn struct {
	at int
	// isOff takes a cell in lower case. isSure says that the column is clearly a switch, so no question is needed.
	isOff  func(value string) bool
	isSure bool
}

// findStatuses looks at every column with no role, since even a note may say "reserved".
func (r *reader) findStatuses() (found []statusColumn) {
	if r.Layout != "" || r.IsTests {
		return nil
	}
	for at := range r.Width {
		if r.isFree(at) && !r.isGrouped(at) {
			found = append(found, r.statusColumn(at))
		} else if at == r.at[labelColumn] && !r.isTimes() && !r.isWritten() {
			found = append(found, statusColumn{at: at, isOff: func(label string) bool {
				_, aside, _ := strings.Cut(label, "(")
				return saysWithdrawn(strings.TrimSuffix(aside, ")"))
			}})
		}
	}
	return found
}

func (r *reader) statusColumn(at int) statusColumn {
	h := r.heading(at)
	isOn := len(h.words) > 0 && onWords.has(h.words[0]) || r.o.IsStock && h.is("available")
	isSwitch := (isOn || len(h.words) > 0 && offWords.has(h.words[0])) &&
		all(h.words[1:], words("in cut list cutlist bom from part row this").has)
	isDone := len(h.words) <= 2 && h.has(withdrawnWords) || all(h.words, doneWords.has) && len(h.words) > 0 ||
		r.o.IsStock && h.has(jobWords)
	if r.isTimes() && !isSwitch {
		return statusColumn{at, func(string) bool { return false }, false} // A test that is done runs again.
	} else if !isSwitch && !isDone && !h.has(statusWords) {
		return statusColumn{at, saysWithdrawn, false}
	}
	values := map[string]bool{}
	for _, row := range r.Rows[r.items:] {
		if value := strings.ToLower(row.Cell(at)); row.IsNumber(r.at[lengthColumn]) && value != "" {
			values[value] = true
		}
	}
	var hasNo, hasOthers bool
	for value := range values {
		hasNo, hasOthers = hasNo || falseWords.has(value), hasOthers || !falseWords.has(value) && !trueWords.has(value)
	}
	return statusColumn{at: at, isSure: isSwitch && !hasOthers, isOff: func(value string) bool {
		switch {
		case isSwitch && isOn:
			// Where rows are only ever ticked, an empty cell is a no.
			return falseWords.has(value) || value == "" && len(values) > 0 && !hasNo && !hasOthers
		case isSwitch, isDone:
			return trueWords.has(value) || value != "" && !falseWords.has(value) && !units.IsNumber(value)
		}
		isOpen := all(splitWords(value), openWords.has)
		return doneWords.has(value) || saysWithdrawn(value) || !isOpen && len(values) > 1
	}}
}

func saysWithdrawn(value string) bool {
	const longest = 60
	if len(value) > longest {
		return false
	}
	for word := range strings.FieldsFuncSeq(value, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if withdrawnWords.has(word) {
			return true
		}
	}
	return value == "done" || value == "already cut" || strings.Contains(value, "not cut") ||
		strings.Contains(value, "not use")
}

func (m *rowMapper) mapStatus(i int) rowRole {
	row := &m.Rows[i]
	for _, column := range m.statuses {
		cell := row.Cell(column.at)
		switch {
		case !column.isOff(strings.ToLower(cell)):
			continue
		case column.isSure:
			return m.skipped(row, "since "+m.name(column.at)+" switches it off")
		}
		kind := "marked"
		if isPlainText(cell) && !hasDigit(cell) && !m.o.Skips(0, kind) && !m.o.Reads(0, kind) {
			kind = m.key(column.at) + "=" + cell
		}
		if role := m.settle(row, kind, "has "+draft.Quote(cell)+" in "+m.name(column.at), skippedRow); role != itemRow {
			return role
		}
	}
	return itemRow
}
