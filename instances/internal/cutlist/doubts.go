package cutlist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// doubtColumns warns wherever another choice of columns could have been meant.
func (t *Table) doubtColumns(entries []entry, h head, grouping []groupColumn) {
	isRead := func(at int) bool {
		isGrouping := slices.ContainsFunc(grouping, func(c groupColumn) bool { return c.at == at })
		return isGrouping || slices.Contains(t.at[:], at)
	}
	if len(t.headings) == 0 {
		if t.Options.Columns == "" && t.layout != duLayout && t.layout != lengthsLayout {
			t.doubtPositions(entries, isRead)
		}
		return
	}
	line := t.rows[h.items-1].Line
	t.doubtRole(lengthColumn, "length", line, entries)
	t.doubtRole(quantityColumn, "quantity", line, entries)
	if t.at[quantityColumn] >= 0 {
		return
	}
	for at, cell := range entries[0].Cells {
		if decimal.AllDigits(cell) && !isRead(at) {
			t.Options.Warn(line, "no heading means quantity, so each row is one part; "+
				"if it is %s, give --columns quantity=%s", t.name(at), t.flag(at))
			return
		}
	}
}

func (t *Table) doubtRole(r role, name string, line int, entries []entry) {
	at := t.at[r]
	if at < 0 || t.given[r] {
		return
	}
	chosen := t.headings[at]
	for _, rival := range t.candidates(r, t.isRack) {
		differs := func(e entry) bool { return e.isNumber(rival) && e.cell(rival) != e.cell(at) }
		// A rough length is the one to cut, and a weight or a size beside a length is no rival.
		isSettled := r == lengthColumn && (chosen.has(roughWords) && !t.headings[rival].has(roughWords) ||
			!t.headings[rival].has(lengthWords))
		if !isSettled && slices.ContainsFunc(entries, differs) {
			t.Options.Warn(line, "the %s is read from %s; if it is %s, give --columns %[1]s=%[4]s",
				name, t.name(at), t.name(rival), t.flag(rival))
			return
		}
	}
	if chosen.rank(r, t.isRack) >= doubtful {
		t.Options.Warn(line, "%s is taken for the parts' %s, since no heading is plainer; "+
			"if it is not, name the right one with --columns %[2]s=HEADING", t.name(at), name)
	}
}

// doubtPositions looks for signs that a table with no header is not lengths and quantities.
func (t *Table) doubtPositions(entries []entry, isRead func(int) bool) {
	quantity := t.at[quantityColumn]
	isYear := func(e entry) bool { return e.count >= 1900 && e.count <= 2100 && len(e.cell(quantity)) == 4 }
	hasMoreNumbers := func(e entry) bool {
		isSpare := func(at int) bool { return !isRead(at) || at == t.at[labelColumn] }
		if t.layout == "" && len(e.Cells) > 2 && slices.ContainsFunc(e.numberPlaces(), isSpare) {
			return true
		}
		first, _, _ := strings.Cut(e.cell(t.at[labelColumn]), " ")
		return t.layout != "" && first != "" && strings.Trim(first, `0123456789.,/"'`) == ""
	}
	isSwapped := func(e entry) bool { return e.length.Unit == 0 && e.length.Places == 0 && e.length.Units < e.count }
	for _, doubt := range []struct {
		applies func(entry) bool
		advice  string
	}{
		{isYear, "if that is a year in a name, give --format du, or --columns length,label"},
		{hasMoreNumbers, "if every number is a length, give --format lengths; --columns names their order"},
		{isSwapped, "if it is the other way round, name the order with --columns"},
	} {
		if at := slices.IndexFunc(entries, doubt.applies); at >= 0 {
			e := entries[at]
			t.Options.Warn(e.Line, "read as %d of length %s; %s", e.count, e.length, doubt.advice)
			return
		}
	}
}

// doubtMaterials warns of a column that may name materials, where it differs among rows that will share bars.
func (t *Table) doubtMaterials(entries []entry, grouping []groupColumn) {
	if t.Options.GroupBy != "" || t.layout == duLayout {
		return
	}
	width := len(slices.MaxFunc(entries, func(a, b entry) int { return len(a.Cells) - len(b.Cells) }).Cells)
	for at := subheadings; at < width; at++ {
		isGrouped := slices.ContainsFunc(grouping, func(c groupColumn) bool { return c.at == at })
		if isGrouped || at >= 0 && (at == t.at[lengthColumn] || at == t.at[quantityColumn] || t.kindOf(at) != "") {
			continue
		}
		a, b, differ := t.mixedValues(entries, at)
		if !differ {
			continue
		}
		name, flag := t.name(at), t.flag(at)
		if at == subheadings {
			name, flag = "the subheadings", "subheading"
		} else if t.layout != "" {
			name, flag = "the labels", "label"
		} else if text := t.heading(at).text; text != "" && !strings.ContainsFunc(text, isNoLetter) {
			flag = text
		}
		t.Options.Warn(b.line, "%s and %s, in %s, may be different materials, and are cut from the same bars; "+
			"give --group-by %s to part them, or --group-by none to say that this is meant",
			draft.Quote(a.text), draft.Quote(b.text), name, strings.Join(append(t.flagsOf(grouping), flag), ","))
	}
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) }

func (t *Table) flagsOf(grouping []groupColumn) (flags []string) {
	for _, column := range grouping {
		flags = append(flags, t.flag(column.at))
	}
	return flags
}

type sighting struct {
	text, sign string
	line       int
}

// mixedValues returns two cells of a column, in rows of one group, that look like different materials.
func (t *Table) mixedValues(entries []entry, at int) (first, second sighting, differ bool) {
	anyValue := at == subheadings || t.heading(at).has(doubtfulWords) && !t.heading(at).has(lengthWords)
	firsts := map[int]sighting{}
	for i, e := range entries {
		seen := sighting{text: e.cell(at), line: e.Line}
		if at == subheadings {
			seen.text = e.under
		}
		if anyValue {
			seen.sign = strings.ToLower(seen.text)
		} else {
			seen.sign = materialSign(seen.text)
		}
		if seen.sign == "" {
			continue
		}
		group := t.out.Items[i].Group
		if earlier, known := firsts[group]; !known {
			firsts[group] = seen
		} else if earlier.sign != seen.sign {
			return earlier, seen, true
		}
	}
	return first, second, false
}

var signSpelling = strings.NewReplacer(" x ", "x", "×", "x", "*", "x")

// materialSign returns the words of a text that look like a material or a section, as oak, 40x40x3 or HEA 200.
func materialSign(text string) (sign string) {
	if !strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsAny(text, "×*") {
		return ""
	}
	afterSection := false
	for word := range strings.FieldsFuncSeq(signSpelling.Replace(strings.ToLower(text)), isSignEnd) {
		letters := strings.TrimRight(word, "0123456789")
		before, after, _ := strings.Cut(word, "x")
		endsInSize := before != strings.TrimRight(before, `0123456789"`)
		isSection := endsInSize && after != strings.TrimLeft(after, "0123456789")
		if isSection || afterSection && letters == "" || sectionNames.has(letters) || materialNames.has(word) {
			sign += word + " "
		}
		afterSection = sectionNames.has(word)
	}
	return sign
}

func isSignEnd(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:_-()[]", r) }
