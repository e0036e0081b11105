// Package benchmark reads and writes the formats of the published benchmark libraries: bpp, csp, variable, orlib, and
// VPSolver's vbp and mvp. In all of them, a count is followed by that many rows of numbers.
package benchmark

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// Read returns the problems of a text in one of the formats. Only orlib holds several.
func Read(text, format string, options draft.Options) ([]*draft.Draft, error) {
	s := &scanner{rest: text, options: options, flows: format == "vbp" || format == "mvp"}
	var numbers, trailer string
	if s.flows {
		numbers, trailer = cutTrailer(text)
		s.rest = numbers
		if dimensions := s.readCount("dimensions").rows; dimensions > 1 {
			s.Fail("the instance has %d dimensions, and binstep packs in one dimension only", dimensions)
		}
	}
	var items rowCount
	switch format {
	case "orlib":
		return s.readORLibrary()
	case "bpp", "csp":
		items = s.readCountAndCapacity()
		// Some collections put the capacity first. That is accepted only under a given format, since it may also be a
		// file that was cut short.
		rows := int64(strings.Count(strings.TrimSpace(s.rest), "\n") + 1)
		if s.Capacity.Number == (decimal.Number{Units: rows}) && items.rows > rows && options.Format != "" {
			items.rows, s.Capacity.Units = rows, items.rows
		}
		s.readItems(items, map[string]int{"bpp": weightsOnly, "csp": withDemands}[format])
	case "variable":
		s.readBinTypes("a capacity, the number available and a cost", 1, 2)
		items = s.readCount("items")
		s.readItems(items, withDemands)
	case "vbp":
		s.readCapacity()
		items = s.readCount("items")
		s.readItems(items, withDemands)
	case "mvp":
		s.readBinTypes("a capacity, a cost and a quantity", 2, 1)
		items = s.readCount("items")
		s.each(items, 2, "the number of alternatives and a demand", s.readAlternatives)
	}
	s.expectEnd(items)
	s.checkTrailer(trailer, 1+strings.Count(numbers, "\n"))
	return []*draft.Draft{&s.Draft}, s.Err
}

// readCountAndCapacity accepts the two numbers on separate lines or on one.
func (s *scanner) readCountAndCapacity() rowCount {
	if ahead := *s; ahead.next() && len(ahead.row.Cells) == 2 {
		s.next()
		s.Capacity = s.Size(s.row.Cell(1), "the capacity")
		return s.countAt(0, "items")
	}
	items := s.readCount("items")
	s.readCapacity()
	return items
}

func (s *scanner) readCapacity() {
	s.expect(1, "the capacity")
	s.Capacity = s.Size(s.row.Cell(0), "the capacity")
}

// The widths of a row of items.
const (
	weightsOnly = 1
	withDemands = 2
)

func (s *scanner) readItems(items rowCount, width int) {
	what := "one weight"
	if width == withDemands {
		what = "a weight and a demand"
	}
	// A row takes at least two bytes, which limits what a false count can allocate.
	s.Items = make([]draft.Item, 0, min(items.rows, int64(len(s.rest)/2+1)))
	s.each(items, width, what, func() {
		item := draft.Item{Weight: s.Size(s.row.Cell(0), "the weight"), Count: 1}
		if width == withDemands {
			item.Count = s.Whole(s.row.Cell(1), "the demand")
		}
		s.addUnlessUnwanted(item)
	})
}

// readBinTypes reads a count and that many rows. Each row has a capacity, and a stock and a cost at the given fields.
func (s *scanner) readBinTypes(what string, availableAt, costAt int) {
	s.each(s.readCount("bin types"), 3, what, func() {
		binType := draft.BinType{
			Capacity:  s.Size(s.row.Cell(0), "the capacity"),
			Available: s.Whole(s.row.Cell(availableAt), "the number available"),
			Cost:      s.Size(s.row.Cell(costAt), "the cost").Number,
		}
		if s.flows && binType.Available < 0 {
			binType.Available = draft.Unlimited // VPSolver takes any negative quantity as unlimited.
		}
		s.AddBinType(binType)
	})
}

// readORLibrary reads a file of several named problems. Their best-known values are not used.
func (s *scanner) readORLibrary() (drafts []*draft.Draft, err error) {
	problems := s.readCount("problems")
	var total int64
	s.each(problems, 1, "a problem's name", func() {
		s.Name = strings.Clone(s.row.Cell(0))
		s.expect(3, "a capacity, the number of items and the best known value")
		s.Capacity = s.Size(s.row.Cell(0), "the capacity")
		items := s.countAt(1, "items")
		total += items.rows
		if total > draft.MaxRows {
			s.Fail(draft.TooManyRows)
		}
		s.readItems(items, weightsOnly)
		drafts = append(drafts, new(s.Draft))
	})
	s.expectEnd(problems)
	return drafts, s.Err
}

// wrapping matches the markers that VPSolver may put around an instance. Their # would otherwise start a comment.
var wrapping = units.LazyPattern(`#INSTANCE_(BEGIN|END)#|\$?INSTANCE *\{`)

var trailerPattern = units.LazyPattern(`^[^#]*?(\}|\$?[A-Z_]+ *[{:])`)

// cutTrailer separates the numbers of a VPSolver file from the options that may follow them.
func cutTrailer(text string) (numbers, trailer string) {
	if strings.Contains(text, "INSTANCE") {
		text = wrapping().ReplaceAllString(text, " ")
	}
	offset := 0
	for line := range strings.Lines(text) {
		if strings.ContainsAny(line, "{}:") {
			if match := trailerPattern().FindStringSubmatchIndex(line); match != nil {
				return text[:offset+match[2]], text[offset+match[2]:]
			}
		}
		offset += len(line)
	}
	return text, ""
}

// The groups of optionPattern are an option's name and its value, as in $BINARY{0}; or BINARY: 0.
var optionPattern = units.LazyPattern(`([A-Z_]+)\s*[{:]\s*([^}\s]*)`)

// checkTrailer refuses the one option that changes the problem. The others only steer VPSolver's own model.
func (s *scanner) checkTrailer(trailer string, firstLine int) {
	for _, at := range optionPattern().FindAllStringSubmatchIndex(trailer, -1) {
		name, value := trailer[at[2]:at[3]], trailer[at[4]:at[5]]
		if name == "BINARY" && value != "0" && s.Err == nil {
			s.Line = firstLine + strings.Count(trailer[:at[0]], "\n")
			s.Fail("BINARY{%s} allows only one copy of an item in a bin, and binstep has no such limit", value)
		}
	}
}

// readAlternatives takes the lightest of an item's forms, which in one dimension is always the best.
func (s *scanner) readAlternatives() {
	if s.row.Cell(0) == "0" && s.row.Cell(1) == "0" {
		s.addUnlessUnwanted(draft.Item{})
		return
	}
	alternatives := s.countAt(0, "alternatives")
	item := draft.Item{Count: s.Whole(s.row.Cell(1), "the demand")}
	s.each(alternatives, 1, "one weight", func() {
		weight := s.Size(s.row.Cell(0), "the weight")
		if item.Weight.Line == 0 || weight.Less(item.Weight.Number) {
			item.Weight = weight
		}
	})
	s.addUnlessUnwanted(item)
}

// addUnlessUnwanted skips an item with no demand, where the format allows one.
func (s *scanner) addUnlessUnwanted(item draft.Item) {
	if item.Count != 0 || !s.flows {
		s.AddItem(item)
	} else if s.Err == nil {
		s.options.Skip(s.Line, s.row.Text(), "since its demand is 0")
	}
}
