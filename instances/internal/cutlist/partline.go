package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// partParser finds the length and the quantity among the words of each pasted line. A unit, or a sign such as x or pcs,
// makes them certain. Any other number on the line could be either, and is an ambiguity.
type partParser struct {
	order placement
	// times sums pairs such as "3 x 1200", and bare pairs such as "1200 3". Only magnitude shows which is the length.
	times, bare pairs
	// These hold the first line of each kind. A lone number, as in "4 legs", may be a quantity with its length missing
	// if other lines are counted, as in "2 rails 900".
	firstTimes, firstBare, firstUnclear, firstLone, firstCounted line
	// hasWords says that some line has more than numbers.
	hasWords bool
}

// cells returns a line's length, quantity and label. A line with no number is a label alone.
func (parser *partParser) cells(l line) []string {
	if decimal.AllDigits(l.text) {
		return []string{l.text}
	}
	p := splitPhrase(l.text)
	figures := p.figures()
	var length, count int
	switch {
	case figures == nil && strings.ContainsAny(l.text[:1], "-.0123456789") && materialSign(l.text) == "":
		return []string{l.text} // It is a mistyped length, and will be refused.
	case figures == nil, l.text[0] == '#', strings.HasSuffix(l.text, ":"),
		len(figures) == 1 && p[figures[0]].isCountable && setsIn(l.text) != "":
		return []string{"", "", strings.Join(strings.Fields(l.text), " ")}
	case len(parser.order) > 0:
		length, count = parser.inOrder(figures)
	default:
		length, count = parser.bySigns(p, l)
	}
	multiple := slices.IndexFunc(p, func(w word) bool { return w.isIn(multipleWords) })
	if multiple >= 0 && (count < 0 || multiple == count+1) {
		count = multiple // The word is not a number, so the line will be refused.
	}
	parser.hasWords = parser.hasWords || len(p) > len(figures)
	return []string{p[length].bare, p.at(count).bare, p.label(length, count)}
}

// inOrder assigns the numbers as the Columns option lists them. If the label comes first, it uses the last numbers.
func (parser *partParser) inOrder(figures []int) (length, count int) {
	roles := slices.DeleteFunc(slices.Clone(parser.order), func(e placing) bool { return e.role == labelColumn })
	if parser.order[0].role == labelColumn {
		figures = figures[max(0, len(figures)-max(1, len(roles))):]
	}
	length, count = figures[0], -1
	for i := 0; i < len(roles) && len(roles) <= len(figures); i++ {
		switch roles[i].role {
		case lengthColumn:
			length = figures[i]
		case quantityColumn:
			count = figures[i]
		}
	}
	return length, count
}

func (parser *partParser) bySigns(p phrase, l line) (length, count int) {
	others := p.figures()
	// take tries the tests in order. It removes the first number that passes, and returns its index or −1.
	take := func(tests ...func(i int) bool) int {
		for _, fits := range tests {
			if k := slices.IndexFunc(others, fits); k >= 0 {
				i := others[k]
				others = slices.Delete(others, k, k+1)
				return i
			}
		}
		return -1
	}
	count = take(func(i int) bool { return len(others) > 1 && p.isMarkedCount(i) })
	isMarked := count >= 0
	isOther := func(w word) bool { return !w.isIn(joiningWords) }
	length = take(func(i int) bool { return isMarked && i > count && !slices.ContainsFunc(p[count+1:i], isOther) },
		func(i int) bool { return p[i].unit.Dimension() != 0 }, func(i int) bool { return !p[i].isCountable },
		func(int) bool { return true })
	if !isMarked {
		// A number at the start of the line, or just after the length, is its quantity; "shelf 2" is a name.
		count = take(func(i int) bool {
			return p[i].isCountable && (i == 0 || i > length && !slices.ContainsFunc(p[length+1:i], isOther))
		})
	}
	if count < 0 && length == 0 && p[0].isCountable && len(others) == 1 {
		length, count, others = others[0], 0, nil // As in "8 legs 720".
	}
	isInches := func(i int) bool { return i == length+1 && p[i].isCountable && p[i].value < 12 }
	if isMarked && p[length].unit == units.Foot && take(isInches) >= 0 {
		p[length].bare, p[length+1].bare = p[length].bare+" "+p[length+1].bare+" in", "" // As in "2 @ 5 foot 6".
	}
	size, pieces := p[length], p.at(count)
	mayMatter := func(i int) bool {
		mayBeLength := p[i].value >= size.value && (size.isCountable || p[i].unit.Dimension() != 0)
		return count < 0 && p[i].isCountable || mayBeLength || p.at(i-1).bare == "+"
	}
	switch {
	case slices.ContainsFunc(others, mayMatter),
		count < 0 && p.isMarkedCount(length) && !p.at(length-1).isIn(timesSigns),
		!isMarked && count >= 0 && (len(others) > 0 || pieces.value >= min(1000, max(size.value, 100))):
		parser.firstUnclear = cmp.Or(parser.firstUnclear, l)
	case count < 0 && length == 0 && size.isCountable:
		parser.firstLone = cmp.Or(parser.firstLone, l)
	case count < 0 || !size.isCountable:
	case !isMarked:
		parser.bare.add(size.value, pieces.value)
		parser.firstBare = cmp.Or(parser.firstBare, l)
	case p.at(count+1).isIn(timesSigns) && p[count+1].bare != "@":
		parser.times.add(size.value, pieces.value)
		parser.firstTimes = cmp.Or(parser.firstTimes, l)
	}
	if count == 0 && length > 1 && isOther(p[1]) {
		parser.firstCounted = l
	}
	return length, count
}

