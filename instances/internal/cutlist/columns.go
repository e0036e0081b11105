package cutlist

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// role is what a column holds.
type role int

const (
	lengthColumn role = iota
	quantityColumn
	labelColumn
	roles
)

// columnNames lists the usual headings of each role, the likeliest first.
var columnNames = [roles][]string{
	lengthColumn: {"length", "weight", "size", "len", "lengths",
		"länge", "laenge", "longueur", "longitud", "lunghezza", "lengte", "width"},
	quantityColumn: {"quantity", "qty", "count", "demand", "pieces", "pcs", "amount", "qnty", "quantities",
		"anzahl", "menge", "stück", "quantité", "cantidad", "aantal", "number"},
	labelColumn: {"label", "name", "part", "description", "item", "id", "mark", "bezeichnung", "ref"},
}

// columns holds the place of each role, or −1.
type columns struct {
	at [roles]int
	// unit is what the length's heading gives in brackets.
	unit string
	// width is the number of headings, or 0 without a header.
	width int
}

var unplaced = columns{at: [roles]int{-1, -1, -1}}

// heading splits "Length (mm)" into its words and its unit.
func heading(text string) (words []string, unit string) {
	name := strings.ToLower(text)
	if open := strings.IndexAny(name, "(["); open >= 0 {
		name, unit = name[:open], units.Canonical(strings.Trim(name[open:], "()[] ."))
	}
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" \u00a0\n_-.:/*,", r) }), unit
}

// byHeadings reads a row as a header, which has a heading for the length and no number.
func byHeadings(cells []string, named map[role]string) (c columns, found bool) {
	c.width = len(cells)
	for role := range roles {
		if name, ok := named[role]; ok {
			c.at[role] = slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
		} else {
			c.at[role] = bestHeading(cells, columnNames[role], c.at[:role])
		}
	}
	if c.at[lengthColumn] < 0 || slices.ContainsFunc(cells, units.IsNumber) {
		return c, false
	}
	_, c.unit = heading(cells[c.at[lengthColumn]])
	return c, true
}

// bestHeading returns the place of the likeliest name, or −1. A heading that is just a name beats
// one that holds a name, and one about the stock or a total is never taken.
func bestHeading(cells, names []string, taken []int) int {
	isAside := func(word string) bool { return word == "total" || word == "stock" || word == "bar" }
	best, bestRank := -1, math.MaxInt
	for at, cell := range cells {
		words, _ := heading(cell)
		if len(words) > 4 || slices.Contains(taken, at) || slices.ContainsFunc(words, isAside) {
			continue
		}
		for rank, name := range names {
			if len(words) > 1 {
				rank += len(names)
			}
			// "Number of parts" is a quantity, and "part number" is not.
			misleads := name == "number" && len(words) > 1 && words[1] != "of"
			if rank < bestRank && slices.Contains(words, name) && !misleads {
				best, bestRank = at, rank
			}
		}
	}
	return best
}

// byPosition places the roles in a row with no header: the first number is the
// length, the next the quantity, and the first text the label.
func byPosition(cells []string) (c columns, found bool) {
	c = unplaced
	for at, cell := range cells {
		role := quantityColumn
		if !units.IsNumber(cell) {
			role = labelColumn
		} else if c.at[lengthColumn] < 0 {
			role = lengthColumn
		}
		if c.at[role] < 0 && cell != "" {
			c.at[role] = at
		}
	}
	found = c.at[lengthColumn] >= 0
	for role, at := range c.at {
		if at < 0 {
			c.at[role] = 1 + slices.Max(c.at[:]) // Later rows may have what this one lacks.
		}
	}
	return c, found
}

// parseColumns reads "length=2,quantity=Stück", or the roles in order as "label,length,quantity".
func parseColumns(spec string) (numbered map[role]int, named map[role]string, err error) {
	numbered, named = map[role]int{}, map[role]string{}
	for position, part := range strings.Split(spec, ",") {
		name, place, given := strings.Cut(strings.TrimSpace(part), "=")
		hasName := func(names []string) bool { return slices.Contains(names, strings.ToLower(name)) }
		role := role(slices.IndexFunc(columnNames[:], hasName))
		number, numberErr := strconv.Atoi(place)
		switch {
		case name == "" || name == "-":
		case role < 0 || given && (place == "" || numberErr == nil && number < 1):
			return nil, nil, fmt.Errorf("--columns %s: give length, quantity and label in order, "+
				"or as length=2 or length=HEADING", draft.Quote(spec))
		case !given:
			numbered[role] = position
		case numberErr == nil:
			numbered[role] = number - 1
		default:
			named[role] = place
		}
	}
	return numbered, named, nil
}

// ColumnLetters names a column as a spreadsheet does.
func ColumnLetters(index int) (letters string) {
	for number := index + 1; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}
