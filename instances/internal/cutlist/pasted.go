package cutlist

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// The parts of a pasted line.
const (
	bullet   = `(?:[-*+•·–—▪◦] +(?:\[[ xX]?\] +)?|[•▪◦])`
	times    = `(\d+) ?(?:[xX×*@]|(?:pcs?|pieces?|off|ea)\.? ?(?:[xX×@]|at|of)?) ?`
	glyph    = ` ?[½¼¾⅛⅜⅝⅞]`
	belowOne = `[½¼¾⅛⅜⅝⅞]|\.\d+`
	onset    = `[~≈]? ?(?:\d|` + belowOne + `)`
	inches   = `\d\d?(?:[ -]\d+/\d+|/\d+|` + glyph + `|[.,]\d+)?`
	footMark = `(?:['′’]| ?(?:ft|feet|foot)\b\.?)`
	inchMark = `(?:["″”]|''| ?(?:in|inch|inches)\b\.?)`
	compound = `\d+` + footMark + `(?: ?-? ?` + inches + inchMark + `|-?` + inches + `\b)`
	numeral  = `\d+(?:[ -]\d+/\d+|/\d+|` + glyph + `|(?:[.,']\d+)*\.?(?:[eE][-+]?\d+)?)`
	suffix   = `(?:` + inchMark + `|` + footMark + `| ?(?:mm|cm|m|MM|CM|yd|kg|lbs?|[kKMGT]i?B)\b|[gKMGT]\b)`
	measured = `((?:[~≈] ?)?(?:` + compound + `|(?:` + numeral + `|` + belowOne + `)` + suffix + `?))`
)

var (
	timesPattern  = units.LazyPattern(`(?m)^\s*(?:` + bullet + `|\d+[.)] +)?` + times + onset)
	bulletPattern = units.LazyPattern(`^` + bullet)
	// The groups of partPattern are the quantity, the length with its unit, and the label.
	partPattern = units.LazyPattern(`^(?:` + times + `)?` + measured + `(?:,?[ :]+(.*))?$`)
	// The groups of labelFirstPattern are the label, the quantity and the length.
	labelFirstPattern = units.LazyPattern(`^(\D.*?)[ :,-]+` + times + measured + `$`)
	// nextPattern finds where another part starts on a line.
	nextPattern      = units.LazyPattern(`[,;] +` + times + `\d|;` + times + `\d`)
	numberingPattern = units.LazyPattern(`^\d+[.)] +`)
	// countFirstPattern finds the quantity of (4) 36, or of 4 - 36" where the length has a unit.
	countFirstPattern = units.LazyPattern(
		`^\((\d+)\) ?([~≈]?\d.*)|^(\d\d?) [-–] ((?:` + compound + `|` + numeral + suffix + `).*)`)
	// The groups of countLastPattern are a label, and a quantity after it in one of two forms: x4 or 4 pcs.
	countLastPattern = units.LazyPattern(
		`(?i)^(?:(.*?[^\d"' ,-])[ ,-]+|[- ]*)\(?(?:(?:[x×]|qty\.?:?) ?(\d+)|(\d+) ?(?:[x×]|pcs?\.?|pieces?|off))\)?$`)
)

// LooksPasted reports whether a line of the text starts like "3 x 1200", and is no row of a table that
// starts with a section such as 2x4.
func LooksPasted(text string) bool {
	at := timesPattern().FindStringIndex(text)
	if at == nil {
		return false
	}
	isDelimiter := func(r rune) bool { return strings.ContainsRune(Delimiters, r) }
	namesLength := func(cell string) bool { return parseHeading(cell).rank(lengthColumn, false) != unfit }
	row, _, _ := strings.Cut(text[at[1]:], "\n")
	for line := range strings.Lines(text[:at[0]]) {
		cells := strings.FieldsFunc(strings.ReplaceAll(line, `"`, ""), isDelimiter)
		if len(cells) > 1 && slices.ContainsFunc(cells, namesLength) && strings.ContainsFunc(row, isDelimiter) {
			return false
		}
	}
	return true
}

const pastedLayout = "each line as a quantity, a length and a label"

// line is one that is not empty, with its white space made single.
type line struct {
	number int
	text   string
}

func linesOf(text string) (lines []line) {
	number := 0
	for text := range strings.Lines(text) {
		number++
		text = strings.Join(strings.Fields(text), " ")
		if text != "" && text[0] != '#' {
			lines = append(lines, line{number, text})
		}
	}
	return lines
}

// placed returns a table whose rows will each have a length, a quantity and a label.
func placed(layout string, options draft.Options) *Table {
	return &Table{Options: options, PointIsPlain: true, layout: layout, columns: columns{at: [roles]int{0, 1, 2, -1}}}
}

