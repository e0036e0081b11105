package instances

import (
	"fmt"
	"strings"
)

const jsonVersion = 1

var (
	instanceKeys = []string{"version", "problem", "capacity", "kerf", "trim", "max_pieces", "items", "bin_types", "max_fragmentations", "max_bins"}
	itemKeys     = []string{"weight", "count", "label", "scenarios"}
	binTypeKeys  = []string{"capacity", "cost", "available"}
)

func readJSON(text string) (*draft, error) {
	s := &jsonScanner{text: text, line: 1}
	// Counting the rows first spares a long list its copies.
	d := &draft{items: make([]draftItem, 0, min(strings.Count(text, `"weight"`), maxRows))}
	if err := s.object(instanceKeys, func(key string) error { return d.readJSONMember(s, key) }); err != nil {
		return nil, err
	}
	if s.peek() != 0 {
		return nil, s.unexpected("the end of the file")
	}
	return d, nil
}

func (d *draft) readJSONMember(s *jsonScanner, key string) error {
	size := func(into **sized) error {
		value, err := s.size("the " + key)
		*into = &value
		return err
	}
	limit := func(into **int64) error {
		value, err := s.whole(quote(key))
		*into, d.limitLine = &value, s.line
		return err
	}
	switch key {
	case "version":
		version, err := s.whole("the version")
		if err == nil && version != jsonVersion {
			return errorAt(s.line, fmt.Sprintf("the version is %d, and this binstep reads version %d", version, jsonVersion))
		}
		return err
	case "problem":
		name, err := s.str("the problem's name in quotes")
		d.problem = Problem(name)
		return err
	case "capacity":
		return size(&d.capacity)
	case "kerf":
		return size(&d.kerf)
	case "max_fragmentations":
		return limit(&d.maxFragmentations)
	case "trim":
		return size(&d.trim)
	case "max_pieces":
		var err error
		d.maxPieces, err = s.whole(quote(key))
		return err
	case "max_bins":
		return limit(&d.maxBins)
	case "bin_types":
		return s.array("bin types", func() error { return d.readJSONBinType(s) })
	default:
		return s.array("items", func() error { return d.readJSONItem(s) })
	}
}

func (d *draft) readJSONItem(s *jsonScanner) error {
	item := draftItem{count: 1}
	err := s.object(itemKeys, func(key string) (err error) {
		switch key {
		case "weight":
			item.weight, err = s.size("the weight")
		case "count":
			item.count, err = s.whole("the count")
		case "label":
			item.label, err = s.str("a label in quotes")
		default:
			err = s.array("scenario numbers", func() error {
				number, err := s.whole("the scenario number")
				if len(item.scenarios) == maxScenario {
					return errorAt(s.line, "an item's scenarios are past the limit of 10^6")
				}
				item.scenarios = append(item.scenarios, int(number))
				return err
			})
		}
		return err
	})
	if err != nil {
		return err
	}
	if item.weight.line == 0 {
		return errorAt(s.line, fmt.Sprintf(`item %d has no "weight"`, len(d.items)+1))
	}
	return d.addItem(item)
}

func (d *draft) readJSONBinType(s *jsonScanner) error {
	binType := draftBinType{available: Unlimited}
	var cost sized
	err := s.object(binTypeKeys, func(key string) (err error) {
		switch key {
		case "capacity":
			binType.capacity, err = s.size("the capacity")
		case "cost":
			cost, err = s.size("the cost")
		default:
			if binType.available, err = s.whole("the number available"); err == nil && binType.available < 0 {
				return errorAt(s.line, `"available" is negative; leave it out for unlimited stock`)
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	if binType.capacity.line == 0 {
		return errorAt(s.line, fmt.Sprintf(`bin type %d has no "capacity"`, len(d.binTypes)+1))
	}
	if cost.line == 0 {
		cost = binType.capacity
	}
	binType.cost = cost.value
	return d.addBinType(binType)
}
