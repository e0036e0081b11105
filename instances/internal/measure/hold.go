package measure

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// hold returns the unit to work in: the file's, unless a size has no decimal form in it.
// Where a cut list's computed sizes have too many places for any unit, it rounds them and says so.
func (s sizes) hold(d *draft.Draft, stated units.Unit, options draft.Options) units.Unit {
	candidates := unitsOf(s.all)
	slices.Reverse(candidates)
	candidates = slices.Concat([]units.Unit{stated}, candidates, []units.Unit{stated.Dimension().Finest()})
	holdsAll := func(unit units.Unit) bool {
		largest, places, exact := s.extent(unit)
		scaled, ok := largest.In(places)
		return exact && ok && scaled <= draft.MaxSize
	}
	at := slices.IndexFunc(candidates, holdsAll)
	for places := units.KeptPlaces; d.List != nil && at < 0 && places > 0; places -= 3 {
		rounded := s.round(d, places, options)
		at = slices.IndexFunc(candidates, holdsAll)
		if at >= 0 && rounded != nil {
			options.Note(rounded.Line, "the size has too many digits, so it is rounded to %s; "+
				"any like it keep at most %d decimal places", rounded.Number, places)
		}
	}
	if at < 0 {
		// Something is past a limit. In the first unit that can state every size, validation names it.
		at = slices.IndexFunc(candidates, func(unit units.Unit) bool { _, _, exact := s.extent(unit); return exact })
	}
	return candidates[max(0, at)]
}

func (s sizes) extent(unit units.Unit) (largest decimal.Number, places int, exact bool) {
	for _, size := range s.all {
		converted, exact := units.Convert(size.Number, size.Unit, unit)
		if !exact {
			return largest, places, false
		}
		places = max(places, converted.Places)
		if largest.Less(converted) {
			largest = converted
		}
	}
	return largest, places, true
}

// round keeps so many places of each size that has more digits than anyone measures, and returns the first. Items go
// up, or down where they must fill a bin, so that a plan for the rounded sizes holds for the file's too.
func (s sizes) round(d *draft.Draft, places int, options draft.Options) (first *draft.Size) {
	const measuredDigits = 12
	up := options.Round == option.Up || options.Round == "" && d.Problem != draft.Skiving
	for _, size := range s.items {
		if size.Places > places && (size.Computed || decimal.Digits(size.Rat()) >= measuredDigits) {
			size.Number, size.Computed, first = size.Round(places, up), true, cmp.Or(first, size)
		}
	}
	return first
}
