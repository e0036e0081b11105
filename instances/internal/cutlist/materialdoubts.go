package cutlist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/draft"
)

// doubtMaterials warns of a column that may name materials, where it differs among rows that will share bars.
func (t *Table) doubtMaterials(entries []entry, grouping []groupColumn) {
	if t.Options.GroupBy != "" || t.layout == duLayout {
		return
	}
	width := len(slices.MaxFunc(entries, func(a, b entry) int { return len(a.Cells) - len(b.Cells) }).Cells)
	// A column that is only unknown gets a warning too, but one such is enough.
	doubtsUnknown := !namesBarFully(grouping)
	for at := subheadings; at < width; at++ {
		isGrouped := slices.ContainsFunc(grouping, func(c groupColumn) bool { return c.at == at })
		if isGrouped || at >= 0 && (at == t.at[lengthColumn] || at == t.at[quantityColumn] || t.kindOf(at) != "") {
			continue
		}
		h := t.heading(at)
		isUnknown := doubtsUnknown && h.isUnknown() && !slices.Contains(t.at[:], at)
		isDoubtful := at == subheadings || h.has(doubtfulWords) && !h.has(lengthWords)
		a, b, differ := t.mixedValues(entries, at, isDoubtful || isUnknown)
		if !differ {
			continue
		}
		doubtsUnknown = doubtsUnknown && !isUnknown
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

// namesBarFully reports whether the grouping has both a material and a section or size.
func namesBarFully(grouping []groupColumn) bool {
	isMaterial := func(c groupColumn) bool { return c.Kind == "material" || c.Kind == "grade" }
	isShape := func(c groupColumn) bool { return !isMaterial(c) }
	return slices.ContainsFunc(grouping, isMaterial) && slices.ContainsFunc(grouping, isShape)
}

// isUnknown reports whether nothing in a heading says what its column is.
func (h heading) isUnknown() bool {
	isHarmless := func(word string) bool { return harmlessWords.has(strings.TrimRight(word, "0123456789")) }
	isOtherSize := h.rank(lengthColumn, false) != unfit || h.has(lengthWords) && !h.has(stockWords)
	return len(h.words) > 0 && !isOtherSize && !slices.ContainsFunc(h.words, isHarmless)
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
// With anyValue, any two that differ do.
func (t *Table) mixedValues(entries []entry, at int, anyValue bool) (first, second sighting, differ bool) {
	firsts := map[int]sighting{}
	for i, e := range entries {
		seen := sighting{text: e.cell(at), line: e.Line}
		if at == subheadings {
			seen.text = e.under
		}
		if anyValue {
			seen.sign = strings.ToLower(seen.text)
			if at != subheadings {
				seen.sign += " " // An empty cell counts too, as untreated wood beside treated.
			}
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
