package cutlist

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// The layouts of a text with no columns.
const (
	pastedLayout  = "each line as a quantity, a length and a label"
	lengthsLayout = "every number as one length"
	duLayout      = "each line as a size and a name"
	namedLayout   = "each line as a name and a size"
)

const bullet = `(?:[-*+•·–—▪◦] +(?:\[[ xX]?\] +)?|[•▪◦])`

var (
	// timesPattern finds the quantity at the start of a part, as in "3 x 1200" or "4 pcs 7 ft".
	timesPattern = units.LazyPattern(`(?m)^\s*(?:` + bullet + `|\d+[.)] +)?` +
		`\d+ ?(?:[xX×*@]|(?:pcs?|pieces?|off|ea)\.? ?(?:[xX×@]|at|of)?) ?[~≈]? ?[\d.½¼¾⅛⅜⅝⅞]`)
	bulletPattern    = units.LazyPattern(`^` + bullet)
	numberingPattern = units.LazyPattern(`^\d+[.)] +`)
	// nextPattern finds where another part starts on a line.
	nextPattern = units.LazyPattern(`(?:[,;] +|;)\d+ ?(?:[xX×*@]|pcs|off) ?\d`)
)

// LooksPasted reports whether a line starts like "3 x 1200", unless it is a table's row that starts with a 2x4.
func LooksPasted(text string) bool {
	at := timesPattern().FindStringIndex(text)
	if at == nil {
		return false
	}
	isDelimiter := func(r rune) bool { return strings.ContainsRune(table.Delimiters, r) }
	row, _, _ := strings.Cut(text[at[1]:], "\n")
	for line := range strings.Lines(text[:at[0]]) {
		cells := strings.FieldsFunc(strings.ReplaceAll(line, `"`, ""), isDelimiter)
		if len(cells) > 1 && slices.ContainsFunc(cells, namesLength) && strings.ContainsFunc(row, isDelimiter) {
			return false
		}
	}
	return !strings.ContainsAny(row, "\t|") && !unspacedCells().MatchString(row)
}

// IsProse reports whether a text's commas are punctuation, as in "4 legs, 720 mm": it has no header and no other
// delimiter, and some part of a line starts with a number and goes on with words.
func IsProse(head string) bool {
	first, _, _ := strings.Cut(head, "\n")
	hasHeader := strings.Contains(first, ",") && !hasDigit(first)
	isPhrase := func(cell string) bool {
		p := splitPhrase(cell)
		return len(p) > 1 && (p[0].isFigure || len(p.figures()) > 1)
	}
	return !hasHeader && !strings.ContainsAny(head, "\t;|") && !unspacedRow().MatchString(head) &&
		slices.ContainsFunc(strings.Split(strings.ReplaceAll(head, "\n", ","), ","), isPhrase)
}

// unspacedRow matches a comma that prose would not have: one that is outside a number and has no space after it.
var unspacedRow = units.LazyPattern(`\D,\S|,[^\d\s]|,\d+,`)

// unspacedCells finds the next cell of a row such as 2x4,96,3.
var unspacedCells = units.LazyPattern(`^\d*,\d+,\d|^\d*;\d+(?:;|$)`)

func namesLength(cell string) bool { return parseHeading(cell).rank(lengthColumn, false) != unfit }

// line is a line that is not empty, without its bullet.
type line struct {
	number int
	text   string
}

// linesOf drops bullets, and the 1. 2. 3. of a numbered list.
func linesOf(text string) (lines []line) {
	number, isNumbered, hasNumbers := 0, true, false
	for text := range strings.Lines(text) {
		number++
		text = strings.TrimSpace(text)
		if text != "" && !decimal.AllDigits(text[:1]) {
			text = bulletPattern().ReplaceAllString(text, "")
		} else if text != "" && isNumbered {
			isNumbered, hasNumbers = numberingPattern().MatchString(text) && (hasNumbers || text[0] == '1'), true
		}
		if text != "" {
			lines = append(lines, line{number, text})
		}
	}
	for i := 0; i < len(lines) && isNumbered && hasNumbers; i++ {
		lines[i].text = numberingPattern().ReplaceAllString(lines[i].text, "")
	}
	return lines
}

