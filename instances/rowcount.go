package instances

import "strings"

// checkRowCount turns away a cut list with too many rows, before it spends seconds on their cells.
// Titles, headings and totals are no rows, so near the limit it reads the two ends to count those.
func checkRowCount(text string, options ReadOptions, read func(string, *ReadOptions) (*draft, error)) error {
	const headRows = 2 * mostHeadRows
	var rows, number, offset, headEnd, tailStart int
	for line := range strings.Lines(text) {
		number, offset = number+1, offset+len(line)
		if strings.Trim(line, " ,;\t\n") == "" {
			continue
		}
		switch rows++; rows {
		case headRows:
			headEnd = offset
		case maxRows:
			tailStart = offset
		case maxRows + mostHeadRows + 1:
			return errorAt(number, tooManyRows)
		}
	}
	if rows <= maxRows {
		return nil
	}
	options.Warn = nil
	if ends, err := read(text[:headEnd]+text[tailStart:], &options); err == nil && len(ends.items) > headRows {
		return errorAt(ends.items[headRows].weight.line+strings.Count(text[headEnd:tailStart], "\n"), tooManyRows)
	}
	return nil
}
