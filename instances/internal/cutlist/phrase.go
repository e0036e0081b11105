package cutlist

import (
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// phrase is the words of one pasted line.
type phrase []word

type word struct {
	// text is the word as it was typed, and bare is without the punctuation round it.
	text, bare string
	// isFigure says that it is a number. One that isCountable is whole, and has no unit of size.
	isFigure, isCountable bool
	value                 float64
	unit                  units.Unit
}

var (
	// gluedTimes finds a sign that touches its numbers, as in 3x1200, 28x or x4.
	gluedTimes  = units.LazyPattern(`^(\(?)([\d.,/]+(?:mm|cm|m|["'])?)?([xX×*@])([~≈]?[\d.½¼¾⅛⅜⅝⅞][^xX×*]*)?$`)
	timesSigns  = words("x × * @")
	numberNames = words("one two three four five six seven eight nine ten eleven twelve")
	// multipleWords give or multiply a quantity in a way that binstep does not read.
	multipleWords = words("pair pairs dozen twice")
	// A countWord may follow a quantity, and a joiningWord may stand between that and the length.
	countWords   = words("pc pcs piece pieces off ea no nos stk stück")
	joiningWords = slices.Concat(timesSigns, countWords, words("at of à - –"))
)

func splitPhrase(line string) (p phrase) {
	var spaced []string
	fields := strings.Fields(strings.ReplaceAll(line, "=", " "))
	for i, field := range fields {
		var match []string
		if len(field) > 1 && strings.ContainsAny(field, "xX×*@") {
			match = gluedTimes().FindStringSubmatch(field)
		}
		switch {
		case match == nil, match[2] != "" && match[4] != "" && isSection(match, fields, i):
			spaced = append(spaced, field)
		case match[2] == "" && match[3] == "x" && i > 0 && decimal.AllDigits(fields[i-1]):
			spaced = append(spaced, match[4]) // "800 x2" has its length first, unlike "800 x 2".
		default:
			spaced = append(spaced, match[1]+match[2], match[3], match[4])
		}
	}
	for _, text := range splitWordsAndSizes(strings.Join(spaced, " ")) {
		w := word{text: text, bare: strings.Trim(text, ",;:()")}
		if m, isNumber := roughly(w.bare); isNumber && !isPartMark(w.bare) && !strings.HasSuffix(w.bare, "1st") {
			w.isFigure, w.value, w.unit = true, m.Float(), m.Unit
			w.isCountable = m.Unit.Dimension() == 0 && m.Style == 0 && m.Places == 0
		}
		if p == nil && numberNamed(w.bare) > 0 && hasDigit(line) {
			count := numberNamed(w.bare)
			w.bare, w.isFigure, w.isCountable, w.value = strconv.Itoa(count), true, true, float64(count)
		}
		p = append(p, w)
	}
	return p
}

// numberNamed returns 2 for "two", and 0 for a word that is no number.
func numberNamed(word string) int { return 1 + slices.Index(numberNames, strings.ToLower(word)) }

// isSection tells the 2x4 of "3 x 96 2x4" or "2x4 96" from the 4x50 of "4x50 peg", by the line's other numbers.
func isSection(match, fields []string, at int) bool {
	const widestLumber = 12
	larger := max(valueOfText(match[2]), valueOfText(match[4]))
	for i, field := range fields {
		isAfterPart, other := i < at && decimal.AllDigits(field[:1]), valueOfText(strings.Trim(field, ",;:()"))
		if match[3] != "@" && i != at && (isAfterPart || other > larger || other > 0 && larger <= widestLumber) {
			return true
		}
	}
	return false
}

// splitWordsAndSizes parts a line at white space, but keeps together 22 1/2, 600 mm and 5 ft 1 in. It parts
// "3 120 mm", which is more often a quantity and a length than 3,120 mm.
func splitWordsAndSizes(line string) (cells []string) {
	const mostWords = 5
	for rest := strings.Fields(line); len(rest) > 0; {
		n := 1
		for n < min(len(rest), mostWords) && hasDigit(rest[0]) && (hasDigit(rest[n]) || endsSize(rest[n])) &&
			!(decimal.AllDigits(rest[n-1]) && decimal.AllDigits(rest[n])) {
			n++
		}
		for n > 1 && !(endsSize(rest[n-1]) && units.IsNumber(strings.Trim(strings.Join(rest[:n], " "), ",;:()"))) {
			n--
		}
		cells, rest = append(cells, strings.Join(rest[:n], " ")), rest[n:]
	}
	return cells
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func endsSize(word string) bool {
	word = strings.TrimRight(word, ",;:)")
	dimension := units.Named(word).Dimension()
	return strings.ContainsAny(word, `/"″”½¼¾⅛⅜⅝⅞`) || dimension == units.Length || dimension != 0 && len(word) > 1
}

// at returns an empty word outside the line.
func (p phrase) at(i int) word {
	if i < 0 || i >= len(p) {
		return word{}
	}
	return p[i]
}

func (w word) isIn(v vocabulary) bool { return v.has(strings.ToLower(strings.TrimSuffix(w.bare, "."))) }

// figures lists the places of the numbers.
func (p phrase) figures() (places []int) {
	for i, w := range p {
		if w.isFigure {
			places = append(places, i)
		}
	}
	return places
}

// isMarkedCount is true of the 4 in "4 pcs", "qty 4", "(4)", "4 x" and "x 4". Between two numbers, x marks the first,
// unless that cannot be a quantity.
func (p phrase) isMarkedCount(i int) bool {
	w, before, after := p[i], p.at(i-1), p.at(i+1)
	signIsTaken := p.at(i-2).isCountable || p.at(i-2).isIn(countWords)
	followsSign := before.isIn(timesSigns) && before.bare != "@" && !signIsTaken
	return w.isCountable && (w.unit == units.Pieces || after.isIn(countWords) || after.isIn(timesSigns) ||
		before.isIn(quantityWords) || followsSign || w.text == "("+w.bare+")")
}

// label returns the words that are left without the length, the quantity and their signs.
func (p phrase) label(length, count int) string {
	var kept []string
	for i, w := range p {
		isBeside := i == length-1 || count >= 0 && (i == count-1 || i == count+1)
		if i != length && i != count && w.bare != "" && !(isBeside && (w.isIn(joiningWords) || w.isIn(quantityWords))) {
			kept = append(kept, w.text)
		}
	}
	return strings.Trim(strings.Join(kept, " "), " ,;:-–")
}
