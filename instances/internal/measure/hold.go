package measure

import (
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// hold returns the unit to work in: the file's, unless a size has no decimal form in it.
// Where a cut list's computed sizes have too many places for any unit, it rounds them and says so.
func hold(d *draft.Draft, stated units.Unit, options draft.Options) units.Unit {
	candidates := unitsOf(sizes(d))
	slices.Reverse(candidates)
	candidates = slices.Concat([]units.Unit{stated}, candidates, []units.Unit{stated.Dimension().Finest()})
	holdsAll := func(unit units.Unit) bool { return fits(d, unit) }
	at := slices.IndexFunc(candidates, holdsAll)
	places := units.KeptPlaces
	for ; d.List != nil && at < 0 && places > 0; places -= 3 {
		shorten(d, places)
		at = slices.IndexFunc(candidates, holdsAll)
		if at >= 0 {
			break
		}
	}
	if at >= 0 {
		warnOfRounding(d, places, options)
		return candidates[at]
	}
	// Something is past a limit. In the first unit that can state every size, validation names it.
	return candidates[max(0, slices.IndexFunc(candidates, func(unit units.Unit) bool { return converts(d, unit) }))]
}

func converts(d *draft.Draft, unit units.Unit) bool {
	_, _, exact := extent(d, unit)
	return exact
}

// fits reports whether every size is a whole number up to 10^15, once the decimals in a unit are scaled away.
func fits(d *draft.Draft, unit units.Unit) bool {
	largest, places, exact := extent(d, unit)
	scaled, ok := largest.In(places)
	return exact && ok && scaled <= draft.MaxSize
}

func extent(d *draft.Draft, unit units.Unit) (largest decimal.Number, places int, exact bool) {
	for size := range sizes(d) {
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

// shorten cuts computed sizes to so many places.
func shorten(d *draft.Draft, places int) {
	for size := range itemSizes(d) {
		if size.Places <= places || !size.Computed && !isComputed(size.Number) {
			continue
		}
		if short, ok := units.Shorten(size.Rat(), places); ok {
			size.Number, size.Computed = short, true
		}
	}
}

func warnOfRounding(d *draft.Draft, places int, options draft.Options) {
	for size := range itemSizes(d) {
		if size.Computed {
			options.Warn(size.Line, "the size has too many digits, so it is rounded to %s; "+
				"any like it keep at most %d decimal places", size.Number, places)
			return
		}
	}
}

// isComputed reports whether a number has more digits than anyone measures.
func isComputed(n decimal.Number) bool { return decimal.Digits(n.Rat()) >= 12 }
