package benchmark

import (
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// wrapping is what VPSolver may put round an instance. Its comment marks would hide the rest of a line.
var wrapping = units.LazyPattern(`#INSTANCE_(BEGIN|END)#|\$?INSTANCE *\{`)

// readVPSolver reads vbp or mvp. As in VPSolver, line breaks mean nothing, and options may follow.
func readVPSolver(text, format string, options draft.Options) (*draft.Draft, error) {
	if strings.Contains(text, "INSTANCE") {
		text = wrapping().ReplaceAllString(text, " ")
	}
	var trailer string
	if end := trailerStart(text); end >= 0 {
		text, trailer = text[:end], text[end:]
	}
	s := &scanner{rest: text, options: options, flows: true}
	s.expectOneDimension()
	var items promise
	if format == "vbp" {
		s.readCapacity()
		items = s.readPromise("items")
		s.readItems(items, withDemands)
	} else {
		s.readBinTypes("a capacity, a cost and a quantity", 2, 1)
		items = s.readPromise("items")
		s.each(items, 2, "the number of alternatives and a demand", s.readAlternatives)
	}
	s.expectEnd(items)
	s.Line = 1 + strings.Count(text, "\n")
	s.readTrailer(trailer)
	return &s.Draft, s.Err
}

var trailerPattern = units.LazyPattern(`^[^#]*?(\}|\$?[A-Z_]+ *[{:])`)

// trailerStart returns where the numbers end, or −1.
func trailerStart(text string) int {
	offset := 0
	for line := range strings.Lines(text) {
		if strings.ContainsAny(line, "{}:") {
			if match := trailerPattern().FindStringSubmatchIndex(line); match != nil {
				return offset + match[2]
			}
		}
		offset += len(line)
	}
	return -1
}

// The groups of optionPattern are an option's name and its value, as in $BINARY{0}; or BINARY: 0.
var optionPattern = units.LazyPattern(`([A-Z_]+)\s*[{:]\s*([^}\s]*)`)

// readTrailer refuses the one option that changes the problem. The others only steer VPSolver's own model.
func (s *scanner) readTrailer(trailer string) {
	for _, at := range optionPattern().FindAllStringSubmatchIndex(trailer, -1) {
		name, value := trailer[at[2]:at[3]], trailer[at[4]:at[5]]
		if name == "BINARY" && value != "0" && s.Err == nil {
			s.Line += strings.Count(trailer[:at[0]], "\n")
			s.Fail("BINARY{%s} allows only one copy of an item in a bin, and binstep has no such limit", value)
		}
	}
}

func (s *scanner) expectOneDimension() {
	dimensions := s.readPromise("dimensions").rows
	if dimensions > 1 {
		s.Fail("the instance has %d dimensions, and binstep packs in one dimension only", dimensions)
	}
}

// readAlternatives takes the lightest of an item's forms, which in one dimension is always the best.
func (s *scanner) readAlternatives() {
	if s.field(0) == "0" && s.field(1) == "0" {
		s.addUnlessUnwanted(draft.Item{})
		return
	}
	alternatives := s.promiseAt(0, "alternatives")
	item := draft.Item{Count: s.Whole(s.field(1), "the demand")}
	s.each(alternatives, 1, "one weight", func() {
		weight := s.Size(s.field(0), "the weight")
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
		s.options.Skip(s.Line, strings.Join(s.fields, " "), "since its demand is 0")
	}
}
