package cutlist

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/option"
)

// asksAboutMaterials is false if GroupBy names the whole grouping, or if the items are not cut from bars.
func (r *reader) asksAboutMaterials() bool {
	isOpen := r.o.GroupBy == "" || r.o.GroupBy[0] == '+'
	return isOpen && !r.o.Spreads && !r.isTimes() && r.Layout != duLayout && r.Layout != namedLayout && !r.isWritten()
}

// askAboutMaterials reports each column that may name materials, and empty cells in the columns that do.
func (r *reader) askAboutMaterials(entries []entry) {
	label := r.at[labelColumn]
	for at := labelMaterials; at < r.Width && r.asksAboutMaterials(); at++ {
		isLabel := at == labelMaterials && !r.isGrouped(label) && !slices.Contains(r.ignored, label)
		isOther := at >= 0 && r.isFree(at) && (r.kindOf(at) == "" || r.skipsColumn(at)) ||
			at == label && !r.given[labelColumn] && r.isStockCode(entries, at)
		if r.isGrouped(at) || !isLabel && !isOther && at != subheadings {
			continue
		}
		first, second := r.differentMaterials(entries, at)
		if second.Row == nil {
			continue
		}
		where, same := r.name(at), r.placing(r.as(ignoredColumn, at))
		if at < 0 {
			where = map[int]string{subheadings: "the subheadings", labelMaterials: "the labels"}[at]
			same = r.groupingWithout(at)
		} else if at == label {
			same = r.placing(r.as(labelColumn, at))
		}
		r.o.Ask(second.Line, fmt.Sprintf("are %s and %s, in %s, different materials?",
			draft.Quote(r.textIn(first, at)), draft.Quote(r.textIn(second, at)), where),
			draft.Answer{Meaning: "yes, they need different bars", Sets: r.alsoGrouping(r.groupKey(at))},
			draft.Answer{Meaning: "no, any bar will do for either", Sets: same})
	}
	r.askAboutBlankMaterial(entries)
}

// differentMaterials returns two entries whose cells in a column may be different materials.
func (r *reader) differentMaterials(entries []entry, at int) (first, second entry) {
	h := r.heading(at)
	// In a rack with no column of materials, even one subheading may say that the bars are of another.
	startsUnderOne := len(entries) > 0 && entries[0].under != "" && r.header < r.items
	if at == subheadings && r.o.IsStock && len(r.grouping) == 0 && startsUnderOne {
		return entries[0], entries[len(entries)-1]
	}
	isLikely := at < 0 || h.has(maybeMaterialWords) && !h.has(lengthWords) || r.skipsColumn(at) && r.kindOf(at) != "" ||
		h.has(lengthWords) && r.heading(r.at[lengthColumn]).materialKind(false) == "width"
	// A rebar schedule has the legs A, B and C beside its diameter.
	isBendingSize := len(h.text) == 1 &&
		slices.ContainsFunc(r.grouping, func(c groupColumn) bool { return c.Kind != "material" })
	comparesText := isLikely || r.isStockCode(entries, at) ||
		h.isUnknown() && !h.has(codeWords) && !isBendingSize && hasFewValues(entries, at)
	isRemark := !h.has(labelWords) && !h.isUnknown()
	var firstKey string
	for _, e := range entries {
		text := r.textIn(e, at)
		if !comparesText && isRemark && strings.Count(text, " ") > 1 {
			continue // A sentence may mention a material that the part is not made of.
		} else if !comparesText {
			text = materialSign(text)
		}
		// An empty cell counts as a value, as for untreated wood. A label that names no material does not.
		if text == "" && (!comparesText || at == labelMaterials) || e.Is(at, table.Date) {
			continue
		}
		if first.Row == nil {
			first, firstKey = e, textKey(text)
		} else if text != r.textIn(first, at) && textKey(text) != firstKey {
			return first, e
		}
	}
	return first, entry{}
}

