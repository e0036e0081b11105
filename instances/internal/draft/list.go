package draft

import "github.com/binstep/binstep/instances/internal/units"

// List is what a cut list says beyond its items.
type List struct {
	// Sources says which columns were read, as in `length from "Cut length", quantity from "Qty"`.
	Sources string
	Style   units.Style
	// IsTimes says that the sizes are durations. IsTests says that they are those of tests, and so in seconds.
	IsTimes, IsTests bool
	// Columns tell materials apart, and Groups are the materials in the order of their first rows.
	Columns []Column
	Groups  []Group
}

// Column is one that rows are grouped by.
type Column struct {
	Heading string
	// Kind is the same for headings of the same meaning, as for "Section" and "Profile". It may be empty.
	Kind string
	// Unit is that of the column's bare numbers.
	Unit units.Unit
}

// Group is the rows that agree in the Columns, and so may share a bar.
type Group struct {
	Name   string
	Values []Value
	// Line is that of its first row.
	Line int
}

// Value is one cell of a Column.
type Value struct {
	Text string
	// Key is the same for all spellings of the value, and empty for an empty cell.
	// Bare is the same but for a size, of which it leaves the unit out.
	Key, Bare string
	// Unit is that of a size, if it is known.
	Unit units.Unit
}

// IsSize is true of a width or the like, as against a material's name.
func (c Column) IsSize() bool {
	return c.Kind != "" && c.Kind != "material" && c.Kind != "section" && c.Kind != "grade"
}
