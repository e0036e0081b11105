package narrate

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// Figure is the facts that a picture of a step shows. Package viz draws the parts that are set, in this order.
type Figure struct {
	// Given is bins that the rest takes for granted.
	Given     *Stack
	Gaps      []Gap
	Stacks    []Stack
	Series    []Series
	Values    *Values
	Split     *Split
	FillGauge *FillGauge
	// After is stacks that matter less than the rest.
	After []Stack
	// Rounds asks for the LP's value round by round, and Course for the bound and packing after each method.
	Rounds, Course bool
	// Cases says that the figure sums up a proof, which the function Cases has in steps.
	Cases bool
}

// Gap is the room that an item leaves in its bin, and some ways to fill it, whose bins leave that item out.
type Gap struct {
	Item int64
	Ways []Way
	// Unlisted is as in a Stack.
	Unlisted int
	// Sums, if set, says which totals near the room the other items can make. The room is the middle one,
	// and neighbours are a Unit apart.
	Sums []bool
	Unit int64
}

// Stack is some bins to compare, under a title.
type Stack struct {
	Title string
	Ways  []Way
	// Unlisted counts the further bins that the title speaks of, where Ways is a sample. It may be Uncounted.
	Unlisted int
	// Room, unless it is 0, magnifies the bins: only so much of each is drawn.
	Room int64
}

// Uncounted stands for a number of unlisted things that is not known, and may be 0.
const Uncounted = -1

// Way is a bin, or the filling of a gap, between a name and a note.
type Way struct {
	Name string
	Bin  trace.Bin
	// Held follows the bin's own items and stands out, as what is guessed, tried or swapped. It need not fit.
	Held    []trace.Entry
	Verdict Verdict
	Note    string
	// Low and High are the range in which the bin's load must end, unless High is 0.
	Low, High int64
}

// Verdict is what becomes of a Way. The zero value is open.
type Verdict uint8

// The verdicts.
const (
	Taken Verdict = iota + 1
	RuledOut
)

// Series is some numbers in a row, each drawn as high as it is over the Floor.
type Series struct {
	Title  string
	Values []float64
	Floor  float64
}

// Values sets each item's share of a bin against what a bound counts it as, which it Calls its price or the like.
type Values struct {
	Title, Calls string
	Items        []Value
	// Unlisted counts the further items, where Items is a sample.
	Unlisted int
	// Pattern, if set, is one bin's items, whose worths come to the Total. A trace may have the total alone.
	Pattern []Value
	Total   float64
}

// Value gives an item's Share and Worth, each for one copy and as a part of a bin.
type Value struct {
	trace.Entry
	Share, Worth float64
}

// Split is a number between two whole ones, At so much of the way from the one to the other, and the side taken.
type Split struct {
	Title     string
	Low, High string
	// Value is empty where the trace lacks it.
	Value string
	At    float64
	// Open says that neither side is taken yet.
	Up, Open bool
}

// FillGauge is a weight poured into bins of a Capacity: it fills so many, and leaves a Rest for one more.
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

func pourOf(title string, weight arith.Wide, capacity int64) *FillGauge {
	full, rest := weight.DivMod(capacity)
	return &FillGauge{Title: title, Capacity: capacity, Full: full, Rest: rest}
}

func weigh(items []trace.Entry) (weight arith.Wide) {
	for _, item := range items {
		weight = weight.Add(arith.Product(item.Weight, item.Count))
	}
	return weight
}

// pour takes the fullest scenario, where items do not all count at once.
func (t *teller) pour(title string, items []trace.Entry) *FillGauge {
	capacity := t.log.Capacity()
	if t.terms.Overfull {
		load := capacity - t.log.Free(trace.Bin{Items: items})
		return pourOf(title+" of the fullest scenario, poured into bins", arith.Widen(load), capacity)
	}
	return pourOf(title+", poured into bins of "+t.capacity(), weigh(items), capacity)
}

// unpacked is the residual with what is set aside.
func (t *teller) unpacked() evidence.Residual { return t.residual().With(t.state.Aside(), 1) }

func (t *teller) allItems() []trace.Entry { return trace.NewState(t.log).Residual() }

func (t *teller) pourAll() *FillGauge { return t.pour("All the items", t.allItems()) }

// pourLeft takes all the items, once every one is packed.
func (t *teller) pourLeft() *FillGauge {
	if left := t.unpacked().Items; len(left) > 0 {
		return t.pour("The unpacked items", left)
	}
	return t.pourAll()
}

func showLeft(t *teller) Figure { return Figure{FillGauge: t.pourLeft(), Course: true} }

// split takes some items out of others, and returns those that are left and those that it found.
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

// holding is a way whose items include some that stand out.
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
