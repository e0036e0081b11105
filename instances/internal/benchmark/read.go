// Package benchmark reads and writes the formats of the published libraries, whose rows of numbers
// follow a count of them: bpp, csp, variable, orlib, and VPSolver's vbp and mvp.
package benchmark

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// Read returns the problems of a text in one of the formats. Only orlib holds several.
func Read(text, format string, options draft.Options) ([]*draft.Draft, error) {
	s := &scanner{rest: text}
	var items promise
	switch format {
	case "orlib":
		return s.readORLibrary()
	case "bpp", "csp":
		items = s.readCountAndCapacity()
		// Some collections have the capacity first. Unless the format is given, that may be a file cut short.
		rows := int64(strings.Count(strings.TrimSpace(s.rest), "\n") + 1)
		if s.Capacity.Number == (decimal.Number{Units: rows}) &&
			items.rows > rows && options.Format != "" {
			items.rows, s.Capacity.Units = rows, items.rows
		}
		s.readItems(items, map[string]int{"bpp": weightsOnly, "csp": withDemands}[format])
	case "variable":
		s.readBinTypes("a capacity, the number available and a cost", 1, 2)
		items = s.readPromise("items")
		s.readItems(items, withDemands)
	case "vbp", "mvp":
		d, err := readVPSolver(text, format, options)
		return []*draft.Draft{d}, err
	}
	s.expectEnd(items)
	return []*draft.Draft{&s.Draft}, s.Err
}

// readCountAndCapacity reads them from a line each, or from one.
func (s *scanner) readCountAndCapacity() promise {
	if ahead := *s; ahead.next() && len(ahead.fields) == 2 {
		s.next()
		s.Capacity = s.Size(s.field(1), "the capacity")
		return s.promiseAt(0, "items")
	}
	items := s.readPromise("items")
	s.readCapacity()
	return items
}

func (s *scanner) readCapacity() {
	s.expect(1, "the capacity")
	s.Capacity = s.Size(s.field(0), "the capacity")
}

// The widths of a row of items.
const (
	weightsOnly = 1
	withDemands = 2
)

func (s *scanner) readItems(items promise, width int) {
	what := "one weight"
	if width == withDemands {
		what = "a weight and a demand"
	}
	// A row takes two bytes or more, which keeps a false promise from allocating.
	s.Items = make([]draft.Item, 0, min(items.rows, int64(len(s.rest)/2+1)))
	s.each(items, width, what, func() {
		item := draft.Item{Weight: s.Size(s.field(0), "the weight"), Count: 1}
		if width == withDemands {
			item.Count = s.Whole(s.field(1), "the demand")
		}
		s.addUnlessUnwanted(item)
	})
}

// readBinTypes reads a count, and that many rows of a capacity and, in the given places, a stock and a cost.
func (s *scanner) readBinTypes(what string, availableAt, costAt int) {
	s.each(s.readPromise("bin types"), 3, what, func() {
		binType := draft.BinType{
			Capacity:  s.Size(s.field(0), "the capacity"),
			Available: s.Whole(s.field(availableAt), "the number available"),
			Cost:      s.Size(s.field(costAt), "the cost").Number,
		}
		if s.flows && binType.Available < 0 {
			binType.Available = draft.Unlimited // VPSolver takes any negative quantity so.
		}
		s.AddBinType(binType)
	})
}

// readORLibrary reads a file of several named problems. Their best-known values are not used.
func (s *scanner) readORLibrary() (drafts []*draft.Draft, err error) {
	problems := s.readPromise("problems")
	var total int64
	s.each(problems, 1, "a problem's name", func() {
		s.Name = strings.Clone(s.field(0))
		s.expect(3, "a capacity, the number of items and the best known value")
		s.Capacity = s.Size(s.field(0), "the capacity")
		items := s.promiseAt(1, "items")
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
