package table

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Delimiters are what may stand between cells. A comma comes last, since numbers have it too.
const Delimiters = "\t;|,"

// Delimited reads CSV or TSV. A delimiter of 0 is found from the text.
func Delimited(text string, delimiter byte, options draft.Options) (*Table, error) {
	rows := splitter{rest: text, delimiter: delimiter}
	first, rest, _ := strings.Cut(text, "\n")
	if named := strings.Trim(first, `" `); len(named) == len("sep=;") && strings.EqualFold(named[:4], "sep=") {
		rows = splitter{rest: rest, delimiter: named[4], line: 1}
	} else if delimiter == 0 {
		rows.delimiter = findDelimiter(text, options)
	}
	lines := min(strings.Count(text, "\n"), draft.MaxRows+MostHeadRows)
	t := &Table{Delimiter: rows.delimiter, Rows: make([]Row, 0, lines+1)}
	for rows.rest != "" {
		start := len(text) - len(rows.rest)
		row, err := rows.row()
		if err != nil {
			return nil, err
		}
		row.Start, row.End = int32(start), int32(len(text)-len(rows.rest))
		if rows.line > row.Line && rows.mayBeRows(text[row.Start:row.End]) && !options.Reads(row.Line, "") {
			return nil, draft.Errorf(row.Line, "a quoted cell runs on to line %d, over what look like whole rows; "+
				`close its quote, or give %s="%d" if these lines are one row`,
				rows.line, options.Field("ReadRows"), row.Line)
		}
		if err := t.Add(row); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// findDelimiter takes the one that cuts the first rows into the most numbers. Where that is the comma, and every
// line could also be one number with a comma in it, the user has to say.
func findDelimiter(text string, options draft.Options) byte {
	best, most := byte(','), 0
	for _, candidate := range []byte(Delimiters) {
		rows, score := splitter{rest: text, delimiter: candidate}, 0
		for rows.rest != "" && rows.line < 2*MostHeadRows {
			row, err := rows.row()
			if err != nil {
				break
			}
			for at := range row.Cells {
				if len(row.Cells) > 1 && row.IsNumber(at) {
					score += 2 * MostHeadRows
				} else if at == 1 && candidate != ',' {
					score++ // This tells the delimiter of a file that has only a header.
				}
			}
		}
		if score > most {
			best, most = candidate, score
		}
	}
	if best != ',' || options.Columns != "" {
		return best
	}
	line, example := commaInNumbers(text)
	if line > 0 && options.Decimal == "" {
		options.Ask(line, fmt.Sprintf("%s is ambiguous: is it one number or two?", strconv.Quote(example)),
			draft.Answer{Meaning: "the comma groups thousands", Sets: option.Table{Decimal: option.Point}},
			draft.Answer{Meaning: "the comma is a decimal mark", Sets: option.Table{Decimal: option.Comma}},
			draft.Answer{Meaning: "a length and a quantity", Sets: option.Table{Columns: "length,quantity"}})
	} else if line > 0 || options.Decimal == option.Comma && !strings.Contains(text, `"`) {
		return ';'
	}
	return best
}

// commaInNumbers returns the first line such as 1,200, if every line could be one number.
func commaInNumbers(text string) (first int, example string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		if strings.Contains(line, ",") && units.IsGrouped(line) {
			first, example = cmp.Or(first, number), cmp.Or(example, line)
		} else if line != "" && !decimal.AllDigits(line) {
			return 0, ""
		}
	}
	return first, example
}
