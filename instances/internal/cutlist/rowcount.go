package cutlist

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
)

// TextReader makes a list of a text.
type TextReader func(text string, options draft.Options) (List, error)

// Parts reads a text as a list of parts.
func (read TextReader) Parts(text string, options draft.Options) (*draft.Draft, error) {
	return readCounted(text, options, func(text string, options draft.Options) (*draft.Draft, error) {
		l, err := read(text, options)
		if err != nil {
			return nil, err
		}
		return l.Parts(options)
	})
}

type partsReader func(text string, options draft.Options) (*draft.Draft, error)

// readCounted turns away a cut list with too many rows, before read spends seconds on their cells.
// Titles, headings and totals are no rows, so near the limit it reads the two ends to count those.
func readCounted(text string, options draft.Options, read partsReader) (*draft.Draft, error) {
	const headRows = 2 * table.MostHeadRows
	var rows, number, offset, headEnd, tailStart int
	for line := range strings.Lines(text) {
		number++
		offset += len(line)
		if strings.Trim(line, " ,;\t\n") == "" {
			continue
		}
		rows++
		switch rows {
		case headRows:
			headEnd = offset
		case draft.MaxRows:
			tailStart = offset
		case draft.MaxRows + table.MostHeadRows + 1:
			return nil, draft.Errorf(number, draft.TooManyRows)
		}
	}
	if rows > draft.MaxRows {
		ends, err := read(text[:headEnd]+text[tailStart:], options.Quiet())
		if err == nil && len(ends.Items) > headRows {
			skipped := strings.Count(text[headEnd:tailStart], "\n")
			return nil, draft.Errorf(skipped+ends.Items[headRows].Weight.Line, draft.TooManyRows)
		}
	}
	return read(text, options)
}
