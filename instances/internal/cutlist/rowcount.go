package cutlist

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
)

type textReader func(text string, options draft.Options) (*draft.Draft, error)

// readCounted turns away a cut list with too many rows, before read spends seconds on their cells.
// Titles, headings and totals are no rows, so near the limit it reads the two ends to count those.
func readCounted(text string, options draft.Options, read textReader) (*draft.Draft, error) {
	const headRows = 2 * MostHeadRows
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
		case draft.MaxRows + MostHeadRows + 1:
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
