package ui

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// breakpoint stops at steps of one weight, depth or kind, at choices, or at those that the screen
// names by a phrase. Only one of those fields is set.
type breakpoint struct {
	text   string
	weight int64
	depth  int32
	kind   trace.Kind
	choice bool
	phrase string
}

func (b *breakpoint) matches(log *trace.Log, step int) bool {
	switch event := log.At(step); {
	case b.phrase != "":
		return strings.Contains(namesOf(log, step), b.phrase)
	case b.weight != 0:
		return holds(event, b.weight)
	case b.depth != 0:
		return event.Depth+1 == b.depth && event.Kind.IsDecision()
	case b.choice:
		return event.Choice
	default:
		return event.Kind == b.kind
	}
}

// namesOf joins, as phrases, all that the screen calls a step: alone, folded with its like, and as the origin of a bin.
func namesOf(log *trace.Log, step int) string {
	event := log.At(step)
	_, origin := viz.Origin(event.Reason)
	names := phraseOf(narrate.Label(log, step, step)) + phraseOf(event.Reason) + phraseOf(origin)
	if event.Kind.IsDecision() || event.Kind == trace.Note {
		names += phraseOf(narrate.Label(log, step, step+1))
	}
	return names
}

// phraseOf keeps a text's words, in lower case and without a plural's s, with a space on both sides of each.
func phraseOf(text string) string {
	phrase := " "
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		phrase += strings.TrimRight(word, "s") + " "
	}
	return phrase
}

// namedBreakpoints are those that can be set before any step meets them.
func namedBreakpoints() []breakpoint {
	named := []breakpoint{
		{text: "stall", phrase: phraseOf("stall")}, {text: "dead end", kind: trace.Prune}, {text: "choice", choice: true},
		{text: "packing", kind: trace.Incumbent}, {text: "better packing", kind: trace.Incumbent}, {text: "end", kind: trace.Finish},
		{text: "forced", phrase: phraseOf("forced triplet")},
	}
	for kind := trace.Start; kind <= trace.Finish; kind++ {
		named = append(named, breakpoint{text: kind.String(), kind: kind})
	}
	return named
}

func abbreviates(start, word string) bool { return strings.HasPrefix(word, start) }

func (m *model) parseBreakpoint(text string) (breakpoint, error) {
	words := strings.Fields(strings.ToLower(text))
	first, last := words[0], words[len(words)-1]
	for _, b := range namedBreakpoints() {
		if phraseOf(b.text) == phraseOf(text) {
			return b, nil
		}
	}
	if abbreviates(first, "depth") {
		depth, err := strconv.ParseInt(last, 10, 32)
		if err != nil || depth < 1 {
			return breakpoint{}, errors.New("give a depth from 1 up, as in: depth 5")
		}
		return breakpoint{text: "depth " + last, depth: int32(depth)}, nil
	}
	if len(words) == 2 && abbreviates(first, "weight") || len(words) == 1 && !unicode.IsLetter([]rune(first)[0]) {
		weight, err := m.parseWeight(last)
		return breakpoint{text: "weight " + m.document.instance.Size(weight).String(), weight: weight}, err
	}
	b, log := breakpoint{text: strings.Join(words, " "), phrase: phraseOf(text)}, m.run().log
	for step := 0; step < log.Len() && b.phrase != " "; step++ {
		if b.matches(log, step) {
			return b, nil
		}
	}
	return b, fmt.Errorf("no step of this run is called %q; give a weight, a depth, or words from the tree, such as stall, dead end, guess or backtrack", text)
}
