package cutlist

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/binstep/binstep/instances/internal/units"
)

// heading is a parsed column name. "Cut length (mm)" has the words cut and length, and the unit millimetres.
type heading struct {
	text  string
	words []string
	unit  units.Unit
}

func parseHeading(text string) heading {
	const longest = 200
	h := heading{text: text}
	if len(text) > longest {
		return h
	}
	name := fold(text)
	var aside string
	if open := strings.IndexAny(name, "(["); open >= 0 {
		name, aside = name[:open], name[open:]
	}
	h.words = splitWords(name)
	// s, min and h mean a time only beside a word for one.
	named := units.Named
	if h.has(durationWords) {
		named = units.NamedOrTime
	}
	if last := len(h.words) - 1; last > 0 && named(h.words[last]).Dimension() != 0 {
		h.unit = named(h.words[last])
		h.words = h.words[:last]
	} else if last == 0 && len(h.words[0]) > 1 && named(h.words[0]).Dimension() != 0 {
		h.unit = named(h.words[0])
	}
	for _, word := range splitWords(aside) {
		if unit := named(word); unit.Dimension() != 0 {
			h.unit = unit // The last counts: "(in mm)" is millimetres, and "(ft-in)" is inches.
		} else if isQualifier(word) {
			h.words = append(h.words, word)
		}
	}
	return h
}

// isQualifier reports whether a word tells one length, or quantity, from another.
func isQualifier(word string) bool {
	return roughWords.has(word) || cutWords.has(word) || finishedWords.has(word) || word == "total" || word == "stock"
}

// fold removes case, accents and full-width forms, and splits "CutLength" into words.
func fold(text string) string {
	var folded strings.Builder
	lowerRun := 0
	for _, r := range norm.NFD.String(width.Fold.String(text)) {
		if unicode.Is(unicode.Mn, r) {
			continue
		}
		if unicode.IsUpper(r) && lowerRun > 1 {
			folded.WriteByte(' ')
		}
		lowerRun++
		if !unicode.IsLower(r) {
			lowerRun = 0
		}
		folded.WriteRune(unicode.ToLower(r))
	}
	return folded.String()
}

var wordEnds = strings.NewReplacer(`"`, ` " `, "×", " x ")

func splitWords(text string) []string {
	return strings.FieldsFunc(wordEnds.Replace(text), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("_-–.:/*,&?()[]", r)
	})
}

func (h heading) has(v vocabulary) bool { return slices.ContainsFunc(h.words, v.has) }

func (h heading) is(word string) bool { return len(h.words) == 1 && h.words[0] == word }

// isNamed reports whether a name from an option means this heading. The name may leave out the unit.
func (h heading) isNamed(name heading) bool {
	sameUnit := name.unit == units.None || name.unit == h.unit
	return len(h.words) > 0 && slices.Equal(h.words, name.words) && sameUnit
}

// rank orders the headings that could have a role. A lower rank is likelier, and only the order has meaning.
type rank int

const (
	// unknownWord is added where a word of the heading is not known.
	unknownWord rank = 1000
	unfit       rank = math.MaxInt
)

func (h heading) rank(r role, isRack bool) rank {
	if len(h.words) == 0 || len(h.words) > 4 {
		return unfit
	}
	switch r {
	case lengthColumn:
		return h.lengthRank(isRack)
	case quantityColumn:
		return h.quantityRank(isRack)
	case labelColumn:
		return h.labelRank()
	case unitColumn:
		isKnown := func(word string) bool { return unitWords.has(word) || lengthWords.has(word) || word == "of" }
		if all(h.words, isKnown) && !(h.words[0] == "unit" && h.has(lengthWords)) {
			return h.rankIn(unitWords)
		}
	case costColumn:
		if isRack && h.has(costWords) && !slices.Contains(h.words, "total") && h.unit.Dimension() <= units.Length {
			return rank(len(h.words)) + 10*rank(h.unit.Dimension()) // A price per bar comes before one per metre.
		}
	}
	return unfit
}

// rankIn returns the index of the first word of a vocabulary that the heading has.
func (h heading) rankIn(v vocabulary) rank {
	if at := slices.IndexFunc(v, func(word string) bool { return slices.Contains(h.words, word) }); at >= 0 {
		return rank(at)
	}
	return unfit
}

func (h heading) durationRank() rank {
	if h.has(momentWords) || len(h.words) > 4 {
		return unfit
	}
	return h.rankIn(durationWords)
}

