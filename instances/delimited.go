package instances

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// readDelimited reads CSV or TSV. A delimiter of 0 is found from the text.
func readDelimited(text string, delimiter rune, options *ReadOptions) (*draft, error) {
	if err := checkRowCount(text, *options, func(ends string, quiet *ReadOptions) (*draft, error) { return readDelimited(ends, delimiter, quiet) }); err != nil {
		return nil, err
	}
	first, rest, _ := strings.Cut(text, "\n")
	if named := strings.Trim(first, `" `); len(named) == len("sep=;") && strings.EqualFold(named[:4], "sep=") {
		delimiter, text = rune(named[4]), "\n"+rest
	}
	if delimiter == 0 {
		delimiter = findDelimiter(text)
	}
	if delimiter == ',' && options.Columns == "" {
		if line, found := commaInNumbers(text); found && options.Decimal == "" {
			return nil, errorAt(1, fmt.Sprintf("cell A1, %s, is ambiguous: give --decimal point or --decimal comma if it is one number, or --columns length,quantity if it is two", quote(line)))
		} else if found || options.Decimal == "comma" && !strings.Contains(text, `"`) {
			delimiter = ';'
		}
	}
	t := &table{options: options, pointIsPlain: delimiter != ';'}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return t.draft()
		} else if err != nil {
			return nil, errorAt(1, err.Error())
		}
		line, _ := reader.FieldPos(0)
		// An unclosed quote would swallow the rows after it into one cell.
		if last := cells[len(cells)-1]; strings.Contains(last, "\n") && !strings.HasSuffix(strings.TrimSpace(text[:reader.InputOffset()]), `"`) {
			return nil, errorAt(line, "a quote is opened and never closed")
		}
		if err := t.add(line, cells); err != nil {
			return nil, err
		}
	}
}

// findDelimiter takes the one that most lines have outside quotes. A comma comes last, since numbers have it too.
func findDelimiter(text string) rune {
	lines, counts := 0, map[rune]int{}
	for line := range strings.Lines(text) {
		var bare strings.Builder
		for i, part := range strings.Split(strings.TrimSpace(line), `"`) {
			if i%2 == 0 {
				bare.WriteString(part)
			}
		}
		for _, candidate := range "\t;|," {
			if strings.ContainsRune(bare.String(), candidate) {
				counts[candidate]++
			}
		}
		if lines++; lines == 2*mostHeadRows {
			break
		}
	}
	for _, candidate := range "\t;|" {
		if counts[candidate] > 0 && 2*counts[candidate] > counts[','] {
			return candidate
		}
	}
	return ','
}

// commaInNumbers reports whether every line could be one number with a comma in it, such as 1,200.
func commaInNumbers(text string) (example string, found bool) {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); strings.Contains(line, ",") && groupedPattern().MatchString(line) {
			if !found {
				example, found = line, true
			}
		} else if line != "" && !allDigits(line) {
			return "", false
		}
	}
	return example, found
}

var listPattern = lazyPattern(`^(?:(\d+) ?(?:[xX×*@]|pcs ?[xX×@]?) ?)?(\d+(?:[ -]\d+/\d+|/\d+| ?[½¼¾⅛⅜⅝⅞]|[\d.,']*(?:[eE][-+]?\d+)?)(?: ?(?:mm|cm|m|in|ft)\b|")?)(?:[ :]+(.*))?$`)

// readList reads pasted lines: "3 x 1200 rail", "1200" or "1200 3 rail".
func readList(text string, options *ReadOptions) (*draft, error) {
	if err := checkRowCount(text, *options, readList); err != nil {
		return nil, err
	}
	t := &table{options: options, pointIsPlain: true, columns: columns{at: [roles]int{0, 1, 2}}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.Join(strings.Fields(line), " "); line == "" || line[0] == '#' {
			continue
		}
		match := listPattern().FindStringSubmatch(line)
		if match == nil && (len(t.rows) > 0 || strings.ContainsAny(line[:1], "-.0123456789")) && !strings.HasPrefix(strings.ToLower(line), "total") {
			return nil, errorAt(number, `expected a part such as "3 x 1200", found `+quote(line))
		} else if match == nil {
			options.warn(number, "skipped as a title or a total: "+quote(line))
			continue
		}
		quantity, label := match[1], match[3]
		if first, rest, _ := strings.Cut(strings.TrimLeft(label, "xX×* "), " "); quantity == "" && allDigits(first) {
			quantity, label = first, rest
		}
		t.rows = append(t.rows, tableRow{number, []string{match[2], quantity, label}})
	}
	d := &draft{}
	if err := t.findMark(t.rows); err != nil {
		return nil, err
	}
	for _, row := range t.rows {
		if err := t.readItem(d, row); err != nil {
			return nil, err
		}
	}
	if at := slices.IndexFunc(d.items, func(item draftItem) bool { return item.weight.value.less(Decimal{Units: item.count}) }); at >= 0 {
		item := d.items[at]
		options.warn(item.weight.line, fmt.Sprintf("read as %d parts of length %s", item.count, item.weight.value))
	}
	return d, nil
}