// Pasted reads lines such as "3 x 1200 rail", "1200" or "1200 3 rail", with or without bullets.
func Pasted(text string, options draft.Options) (*Table, error) {
	lines := withoutBullets(linesOf(text))
	if options.Columns != "" {
		return spaced(lines, options)
	}
	if len(lines) == 1 && isListOfLengths(splitLengths(lines[0].text, options)) {
		return Lengths(text, options)
	}
	t := placed(pastedLayout, options)
	if len(lines) > 1 && isLengthHeading(lines[0].text) {
		t.layoutUnit = parseHeading(lines[0].text).unit
		lines = lines[1:]
	}
	labelsComeFirst := !slices.ContainsFunc(lines, func(l line) bool { return partPattern().MatchString(l.text) })
	for _, l := range lines {
		for _, part := range splitParts(l.text) {
			if err := t.addPasted(l.number, part, labelsComeFirst); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

func isLengthHeading(text string) bool {
	return !strings.ContainsAny(text, "0123456789") && parseHeading(text).rank(lengthColumn, false) < doubtful
}

func (t *Table) addPasted(number int, text string, labelsComeFirst bool) error {
	if match := countFirstPattern().FindStringSubmatch(text); match != nil {
		text = match[1] + match[3] + " x " + match[2] + match[4]
		t.remark(&Row{Line: number, Cells: match[:1]}, "its first number is read as its quantity",
			"if it is not, name the order with --columns")
	}
	if match := partPattern().FindStringSubmatch(text); match != nil {
		return t.Add(Row{Line: number, Cells: partCells(match[1], match[2], match[3])})
	}
	if match := labelFirstPattern().FindStringSubmatch(text); match != nil && labelsComeFirst {
		return t.Add(Row{Line: number, Cells: []string{match[3], match[2], match[1]}})
	}
	mayBeTitle := !t.hasParts() && !strings.ContainsAny(text[:1], "-.0123456789")
	switch {
	case mayBeTitle && units.IsNumber(text):
		// A number such as +600 is a length, and must not be skipped as a title.
		return t.Add(Row{Line: number, Cells: []string{text}})
	case strings.HasPrefix(strings.ToLower(text), "total"):
		t.Options.Warn(number, "skipped as a total: %s", draft.Quote(text))
		return nil
	case mayBeTitle || strings.HasSuffix(text, ":") || materialSign(text) != "" && !LooksPasted(text):
		return t.Add(Row{Line: number, Cells: []string{"", "", text}})
	}
	return draft.Errorf(number, `expected a part such as "3 x 1200", found %s`, draft.Quote(text))
}

func (t *Table) hasParts() bool {
	return len(t.rows) > MostHeadRows || slices.ContainsFunc(t.rows, func(r Row) bool { return r.cell(0) != "" })
}

// withoutBullets drops bullets, and the 1. 2. 3. of a numbered list.
func withoutBullets(lines []line) []line {
	startsWithDigit := func(l line) bool { return decimal.AllDigits(l.text[:1]) }
	isUnnumbered := func(l line) bool { return startsWithDigit(l) && !numberingPattern().MatchString(l.text) }
	first := slices.IndexFunc(lines, startsWithDigit)
	isNumbered := first >= 0 && lines[first].text[0] == '1' && !slices.ContainsFunc(lines, isUnnumbered)
	for i, l := range lines {
		if !startsWithDigit(l) {
			lines[i].text = bulletPattern().ReplaceAllString(l.text, "")
		} else if isNumbered {
			lines[i].text = numberingPattern().ReplaceAllString(l.text, "")
		}
	}
	return slices.DeleteFunc(lines, func(l line) bool { return l.text == "" })
}

// splitParts parts "3 x 1200, 2 x 800".
func splitParts(text string) (parts []string) {
	start := 0
	if strings.ContainsAny(text, ",;") {
		for _, found := range nextPattern().FindAllStringIndex(text, -1) {
			parts = append(parts, strings.TrimSpace(text[start:found[0]]))
			start = found[0] + 1
		}
	}
	parts = append(parts, strings.TrimSpace(text[start:]))
	return slices.DeleteFunc(parts, func(part string) bool { return part == "" })
}

// partCells takes a quantity that does not come before the length from the start or the end of the label.
func partCells(quantity, length, label string) []string {
	if quantity != "" || label == "" {
		return []string{length, quantity, label}
	}
	if first, rest, _ := strings.Cut(strings.TrimLeft(label, "xX×* "), " "); decimal.AllDigits(first) {
		return []string{length, first, rest}
	}
	if match := countLastPattern().FindStringSubmatch(label); match != nil {
		return []string{length, match[2] + match[3], match[1]}
	}
	return []string{length, "", label}
}

var timesSign = units.LazyPattern(`(\d["']?) ?[xX×*@] ?(\d)`)

// spaced reads lines whose words are the cells that --columns names. A label that comes last takes the rest.
func spaced(lines []line, options draft.Options) (*Table, error) {
	p, err := parseColumns(options.Columns)
	if err != nil {
		return nil, err
	}
	label, hasLabel := p.numbered[labelColumn]
	labelIsLast := hasLabel && label > p.numbered[lengthColumn] && label > p.numbered[quantityColumn]
	t := &Table{Options: options, PointIsPlain: true}
	for _, l := range lines {
		if at := timesSign().FindStringSubmatchIndex(l.text); at != nil && !strings.Contains(l.text[:at[0]], " ") {
			l.text = l.text[:at[3]] + " " + l.text[at[4]:]
		}
		cells := splitSizes(l.text)
		if labelIsLast && len(cells) > label {
			cells = append(cells[:label], strings.Join(cells[label:], " "))
		}
		if err := t.Add(Row{Line: l.number, Cells: cells}); err != nil {
			return nil, err
		}
	}
	return t, nil
}
