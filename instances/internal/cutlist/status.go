package cutlist

import (
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// statusColumn is one whose cells may say that a row is not wanted.
type statusColumn struct {
	at int
	// isOff is given a cell in lower case. isSure says that the column is a switch, so it needs no question.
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
			kind = m.flag(column.at) + "=" + cell
		}
		if role := m.settle(row, kind, "has "+draft.Quote(cell)+" in "+m.name(column.at), skippedRow); role != itemRow {
			return role
		}
	}
	return itemRow
}
