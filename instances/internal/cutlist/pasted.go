package cutlist

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

var (
	timesPattern = units.LazyPattern(`(?m)^\s*\d+ ?(?:[xX×*@]|pcs) ?[xX×@]? ?\d`)
	// The groups of partPattern are the quantity, the length with its unit, and the label.
	partPattern = units.LazyPattern(`^(?:(\d+) ?(?:[xX×*@]|pcs ?[xX×@]?) ?)?` +
		`(\d+(?:[ -]\d+/\d+|/\d+| ?[½¼¾⅛⅜⅝⅞]|[\d.,']*(?:[eE][-+]?\d+)?)(?: ?(?:mm|cm|m|in|ft)\b|")?)` +
		`(?:[ :]+(.*))?$`)
)

// LooksPasted reports whether a line of the text starts like "3 x 1200".
func LooksPasted(text string) bool { return timesPattern().MatchString(text) }

// ReadPasted reads lines such as "3 x 1200 rail", "1200" or "1200 3 rail".
func ReadPasted(text string, options draft.Options) (*draft.Draft, error) {
	return readCounted(text, options, readPasted)
}

func readPasted(text string, options draft.Options) (*draft.Draft, error) {
	t := &Table{Options: options, PointIsPlain: true, columns: columns{at: [roles]int{0, 1, 2}}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.Join(strings.Fields(line), " ")
		if line == "" || line[0] == '#' {
			continue
		}
		match := partPattern().FindStringSubmatch(line)
		mayBeTitle := t.Empty() && !strings.ContainsAny(line[:1], "-.0123456789")
		switch {
		case match != nil:
			t.rows = append(t.rows, row{number, partCells(match[1], match[2], match[3])})
		case mayBeTitle || strings.HasPrefix(strings.ToLower(line), "total"):
			options.Warn(number, "skipped as a title or a total: %s", draft.Quote(line))
		default:
			return nil, draft.Errorf(number, `expected a part such as "3 x 1200", found %s`, draft.Quote(line))
		}
	}
	d, err := t.read(nil, t.rows)
	maySwap := func(item draft.Item) bool { return item.Weight.Less(decimal.Number{Units: item.Count}) }
	if at := slices.IndexFunc(d.Items, maySwap); at >= 0 && err == nil {
		item := d.Items[at]
		options.Warn(item.Weight.Line, "read as %d parts of length %s", item.Count, item.Weight)
	}
	return d, err
}

// partCells takes a quantity that does not come before the length from the start of the label.
func partCells(quantity, length, label string) []string {
	first, rest, _ := strings.Cut(strings.TrimLeft(label, "xX×* "), " ")
	if quantity == "" && decimal.AllDigits(first) {
		return []string{length, first, rest}
	}
	return []string{length, quantity, label}
}
