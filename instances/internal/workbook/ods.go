package workbook

import (
	"cmp"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// odsContent is the part of an OpenDocument spreadsheet that holds all its sheets.
const odsContent = "content.xml"

func openODS(parts archive, options draft.Options) ([]sheet, error) {
	err := odsRows.check(parts[odsContent], func(ends string) (*draft.Draft, error) {
		sheets, err := listODS(ends)
		if err != nil {
			return nil, err
		}
		trial, err := choose(sheets, options.Quiet(), false)
		if err != nil {
			return nil, err
		}
		return trial.Parts()
	})
	if err != nil {
		return nil, err
	}
	text, err := parts.text(odsContent)
	if err != nil {
		return nil, err
	}
	return listODS(text)
}

// odsStyles names the styles that hide a sheet, and those that strike a cell through.
type odsStyles struct{ hidden, struck map[string]bool }

func listODS(text string) (sheets []sheet, err error) {
	s := &scanner{rest: text}
	styles := odsStyles{map[string]bool{}, map[string]bool{}}
	var styleName string
	isSpreadsheet := false
	for s.next() {
		switch {
		case s.starts("spreadsheet"):
			isSpreadsheet = true
		case s.starts("style"):
			styleName = s.attribute("name")
		case s.starts("table-properties"):
			styles.hidden[styleName] = s.attribute("display") == "false"
		case s.starts("text-properties"):
			styles.struck[styleName] = cmp.Or(s.attribute("text-line-through-style"), "none") != "none"
		case s.starts("table") && isSpreadsheet:
			start := *s
			fill := func(t *cutlist.Table) error { return (&odsReader{scanner: start, styles: styles}).read(t) }
			sheets = append(sheets, sheet{s.attribute("name"), styles.hidden[s.attribute("style-name")], fill})
			s.pass()
		}
	}
	if !isSpreadsheet {
		return nil, errNotWorkbook
	}
	return sheets, s.err()
}

// odsReader reads the rows of one sheet. A row, a column or a cell may stand for many equal ones.
type odsReader struct {
	scanner
	styles odsStyles
	line   int
	merges []merge
	lost   bool
	// sawParagraph says that the last cell had one, be it empty.
	sawParagraph bool
}

type merge struct{ at, top, bottom int }

func (r *odsReader) isHidden() bool { return cmp.Or(r.attribute("visibility"), "visible") != "visible" }

func (r *odsReader) read(t *cutlist.Table) error {
	column := 0
	for depth := r.depth; r.within(depth); {
		switch {
		case r.starts("table-column"):
			end := min(column+r.number("number-columns-repeated", 1), mostColumns)
			for isHidden := r.isHidden(); column < end; column++ {
				if isHidden {
					t.HideColumn(column)
				}
			}
		case r.starts("table-row"):
			if err := r.readRows(t); err != nil {
				return err
			}
		case r.starts("shapes"):
			r.pass()
		}
	}
	for _, m := range r.merges {
		t.MergeDown(m.at, m.top, m.bottom)
	}
	if r.lost {
		t.Options.Warn(0, lostColumns)
	}
	return r.err()
}

func (r *odsReader) readRows(t *cutlist.Table) error {
	repeats := r.number("number-rows-repeated", 1)
	row, at := cutlist.Row{Line: r.line + 1, Hidden: r.isHidden()}, 0
	for depth := r.depth; r.within(depth); {
		if r.isEnd {
			continue
		}
		end := min(at+r.number("number-columns-repeated", 1), mostColumns+1)
		if rows := r.number("number-rows-spanned", 1); rows > 1 {
			r.merges = append(r.merges, merge{at, row.Line, row.Line + rows - 1})
		}
		if r.name != "table-cell" {
			r.pass() // A covered cell may keep a value that nobody sees.
			at = end
			continue
		}
		c := r.readCell(at)
		for ; at < end; at++ {
			r.lost = c.place(&row, at) || r.lost
		}
		r.lost = r.lost || at > mostColumns && c.text != ""
	}
	r.line += repeats
	for ; row.Line <= r.line && row.Cells != nil; row.Line++ {
		if err := t.Add(row); err != nil {
			return err
		}
	}
	return nil
}

func (r *odsReader) readCell(at int) cell {
	kind, formula := r.attribute("value-type"), r.attribute("formula")
	isStruck := r.styles.struck[r.attribute("style-name")]
	var c cell
	switch kind {
	case "float", "percentage", "currency":
		value := r.attribute("value")
		unit := units.Of(r.shownText())
		if unit.Dimension() != units.Length {
			unit = units.None
		}
		c = storedNumber(value, unit)
	case "date":
		c = cell{strings.TrimSuffix(r.attribute("date-value"), "T00:00:00"), cutlist.Date}
		r.pass()
	case "time":
		c = cell{cmp.Or(r.attribute("time-value"), "time"), cutlist.Date}
		c.text = cmp.Or(r.shownText(), c.text)
	case "boolean":
		c.text = strings.ToUpper(r.attribute("boolean-value"))
		r.pass()
	default:
		c.text = r.attribute("string-value")
		c.text = cmp.Or(c.text, r.shownText())
	}
	if formula != "" {
		c = c.computed(formula, formulaMark(formula, at), kind != "" || r.sawParagraph)
	}
	if isStruck {
		c.mark |= cutlist.Struck
	}
	return c
}

// shownText reads to the end of a cell, and returns its paragraphs, without its comment or drawings.
func (r *odsReader) shownText() string {
	const mostSpaces = 100
	var text strings.Builder
	r.sawParagraph = false
	for depth := r.depth; r.within(depth); {
		if r.depth > depth+1 || r.isEnd {
			text.WriteString(r.text)
		}
		switch {
		case r.isEnd:
		case r.depth == depth+1 && r.name != "p" && r.name != "h":
			r.pass()
		case r.depth == depth+1 && r.sawParagraph, r.name == "line-break":
			text.WriteByte('\n')
		case r.depth == depth+1:
			r.sawParagraph = true
		case r.name == "s":
			text.WriteString(strings.Repeat(" ", min(r.number("c", 1), mostSpaces)))
		case r.name == "tab":
			text.WriteByte('\t')
		}
	}
	return strings.TrimSpace(text.String())
}
