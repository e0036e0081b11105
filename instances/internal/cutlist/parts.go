package cutlist

import (
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// Parts reads the list as the parts of a job.
func (l List) Parts(options draft.Options) (*draft.Draft, error) {
	r := &reader{List: l, o: options}
	entries, err := r.read(nil)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool {
		return e.count == 0 && r.out.Err == nil && r.skipped(e.Row, "since none of it is left to cut") == skippedRow
	})
	groups, places := r.group(entries)
	r.out.Items = make([]draft.Item, 0, min(len(entries), draft.MaxRows))
	for i, e := range entries {
		r.out.AddItem(draft.Item{Weight: e.length, Count: e.count, Label: r.label(e.Row), Group: places[i]})
	}
	if r.IsTests || r.given[labelColumn] && r.isTimes() {
		r.joinTests()
	}
	for i, needsSize := 0, r.isTests() && !r.o.Spreads; needsSize && i < len(r.out.Items); i++ {
		if weight := &r.out.Items[i].Weight; weight.Units == 0 {
			weight.Number = decimal.Number{Units: 1, Places: 3} // Only an item with a size is packed.
		}
	}
	r.out.Unit = r.Unit
	if r.hasInches() {
		r.out.Unit = units.Inch
	}
	r.out.List = &draft.List{
		Sources: r.sources(), Style: r.styleOf(entries), Columns: describe(r.grouping), Groups: groups,
		IsTimes: r.isTimes(), IsTests: r.isTests(),
	}
	return r.out.Result()
}

func (r *reader) label(row *table.Row) string {
	at := r.at[labelColumn]
	switch {
	case row.Is(at, table.Unset):
		return ""
	case r.Delimiter == 0 && r.Name == "":
		return row.Cell(at) // Only a spreadsheet's text has been guarded.
	}
	return table.Unguard(row.Cell(at))
}

// isTimes reports whether the sizes are durations.
func (r *reader) isTimes() bool {
	return r.isTests() || r.heading(r.at[lengthColumn]).durationRank() != unfit || r.Unit.Dimension() == units.Time
}

// isTests reports whether the sizes are the times of tests, as the format, the headings or the first name shows.
func (r *reader) isTests() bool {
	length := r.heading(r.at[lengthColumn])
	isLength := length.text != "" && length.durationRank() == unfit || r.Layout == pastedLayout
	if r.IsTests || isLength || r.items >= len(r.Rows) {
		return r.IsTests
	}
	first := &r.Rows[r.items]
	return r.heading(r.at[labelColumn]).has(testWords) ||
		NamesTest(first.Cell(r.at[labelColumn])) && units.Of(first.Cell(r.at[lengthColumn])).Dimension() != units.Data
}

// NamesTest reports whether a text has the name of a test, or of a file of tests.
func NamesTest(text string) bool {
	return slices.ContainsFunc(testSigns, func(sign string) bool { return strings.Contains(text, sign) })
}

var testSigns = words(":: _test. test_ _spec. .spec. .test. Test")

// joinTests makes one item of the rows that have one name, so that no test or file goes to two runners.
func (r *reader) joinTests() {
	places := map[string]int{}
	items := r.out.Items[:0]
	for _, item := range r.out.Items {
		at, isKnown := places[item.Label]
		if isKnown && item.Label != "" && item.Count == 1 && items[at].Count == 1 {
			joined := &items[at].Weight
			sum, fits := decimal.Exact(new(big.Rat).Add(joined.Rat(), item.Weight.Rat()))
			if fits && joined.Unit == item.Weight.Unit {
				joined.Number, joined.Computed = sum, joined.Computed || item.Weight.Computed
				continue
			}
		}
		places[item.Label], items = len(items), append(items, item)
	}
	r.out.Items = items
}