// Pasted reads lines such as "3 x 1200 rail", "8 legs 720 mm" or "1200". The words are instead read as the cells of a
// table if the first line has headings, or if the Columns option numbers them.
func Pasted(text string, options draft.Options) (List, error) {
	lines := linesOf(text)
	p, err := parseColumns(options)
	switch {
	case err != nil || len(lines) == 0:
		return List{Table: &table.Table{}}, err
	case len(lines) > draft.MaxRows:
		return List{}, draft.Errorf(lines[draft.MaxRows].number, draft.TooManyRows)
	case len(lines) == 1 && len(p) == 0 && !options.IsStock && IsListOfLengths(splitLengths(lines[0].text, options)):
		return Lengths(text, options)
	case strings.ContainsAny(options.Columns, "=-") || hasSpacedHeader(lines):
		return spaced(lines)
	}
	parser := partParser{order: p}
	l := List{Table: &table.Table{}, Layout: pastedLayout}
	for _, each := range lines {
		for _, part := range splitParts(each.text) {
			cells := []string{"", "", part}
			if !options.Skips(each.number, "") {
				cells = parser.cells(line{each.number, part})
			}
			if err := l.Add(table.Row{Line: each.number, Cells: cells}); err != nil {
				return l, err
			}
		}
	}
	if first := &l.Rows[0]; first.Cell(0) == "" && parseHeading(first.Text()).rank(lengthColumn, false) < unknownWord {
		l.Unit, l.Rows = parseHeading(first.Text()).unit, l.Rows[1:]
	}
	parser.ask(options)
	return l, nil
}

// splitParts splits a line with several parts, such as "3 x 1200, 2 x 800".
func splitParts(text string) (parts []string) {
	start := 0
	if strings.ContainsAny(text, ",;") && text[0] != '#' {
		for _, found := range nextPattern().FindAllStringIndex(text, -1) {
			parts = append(parts, cmp.Or(strings.TrimSpace(text[start:found[0]]), ";"))
			start = found[0] + 1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

var wideGap = units.LazyPattern(`\s{2,}|\t`)

// spacedCells splits a line at wide gaps, or at every space if that gives too few cells.
func spacedCells(text string, width int) []string {
	if cells := wideGap().Split(text, -1); len(cells) > 1 && len(cells) >= width {
		return cells
	}
	return splitWordsAndSizes(text)
}

func hasSpacedHeader(lines []line) bool {
	if len(lines) < 2 || strings.ContainsAny(lines[0].text, "0123456789:") {
		return false
	}
	cells, below := spacedCells(lines[0].text, 0), lines[min(2, len(lines)-1)].text
	isRole := func(cell string) bool { return parseHeading(cell).rank(quantityColumn, false) != unfit }
	return slices.ContainsFunc(cells, namesLength) && slices.ContainsFunc(cells, isRole) &&
		len(spacedCells(below, len(cells))) == len(cells)
}

func spaced(lines []line) (List, error) {
	t := &table.Table{}
	for _, l := range lines {
		if err := t.Add(table.Row{Line: l.number, Cells: spacedCells(l.text, t.Width)}); err != nil {
			return List{}, err
		}
	}
	return List{Table: t}, nil
}

// Lengths reads a text in which every number is one part.
func Lengths(text string, options draft.Options) (List, error) {
	l := List{Table: &table.Table{}, Layout: lengthsLayout}
	for _, line := range linesOf(text) {
		for _, length := range splitLengths(line.text, options) {
			if line.text[0] == '#' {
				break
			} else if err := l.Add(table.Row{Line: line.number, Cells: []string{length}}); err != nil {
				return l, err
			}
		}
	}
	return l, nil
}

// splitLengths splits a line at its least ambiguous separator. A comma with no space after it may be a decimal mark.
func splitLengths(line string, options draft.Options) []string {
	for _, separator := range []string{";", "\t", "|", ", ", ","} {
		maySeparate := separator != "," || options.Decimal == "" && !strings.Contains(line, " ")
		if maySeparate && strings.Contains(line, separator) {
			return strings.Split(strings.TrimRight(line, ",; "), separator)
		}
	}
	return splitWordsAndSizes(strings.TrimSuffix(line, ","))
}

// IsListOfLengths reports whether the only row of a file is numbers that cannot be a length and its quantity.
func IsListOfLengths(cells []string) bool {
	isSize := func(cell string) bool {
		cell = strings.TrimSpace(cell)
		return units.IsNumber(cell) && !isPartMark(cell)
	}
	isWhole := func(cell string) bool { return isCount(strings.TrimSpace(cell)) }
	isTimes := func(cell string) bool { return units.Of(strings.TrimSpace(cell)) == units.Pieces }
	return len(cells) > 1 && all(cells, isSize) && !slices.ContainsFunc(cells, isTimes) &&
		(len(cells) > 2 || !slices.ContainsFunc(cells, isWhole))
}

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

// Named reads lines that have a size and a name of any text. The size comes first in the format du, and otherwise last.
func Named(text, format string) (List, error) {
	l, number := List{Table: &table.Table{}, Layout: namedLayouts[format]}, 0
	for line := range strings.Lines(text) {
		number++
		size, name := cutSize(strings.TrimSpace(line), format)
		// A line with no size gets its name as its size, so that it is refused and not taken for a note.
		if err := l.Add(table.Row{Line: number, Cells: []string{cmp.Or(size, name), "", name}}); err != nil {
			return l, err
		}
	}
	// If other sizes have a suffix, du means bytes by a size that has none.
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

// NamedFormat returns "du" if each of the first lines is a size and then a name, "named" if each is a name and then a
// size, and otherwise "". Text that starts with a number or a unit, or that has more columns, is not a name.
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
