package narrate

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// Figure holds the facts that the picture of a step shows. Package viz draws the parts that are set, in this order.
type Figure struct {
	// Given has the bins that the rest of the figure assumes.
	Given     *Stack
	Gaps      []Gap
	Stacks    []Stack
	Series    []Series
	Values    *Values
	Split     *Split
	FillGauge *FillGauge
	// After has the stacks that matter less than the other parts.
	After []Stack
	// Rounds asks for a chart of the LP's value by round, and Course for one of the bound and packing by method.
	Rounds, Course bool
	// Cases says that the figure summarises a proof, whose steps the function Cases returns.
	Cases bool
}

// Gap is the room that an item leaves in its bin, and some ways to fill that room. Their bins do not include the item.
type Gap struct {
	Item int64
	Ways []Way
	// Unlisted is as in a Stack.
	Unlisted int
	// Sums, if set, says which totals near the room are subset sums of the other items. Its middle entry is for the
	// room itself, and neighbouring entries are a Unit apart.
	Sums []bool
	Unit int64
}

// Stack is some bins to compare, under a title.
type Stack struct {
	Title string
	Ways  []Way
	// Unlisted counts the bins that the title covers but Ways leaves out. It may be Uncounted.
	Unlisted int
	// Room, unless it is 0, magnifies the bins: only so much of each is drawn.
	Room int64
}

// orNone returns the stack as the only one of a figure, or nil if the stack is empty.
func (s Stack) orNone() []Stack {
	if s.Ways == nil {
		return nil
	}
	return []Stack{s}
}

// Uncounted stands for a number of unlisted things that is not known, and may be 0.
const Uncounted = -1

// Way is one row of a figure: a way to fill a bin or a gap, drawn between a name and a note.
type Way struct {
	Name string
	Bin  trace.Bin
	// Held is drawn after the bin's own items and highlighted, as the items guessed, tried or swapped. It need not
	// fit.
	Held    []trace.Entry
	Verdict Verdict
	Note    string
	// Low and High are the range in which the bin's load must end, unless High is 0.
	Low, High int64
}

// Verdict says whether a Way is taken or ruled out. The zero value says neither.
type Verdict uint8

// The verdicts.
const (
	Taken Verdict = iota + 1
	RuledOut
)

// Series is a row of columns, each as high as its value is above the Floor.
type Series struct {
	Title  string
	Values []float64
	Floor  float64
}

// Values compares each item's share of a bin with what a bound counts it as, such as its dual price. Legend is the name
// of that second number.
type Values struct {
	Title, Legend string
	Items         []Value
	// Unlisted counts the further items, where Items is a sample.
	Unlisted int
	// Pattern, if set, is the items of one bin, whose values add up to the Total. A trace may have only the total.
	Pattern []Value
	Total   float64
}

// Value gives the weight of one copy of an item, and what it counts as, both as fractions of a bin.
type Value struct {
	trace.Entry
	Share, Counted float64
}

// Split is a number line for a branch or a rounding. The Value lies the fraction At of the way from Low to High.
type Split struct {
	Title     string
	Low, High string
	// Value is empty where the trace lacks it.
	Value string
	At    float64
	// Up says that the High side is taken, and Open that neither side is taken yet.
	Up, Open bool
}

// FillGauge measures a total weight in bins of a Capacity: it makes so many Full bins, and leaves a Rest.
type FillGauge struct {
	Title                string
	Capacity, Full, Rest int64
	// Unitless says that the amounts are not in the instance's units.
	Unitless bool
}

// Show returns the figure of the step that a state stands at.
func Show(state *trace.State) Figure {
	if state.Step() == trace.None {
		return Figure{}
	}
	t, known := tellerOf(state)
	return known.show(t)
}

func gaugeOf(title string, weight arith.Wide, capacity int64) *FillGauge {
	full, rest := weight.DivMod(capacity)
	return &FillGauge{Title: title, Capacity: capacity, Full: full, Rest: rest}
}

func weigh(items []trace.Entry) (weight arith.Wide) {
	for _, item := range items {
		weight = weight.Add(arith.Product(item.Weight, item.Count))
	}
	return weight
}

// gauge measures the weight of some items. With scenarios, it measures their weight in the fullest scenario.
func (t *teller) gauge(title string, items []trace.Entry) *FillGauge {
	capacity := t.log.Capacity()
	if t.terms.Overfull {
		load := capacity - t.log.Free(trace.Bin{Items: items})
		return gaugeOf("Weight of "+title+" in the fullest scenario, in bins", arith.Widen(load), capacity)
	}
	return gaugeOf("Weight of "+title+", in bins of "+t.capacity(), weigh(items), capacity)
}

// unpacked is the residual together with the items that are set aside.
func (t *teller) unpacked() evidence.Residual { return t.residual().With(t.state.Aside(), 1) }

func (t *teller) allItems() []trace.Entry { return trace.NewState(t.log).Residual() }

func (t *teller) gaugeAll() *FillGauge { return t.gauge("all the items", t.allItems()) }

// gaugeLeft measures the unpacked items or, if there are none, all the items.
func (t *teller) gaugeLeft() *FillGauge {
	if left := t.unpacked().Items; len(left) > 0 {
		return t.gauge("the unpacked items", left)
	}
	return t.gaugeAll()
}

func showLeft(t *teller) Figure { return stacked(t, Stack{}) }

// stacked shows a stack, unless it is empty, above the items left and the course of the run.
func stacked(t *teller, stack Stack) Figure {
	return Figure{Stacks: stack.orNone(), FillGauge: t.gaugeLeft(), Course: true}
}

// split takes the wanted items out of a list. It returns the rest of the list, and the wanted items that it found.
func split(items, wanted []trace.Entry) (rest, found []trace.Entry) {
	taken := map[int64]int64{}
	for _, item := range wanted {
		taken[item.Weight] += item.Count
	}
	for _, item := range items {
		part := item
		part.Count = min(item.Count, taken[item.Weight])
		taken[item.Weight] -= part.Count
		item.Count -= part.Count
		if part.Count > 0 {
			found = append(found, part)
		}
		if item.Count > 0 {
			rest = append(rest, item)
		}
	}
	return rest, found
}

// holding returns a bin as a Way in which some of its items are highlighted.
func holding(name string, bin trace.Bin, held []trace.Entry) Way {
	way := Way{Name: name, Bin: bin}
	way.Bin.Items, way.Held = split(bin.Items, held)
	return way
}

func (w Way) judged(verdict Verdict, note string) Way {
	w.Verdict, w.Note = verdict, note
	return w
}

func one(weight int64) []trace.Entry { return []trace.Entry{{Weight: weight, Count: 1}} }

// greedyFill takes as many copies of each item in turn as fit some room.
func greedyFill(items []trace.Entry, room int64) (taken []trace.Entry) {
	for _, item := range items {
		item.Count = min(item.Count, room/item.Weight)
		if item.Count > 0 {
			taken = append(taken, item)
			room -= item.Count * item.Weight
		}
	}
	return taken
}

// slice skips so many copies of some items, and returns so many of those that follow.
func slice(items []trace.Entry, skip, count int64) (taken []trace.Entry) {
	for _, item := range items {
		skipped := max(0, min(skip, item.Count))
		item.Count = min(count, item.Count-skipped)
		skip -= skipped
		if item.Count > 0 {
			taken = append(taken, item)
			count -= item.Count
		}
	}
	return taken
}
