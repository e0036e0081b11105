package instances

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The roles of a cut list's columns.
const (
	lengthColumn = iota
	quantityColumn
	labelColumn
	roles
)

// columnNames lists the usual headings of each role, the likeliest first.
var columnNames = [roles][]string{
	{"length", "weight", "size", "len", "lengths", "länge", "laenge", "longueur", "longitud", "lunghezza", "lengte", "width"},
	{"quantity", "qty", "count", "demand", "pieces", "pcs", "amount", "qnty", "quantities", "anzahl", "menge", "stück", "quantité", "cantidad", "aantal", "number"},
	{"label", "name", "part", "description", "item", "id", "mark", "bezeichnung", "ref"},
}

// columns holds the place of each role, or −1.
type columns struct {
	at [roles]int
	// unit is what the length's heading gives in brackets.
	unit string
	// width is the number of headings, or 0 without a header.
	width int
}

// heading splits "Length (mm)" into its words and its unit.
func heading(text string) (words []string, unit string) {
	name := strings.ToLower(text)
	if open := strings.IndexAny(name, "(["); open >= 0 {
		name, unit = name[:open], canonicalUnit(strings.Trim(name[open:], "()[] ."))
	}
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" \u00a0\n_-.:/*,", r) }), unit
}

// findHeader reads a row as headings. A heading that is just a usual name beats
// one that holds such a name, and one about the stock or a total is never taken.
func findHeader(cells []string, named map[int]string) (c columns, found bool) {
	c.width = len(cells)
	for role := range roles {
		c.at[role] = -1
		if name, ok := named[role]; ok {
			c.at[role] = slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
			continue
		}
		best := 1000
		for at, cell := range cells {
			words, _ := heading(cell)
			if len(words) > 4 || slices.Contains(c.at[:role], at) || slices.ContainsFunc(words, func(word string) bool { return word == "total" || word == "stock" || word == "bar" }) {
				continue
			}
			for rank, name := range columnNames[role] {
				if score := rank + 100*min(1, len(words)-1); slices.Contains(words, name) && score < best && (name != "number" || len(words) == 1 || words[1] == "of") {
					c.at[role], best = at, score
				}
			}
		}
	}
	if c.at[lengthColumn] < 0 {
		return c, false
	}
	_, c.unit = heading(cells[c.at[lengthColumn]])
	return c, true
}

// byPosition places the roles in a row with no header: the first number is the
// length, the next the quantity, and the first text the label.
func byPosition(cells []string) (c columns, found bool) {
	c.at = [roles]int{-1, -1, -1}
	for at, cell := range cells {
		role := labelColumn
		if isNumber(cell) {
			if role = lengthColumn; c.at[lengthColumn] >= 0 {
				role = quantityColumn
			}
		}
		if c.at[role] < 0 && cell != "" {
			c.at[role] = at
		}
	}
	for role, at := range c.at {
		if at < 0 {
			c.at[role] = 1 + slices.Max(c.at[:]) // Later rows may have what this one lacks.
		}
	}
	return c, c.at[lengthColumn] < len(cells) && isNumber(cells[c.at[lengthColumn]])
}

func isNumber(text string) bool {
	_, _, asPoint := parseCell(text, '.')
	_, _, asComma := parseCell(text, ',')
	return asPoint != errNotNumber || asComma != errNotNumber //nolint:errorlint // parseCell never wraps.
}

// parseColumns reads "length=2,quantity=Stück", or the roles in order as "label,length,quantity".
func parseColumns(spec string) (numbered map[int]int, named map[int]string, err error) {
	numbered, named = map[int]int{}, map[int]string{}
	for position, part := range strings.Split(spec, ",") {
		name, place, given := strings.Cut(strings.TrimSpace(part), "=")
		role := slices.IndexFunc(columnNames[:], func(names []string) bool { return slices.Contains(names, strings.ToLower(name)) })
		number, numberErr := strconv.Atoi(place)
		switch {
		case name == "" || name == "-":
		case role < 0 || given && (place == "" || numberErr == nil && number < 1):
			return nil, nil, errorAt(0, fmt.Sprintf("--columns %s: give length, quantity and label in order, or as length=2 or length=HEADING", quote(spec)))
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

// columnLetters names a column as a spreadsheet does.
func columnLetters(index int) (letters string) {
	for index++; index > 0; index = (index - 1) / 26 {
		letters = string(rune('A'+(index-1)%26)) + letters
	}
	return letters
}
