// Package measure brings all the sizes of a draft into one unit, exactly.
package measure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Unify settles the file's unit, gives it to every bare number, and converts the sizes in place.
// lender names where the bins came from. A bar with no cost then costs its length.
func Unify(d *draft.Draft, lender string, options draft.Options) (units.Notation, error) {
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
		n.Stated, n.Lender = s.fileUnit(d, lender, options)
	}
	if dimension != units.Data {
		n.Style &^= units.Suffixed
	}
	for _, size := range s.all {
		size.Unit = cmp.Or(size.Unit, n.Stated)
	}
	if dimension != 0 || d.List != nil {
		n.Held = s.hold(d, n.Stated, options)
	}
	if size := s.convert(n.Held); size != nil {
		return n, draft.Errorf(size.Line, "%s %s is past the limit of 10^15, or of 15 decimal places, in %s",
			size.Number, size.Unit, n.Held.Word())
	}
	d.Unit = n.Held
	priceByLength(d, n)
	return n, nil
}

// sizes are those of a draft's items, its bins and its saw.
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
	slices.SortFunc(found, func(a, b units.Unit) int {
		if a.Less(b) {
			return -1
		}
		return 1
	})
	return found
}

// settleDimension tells whether "6m" is metres, bytes or minutes by the other units.
// It refuses units that do not convert.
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

// fileUnit returns the unit of bare numbers and of results and, if the file has none, whose it takes.
func (s sizes) fileUnit(d *draft.Draft, lender string, options draft.Options) (unit units.Unit, whose string) {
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
		// Bare times are seconds, unless they could all be in the capacity's own unit and are not those of tests.
		unit = units.Second
		isSure = ofBins[0] == units.Second || longest > longestBin || d.List != nil && d.List.IsTests
	case len(ofBins) > 0:
		// Parts that are all tiny beside a bar are more likely in another unit.
		isTiny := d.List != nil && ofBins[0].Dimension() == units.Length && 200*longest < longestBin
		unit, whose, isSure = ofBins[0], lender, len(ofBins) == 1 && !isTiny
	default:
		// A saw's width is often given in another unit than the bars. Only millimetres give bars of 2,000 and more.
		unit, whose = unitsOf(s.all)[0], "the saw's settings"
		isSure = unit == units.Millimetre && longestBin >= 2000
	}
	if !isSure && bare != nil {
		options.Ask(bare.Line, "the size "+bare.Number.String()+" has no unit, and others have one: what is it in?",
			draft.UnitAnswers(unit)...)
	}
	return unit, whose
}

// convert puts every size in one unit, and returns the first that it cannot.
func (s sizes) convert(to units.Unit) *draft.Size {
	for _, size := range s.all {
		converted, exact := units.Convert(size.Number, size.Unit, to)
		if !exact {
			return size
		}
		size.Number, size.Unit = converted, to
	}
	return nil
}

// priceByLength takes the lengths in the file's unit or, if one has no decimal form there, as they are held.
// It also turns a price for each metre or foot into that of the bar.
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
