// Package measure converts all the sizes of a draft to one unit, exactly.
package measure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Unify decides the file's unit, gives it to every number that has none, and converts the sizes in place. It also sets
// the costs that depend on a length. binsName is what messages call the bins, if the file takes their unit.
func Unify(d *draft.Draft, binsName string, options draft.Options) (units.Notation, error) {
	var n units.Notation
	s := sizesOf(d)
	if d.List != nil {
		n.Style = d.List.Style
	}
	dimension, err := s.settleDimension(d)
	if err != nil {
		return n, err
	}
	if dimension != 0 {
		n.Stated, n.TakenFrom = s.fileUnit(d, binsName, options)
	}
	if dimension != units.Data {
		n.Style &^= units.Suffixed
	}
	for _, size := range s.all {
		size.Unit = cmp.Or(size.Unit, n.Stated)
	}
	if dimension != 0 || d.List != nil {
		n.Held = s.workingUnit(d, n.Stated, options)
	}
	for _, size := range s.all {
		converted, exact := units.Convert(size.Number, size.Unit, n.Held)
		if !exact {
			return n, draft.Errorf(size.Line, "%s %s is past the limit of 10^15, or of 15 decimal places, in %s",
				size.Number, size.Unit, n.Held.Word())
		}
		size.Number, size.Unit = converted, n.Held
	}
	d.Unit = n.Held
	priceByLength(d, n)
	return n, nil
}

// sizes points to a draft's sizes. all has the items, the bins, and then the kerf, the trim and the length to keep.
type sizes struct{ items, bins, all []*draft.Size }

func sizesOf(d *draft.Draft) sizes {
	all := make([]*draft.Size, 0, len(d.Items)+len(d.BinTypes)+4)
	for i := range d.Items {
		all = append(all, &d.Items[i].Weight)
	}
	for i := range d.BinTypes {
		all = append(all, &d.BinTypes[i].Capacity)
	}
	all = append(all, &d.Capacity, &d.Kerf, &d.Trim, &d.Keep)
	return sizes{all[:len(d.Items)], all[len(d.Items) : len(all)-3], all}
}

// unitsOf lists the units that some sizes are written with, the smallest first.
func unitsOf(some []*draft.Size) (found []units.Unit) {
	for _, size := range some {
		if size.Unit != units.None && !slices.Contains(found, size.Unit) {
			found = append(found, size.Unit)
		}
	}
	slices.SortStableFunc(found, units.Unit.Compare)
	return found
}

// settleDimension uses the other units to decide whether "6m" means metres, mebibytes or minutes. It fails if the units
// cannot be converted to each other.
func (s sizes) settleDimension(d *draft.Draft) (units.Dimension, error) {
	found := unitsOf(s.all)
	if d.Unit != units.None {
		found = slices.Insert(found, 0, d.Unit)
	}
	if len(found) == 0 {
		return 0, nil
	}
	model := found[0]
	if d.List != nil && d.List.IsTimes {
		found = slices.Insert(found, 0, units.Minute)
	} else if slices.Contains(found, units.Metre) {
		found = slices.Insert(found, 0, units.Metre)
	}
	for _, candidate := range found {
		isOther := func(u units.Unit) bool { return u.As(candidate.Dimension()).Dimension() != candidate.Dimension() }
		if !slices.ContainsFunc(found, isOther) {
			model = candidate
			break
		}
	}
	d.Unit = d.Unit.As(model.Dimension())
	for _, size := range s.all {
		size.Unit = size.Unit.As(model.Dimension())
		if size.Unit != units.None && size.Unit.Dimension() != model.Dimension() {
			return 0, draft.Errorf(size.Line, "%s %s cannot be converted to the unit %s, which other sizes have",
				size.Number, size.Unit, model)
		}
	}
	if d.Unit != units.None && d.Unit.Dimension() != model.Dimension() {
		return 0, fmt.Errorf("the file's unit, %s, cannot be converted to the unit %s", d.Unit, model)
	}
	return model.Dimension(), nil
}

// fileUnit returns the unit for bare numbers and for results. If the file states none, whose says where it is from.
func (s sizes) fileUnit(d *draft.Draft, binsName string, options draft.Options) (unit units.Unit, whose string) {
	if d.Unit != units.None {
		return d.Unit, ""
	}
	var bare *draft.Size
	var longest, longestBin float64
	for _, size := range s.items {
		if size.Unit == units.None && size.Units != 0 {
			bare, longest = cmp.Or(bare, size), max(longest, size.Float())
		}
	}
	for _, size := range s.bins {
		longestBin = max(longestBin, size.Float())
	}
	var isSure bool
	switch ofItems, ofBins := unitsOf(s.items), unitsOf(s.bins); {
	case len(ofItems) > 0:
		unit, isSure = ofItems[0], bare == nil || slices.Equal(ofItems, []units.Unit{units.Second})
	case len(ofBins) > 0 && ofBins[0].Dimension() == units.Time:
		// Bare times are seconds. That is a guess if they are not test times, and all fit in the capacity's unit.
		unit = units.Second
		isSure = ofBins[0] == units.Second || longest > longestBin || d.List != nil && d.List.IsTests
	case len(ofBins) > 0:
		// If every part is tiny compared with a bar, the parts are probably in another unit.
		isTiny := d.List != nil && ofBins[0].Dimension() == units.Length && 200*longest < longestBin
		unit, whose, isSure = ofBins[0], binsName, len(ofBins) == 1 && !isTiny
	default:
		// The kerf is often in a different unit from the bars, but a bar of 2,000 or more must be in millimetres.
		unit, whose = unitsOf(s.all)[0], "the saw's settings"
		isSure = unit == units.Millimetre && longestBin >= 2000
	}
	if !isSure && bare != nil {
		options.Ask(bare.Line, "the size "+bare.Number.String()+" has no unit, and others have one: what is it in?",
			draft.UnitAnswers(unit)...)
	}
	return unit, whose
}

// priceByLength sets the cost of a bar that has none to its length: in the file's unit if every such length is exact
// there, and otherwise in the working unit. It also turns a price per metre or foot into a price per bar.
func priceByLength(d *draft.Draft, n units.Notation) {
	unit := n.Stated
	for _, binType := range d.BinTypes {
		if _, exact := units.Convert(binType.Capacity.Number, n.Held, unit); !exact && binType.CostsItsLength {
			unit = n.Held
		}
	}
	for i, binType := range d.BinTypes {
		if binType.CostsItsLength {
			d.BinTypes[i].Cost, _ = units.Convert(binType.Capacity.Number, n.Held, unit)
		} else if binType.Rate != units.None {
			const places = 4
			length := units.Rescale(binType.Capacity.Rat(), n.Held, binType.Rate)
			d.BinTypes[i].Cost, _ = decimal.Truncate(length.Mul(length, binType.Cost.Rat()), places)
		}
	}
}

// workingUnit returns the file's unit, or another if some size has no finite decimal form in the file's. If a cut
// list's computed sizes have too many places for every unit, it rounds them and adds a note.
func (s sizes) workingUnit(d *draft.Draft, stated units.Unit, options draft.Options) units.Unit {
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
		// Some size is past a limit. Choose a unit in which every size is exact, so that validation can name it.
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

// round shortens each item's size that has more digits than a measurement could, and returns the first such size. It
// rounds up, or down for skiving, so that a plan for the rounded sizes is also valid for the sizes in the file.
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
