package document

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// Breakpoint matches steps by their weight, depth or kind, by being a choice, or by a phrase in their label. Only one
// of those fields is set. Text is how the breakpoint is shown to the user.
type Breakpoint struct {
	Text   string
	weight int64
	depth  int32
	kind   trace.Kind
	choice bool
	phrase string
}

// BreaksAt reports whether a step of the cursor's run meets a breakpoint.
func (d *Document) BreaksAt(step int) bool {
	return slices.ContainsFunc(d.Breakpoints, func(b Breakpoint) bool { return b.matches(d.Run, step) })
}

// NextBreak returns the nearest step in a direction that meets a breakpoint, or None.
func (d *Document) NextBreak(direction int) int { return d.BreakWithin(direction, d.Run.Log.Len()) }

// BreakWithin is like NextBreak, but looks at most distance steps from the cursor.
func (d *Document) BreakWithin(direction, distance int) int {
	r, found := d.Run, trace.None
	isNear := func(step int) bool { return step != trace.None && (step-r.Cursor())*direction <= distance }
	for _, b := range d.Breakpoints {
		for _, steps := range b.candidates(r) {
			for step := nearest(steps, r.Cursor(), direction); isNear(step); step = nearest(steps, step, direction) {
				if b.matches(r, step) {
					found, distance = step, (step-r.Cursor())*direction-1
				}
			}
		}
	}
	return found
}

// candidates returns sorted lists of steps from the index. Every step that matches the breakpoint is in one of them.
func (b *Breakpoint) candidates(r *Run) (lists [][]int32) {
	switch {
	case b.weight != 0:
		return [][]int32{r.index.weights[b.weight]}
	case b.depth != 0:
		return r.index.depths[min(int(b.depth)-1, len(r.index.depths)):min(int(b.depth), len(r.index.depths))]
	}
	for class, steps := range r.index.classes {
		if b.phrase != "" && b.mayName(r.Log, steps) || b.choice && class.choice || b.kind == class.kind {
			lists = append(lists, steps)
		}
	}
	return lists
}

// mayName reports whether some steps of one label class can match the phrase, judging by the first. It ignores numbers,
// and the words that join numbers into lists, because those differ from step to step.
func (b *Breakpoint) mayName(log *trace.Log, steps []int32) bool {
	names := namesOf(log, int(steps[0])) + phraseOf("and more of")
	isMissing := func(word string) bool {
		return !unicode.IsDigit(rune(word[0])) && !strings.Contains(names, " "+word+" ")
	}
	return !slices.ContainsFunc(strings.Fields(b.phrase), isMissing)
}

func (b *Breakpoint) matches(r *Run, step int) bool {
	switch event := r.Log.At(step); {
	case b.phrase != "":
		return strings.Contains(namesOf(r.Log, step), b.phrase)
	case b.weight != 0:
		return r.HasWeight(step, b.weight)
	case b.depth != 0:
		return event.Depth+1 == b.depth && event.Kind.IsDecision()
	case b.choice:
		return event.Choice
	default:
		return event.Kind == b.kind
	}
}

// namesOf joins every name that a step has on screen: its label, its label when it is folded together with similar
// steps, its reason, and the name for a bin that it makes.
func namesOf(log *trace.Log, step int) string {
	event := log.At(step)
	_, origin := viz.Origin(event.Reason)
	names := phraseOf(narrate.Label(log, step, step)) + phraseOf(event.Reason) + phraseOf(origin)
	if event.Kind.IsDecision() || event.Kind == trace.Note {
		names += phraseOf(narrate.Label(log, step, step+1))
	}
	return names
}

// phraseOf normalises a text for matching: "Dead ends" becomes " dead end ".
func phraseOf(text string) string {
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	phrase := " "
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), separates) {
		phrase += strings.TrimRight(word, "s") + " "
	}
	return phrase
}

// namedBreakpoints can be set even if no step matches them yet.
func namedBreakpoints() []Breakpoint {
	named := []Breakpoint{
		{Text: "stall", phrase: phraseOf("stall")}, {Text: "forced", phrase: phraseOf("forced triplet")},
		{Text: "packing", kind: trace.Incumbent}, {Text: "better packing", kind: trace.Incumbent},
		{Text: "dead end", kind: trace.Prune}, {Text: "end", kind: trace.Finish}, {Text: "choice", choice: true},
	}
	for kind := trace.Start; kind <= trace.Finish; kind++ {
		named = append(named, Breakpoint{Text: kind.String(), kind: kind})
	}
	return named
}

// ParseBreakpoint reads a weight, a depth or some words from the tree. The text must not be blank.
func (d *Document) ParseBreakpoint(text string) (Breakpoint, error) {
	words := strings.Fields(strings.ToLower(text))
	first, last := words[0], words[len(words)-1]
	abbreviates := func(keyword string) bool { return strings.HasPrefix(keyword, first) }
	for _, b := range namedBreakpoints() {
		if phraseOf(b.Text) == phraseOf(text) {
			return b, nil
		}
	}
	if abbreviates("depth") {
		depth, err := strconv.ParseInt(last, 10, 32)
		if err != nil || depth < 1 {
			return Breakpoint{}, errors.New("give a depth from 1 up, as in: depth 5")
		}
		return Breakpoint{Text: "depth " + last, depth: int32(depth)}, nil
	}
	if len(words) == 2 && abbreviates("weight") || len(words) == 1 && !unicode.IsLetter([]rune(first)[0]) {
		weight, err := d.ParseWeight(last)
		return Breakpoint{Text: "weight " + d.Instance.Size(weight).String(), weight: weight}, err
	}
	b := Breakpoint{Text: strings.Join(words, " "), phrase: phraseOf(text)}
	for _, steps := range b.candidates(d.Run) {
		if b.phrase != " " && slices.ContainsFunc(steps, func(step int32) bool { return b.matches(d.Run, int(step)) }) {
			return b, nil
		}
	}
	const advice = "give a weight, a depth, or words from the tree, such as stall, dead end, guess or backtrack"
	return b, fmt.Errorf("no step of this run is called %q; %s", text, advice)
}