// isUnknown reports whether nothing in a heading says what its column is.
func (h heading) isUnknown() bool {
	isHarmless := func(word string) bool { return harmlessWords.has(strings.TrimRight(word, "0123456789")) }
	isOtherSize := h.rank(lengthColumn, false) != unfit || h.has(lengthWords) && !h.has(stockWords)
	return !isOtherSize && !slices.ContainsFunc(h.words, isHarmless) && h.materialKind(true) == ""
}

// sizeNouns lists the nouns that can head a column of sizes.
var sizeNouns = []struct {
	words vocabulary
	rank  rank
}{
	{lengthWords, 0}, {words("l"), 10}, {words("feet ft"), 15},
	{words("weight"), 20}, {words("size"), 30}, {words("width"), 40},
}

func (h heading) lengthRank(isRack bool) rank {
	if h.has(otherLengthWords) || h.has(costWords) || !isRack && h.has(stockWords) {
		return unfit
	}
	for _, noun := range sizeNouns {
		if !h.has(noun.words) {
			continue
		}
		known := func(word string) bool {
			return noun.words.has(word) || plainWords.has(word) || isQualifier(word) ||
				isRack && (stockWords.has(word) || word == "bar")
		}
		switch {
		case all(h.words, known):
			return noun.rank + h.stage()
		case noun.words.has("l"):
			return unfit
		}
		return unknownWord + noun.rank
	}
	return unfit
}

// stage ranks lengths in the order of manufacture: rough, then cut, and last finished.
func (h heading) stage() rank {
	switch {
	case h.has(roughWords):
		return 0
	case h.has(cutWords):
		return 1
	case h.has(finishedWords):
		return 4
	case len(h.words) == 1:
		return 2
	}
	return 3
}

func (h heading) quantityRank(isRack bool) rank {
	isTotal := slices.Contains(h.words, "total")
	if h.has(lengthWords) || h.has(costWords) || !isRack && h.has(stockWords) ||
		isTotal && slices.Contains(h.words, "amount") {
		return unfit
	}
	noun := h.rankIn(quantityWords)
	counts := h.is("number") || h.has(numberWords) && h.has(countingWords)
	isOnHand := isRack && h.has(stockWords) && !h.is("stock") && !h.has(sectionWords)
	switch {
	case noun == unfit && !counts && !isOnHand:
		return unfit
	case noun == unfit:
		noun = rank(len(quantityWords))
	}
	known := func(word string) bool {
		return quantityWords.has(word) || numberWords.has(word) || countingWords.has(word) || plainWords.has(word) ||
			stockWords.has(word) || cutWords.has(word) || words("parts items bars cuts needed on to").has(word)
	}
	switch {
	case !all(h.words, known):
		return unknownWord + noun
	case isTotal:
		return noun // If a list has a total quantity, its plain quantity is for one assembly.
	case len(h.words) == 1:
		return 100 + noun
	}
	return 200 + noun
}

func (h heading) labelRank() rank {
	noun := h.rankIn(labelWords)
	isLate := noun > rank(slices.Index(labelWords, "ref"))
	switch {
	case noun == unfit || h.has(lengthWords) || h.has(stockWords) || slices.Contains(h.words, "total"):
		return unfit
	case h.materialKind(false) != "":
		return 400 + noun
	case isLate:
		return 200 + 100*rank(min(1, len(h.words)-1)) + noun
	case len(h.words) > 1:
		return 100 + noun
	}
	return noun
}

// materialKind returns the kind of material property that a heading names, such as "width", or "". Headings such as
// "Size" and "W" count only if besideLength says that another column has the length.
func (h heading) materialKind(besideLength bool) string {
	if len(h.words) == 0 || len(h.words) > 4 || h.has(lengthWords) || h.has(costWords) || h.has(quantityWords) {
		return ""
	}
	namesMaterial := h.has(materialKinds[len(materialKinds)-1].words)
	if h.has(unrelatedWords) && !(namesMaterial && slices.Contains(h.words, "code")) {
		return ""
	}
	for _, kind := range materialKinds {
		if h.has(kind.words) {
			return kind.name
		}
	}
	letters := strings.Join(h.words, "")
	switch {
	case !besideLength:
		return ""
	case h.has(sectionWords), words("wxh hxw wxt txw wxd bxh bxd").has(letters):
		return "section"
	}
	return map[string]string{"w": "width", "t": "thickness", "h": "height"}[letters]
}

func all(list []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(list, func(text string) bool { return !holds(text) })
}
