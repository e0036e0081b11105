package workbook

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// xlsx is an open workbook of ECMA-376.
type xlsx struct {
	archive
	// shared holds the texts that cells give by their number, and styles their formats.
	shared       []string
	styles       []style
	countsFrom04 bool
}

// link is a relationship, by which one part finds another.
type link struct{ id, kind, target string }

// links returns those of a part, or of the package for "".
func (a archive) links(part string) (found []link, err error) {
	folder, name := path.Split(part)
	err = a.each(folder+"_rels/"+name+".rels", func(s *scanner) {
		if s.name != "Relationship" {
			return
		}
		target := s.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		found = append(found, link{s.attribute("Id"), path.Base(s.attribute("Type")), partName(target)})
	})
	return found, err
}

// targetOf returns the part of a kind or, where no link has that kind, its usual name.
func targetOf(links []link, kind, usual string) string {
	for _, l := range links {
		if l.kind == kind {
			return l.target
		}
	}
	return usual
}

func openXLSX(parts archive, options draft.Options) (sheets []sheet, err error) {
	x := &xlsx{archive: parts}
	roots, _ := parts.links("") // Without them, the usual name is tried.
	book := targetOf(roots, "officeDocument", "xl/workbook.xml")
	links, err := parts.links(book)
	if err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, l := range links {
		targets[l.id] = l.target
	}
	err = parts.each(book, func(s *scanner) {
		switch s.name {
		case "workbookPr":
			x.countsFrom04 = x.countsFrom04 || s.flag("date1904")
		case "sheet":
			part, state := targets[s.attribute("id")], s.attribute("state")
			delete(targets, s.attribute("id")) // A part that many sheets name would be read again and again.
			fill := func(t *cutlist.Table) error { return x.fill(t, part, options) }
			sheets = append(sheets, sheet{unescapeCodes(s.attribute("name")), state != "" && state != "visible", fill})
		}
	})
	return sheets, cmp.Or(err, x.readStyles(targetOf(links, "styles", "xl/styles.xml")),
		x.readShared(targetOf(links, "sharedStrings", "xl/sharedstrings.xml")))
}

func (x *xlsx) readShared(part string) error {
	if x.archive[part] == nil {
		return nil
	}
	return x.each(part, func(s *scanner) {
		if s.name == "si" {
			x.shared = append(x.shared, richText(s))
		}
	})
}

// richText joins the runs of a text, and leaves out its phonetic guide.
func richText(s *scanner) string {
	var first string
	var rest []string
	for depth := s.depth; s.within(depth); {
		switch {
		case s.starts("rPh"):
			s.pass()
		case s.starts("t") && first == "":
			first = s.content()
		case s.starts("t"):
			rest = append(rest, s.content())
		}
	}
	return unescapeCodes(first + strings.Join(rest, ""))
}

var codePattern = units.LazyPattern(`_x[0-9A-Fa-f]{4}_`)

// unescapeCodes reads the _x000D_ by which a workbook holds a character that XML cannot.
func unescapeCodes(text string) string {
	if strings.Contains(text, "_x") {
		text = codePattern().ReplaceAllStringFunc(text, func(code string) string {
			number, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(number))
		})
	}
	return strings.ReplaceAll(text, "\r\n", "\n")
}

func (x *xlsx) fill(t *cutlist.Table, part string, options draft.Options) error {
	err := xlsxRows.check(x.archive[part], func(ends string) (*draft.Draft, error) {
		trial := &cutlist.Table{Options: options.Quiet(), PointIsPlain: true}
		if err := x.readSheet(trial, ends); err != nil {
			return nil, err
		}
		return trial.Parts()
	})
	if err != nil {
		return err
	}
	text, err := x.text(part)
	if err != nil {
		return err
	}
	return x.readSheet(t, text)
}

// sheetReader reads the rows of one worksheet.
type sheetReader struct {
	*xlsx
	*scanner
	row cutlist.Row
	// sums has the mark of each formula that several cells share.
	sums map[string]cutlist.Mark
	lost bool
}