// hasFewValues reports whether a column repeats short values, as materials do and names or remarks do not. With fewer
// than four rows the two cannot be told apart, so it is true unless the values just number the rows.
func hasFewValues(entries []entry, at int) bool {
	const fewestRows, mostWords, mostRows = 4, 4, 1000
	seen, filled := map[string]bool{}, 0
	for _, e := range entries[:min(len(entries), mostRows)] {
		if cell := e.Cell(at); len(strings.Fields(cell)) > mostWords {
			return false
		} else if cell != "" {
			seen[cell] = true
			filled++
		}
	}
	isIndex := seen["1"] && seen["2"] && len(seen) == filled && (seen["0"] || seen["3"])
	return len(seen) < filled || filled < fewestRows && !isIndex
}

// isStockCode reports whether one code is used for two lengths. Such codes name the stock, and not the parts.
func (r *reader) isStockCode(entries []entry, at int) bool {
	h, lengths := r.heading(at), map[string]decimal.Number{}
	isCode := h.has(codeWords) || h.has(numberWords) && slices.Contains(h.words, "part")
	return isCode && slices.ContainsFunc(entries, func(e entry) bool {
		length, isSeen := lengths[e.Cell(at)]
		lengths[e.Cell(at)] = e.length.Number
		return isSeen && length != e.length.Number && e.Cell(at) != ""
	})
}

// askAboutBlankMaterial reports the first empty material. It allows an empty dimension beside a filled one, since a
// round bar has no width. It also allows an unlimited bar, which every group may use.
func (r *reader) askAboutBlankMaterial(entries []entry) {
	for _, column := range r.grouping {
		above := ""
		for _, e := range entries {
			hasSize := func(other groupColumn) bool { return other.IsSize() && r.textIn(e, other.at) != "" }
			if text := r.textIn(e, column.at); text != "" {
				above = text
			} else if above != "" && r.o.BlankMaterial == "" && e.count != draft.Unlimited && !r.o.Spreads &&
				!(column.IsSize() && slices.ContainsFunc(r.grouping, hasSize)) {
				r.o.Ask(e.Line, fmt.Sprintf("%s has no %s: is it %s, as above?",
					draft.Quote(e.Text()), draft.Quote(column.Heading), draft.Quote(above)),
					draft.Answer{Meaning: "yes, as above", Sets: option.Table{BlankMaterial: option.AsAbove}},
					draft.Answer{Meaning: "no, it has none", Sets: option.Table{BlankMaterial: option.NoMaterial}})
				return
			}
		}
	}
}

var signSpelling = strings.NewReplacer(" x ", "x", "×", "x", "*", "x")

// materialSign returns the words of a text that look like a material or a section, such as oak, 40x40x3 or HEA 200.
func materialSign(text string) (sign string) {
	if !strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsAny(text, "×*") {
		return ""
	}
	text = strings.ToLower(text)
	if strings.ContainsAny(text, "x×*") {
		text = signSpelling.Replace(text)
	}
	said := strings.FieldsFunc(text, isSignEnd)
	// Next to a shape's name, any number is a size, except in a name such as "pipe 2".
	isNumbered := len(said) == 2 && len(said[1]) <= 2 && !hasDigit(said[0])
	hasSize := !isNumbered && hasDigit(text) && slices.ContainsFunc(said, shapeNames.has)
	for i, word := range said {
		before, after, _ := strings.Cut(word, "x")
		endsInSize := before != strings.TrimRight(before, `0123456789"`)
		isSection := endsInSize && after != strings.TrimLeft(after, "0123456789") ||
			sectionNames.has(strings.Trim(word, "0123456789.")) ||
			hasDigit(word) && (hasSize || i > 0 && sectionNames.has(said[i-1]))
		if isSection || materialNames.has(word) || hasSize && shapeNames.has(word) {
			sign += " " + word
		}
	}
	return strings.TrimSpace(sign)
}

func isSignEnd(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:_-()[]", r) }
