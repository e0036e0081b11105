package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
)

// Error is a fault on one line of a file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return e.Cause }

// Errorf returns an *Error.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Quote makes a user's text safe and short enough for a message.
func Quote(text string) string {
	const longest = 40
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

// Builder fills a Draft. It keeps the first fault and ignores the later ones, so a reader can state
// its format value by value, and need look at Err only to end a loop.
type Builder struct {
	Draft
	// Line is the one being read.
	Line int
	Err  error
}

// Fail notes a fault on the current line.
func (b *Builder) Fail(format string, args ...any) {
	if b.Err == nil {
		b.Err = Errorf(b.Line, format, args...)
	}
}

// Size parses a number that the messages call name.
func (b *Builder) Size(text, name string) Size {
	value, err := decimal.Parse(text)
	if err != nil {
		b.Fail("%s %s %v", name, Quote(text), err)
	}
	return Size{Number: value, Line: b.Line}
}

// Whole parses a whole number that the messages call name.
func (b *Builder) Whole(text, name string) int64 {
	size := b.Size(text, name)
	if size.Places > 0 {
		b.Fail("%s %s is not a whole number", name, Quote(text))
		return 0
	}
	return size.Units
}

// AddItem adds a row of items, within the limit on rows.
func (b *Builder) AddItem(item Item) { b.Items = addRow(b, b.Items, item, item.Weight.Line) }

// AddBinType adds a row of stock, within the limit on rows.
func (b *Builder) AddBinType(row BinType) { b.BinTypes = addRow(b, b.BinTypes, row, row.Capacity.Line) }

func addRow[Row Item | BinType](b *Builder, rows []Row, row Row, line int) []Row {
	switch len(rows) {
	case MaxRows:
		b.Err = cmp.Or(b.Err, Errorf(line, TooManyRows))
		return rows
	case cap(rows):
		// Append would grow a long list by only a quarter.
		rows = slices.Grow(rows, min(len(rows), MaxRows-len(rows)))
	}
	return append(rows, row)
}

// Result returns the draft, apart from the reader and all that it holds, and the first fault.
func (b *Builder) Result() (*Draft, error) { return new(b.Draft), b.Err }
