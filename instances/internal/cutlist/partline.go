package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// partParser finds the length and the quantity among the words of each pasted line. A unit, or a sign such as x or
// pcs, makes them certain. Any other number on the line could be either, and is asked about.
type partParser struct {
	order placement
	// times are the pairs such as "3 x 1200", and bare those such as "1200 3". Only their sizes tell their order.
	times, bare pairs
	// These are the first line of each kind. A lone number, as in "4 legs", lacks its length if other lines are such as
	// "2 rails 900".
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
		count = multiple // It will be refused, as no number.
	}
	parser.hasWords = parser.hasWords || len(p) > len(figures)
	return []string{p[length].bare, p.at(count).bare, p.label(length, count)}
}

// inOrder takes the numbers as --columns lists them: the last ones if the label comes first, and else the first.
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
	// take removes the first number that fits the first test that any does, and returns its place or −1.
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
