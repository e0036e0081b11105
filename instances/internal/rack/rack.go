// Package rack assigns the bars of a rack, which is a table of stock, to the material groups of a job. It also works
// out what is left of the rack after the job.
package rack

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Allotment says which rows of stock each group may use. The rack's rows are numbered first, and then all others.
type Allotment struct {
	rack    *cutlist.Rack
	columns []draft.Column
	groups  []draft.Group
	// places gives, for each grouping column of the parts, the index of the matching column of the rack, or −1.
	places []int
	// Rows lists each group's rows of stock, in the order of the group's bin types.
	Rows [][]int
}

// Allot gives each group the rack's bars of its own material or of no stated material, and all the rows from outside
// the rack. A file with no groups is one group. poolsAll says that any part may be cut from any bar.
func Allot(r *cutlist.Rack, list *draft.List, otherRows int, poolsAll bool) (*Allotment, error) {
	const mostPairs = 10_000_000
	a := &Allotment{rack: r, groups: []draft.Group{{}}}
	if list != nil && len(list.Groups) > 0 {
		a.columns, a.groups = list.Columns, list.Groups
	}
	a.pairColumns()
	index := a.index()
	a.Rows = make([][]int, len(a.groups))
	pairs := 0
	for g, group := range a.groups {
		a.Rows[g] = index.find(a, group)
		for other := range otherRows {
			a.Rows[g] = append(a.Rows[g], len(r.Bars)+other)
		}
		pairs += len(a.Rows[g])
		if pairs > mostPairs {
			return nil, draft.Errorf(0, "the groups times their kinds of stock are past the limit of 10^7")
		}
	}
	for theirs := range r.Columns {
		if !slices.Contains(a.places, theirs) && !poolsAll {
			a.askAboutMixed(theirs)
		}
	}
	return a, a.checkSharing()
}

// pairColumns matches the parts' columns to the rack's: by heading, then by meaning, and last by shared values.
func (a *Allotment) pairColumns() {
	a.places = slices.Repeat([]int{-1}, len(a.columns))
	for _, isPair := range []func(ours, theirs int) bool{
		func(ours, theirs int) bool {
			return strings.EqualFold(a.columns[ours].Heading, a.rack.Columns[theirs].Heading)
		},
		func(ours, theirs int) bool { return a.sameKind(ours, theirs) && a.shareValue(ours, theirs) },
		a.sameKind,
		// A width may equal a thickness by chance.
		func(ours, theirs int) bool { return !a.rack.Columns[theirs].IsSize() && a.shareValue(ours, theirs) },
	} {
		for ours := range a.columns {
			for theirs := range a.rack.Columns {
				if a.places[ours] < 0 && !slices.Contains(a.places, theirs) && isPair(ours, theirs) {
					a.places[ours] = theirs
				}
			}
		}
	}
}

func (a *Allotment) sameKind(ours, theirs int) bool {
	return a.columns[ours].Kind != "" && a.columns[ours].Kind == a.rack.Columns[theirs].Kind
}

func (a *Allotment) shareValue(ours, theirs int) bool {
	known := map[string]bool{}
	for _, group := range a.groups {
		known[group.Values[ours].Bare] = group.Values[ours].Bare != ""
	}
	return slices.ContainsFunc(a.rack.Bars, func(bar cutlist.Bar) bool { return known[bar.Values[theirs].Bare] })
}

// key returns the text by which a value is matched. A size's unit counts only if both columns have a unit.
func (a *Allotment) key(ours int, value draft.Value) string {
	if a.columns[ours].Unit != units.None && a.rack.Columns[a.places[ours]].Unit != units.None {
		return value.Key
	}
	return value.Bare
}

// barIndex finds bars by their values. The outer key has a y or n for each column, to say if the bar has a value.
type barIndex map[string]map[string][]int

func (a *Allotment) index() barIndex {
	index := barIndex{}
	for row, bar := range a.rack.Bars {
		var stated, key string
		for ours, theirs := range a.places {
			if theirs < 0 || bar.Values[theirs].Key == "" {
				stated += "n"
				continue
			}
			stated += "y"
			key += a.key(ours, bar.Values[theirs]) + "\n"
		}
		if index[stated] == nil {
			index[stated] = map[string][]int{}
		}
		index[stated][key] = append(index[stated][key], row)
	}
	return index
}

func (index barIndex) find(a *Allotment, group draft.Group) (rows []int) {
	for stated, byKey := range index {
		var key string
		for ours := range stated {
			if stated[ours] == 'y' {
				key += a.key(ours, group.Values[ours]) + "\n"
			}
		}
		rows = append(rows, byKey[key]...)
	}
	slices.Sort(rows)
	return rows
}

// checkSharing refuses a limited row that two groups could both use, since the rack does not say whose it is.
func (a *Allotment) checkSharing() error {
	takers := map[int]int{}
	for g, rows := range a.Rows {
		for _, row := range rows {
			if row >= len(a.rack.Bars) || a.rack.Bars[row].Available <= 0 {
				continue
			}
			first, taken := takers[row]
			if taken {
				return draft.Errorf(a.rack.Bars[row].Capacity.Line, "these bars could be of %s or of %s; say which in "+
					`a column %s, or give ReadOptions.GroupBy="none" if any part may come from any bar`,
					draft.Quote(a.groups[first].Name), draft.Quote(a.groups[g].Name), a.differingColumn(first, g))
			}
			takers[row] = g
		}
	}
	return nil
}

func (a *Allotment) differingColumn(first, second int) string {
	for k, column := range a.columns {
		if a.groups[first].Values[k].Key != a.groups[second].Values[k].Key {
			return draft.Quote(column.Heading)
		}
	}
	return "of materials"
}

// askAboutMixed reports an ambiguity if one group's bars differ in a column that the parts do not have.
func (a *Allotment) askAboutMixed(theirs int) {
	for _, rows := range a.Rows {
		var unlike []*cutlist.Bar
		seen := map[string]bool{"": true}
		for _, row := range rows {
			if row < len(a.rack.Bars) && !seen[a.rack.Bars[row].Values[theirs].Key] {
				seen[a.rack.Bars[row].Values[theirs].Key], unlike = true, append(unlike, &a.rack.Bars[row])
			}
		}
		if len(unlike) > 1 {
			a.rack.AskAboutMixed(theirs, unlike)
			return
		}
	}
}

// Take says that Count bars of one row of stock are cut for a group. Offcut is the length kept of each, or 0.
type Take struct {
	Group, Row int
	Count      int64
	Offcut     decimal.Number
}

// Change returns what a job does to the rack. stock has every row of stock, in the job's working unit.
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

// offers reports whether the rack already has this unlimited row, as it does if an earlier job wrote it there.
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

// offcuts returns a new row for each distinct offcut of each row of stock, the longest first within a group.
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

// share returns an offcut's share of its bar's cost, rounded to cents or to as many places as the cost has.
func share(bar draft.BinType, offcut decimal.Number) decimal.Number {
	part := new(big.Rat).Quo(offcut.Rat(), bar.Capacity.Rat())
	rounded, err := decimal.Parse(part.Mul(part, bar.Cost.Rat()).FloatString(max(2, bar.Cost.Places)))
	if err != nil {
		rounded, _ = decimal.Truncate(part, bar.Cost.Places) // The cost is so large that cents pass 64 bits.
	}
	return rounded
}
