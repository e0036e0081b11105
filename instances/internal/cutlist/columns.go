package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// role is what a column holds. Material is not a role, since a list may have many columns of materials.
type role int

const (
	lengthColumn role = iota
	quantityColumn
	labelColumn
	costColumn
	unitColumn
	// plusColumn is added to the length, setsColumn multiplies the quantity, and minusColumn is subtracted from it.
	plusColumn
	setsColumn
	minusColumn
	ignoredColumn
)

var roleNames = []string{"length", "quantity", "label", "cost", "unit", "plus", "sets", "minus", "ignore"}

// columns records which column has each role. An index of −1 means that no column has it.
type columns struct {
	at [ignoredColumn]int
	// headings is empty without a header.
	headings []heading
	// given says which roles the Columns option assigned, and ignored lists the columns that it left out.
	given   [ignoredColumn]bool
	ignored []int
}

var unplaced = columns{at: [...]int{-1, -1, -1, -1, -1, -1, -1, -1}}

func (c *columns) heading(at int) heading { return table.At(c.headings, at) }

func (c *columns) isFree(at int) bool {
	return !slices.Contains(c.at[:], at) && !slices.Contains(c.ignored, at)
}

// name returns what a message calls a column.
func (c *columns) name(at int) string {
	text := c.heading(at).text
	switch {
	case text == "":
		return "column " + strconv.Itoa(at+1)
	case c.find(text) != at:
		return draft.Quote(text) + " in column " + strconv.Itoa(at+1)
	}
	return draft.Quote(text)
}

// key returns what an option calls a column: its heading if that is short and plain, and otherwise its number.
func (c *columns) key(at int) string {
	text := c.heading(at).text
	if isPlainText(text) && c.find(text) == at && !reservedNames.has(strings.ToLower(text)) {
		return text
	}
	return strconv.Itoa(at + 1)
}

var reservedNames = words("none subheading label-material")

// isPlainText reports whether a user's text can be part of an option's list, and can be shown on a terminal.
func isPlainText(text string) bool {
	return text != "" && !strings.ContainsAny(text, ",=!+") && draft.Quote(text) == `"`+text+`"`
}

// find returns the index of the column that an option names by number or by heading, or −1.
func (c *columns) find(name string) int {
	if number, err := strconv.Atoi(name); err == nil {
		return max(number, 0) - 1
	}
	if at := slices.IndexFunc(c.headings, func(h heading) bool { return strings.EqualFold(h.text, name) }); at >= 0 {
		return at
	}
	wanted := parseHeading(name)
	return slices.IndexFunc(c.headings, func(h heading) bool { return h.isNamed(wanted) })
}

// byHeadings gives each role the column that the options name, or else the likeliest. below is the rows that follow.
func (r *reader) byHeadings(cells []string, below []table.Row) columns {
	c := unplaced
	for _, cell := range cells {
		c.headings = append(c.headings, parseHeading(cell))
	}
	r.placement.apply(&c)
	isTimed := r.o.Spreads || r.o.Capacity.Unit.Dimension() == units.Time
	propose := func(role role, places []int) {
		if !c.given[role] && c.at[role] < 0 {
			c.at[role] = likeliest(role, places, below)
		}
	}
	if isTimed {
		propose(lengthColumn, r.ranked(&c, heading.durationRank))
	}
	if r.IsTests {
		propose(labelColumn, []int{0})
	}
	for role := range plusColumn {
		propose(role, r.candidates(&c, role))
	}
	if !r.o.IsStock {
		propose(lengthColumn, r.ranked(&c, heading.durationRank))
	}
	if r.o.Spreads {
		propose(lengthColumn, r.ranked(&c, func(h heading) rank { return h.rankIn(loadWords) }))
	}
	if isTimed || c.heading(c.at[lengthColumn]).durationRank() != unfit {
		propose(labelColumn, r.ranked(&c, func(h heading) rank { return h.rankIn(taskWords) }))
	}
	if next := c.at[lengthColumn] + 1; c.isFree(next) && c.areFeetAndInches(next-1, below) {
		propose(plusColumn, []int{next})
	}
	return c
}

// candidates lists the free columns that could have a role, the likeliest first.
func (r *reader) candidates(c *columns, role role) []int {
	hasLength := slices.ContainsFunc(c.headings, func(h heading) bool {
		return h.has(lengthWords) && h.rank(lengthColumn, r.o.IsStock) != unfit
	})
	return r.ranked(c, func(h heading) rank {
		own := h.rank(role, r.o.IsStock)
		// A cut list often has a weight or a width too, so those rank below even a length with an unknown word.
		if own != unfit && role == lengthColumn && hasLength && h.has(words("weight width")) {
			own += 2 * unknownWord
		}
		return own
	})
}

