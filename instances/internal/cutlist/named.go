package cutlist

import (
	"cmp"
	"path"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

var duPattern = units.LazyPattern(`^\s*\d+(?:[.,]\d+)?([BkKMGT]?)(?:i?B)?(\t\S|[ \t]+\S|\s*$)`)

// LooksLikeDu reports whether each line of a text starts with a size, and some have a suffix that only bytes do.
// Before a tab, M is such a suffix, and not metres.
func LooksLikeDu(head string) (looks bool) {
	for line := range strings.Lines(head) {
		match := duPattern().FindStringSubmatch(line)
		if match == nil && strings.TrimSpace(line) != "" {
			return false
		}
		isBeforeTab := match != nil && strings.HasPrefix(match[2], "\t")
		looks = looks || match != nil && strings.ContainsAny(match[1], "KG") || isBeforeTab && match[1] == "M"
	}
	return looks
}

// Named reads lines of a size and a name that may hold anything. In the format du the size comes first, and else last.
func Named(text, format string) (List, error) {
	l, number := List{Table: &table.Table{}, Layout: namedLayouts[format]}, 0
	for line := range strings.Lines(text) {
		number++
		size, name := cutSize(strings.TrimSpace(line), format)
		// A line with no size is no note, and must be refused.
		if err := l.Add(table.Row{Line: number, Cells: []string{cmp.Or(size, name), "", name}}); err != nil {
			return l, err
		}
	}
	// Beside sizes with a suffix, du gives one without in bytes.
	for i, hasSuffixes := 0, unitOf(l.Rows, 0).Dimension() == units.Data; hasSuffixes && i < len(l.Rows); i++ {
		if decimal.AllDigits(l.Rows[i].Cells[0]) {
			l.Rows[i].Cells[0] += "B"
		}
	}
	return l, nil
}

var namedLayouts = map[string]string{"du": duLayout, "named": namedLayout}

var lastSize = units.LazyPattern(`^(.*?)(?::? +|[\t=:]\s*)` +
	`(\d[\d.,]*(?:[a-zA-Z][\w.]*| (?:ms|s|sec|seconds|min))?|\d+(?::\d\d)+(?:\.\d+)?)$`)

func cutSize(line, format string) (size, name string) {
	if format == "du" {
		end := strings.IndexAny(line+" ", " \t")
		return line[:end], strings.TrimSpace(line[end:])
	} else if match := lastSize().FindStringSubmatch(line); match != nil {
		return match[2], match[1]
	}
	return "", line
}

// NamedFormat returns du if each of the first lines is a size and then a name, named if each is a name and then a
// size, and otherwise "". A name that starts as a quantity or a unit does, or has more columns, is none.
func NamedFormat(head string) string {
	for _, format := range []string{"du", "named"} {
		fits := true
		for line := range strings.Lines(head) {
			line = strings.TrimSpace(line)
			size, name := cutSize(line, format)
			word, _, _ := strings.Cut(name, " ")
			isName := name != "" && !units.IsNumber(word) && !(isUnit(word) && word != name) &&
				!strings.Contains(name, "\t") && strings.Trim(name, ";|,") == name
			fits = fits && (line == "" || units.IsNumber(size) && isName)
		}
		if fits {
			return format
		}
	}
	return ""
}

// isInsideAnother reports whether du has listed a row's folder too.
func (m *rowMapper) isInsideAnother(row *table.Row) bool {
	if m.listed == nil {
		m.listed = make(map[string]bool, len(m.Rows))
		for i := range m.Rows {
			m.listed[path.Clean(m.Rows[i].Cell(m.at[labelColumn]))] = true
		}
	}
	name := path.Clean(row.Cell(m.at[labelColumn]))
	folder := path.Dir(name)
	return folder != name && folder != "." && m.listed[folder]
}
