package cutlist

import (
	"slices"
	"strings"
)

// settleHiddenColumns empties the hidden columns, or warns of them, unless --hidden says to read them.
func (t *Table) settleHiddenColumns() {
	var names []string
	for _, at := range t.hiddenColumns {
		if slices.ContainsFunc(t.rows, func(r Row) bool { return r.cell(at) != "" }) {
			names = append(names, ColumnLetters(at))
		}
	}
	switch {
	case len(names) == 0:
	case t.Options.Hidden == "":
		t.Options.Warn(0, "the hidden columns are read like the others (%s); --hidden skip leaves them out, "+
			"and --hidden read says that this is meant", strings.Join(names[:min(len(names), 10)], ", "))
	case t.Options.Hidden == "skip" && !t.isRack:
		for i := range t.rows {
			r := &t.rows[i]
			r.Cells, r.Marks = slices.Clone(r.Cells), slices.Clone(r.Marks)
			for _, at := range t.hiddenColumns {
				if at < len(r.Cells) {
					r.Cells[at] = ""
				}
				if at < len(r.Marks) {
					r.Marks[at] = 0
				}
			}
		}
	}
}

// skipsHidden deals with a row that is hidden, filtered out or struck through. It may be done with, or only
// out of the way, so it is read unless --hidden says otherwise.
func (t *Table) skipsHidden(r *Row) bool {
	how := "hidden"
	if !r.Hidden {
		how = "struck through"
	}
	switch {
	case !r.Hidden && !r.is(t.at[lengthColumn], Struck):
	case t.Options.Hidden == "skip":
		t.skip(r, "since it is "+how)
		return true
	case t.Options.Hidden == "":
		t.remark(r, "read, though it is "+how, "--hidden skip leaves such rows out")
	}
	return false
}
