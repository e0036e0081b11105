package rack

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Take is Count bars of one row of stock, cut for a group. Offcut is what is kept of each, if anything.
type Take struct {
	Group, Row int
	Count      int64
	Offcut     decimal.Number
}

// Change returns what a job does to the rack. stock has every row, in the unit that the job is held in.
func (a *Allotment) Change(stock []draft.BinType, takes []Take, n units.Notation) cutlist.Change {
	change := cutlist.Change{Columns: a.columns, Places: a.places, Stated: n.Stated}
	change.Used = make([]int64, len(a.rack.Bars))
	type groupsRow struct{ group, row int }
	usedElsewhere := map[groupsRow]int64{}
	for _, take := range takes {
		if take.Row < len(a.rack.Bars) {
			change.Used[take.Row] += take.Count
		} else {
			usedElsewhere[groupsRow{take.Group, take.Row}] += take.Count
		}
	}
	for row := len(a.rack.Bars); row < len(stock); row++ {
		rest := addition(stock[row], n.Held)
		if rest.Available == draft.Unlimited && !a.offers(stock, row) {
			change.Additions = append(change.Additions, rest)
		}
		for g := 0; g < len(a.groups) && stock[row].Available > 0; g++ {
			rest.Available, rest.Values = stock[row].Available-usedElsewhere[groupsRow{g, row}], a.groups[g].Values
			if rest.Available > 0 {
				change.Additions = append(change.Additions, rest)
			}
		}
	}
	change.Additions = append(change.Additions, a.offcuts(stock, takes, n.Held)...)
	return change
}

func addition(bar draft.BinType, unit units.Unit) cutlist.Addition {
	added := cutlist.Addition{From: -1, Length: bar.Capacity.Number, Unit: unit, Available: bar.Available}
	if !bar.CostsItsLength {
		added.Cost = &bar.Cost
	}
	return added
}

// offers reports whether the rack has an unlimited row already, as it does once written with the same flags.
func (a *Allotment) offers(stock []draft.BinType, row int) bool {
	isStated := func(value draft.Value) bool { return value.Key != "" }
	for i, bar := range a.rack.Bars {
		same := stock[i].Capacity.Number == stock[row].Capacity.Number && stock[i].Cost == stock[row].Cost
		if same && bar.Available == draft.Unlimited && !slices.ContainsFunc(bar.Values, isStated) {
			return true
		}
	}
	return false
}

// offcuts returns a row for each length that is kept of each row of stock, the longest first.
func (a *Allotment) offcuts(stock []draft.BinType, takes []Take, unit units.Unit) (added []cutlist.Addition) {
	takes = slices.DeleteFunc(slices.Clone(takes), func(take Take) bool { return take.Offcut.Units == 0 })
	slices.SortStableFunc(takes, func(x, y Take) int {
		return cmp.Or(x.Group-y.Group, y.Offcut.Rat().Cmp(x.Offcut.Rat()), x.Row-y.Row)
	})
	for i, take := range takes {
		if i > 0 && take.Group == takes[i-1].Group && take.Row == takes[i-1].Row && take.Offcut == takes[i-1].Offcut {
			added[len(added)-1].Available += take.Count
			continue
		}
		offcut := addition(stock[take.Row], unit)
		offcut.Length, offcut.Available, offcut.Values = take.Offcut, take.Count, a.groups[take.Group].Values
		if take.Row < len(a.rack.Bars) {
			offcut.From = take.Row
		}
		if offcut.Cost != nil {
			offcut.Cost = new(share(stock[take.Row], take.Offcut))
		}
		added = append(added, offcut)
	}
	return added
}

// share returns an offcut's part of its bar's cost, to the cent or to the places that the cost has.
func share(bar draft.BinType, offcut decimal.Number) decimal.Number {
	part := new(big.Rat).Quo(offcut.Rat(), bar.Capacity.Rat())
	rounded, err := decimal.Parse(part.Mul(part, bar.Cost.Rat()).FloatString(max(2, bar.Cost.Places)))
	if err != nil {
		rounded, _ = decimal.Truncate(part, bar.Cost.Places) // The cost is so large that cents pass 64 bits.
	}
	return rounded
}
