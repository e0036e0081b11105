// Package cutlist reads lists of parts, and racks of stock, from tables as people keep them. A reader first gives
// each column and each row a role, and then takes the items from them. Where a role is not certain it reports a
// draft.Ambiguity, with the flags for each answer. It never decides whether that matters.
package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// List is a table, and what its format says about it.
type List struct {
	*table.Table
	// Layout says how the lines of a text with no columns were read. Each row is a length, a quantity and a label.
	Layout string
	// Unit is that of the bare sizes.
	Unit units.Unit
	// IsTests says that a test tool wrote the file, so its columns are known.
	IsTests bool
	// HasOtherSheets is set for one sheet of several.
	HasOtherSheets bool
}

// reader holds the mapping of one list, and applies it.
type reader struct {
	List
	o draft.Options

	head
	columns
	placement placement
	rowRoles  []rowRole
	grouping  []groupColumn
	// mark is the decimal mark.
	mark  byte
	style units.Style
	out   draft.Builder
}

// entry is a row that stands for parts, or for bars.
type entry struct {
	*table.Row
	length draft.Size
	count  int64
	// under is the last subheading above the row.
	under string
}

// read maps a list and returns its entries. It reads on past a faulty cell, since a question about the columns
// may explain the fault; r.out.Err has the first.
func (r *reader) read(more []draft.Column) (entries []entry, err error) {
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	r.grouping, err = r.findGrouping(more)
	if err != nil {
		return nil, err
	}
	r.Unit = cmp.Or(units.NamedOrTime(string(r.o.Unit)), r.heading(r.at[lengthColumn]).unit, r.Unit)
	r.findMark()
	unclear, err := r.mapRows()
	if err != nil {
		return nil, err
	}
	// Rows past the limit are refused before seconds are spent on their cells.
	items := 0
	for i, role := range r.rowRoles {
		if role == itemRow && items == draft.MaxRows {
			return nil, draft.Errorf(r.Rows[i].Line, draft.TooManyRows)
		} else if role == itemRow {
			items++
		}
	}
	entries = make([]entry, 0, items)
	var under string
	for i, role := range r.rowRoles {
		switch row := &r.Rows[i]; role {
		case subheadingRow:
			under = asSubheading(row)
		case itemRow:
			r.out.Line = row.Line
			entries = append(entries, entry{row, r.length(row), r.quantity(row), under})
		}
	}
	r.o.Previews = append(r.o.Previews, r.preview())
	r.askAboutColumns(entries)
	unclear.ask()
	r.askAboutMixedUnits(entries)
	r.askAboutBlankQuantity(entries)
	r.askAboutMaterials(entries)
	return entries, nil
}

// isOwn reports whether the header is the one that binstep writes, under which every row is a part.
func (r *reader) isOwn() bool {
	return slices.EqualFunc(r.headings, ownHeader, func(h heading, own string) bool {
		return h.is(own) && strings.HasPrefix(h.text, own)
	})
}

// isWritten reports whether binstep wrote the list, as the settings above its header show.
func (r *reader) isWritten() bool { return r.isOwn() && isSetting(&r.Rows[0]) }

// sources says which columns were read.
func (r *reader) sources() string {
	said := []string{r.Layout}
	if r.Layout == "" {
		said = nil
	}
	for role, at := range r.at {
		if r.Layout == "" && at >= 0 && (!r.o.IsStock || role != int(labelColumn)) {
			said = append(said, roleNames[role]+" from "+r.name(at))
		}
	}
	var names []string
	for _, column := range r.grouping {
		names = append(names, draft.Quote(column.Heading))
	}
	if len(names) > 0 {
		said = append(said, "grouped by "+strings.Join(names, " and "))
	}
	if r.HasOtherSheets {
		said = append(said, "on the sheet "+draft.Quote(r.Name))
	}
	return strings.Join(said, ", ")
}

// preview shows the mapping to the user.
func (r *reader) preview() *draft.Preview {
	p := &draft.Preview{File: r.o.File, IsStock: r.o.IsStock, Rows: len(r.Rows), Keys: r.Keys}
	p.Row = func(i int) (int, []string, string) {
		return r.Rows[i].Line, r.Rows[i].Cells, rowRoleNames[r.rowRoles[i]]
	}
	for at := range r.Width {
		p.Roles = append(p.Roles, r.roleOf(at))
		if len(r.headings) == 0 && r.Layout == "" {
			p.Keys = append(p.Keys, r.name(at))
		}
	}
	if r.Layout == "" {
		p.Choices, p.WithRole = r.choices(), r.withRole
	}
	return p
}
