// Package jsonfile reads and writes binstep's own JSON format, which is the only format that can hold every instance.
// It reads any other JSON as a table.
package jsonfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

const version = 1

var (
	instanceKeys = []string{
		"version", "problem", "unit", "capacity", "kerf", "trim", "max_pieces",
		"items", "bin_types", "max_fragmentations", "max_bins", "bins",
	}
	itemKeys    = []string{"weight", "count", "label", "scenarios"}
	binTypeKeys = []string{"capacity", "cost", "available"}
)

// Read reads one instance.
func Read(text string) (*draft.Draft, error) {
	s := &scanner{text: text, Builder: draft.Builder{Line: 1}}
	// Counting the rows first avoids copying a long list as it grows.
	s.Items = make([]draft.Item, 0, min(strings.Count(text, `"weight"`), draft.MaxRows))
	s.object(instanceKeys, s.readMember)
	if s.peek() != 0 {
		s.unexpected("the end of the file")
	}
	return s.Result()
}

func (s *scanner) readMember(key string) {
	switch key {
	case "version":
		given := s.whole("the version")
		if given != version {
			s.Fail("the version is %d, and this binstep reads version %d", given, version)
		}
	case "problem":
		s.Problem = s.str("the problem's name in quotes")
	case "unit":
		name := s.str("the unit's name in quotes")
		s.Unit = units.Named(name)
		if s.Unit.Dimension() == 0 {
			s.Fail("the unit %s is unknown; give one such as %s", draft.Quote(name), units.Examples)
		}
	case "capacity":
		s.Capacity = s.size("the capacity")
	case "kerf":
		s.Kerf = s.size("the kerf")
	case "trim":
		s.Trim = s.size("the trim")
	case "max_pieces":
		s.MaxPieces = s.whole(`"max_pieces"`)
	case "max_fragmentations":
		s.MaxFragmentations = new(s.whole(`"max_fragmentations"`))
		s.LimitLine = s.Line
	case "max_bins":
		s.MaxBins = new(s.whole(`"max_bins"`))
		s.LimitLine = s.Line
	case "bins":
		s.Bins, s.BinsLine = s.whole(`"bins"`), s.Line
		if s.Bins < 1 {
			s.Fail(`"bins" is %d, and must be at least 1`, s.Bins)
		}
	case "bin_types":
		s.array("a list of bin types", s.readBinType)
	case "items":
		s.array("a list of items", s.readItem)
	}
}

func (s *scanner) readItem() {
	item := draft.Item{Count: 1}
	s.object(itemKeys, func(key string) {
		switch key {
		case "weight":
			item.Weight = s.size("the weight")
		case "count":
			item.Count = s.whole("the count")
		case "label":
			item.Label = s.str("a label in quotes")
		case "scenarios":
			item.Scenarios = s.readScenarios()
		}
	})
	if item.Weight.Line == 0 {
		s.Fail(`item %d has no "weight"`, len(s.Items)+1)
	}
	s.AddItem(item)
}

func (s *scanner) readScenarios() (numbers []int) {
	s.array("a list of scenario numbers", func() {
		numbers = append(numbers, int(s.whole("the scenario number")))
		if len(numbers) > draft.MaxScenario {
			s.Err = draft.Errorf(s.Line, "an item's scenarios are past the limit of 10^6")
		}
	})
	return numbers
}

func (s *scanner) readBinType() {
	var capacity, cost draft.Size
	available := int64(draft.Unlimited)
	s.object(binTypeKeys, func(key string) {
		switch key {
		case "capacity":
			capacity = s.size("the capacity")
		case "cost":
			cost = s.size("the cost")
		case "available":
			available = s.whole("the number available")
			if available < 0 {
				s.Fail(`"available" is negative; leave it out for unlimited stock`)
			}
		}
	})
	if capacity.Line == 0 {
		s.Fail(`bin type %d has no "capacity"`, len(s.BinTypes)+1)
	}
	s.AddBinType(draft.BinType{Capacity: capacity, Cost: cmp.Or(cost, capacity).Number, Available: available})
}

// Write puts one row on a line, so that the file is easy to edit and to diff.
func Write(out *bytes.Buffer, d *draft.Draft) {
	fmt.Fprintf(out, `{"version":%d,"problem":%q`, version, d.Problem)
	writeUnlessEmpty(out, "unit", d.Unit.String())
	for name, value := range d.Settings {
		fmt.Fprintf(out, `,%q:%s`, name, value)
	}
	if d.MaxFragmentations != nil {
		fmt.Fprintf(out, `,"max_fragmentations":%d`, *d.MaxFragmentations)
	}
	if d.MaxBins != nil {
		fmt.Fprintf(out, `,"max_bins":%d`, *d.MaxBins)
	}
	if d.Bins != 0 {
		fmt.Fprintf(out, `,"bins":%d`, d.Bins)
	}
	writeRows(out, "bin_types", d.BinTypes, func(binType draft.BinType) {
		fmt.Fprintf(out, `"capacity":%s,"cost":%s`, binType.Capacity, binType.Cost)
		if binType.Available != draft.Unlimited {
			fmt.Fprintf(out, `,"available":%d`, binType.Available)
		}
	})
	writeRows(out, "items", d.Items, func(item draft.Item) {
		fmt.Fprintf(out, `"weight":%s,"count":%d`, item.Weight, item.Count)
		writeUnlessEmpty(out, "label", item.Label)
		writeUnlessEmpty(out, "scenarios", item.Scenarios)
	})
	out.WriteString("}\n")
}

func writeRows[Row draft.Item | draft.BinType](out *bytes.Buffer, key string, rows []Row, members func(Row)) {
	if len(rows) == 0 {
		return
	}
	before := `,"` + key + "\":[\n {"
	for _, row := range rows {
		out.WriteString(before)
		members(row)
		before = "},\n {"
	}
	out.WriteString("}\n]")
}

func writeUnlessEmpty[Value string | []int](out *bytes.Buffer, key string, value Value) {
	if len(value) > 0 {
		data, _ := json.Marshal(value) // Neither type can fail.
		fmt.Fprintf(out, `,%q:%s`, key, data)
	}
}
