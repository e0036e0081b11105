package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/units"
)

// TableOptions are the flags that say how to read one file. The parts and the rack each have their own.
// docs/reading.md describes them.
type TableOptions struct {
	Format, Sheet, Encoding, Decimal, Unit string
	Columns, GroupBy                       string
	SkipRows, ReadRows, Hidden, Totals     string
	BlankQuantity, BlankMaterial           string
	// Sets and Round are only for the parts.
	Sets, Round string
	// BlankCost and Counts are only for the stock.
	BlankCost, Counts string
}

// Flag describes one field of TableOptions. With no Choices, it takes any text.
type Flag struct {
	Name    string
	Value   *string
	Choices []string
	Usage   string
}

// Flags lists the flags of the parts, or of the stock.
func (o *TableOptions) Flags(isStock bool) []Flag {
	choices := strings.Fields
	flags := []Flag{
		{"format", &o.Format, Formats, "the input's format, where its content should not decide"},
		{"sheet", &o.Sheet, nil, "the sheet of a workbook"},
		{"encoding", &o.Encoding, nil, "the code page of a text that is not Unicode, such as windows-1251"},
		{"decimal", &o.Decimal, choices("point comma"), "a cut list's decimal mark: point or comma"},
		{"unit", &o.Unit, nil, "the unit of the file's bare numbers, such as mm or in"},
		{"columns", &o.Columns, nil, "a cut list's columns, as length=2,quantity=Anzahl or label,length,quantity"},
		{"group-by", &o.GroupBy, nil,
			"the columns in which rows must agree to share a bar, or none; by default those of materials"},
		{"skip-rows", &o.SkipRows, nil, "the rows to leave out, as 7,10-12 or Status=done"},
		{"read-rows", &o.ReadRows, nil, "the rows to read, whatever they look like, as 7,10-12"},
		{"hidden", &o.Hidden, choices("read skip"), "read or skip what a workbook hides or strikes through"},
		{"totals", &o.Totals, choices("read skip"), "read or skip the rows that look like totals"},
		{"blank-quantity", &o.BlankQuantity, choices("0 1 unlimited"), "what an empty quantity stands for"},
		{"blank-material", &o.BlankMaterial, choices("above none"), "what an empty material stands for: above or none"},
	}
	if !isStock {
		return append(flags, Flag{"sets", &o.Sets, nil, "how many times the whole list is wanted"},
			Flag{"round", &o.Round, choices("up down"), "round sizes with too many digits up or down"})
	}
	flags = append(flags, Flag{"blank-cost", &o.BlankCost, choices("0 length"), "the cost of a bar with none"},
		Flag{"counts", &o.Counts, choices("each"), "each: every group has the full count of a --stock"})
	for i := range flags {
		flags[i].Name = "stock-" + flags[i].Name
	}
	return flags
}

// With returns the options with those that are set in others replaced.
func (o TableOptions) With(others TableOptions) TableOptions {
	for _, isStock := range []bool{false, true} {
		theirs := others.Flags(isStock)
		for i, flag := range o.Flags(isStock) {
			*flag.Value = cmp.Or(*theirs[i].Value, *flag.Value)
		}
	}
	return o
}

// Formats lists the names of the formats.
var Formats = []string{
	"bpp", "csp", "json", "csv", "tsv", "list", "xlsx", "variable", "orlib", "vbp", "mvp", "ods",
	"lengths", "du", "named", "sideways", "junit", "go-packages", "go-tests",
}

// Options are all that bears on how one file is read.
type Options struct {
	TableOptions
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

// Flag returns a flag's name as it is typed for this file.
func (o Options) Flag(name string) string {
	if o.IsStock {
		return "--stock-" + name
	}
	return "--" + name
}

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
	Sets    TableOptions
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
			answers = append(answers, Answer{Meaning: "in " + unit.Word(), Sets: TableOptions{Unit: unit.Spelled()}})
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
	WithRole func(column int, role string) TableOptions
}