func (r *reader) ranked(c *columns, rankOf func(heading) rank) (places []int) {
	for at, h := range c.headings {
		if rankOf(h) != unfit && c.isFree(at) && !r.skipsColumn(at) {
			places = append(places, at)
		}
	}
	byRank := func(a, b int) int { return cmp.Compare(rankOf(c.headings[a]), rankOf(c.headings[b])) }
	slices.SortStableFunc(places, byRank)
	return places
}

func (r *reader) skipsColumn(at int) bool {
	return r.o.Hidden == option.Skip && slices.Contains(r.HiddenColumns, at)
}

// likeliest returns the first candidate, but skips a length or quantity with no numbers, such as a "Size" of 2x4.
func likeliest(role role, places []int, below []table.Row) int {
	for _, at := range places {
		holdsNumber := func(row table.Row) bool { return row.IsNumber(at) || row.Is(at, table.Date) }
		if role > quantityColumn || slices.ContainsFunc(firstRows(below), holdsNumber) {
			return at
		}
	}
	return append(places, -1)[0]
}

func firstRows(rows []table.Row) []table.Row { return rows[:min(len(rows), table.MostHeadRows)] }

// areFeetAndInches reports whether a column has feet and the next has the remaining inches. It is false if the two
// columns give the same length in different units, or are unrelated.
func (c *columns) areFeetAndInches(at int, rows []table.Row) bool {
	feet, inches := c.heading(at), c.heading(at+1)
	isPair := feet.unit == units.Foot && inches.unit == units.Inch &&
		(slices.Equal(feet.words, inches.words) || isUnit(inches.text))
	return isPair && !slices.ContainsFunc(rows, func(row table.Row) bool {
		return valueOfText(row.Cell(at+1)) >= 12 && !slices.ContainsFunc(row.Cells, mentionsTotal)
	})
}

// numberColumns lists the columns in which most of the first cells are numbers. A column of part marks such as 2B,
// which could be read as bytes, counts only if there is no other.
func numberColumns(rows []table.Row, width int) (places []int) {
	var marks []int
	for at := range width {
		lead, isMark := 0, true
		for _, row := range firstRows(rows) {
			if row.IsNumber(at) {
				lead += 2
				isMark = isMark && isPartMark(row.Cell(at))
			} else if row.Cell(at) != "" && len(row.Filled()) > 1 {
				lead--
			}
		}
		if lead > 0 && isMark {
			marks = append(marks, at)
		} else if lead > 0 {
			places = append(places, at)
		}
	}
	if places == nil {
		return marks
	}
	return places
}

func isPartMark(cell string) bool {
	letters := []units.Unit{units.Byte, units.Kibibyte, units.Tebibyte}
	return len(cell) <= len("12B") && slices.Contains(letters, units.Of(cell))
}

// byPosition assigns the roles that no heading gave. The length is the first column of numbers with a unit, or else the
// first with fractions, or else the first. If there is no header, the next column of numbers is the quantity, the one
// after that is a rack's cost, and the first column of text is the label.
func (r *reader) byPosition() {
	rows := r.Rows[r.items:]
	numbers := slices.DeleteFunc(numberColumns(rows, r.Width), func(at int) bool { return !r.isFree(at) })
	propose := func(role role, fits func(at int) bool) {
		at := slices.IndexFunc(numbers, func(at int) bool { return r.isFree(at) && fits(at) })
		if at >= 0 && r.at[role] < 0 && !r.given[role] {
			r.at[role] = numbers[at]
		}
	}
	always := func(int) bool { return true }
	propose(lengthColumn, func(at int) bool { return unitOf(rows, at).Dimension() != 0 })
	if !r.o.IsStock {
		propose(lengthColumn, func(at int) bool { return !areCounts(firstRows(rows), at) })
	}
	propose(lengthColumn, func(at int) bool { return unitOf(rows, at) != units.Pieces })
	if len(r.headings) > 0 || r.placement.isInOrder() {
		return
	}
	propose(quantityColumn, always)
	if r.o.IsStock {
		propose(costColumn, always)
	}
	next := r.at[lengthColumn] + 1
	if r.isFree(next) && !r.given[unitColumn] && r.unitIn(&rows[0], next) != units.None {
		r.at[unitColumn] = next
	}
	for at := 0; at < r.Width && r.at[labelColumn] < 0 && !r.given[labelColumn]; at++ {
		if r.isFree(at) && !slices.Contains(numbers, at) && rows[0].Cell(at) != "" {
			r.at[labelColumn] = at
		}
	}
}

// unitOf returns the first unit in the first cells of a column.
func unitOf(rows []table.Row, at int) (unit units.Unit) {
	for _, row := range firstRows(rows) {
		if row.IsNumber(at) {
			unit = cmp.Or(unit, units.Of(row.Cell(at)))
		}
	}
	return unit
}

func areCounts(rows []table.Row, at int) bool {
	return !slices.ContainsFunc(rows, func(row table.Row) bool { return row.IsNumber(at) && !isCount(row.Cell(at)) })
}
