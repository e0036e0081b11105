package cutlist

import (
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// partParser finds the length and the quantity among the words of each pasted line. A unit, or a sign such as x or
// pcs, makes them certain. Any other number on the line could be either, and is asked about.
type partParser struct {
	options draft.Options
	order   placement
	// times are the pairs such as "3 x 1200", and bare those such as "1200 3". Only their sizes tell their order.
	times, bare                         pairs
	firstTimes, firstBare, firstUnclear line
	// firstLone is such as "4 legs", which lacks its length where countsLead, as in "2 rails 900".
	firstLone  line
	countsLead bool
	// hasWords says that some line has more than numbers.
	hasWords bool
}

// phrase is one line's words. figures are the places of the numbers among them.
type phrase struct {
	words   []string
	figures []int
}

var (
	// gluedTimes finds a sign that touches its numbers, as in 3x1200, 28x or x4.
	gluedTimes = units.LazyPattern(`^(\(?)([\d.,/]+(?:mm|cm|m|["'])?)?([xX×*@])([~≈]?[\d.½¼¾⅛⅜⅝⅞][^xX×*]*)?$`)
	timesSigns = words("x X × * @")
	// A countWord may follow a quantity, and a joiningWord may stand between that and the length.
	countWords   = words("pc pcs piece pieces off ea no nos stk")
	joiningWords = words("x X × * @ at of - – :")
)

func splitPhrase(text string) (p phrase) {
	var spaced []string
	fields := strings.Fields(text)
	for i, word := range fields {
		var match []string
		if strings.ContainsAny(word, "xX×*@") && strings.ContainsAny(word, "0123456789") {
			match = gluedTimes().FindStringSubmatch(word)
		}
		if match == nil || match[2] != "" && match[4] != "" && isSection(match, fields, i) {
			spaced = append(spaced, word)
		} else {
			spaced = append(spaced, match[1]+match[2], match[3], match[4])
		}
	}
	p.words = splitWordsAndSizes(strings.Join(spaced, " "))
	for at := range p.words {
		if word := p.word(at); units.IsNumber(word) && !isPartMark(word) && !strings.HasSuffix(word, "1st") {
			p.figures = append(p.figures, at)
		}
	}
	return p
}

// isSection tells the 2x4 of "3 x 96 2x4" or "2x4 96" from the 4x50 of "4x50 peg", by the line's other numbers.
func isSection(match, fields []string, at int) bool {
	const widestLumber = 12
	larger := max(roughly(match[2]), roughly(match[4]))
	for i, word := range fields {
		isAfterPart := i < at && strings.ContainsAny(word[:1], "0123456789")
		if other := roughly(word); match[3] != "@" && i != at && (isAfterPart || other > larger || other > 0 && larger <= widestLumber) {
			return true
		}
	}
	return false
}

func roughly(word string) float64 {
	return valueIn(&table.Row{Cells: []string{strings.Trim(word, ",;:()")}}, 0)
}

// word drops the punctuation round a word. It is empty outside the line.
func (p phrase) word(at int) string {
	if at < 0 || at >= len(p.words) {
		return ""
	}
	return strings.Trim(p.words[at], ",;:()")
}

func (p phrase) hasUnit(at int) bool { return units.Of(p.word(at)).Dimension() != 0 }

// isCountable is true of a whole number with no unit of length.
func (p phrase) isCountable(at int) bool {
	return slices.Contains(p.figures, at) && isCount(p.word(at)) && !strings.Contains(p.word(at), ".")
}

func (p phrase) isCountWord(at int) bool {
	return countWords.has(strings.ToLower(strings.TrimSuffix(p.word(at), ".")))
}

// isMarkedCount is true of the 4 in "4 pcs", "qty 4", "(4)", "4 x" and "x 4". Between two numbers, x marks the first,
// unless that cannot be a quantity.
func (p phrase) isMarkedCount(at int) bool {
	before := strings.ToLower(p.word(at - 1))
	return p.isCountable(at) && (units.Of(p.word(at)) == units.Pieces || p.isCountWord(at+1) ||
		quantityWords.has(strings.TrimSuffix(before, ".")) || timesSigns.has(p.word(at+1)) ||
		timesSigns.has(before) && before != "@" && !p.isCountable(at-2) && !p.isCountWord(at-2) ||
		strings.HasPrefix(p.words[at], "(") && strings.HasSuffix(p.words[at], ")"))
}

// cells returns a line's length, quantity and label. A line with no number is a label alone.
func (parser *partParser) cells(number int, text string) []string {
	if decimal.AllDigits(text) {
		return []string{text}
	}
	p := splitPhrase(text)
	isText := text[0] == '#' || strings.HasSuffix(text, ":") || setsIn(text) != "" && len(p.figures) == 1 && p.isCountable(p.figures[0])
	if len(p.figures) == 0 && strings.ContainsAny(text[:1], "-.0123456789") && materialSign(text) == "" {
		return []string{text} // It is a mistyped length, and will be refused.
	} else if len(p.figures) == 0 || isText {
		return []string{"", "", strings.Join(strings.Fields(text), " ")}
	}
	var length, count int
	if len(parser.order) > 0 {
		length, count = parser.inOrder(p)
	} else {
		length, count = parser.bySigns(p, line{number, text})
	}
	label := p.label(length, count)
	if len(parser.order) == 0 && count < 0 && label != "" && length == 0 && p.isCountable(0) {
		note(&parser.firstLone, line{number, text})
	}
	parser.countsLead = parser.countsLead || count == 0 && !isJoining(p.word(1)) && length > 1
	parser.hasWords = parser.hasWords || len(p.words) > len(p.figures)
	return []string{p.word(length), p.word(count), label}
}

// inOrder takes the numbers as --columns lists them: the last ones if the label comes first, and else the first.
func (parser *partParser) inOrder(p phrase) (length, count int) {
	roles := slices.DeleteFunc(slices.Clone(parser.order), func(e placing) bool { return e.role == labelColumn })
	figures := p.figures
	if parser.order[0].role == labelColumn {
		figures = figures[max(0, len(figures)-len(roles)):]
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
	others := slices.Clone(p.figures)
	take := func(fits func(at int) bool) int {
		i := slices.IndexFunc(others, fits)
		if i < 0 {
			return -1
		}
		at := others[i]
		others = slices.Delete(others, i, i+1)
		return at
	}
	count = -1
	if len(others) > 1 {
		count = take(p.isMarkedCount)
	}
	isMarked := count >= 0
	length = take(func(at int) bool { return isMarked && at > count && all(p.words[count+1:at], isJoining) })
	for _, fits := range []func(int) bool{p.hasUnit, func(at int) bool { return !p.isCountable(at) }, func(int) bool { return true }} {
		if length < 0 {
			length = take(fits)
		}
	}
	isPlainLength := !p.isCountable(length)
	if !isMarked {
		// A number at the start of the line, or just after the length, is its quantity; "shelf 2" is a name.
		count = take(func(at int) bool { return p.isCountable(at) && (at == 0 || at == length+1) })
	}
	// "8 legs 720" has its quantity first.
	if !isMarked && count < 0 && length == 0 && !isPlainLength && len(others) == 1 && units.Of(p.word(1)) == units.None {
		length, count, others = others[0], 0, nil
	}
	size := roughly(p.word(length))
	mayMatter := func(at int) bool {
		return count < 0 && p.isCountable(at) || roughly(p.word(at)) >= size && (!isPlainLength || p.hasUnit(at))
	}
	switch {
	case slices.ContainsFunc(others, mayMatter), !isMarked && count >= 0 && (len(others) > 0 || roughly(p.word(count)) >= min(1000, max(size, 100))),
		len(p.figures) == 1 && p.isMarkedCount(length) && !timesSigns.has(p.word(length-1)):
		note(&parser.firstUnclear, l)
	case count < 0 || isPlainLength:
	case !isMarked:
		parser.bare.add(size, roughly(p.word(count)))
		note(&parser.firstBare, l)
	case timesSigns.has(p.word(count+1)) && p.word(count+1) != "@":
		parser.times.add(size, roughly(p.word(count)))
		note(&parser.firstTimes, l)
	}
	return length, count
}

func note(first *line, l line) {
	if first.number == 0 {
		*first = l
	}
}

func isJoining(word string) bool {
	return joiningWords.has(word) || countWords.has(strings.ToLower(strings.TrimSuffix(word, ".")))
}

// label returns the words that are left without the length, the quantity and their signs.
func (p phrase) label(length, count int) string {
	var kept []string
	for at, word := range p.words {
		isBeside := func(other int) bool { return other >= 0 && (at == other-1 || at == other+1) }
		isSign := isJoining(p.word(at)) || quantityWords.has(strings.ToLower(strings.Trim(word, ".:(")))
		if at != length && at != count && p.word(at) != "" && !(isSign && (isBeside(count) || at == length-1)) {
			kept = append(kept, word)
		}
	}
	return strings.Trim(strings.Join(kept, " "), " ,;:-–")
}

// ask reports the first line whose numbers could be in another order.
func (parser *partParser) ask() {
	l := parser.firstUnclear
	if !parser.bare.arePlain() {
		note(&l, parser.firstBare)
	}
	if parser.times.counts > parser.times.lengths {
		note(&l, parser.firstTimes)
	}
	if parser.countsLead {
		note(&l, parser.firstLone)
	}
	if l.number == 0 {
		return
	}
	var answers []draft.Answer
	for order := range strings.FieldsSeq("length,quantity,label quantity,length,label length,label " +
		"label,length label,length,quantity label,quantity,length") {
		options := draft.TableOptions{Columns: order}
		trial := partParser{}
		trial.order, _ = parseColumns(draft.Options{TableOptions: options})
		cells := trial.cells(l.number, l.text)
		if cells[1] == "" {
			cells[1] = "1"
		}
		if isCount(cells[1]) {
			answers = append(answers, draft.Answer{Meaning: "it is " + cells[1] + " of length " + cells[0], Sets: options})
		}
	}
	if !parser.hasWords && !parser.options.IsStock {
		answers = append(answers, everyNumberAnswer)
	}
	parser.options.Ask(l.number, "which number in "+draft.Quote(l.text)+" is the length, and which the quantity?", answers...)
}
