package cutlist

import (
	"cmp"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Delimiters are what may stand between cells.
const Delimiters = "\t;|,"

// Delimited reads CSV or TSV. A delimiter of 0 is found from the text.
func Delimited(text string, delimiter rune, options draft.Options) (*Table, error) {
	first, rest, _ := strings.Cut(text, "\n")
	if named := strings.Trim(first, `" `); len(named) == len("sep=;") && strings.EqualFold(named[:4], "sep=") {
		delimiter = rune(named[4])
		text = "\n" + rest
	}
	if delimiter == 0 {
		delimiter = findDelimiter(text)
	}
	if delimiter == ',' && options.Columns == "" {
		example := commaInNumbers(text)
		if example != "" && options.Decimal == "" {
			return nil, draft.Errorf(1, "cell A1, %s, is ambiguous: give --decimal point or --decimal comma "+
				"if it is one number, or --columns length,quantity if it is two", draft.Quote(example))
		}
		if example != "" || options.Decimal == "comma" && !strings.Contains(text, `"`) {
			delimiter = ';'
		}
	}
	t := &Table{Options: options, PointIsPlain: delimiter != ';', delimiter: delimiter}
	rows := splitter{rest: text, delimiter: byte(delimiter)}
	for rows.rest != "" {
		row, written, err := rows.row()
		if err != nil {
			return nil, err
		}
		if mayBeRows(written, rows.delimiter, len(row.Cells)) {
			options.Warn(row.Line, `a quoted cell runs on to line %d, so these lines are one row; `+
				`if they are several, write a ditto mark as """" and close each quote`, rows.line)
		}
		if err := t.Add(row); err != nil {
			return nil, err
		}
	}
	return t.orLengths(), nil
}

// quotedCells finds quotes only at the start of a cell, since any other is an inch mark.
var quotedCells = units.LazyPattern(`(^|[` + Delimiters + `]) *"(?:[^"]|"")*(?:"|$)`)

// findDelimiter takes the one that most lines have outside quotes. A comma comes last, since numbers have it too.
func findDelimiter(text string) rune {
	lines, counts := 0, map[rune]int{}
	for line := range strings.Lines(text) {
		bare := quotedCells().ReplaceAllString(strings.TrimSpace(line), "$1")
		for _, candidate := range Delimiters {
			if strings.ContainsRune(bare, candidate) {
				counts[candidate]++
			}
		}
		lines++
		if lines == 2*MostHeadRows {
			break
		}
	}
	best := '\t'
	for _, candidate := range ";|" {
		if counts[candidate] > counts[best] {
			best = candidate
		}
	}
	if 2*counts[best] > counts[','] {
		return best
	}
	return ','
}

// commaInNumbers returns the first line such as 1,200, if every line could be one number.
func commaInNumbers(text string) (example string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.Contains(line, ",") && units.IsGrouped(line) {
			example = cmp.Or(example, line)
		} else if line != "" && !decimal.AllDigits(line) {
			return ""
		}
	}
	return example
}
