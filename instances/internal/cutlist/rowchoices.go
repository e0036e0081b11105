package cutlist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/option"
)

// rowKinds are the names that --skip-rows and --read-rows have for all the unclear rows of one kind.
var rowKinds = words("incomplete marked comments inner above totals")

// rowChoices has what the flags say of rows, and gathers the rows that they leave unclear.
type rowChoices struct {
	r          *reader
	skip, read selection
	kinds      []unclearRows
}

// unclearRows are those of one kind, and the question about the first. The kind may be a condition, as Status=done.
type unclearRows struct {
	kind, question string
	lines          []int
}

// selection has the conditions of --skip-rows or --read-rows.
type selection []condition

// condition is COLUMN=VALUE or COLUMN!=VALUE. An empty cell meets neither.
type condition struct {
	at       int
	key      string
	isUnlike bool
	// above is the key of the last cell, for which a ditto mark stands.
	above string
}

func (r *reader) newRowChoices() (c *rowChoices, err error) {
	c = &rowChoices{r: r}
	c.skip, err = r.parseSelection("SkipRows", r.o.SkipRows)
	if err == nil {
		c.read, err = r.parseSelection("ReadRows", r.o.ReadRows)
	}
	return c, err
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

// has must see the rows in order.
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

// settle returns the role of a row that may be an item or may be left out. what reads on from the row's text.
// Until a flag says which, it is left out, as the role says.
func (m *rowMapper) settle(row *table.Row, kind, what string, role rowRole) rowRole {
	if kind != "incomplete" && (m.o.Reads(row.Line, kind) || m.rowChoices.read.has(row, m.under)) {
		return itemRow
	} else if !m.o.Skips(row.Line, kind) {
		m.unclear(row, kind, draft.Quote(row.Text())+" "+what+": is it in the job?")
	}
	m.skipped(row, "since it "+what)
	return role
}

func (c *rowChoices) unclear(row *table.Row, kind, question string) {
	const mostKinds = 20
	at := slices.IndexFunc(c.kinds, func(rows unclearRows) bool { return rows.kind == kind })
	if at >= 0 {
		c.kinds[at].lines = append(c.kinds[at].lines, row.Line)
	} else if len(c.kinds) <= mostKinds {
		c.kinds = append(c.kinds, unclearRows{kind, question, []int{row.Line}})
	}
}

// ask reports each kind of unclear row once. Its answers name a few rows by their lines, and many by their kind.
func (c *rowChoices) ask() {
	const mostLines = 5
	o, sharesLines := c.r.o, false
	for i := 1; i < len(c.r.Rows) && c.kinds != nil; i++ {
		sharesLines = sharesLines || c.r.Rows[i].Line == c.r.Rows[i-1].Line // As JSON's records may.
	}
	for _, rows := range c.kinds {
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
