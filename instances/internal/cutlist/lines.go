package cutlist

import (
	"cmp"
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

// LooksPasted reports whether a line of the text starts like "3 x 1200", and is no row of a table that
// starts with a section such as 2x4.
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

// unspacedRow finds a comma that a writer of sentences would not have: one with no space after it, in no number.
var unspacedRow = units.LazyPattern(`\D,\S|,[^\d\s]|,\d+,`)

// unspacedCells finds the next cell of a row such as 2x4,96,3.
var unspacedCells = units.LazyPattern(`^\d*,\d+,\d|^\d*;\d+(?:;|$)`)

func namesLength(cell string) bool { return parseHeading(cell).rank(lengthColumn, false) != unfit }

// line is one that is not empty, with no bullet.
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

// Pasted reads lines such as "3 x 1200 rail", "8 legs 720 mm" or "1200". Words are the cells of a table where the
// first line has their headings, or --columns numbers them.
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
	if len(l.Rows) == 0 {
		return l, nil
	}
	if first := &l.Rows[0]; first.Cell(0) == "" && parseHeading(first.Text()).rank(lengthColumn, false) < unknownWord {
		l.Unit, l.Rows = parseHeading(first.Text()).unit, l.Rows[1:]
	}
	parser.ask(options)
	return l, nil
}

// splitParts parts "3 x 1200, 2 x 800".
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

// spacedCells parts a line at wide gaps, or at every space if it has too few of those.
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

// splitLengths parts a line at its plainest separator. A comma with no space after it may be a decimal mark.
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