// ask reports the first line whose numbers could be in another order.
func (parser *partParser) ask(options draft.Options) {
	l := parser.firstUnclear
	if !parser.bare.arePlain() {
		l = cmp.Or(l, parser.firstBare)
	}
	if parser.times.counts > parser.times.lengths {
		l = cmp.Or(l, parser.firstTimes)
	}
	if parser.firstCounted.number > 0 {
		l = cmp.Or(l, parser.firstLone)
	}
	if l.number == 0 {
		return
	}
	var answers []draft.Answer
	for _, order := range words("length,quantity,label quantity,length,label length,label label,length " +
		"label,length,quantity label,quantity,length") {
		sets, trial := option.Table{Columns: order}, partParser{}
		trial.order, _ = parseColumns(draft.Options{Table: sets})
		if cells := trial.cells(l); isCount(cmp.Or(cells[1], "1")) {
			meaning := "it is " + cmp.Or(cells[1], "1") + " of length " + cells[0]
			answers = append(answers, draft.Answer{Meaning: meaning, Sets: sets})
		}
	}
	if !parser.hasWords && !options.IsStock {
		answers = append(answers, everyNumberAnswer)
	}
	skip := option.Table{SkipRows: appended(options.SkipRows, strconv.Itoa(l.number))}
	answers = append(answers, draft.Answer{Meaning: "the line is no part", Sets: skip})
	options.Ask(l.number, "which number in "+draft.Quote(l.text)+" is the length, and which the quantity? "+
		`A line such as "3 x 1200 rail" is always understood.`, answers...)
}

// phrase is the words of one pasted line.
type phrase []word

type word struct {
	// text is the word as it was typed, and bare is the word without the punctuation around it.
	text, bare string
	// isFigure says that the word is a number, and isCountable that it is whole and has no unit of size.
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
		if m, isNumber := parseLoosely(w.bare); isNumber && !isPartMark(w.bare) && !strings.HasSuffix(w.bare, "1st") {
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

// isSection uses the line's other numbers to tell a section, as in "2x4 96", from a quantity, as in "4x50 peg".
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

// splitWordsAndSizes splits a line at white space, but keeps 22 1/2, 600 mm and 5 ft 1 in together. It does split "3
// 120 mm", which is more often a quantity and a length than 3,120 mm.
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

// at returns a word, or an empty word for an index outside the line.
func (p phrase) at(i int) word { return table.At(p, i) }

func (w word) isIn(v vocabulary) bool { return v.has(strings.ToLower(strings.TrimSuffix(w.bare, "."))) }

// figures lists the indexes of the numbers.
func (p phrase) figures() (places []int) {
	for i, w := range p {
		if w.isFigure {
			places = append(places, i)
		}
	}
	return places
}

// isMarkedCount is true of the 4 in "4 pcs", "qty 4", "(4)", "4 x" and "x 4". An x between two numbers marks the first,
// unless the first cannot be a quantity.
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