func (x *xlsx) readSheet(t *cutlist.Table, text string) error {
	r := &sheetReader{xlsx: x, scanner: &scanner{rest: text}, sums: map[string]cutlist.Mark{}}
	for r.next() {
		switch {
		case r.starts("row"):
			r.readRow()
			if err := cmp.Or(r.err(), t.Add(r.row)); err != nil {
				return err
			}
		case r.starts("col") && r.flag("hidden"):
			for at := max(1, r.number("min", 1)); at <= min(r.number("max", 0), mostColumns); at++ {
				t.HideColumn(at - 1)
			}
		case r.starts("mergeCell"):
			first, last, _ := strings.Cut(r.attribute("ref"), ":")
			at, top := reference(first)
			_, bottom := reference(last)
			t.MergeDown(at, top, bottom)
		}
	}
	if r.lost {
		t.Options.Warn(0, lostColumns)
	}
	return r.err()
}

// reference reads B7 as the column 1 and the line 7. The column is −1 where there are no letters.
func reference(text string) (at, line int) {
	letters := strings.TrimRight(text, "0123456789")
	for i := range min(len(letters), 4) {
		at = 26*at + int(letters[i]&^' '-'A') + 1
	}
	line, _ = strconv.Atoi(text[len(letters):])
	return at - 1, line
}

func (r *sheetReader) readRow() {
	// The last row's width is the best guess at this one's.
	width := len(r.row.Cells)
	r.row = cutlist.Row{Line: max(r.row.Line+1, r.number("r", 0)), Hidden: r.flag("hidden")}
	at := -1
	for depth := r.depth; r.within(depth); {
		if !r.starts("c") {
			continue
		}
		given, _ := reference(r.attribute("r"))
		at++
		if given >= 0 {
			at = given
		}
		c := r.readCell(at)
		if r.row.Cells == nil && c.text != "" {
			r.row.Cells, r.row.Marks = make([]string, 0, width), make([]cutlist.Mark, 0, width)
		}
		r.lost = c.place(&r.row, at) || r.lost
	}
}

func (r *sheetReader) readCell(at int) cell {
	kind, format := r.attribute("t"), r.style(r.number("s", 0))
	var value, inline, formula string
	var mark cutlist.Mark
	var hasValue, hasInline bool
	for depth := r.depth; r.within(depth); {
		switch {
		case r.starts("v"):
			value, hasValue = r.content(), true
		case r.starts("is"):
			inline, hasInline = richText(r.scanner), true
		case r.starts("f"):
			formula, mark = r.readFormula(at)
		}
	}
	c := cell{text: inline}
	if !hasInline || value != "" && kind != "inlineStr" {
		c = r.valueOf(kind, value, format)
	}
	if mark != 0 {
		c = c.computed(formula, mark, c.text != "" || hasInline || hasValue && kind == "str")
	}
	if format.isStruck {
		c.mark |= cutlist.Struck
	}
	return c
}

func (r *sheetReader) readFormula(at int) (formula string, mark cutlist.Mark) {
	shared := r.attribute("si")
	formula = r.content()
	if formula == "" {
		return "", r.sums[shared] | cutlist.Formula
	}
	mark = formulaMark(formula, at)
	if shared != "" {
		r.sums[shared] = mark
	}
	return formula, mark
}

// valueOf reads a cell by its type, of which the standard has seven.
func (r *sheetReader) valueOf(kind, value string, format style) cell {
	if strings.TrimSpace(value) == "" {
		return cell{}
	}
	switch kind {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(r.shared) {
			r.damaged = true
			return cell{}
		}
		return cell{text: r.shared[index]}
	case "b":
		return cell{text: strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))}
	case "d":
		return cell{strings.TrimSuffix(value, "T00:00:00"), cutlist.Date}
	case "str", "inlineStr", "e":
		return cell{text: unescapeCodes(value)}
	}
	if format.isDate {
		return cell{dateOf(value, r.countsFrom04), cutlist.Date}
	}
	return storedNumber(value, format.unit)
}
