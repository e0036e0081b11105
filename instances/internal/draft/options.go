package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// Options are all that bears on how one file is read.
type Options struct {
	option.Table
	File    string
	IsStock bool
	// SuppliesBins says that the caller has bins, so the file need not. Capacity is the first of them, if it is known.
	SuppliesBins bool
	Capacity     Size
	// Spreads says that the items are to be spread over some bins, so an item may weigh 0.
	Spreads bool
	// IsMerged says that the file is one of several that make the job.
	IsMerged bool
	*Log
}

// Field returns the full name of one of this file's options, for a message.
func (o Options) Field(name string) string { return option.FullName(name, o.IsStock) }

// Reads reports whether ReadRows names a line, or a kind of row.
func (o Options) Reads(line int, kind string) bool { return namesRow(o.ReadRows, line, kind) }

// Skips reports whether SkipRows names a line, or a kind of row.
func (o Options) Skips(line int, kind string) bool { return namesRow(o.SkipRows, line, kind) }

// namesRow reports whether a list such as 7,10-12,incomplete has a line, or a kind of row.
func namesRow(list string, line int, kind string) bool {
	if list == "" {
		return false
	}
	for entry := range strings.SplitSeq(list, ",") {
		if from, to, isRange := LineRange(entry); isRange && from <= line && line <= to || entry == kind && kind != "" {
			return true
		}
	}
	return false
}

// LineRange reads 7 or 10-12.
func LineRange(text string) (from, to int, ok bool) {
	first, last, _ := strings.Cut(text, "-")
	from, fromErr := strconv.Atoi(first)
	to, toErr := strconv.Atoi(cmp.Or(last, first))
	return from, to, fromErr == nil && toErr == nil
}

// Log is what the readers report besides the items.
type Log struct {
	// Ambiguities are in the order in which they should be asked about.
	Ambiguities []Ambiguity
	Skipped     []Remark
	// Notes are on what cannot change the plan.
	Notes []Remark
	// Previews are of the tables that were read: the parts, and then any rack.
	Previews []*Preview
}

// Remark is a sentence about one line of a file. For a skipped row, it is the reason, and Row is the row's text.
type Remark struct {
	File      string
	Line      int
	Text, Row string
}

// Ambiguity is a choice that a reader had to make with no sure sign. The reader goes on with any one of the
// Answers. The caller reads the file again under each, and asks the user unless they all give the same job.
type Ambiguity struct {
	Remark
	IsStock bool
	Answers []Answer
}

// Answer is one way to settle an Ambiguity. With its options set, the reader must not report that ambiguity again.
type Answer struct {
	Meaning string
	Sets    option.Table
	// SetsParts says that the options are the parts', though the ambiguity is the stock's.
	SetsParts bool
}

// Ask reports an ambiguity.
func (o Options) Ask(line int, question string, answers ...Answer) {
	remark := Remark{File: o.File, Line: line, Text: question}
	o.Ambiguities = append(o.Ambiguities, Ambiguity{remark, o.IsStock, slices.Clone(answers)})
}

// UnitAnswers has one for a unit, and for each other of its dimension that sizes are often written in.
func UnitAnswers(first units.Unit) (answers []Answer) {
	usual := []units.Unit{
		first, units.Millimetre, units.Centimetre, units.Metre, units.Inch, units.Foot, units.Gram, units.Kilogram,
		units.Pound, units.Byte, units.Kibibyte, units.Mebibyte, units.Second, units.Minute, units.Millisecond,
	}
	for i, unit := range usual {
		if unit.Dimension() == first.Dimension() && (i == 0 || unit != first) {
			sets := option.Table{Unit: option.Unit(unit.Spelled())}
			answers = append(answers, Answer{Meaning: "in " + unit.Word(), Sets: sets})
		}
	}
	return answers
}

// Skip reports a row that is left out. The reason reads on from "skipped".
func (o Options) Skip(line int, row, reason string) {
	o.Skipped = append(o.Skipped, Remark{o.File, line, reason, row})
}

// Note tells of something that cannot change the plan.
func (o Options) Note(line int, format string, args ...any) {
	o.Notes = append(o.Notes, Remark{File: o.File, Line: line, Text: fmt.Sprintf(format, args...)})
}

// Quiet returns the options for a trial reading, which reports nothing.
func (o Options) Quiet() Options {
	o.Log = &Log{}
	return o
}

// Preview shows how a table was mapped, and gives the options that map it otherwise.
type Preview struct {
	File    string
	IsStock bool
	// Roles has that of each column, which is one of the Choices. Keys name the columns where no row does.
	Roles, Choices, Keys []string
	Rows                 int
	// Row returns a row's line, its cells, and its role.
	Row func(i int) (line int, cells []string, role string)
	// WithRole is nil where the file's lines have no columns.
	WithRole func(column int, role string) option.Table
}
