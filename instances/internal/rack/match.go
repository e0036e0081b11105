// Package rack deals a rack's bars out to a job's groups, and works out what the job leaves of it.
package rack

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Allotment says which rows of stock serve each group. The rows are the rack's, and then those from elsewhere.
type Allotment struct {
	rack    *cutlist.Rack
	columns []draft.Column
	groups  []draft.Group
	// places says which of the rack's columns each of the parts' is, or has −1.
	places []int
	// Rows lists each group's rows in order, which are its bin types.
	Rows [][]int
}

// Allot gives each group the bars whose material is its own, or is left open, and all the other rows.
// A file with no groups is one group. poolsAll says that any part may come from any bar.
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

// pairColumns pairs columns by their headings, then by their meaning, and last by the values that they have in common.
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

// key compares sizes with their units where both columns have one.
func (a *Allotment) key(ours int, value draft.Value) string {
	if a.columns[ours].Unit != units.None && a.rack.Columns[a.places[ours]].Unit != units.None {
		return value.Key
	}
	return value.Bare
}

// barIndex finds bars by their values. They are sorted first by which of those they state, as a text of y and n.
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

// checkSharing refuses bars that two groups could both take: each is of one material, and the rack does not say which.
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
					draft.Quote(a.groups[first].Name), draft.Quote(a.groups[g].Name), a.difference(first, g))
			}
			takers[row] = g
		}
	}
	return nil
}

// difference names a column in which two groups differ.
func (a *Allotment) difference(first, second int) string {
	for k, column := range a.columns {
		if a.groups[first].Values[k].Key != a.groups[second].Values[k].Key {
			return draft.Quote(column.Heading)
		}
	}
	return "of materials"
}

// askAboutMixed looks for a group whose bars differ in a column that its parts do not have.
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
