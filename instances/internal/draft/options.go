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

// Options holds everything that affects how one file is read.
type Options struct {
	option.Table
	File    string
	IsStock bool
	// SuppliesBins says that the caller has bins, so the file needs none. Capacity is the first bin's, if known.
	SuppliesBins bool
	Capacity     Size
	// Spreads says that the problem is balance, in which an item may weigh 0.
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

// namesRow reports whether a list such as 7,10-12,incomplete includes a line, or a kind of row.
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
	// Notes are warnings about things that cannot change the plan.
	Notes []Remark
	// Previews show the tables that were read: the parts, and then any rack.
	Previews []*Preview
}

// Remark is a sentence about one line of a file. For a skipped row, Text is the reason and Row is the row's text.
type Remark struct {
	File      string
	Line      int
	Text, Row string
}

// Ambiguity is a guess that a reader had to make. The reader carries on as if one of the Answers had been given. The
// caller rereads the file under each answer, and asks the user unless they all give the same job.
type Ambiguity struct {
	Remark
	IsStock bool
	Answers []Answer
}

// Answer is one way to settle an Ambiguity. With its options set, the reader must not report that ambiguity again.
type Answer struct {
	Meaning string
	Sets    option.Table
	// SetsParts says that the answer sets options of the parts, although the ambiguity is in the stock.
	SetsParts bool
}

// Ask reports an ambiguity.
func (o Options) Ask(line int, question string, answers ...Answer) {
	remark := Remark{File: o.File, Line: line, Text: question}
	o.Ambiguities = append(o.Ambiguities, Ambiguity{remark, o.IsStock, slices.Clone(answers)})
}

// UnitAnswers returns an answer for the first unit, and one for each other common unit of its dimension.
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

// Skip reports a row that is left out. The reason continues the word "skipped".
func (o Options) Skip(line int, row, reason string) {
	o.Skipped = append(o.Skipped, Remark{o.File, line, reason, row})
}

// Note warns about something that cannot change the plan.
func (o Options) Note(line int, format string, args ...any) {
	o.Notes = append(o.Notes, Remark{File: o.File, Line: line, Text: fmt.Sprintf(format, args...)})
}

// Quiet returns the options for a trial reading, which reports nothing.
func (o Options) Quiet() Options {
	o.Log = &Log{}
	return o
}

// Preview shows the roles that a table's rows and columns were given, and how to change them.
type Preview struct {
	File    string
	IsStock bool
	// Roles has each column's role, which is one of the Choices. Keys name the columns if no row is a header.
	Roles, Choices, Keys []string
	Rows                 int
	// Row returns a row's line, its cells, and its role.
	Row func(i int) (line int, cells []string, role string)
	// WithRole returns the options that give a column a role. It is nil if the file has no columns.
	WithRole func(column int, role string) option.Table
}
