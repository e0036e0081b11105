package narrate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// mostWays is about as many rows as a pane can show.
const mostWays = 32

// sized names a bin by its number of copies. Its note is the free room or, if a load may pass the capacity, the load.
func (t *teller) sized(bin trace.Bin) Way {
	way := Way{Name: fmt.Sprint(bin.Count, "×"), Bin: bin, Note: "full"}
	switch free := t.log.Free(bin); {
	case t.terms.Holding != nil:
		way.Note = t.terms.Gauge(bin.Load(), t.log.Capacity())
	case free > 0:
		way.Note = t.Size(free) + " free"
	}
	return way
}

func showBin(t *teller) Figure {
	way := t.sized(t.bin())
	way.Verdict = Taken
	return stacked(t, Stack{Title: "The bin that is closed", Ways: []Way{way}})
}

func showNogood(t *teller) Figure {
	way := Way{Bin: t.bin()}.judged(RuledOut, "seen before")
	return Figure{Stacks: []Stack{{Title: "This bin is skipped", Ways: []Way{way}}}, FillGauge: t.gaugeLeft()}
}

// showDominant compares the dominant bin with another completion of its item: the heaviest items left that fit.
func showDominant(t *teller) Figure {
	item := cmp.Or(read[steps.Dominant](t).For, t.heaviest())
	company, other := t.without(item), greedyFill(t.residual().Items, t.log.Capacity()-item)
	// The swap is worth showing only if the other completion differs and is no heavier.
	if other == nil || slices.Equal(other, company) || weigh(company).Less(weigh(other)) {
		return showBin(t)
	}
	own := trace.Bin{Items: one(item), Reason: t.Reason}
	best := Way{Name: "best", Bin: trace.Bin{Items: company, Reason: t.Reason}}
	gap := Gap{Item: item, Ways: []Way{best.judged(Taken, "dominates"), filling("another", other)}}
	return Figure{Gaps: []Gap{gap}, Stacks: swapped(own, other, company, "After the swap, no other bin is fuller")}
}

// swapped shows a bin before and after it gives some items to another bin, and takes others from there.
func swapped(own trace.Bin, given, taken []trace.Entry, after string) []Stack {
	bins := func(here, there []trace.Entry) []Way {
		return []Way{{Name: "its bin", Bin: own, Held: here}, {Name: "elsewhere", Held: there}}
	}
	return []Stack{{Title: "Another packing", Ways: bins(given, taken)}, {Title: after, Ways: bins(taken, given)}}
}

// decided draws a decision. A decision that closes no bin is drawn as its items and its label.
func (t *teller) decided(step int) Way {
	event := t.log.At(step)
	bin := trace.Bin{Count: 1, Items: event.Items, Type: event.Type, Reason: event.Reason}
	way := Way{Name: fmt.Sprint("step ", step+1), Bin: bin}
	if event.Kind != trace.Fix {
		way.Bin.Items, way.Held = nil, event.Items
		way.Note = Label(t.log, step, step)
	}
	return way
}

func showBacktrack(t *teller) Figure {
	off := Stack{Title: "Undone, newest first"}
	step := t.log.Before(t.step)
	for ; step != trace.None && t.log.At(step).Depth >= t.Depth && len(off.Ways) < mostWays; step = t.log.Parent(step) {
		way := t.decided(step)
		if t.log.Failed(step) {
			way.Verdict = RuledOut
		}
		off.Ways = append(off.Ways, way)
	}
	// Branches on variables have no items to draw, so only a few are listed.
	const mostRules = 5
	hasItems := func(way Way) bool { return way.Bin.Items != nil || way.Held != nil }
	if !slices.ContainsFunc(off.Ways, hasItems) {
		off.Ways = off.Ways[:min(len(off.Ways), mostRules)]
	}
	off.Unlisted = max(0, int(t.Count)-len(off.Ways))
	figure := Figure{Stacks: []Stack{off}, FillGauge: t.gaugeLeft()}
	if t.next().Choice {
		next := t.decided(t.step + 1)
		figure.Stacks = append(figure.Stacks, Stack{Title: "The next alternative", Ways: []Way{next}})
	}
	return figure
}

// bestPacking stacks the bins of the best packing in ascending order of a key. It returns nil if there are none.
func (t *teller) bestPacking(title string, keyOf func(trace.Bin) int64) []Stack {
	_, incumbent := t.log.Best(t.step)
	if incumbent == trace.None {
		return nil
	}
	packing := t.log.At(incumbent).Packing
	order, keys := make([]int, len(packing)), make([]int64, len(packing))
	for number, bin := range packing {
		order[number], keys[number] = number, keyOf(bin)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	stack := Stack{Title: title, Unlisted: max(0, len(order)-mostWays)}
	for _, number := range order[:min(len(order), mostWays)] {
		stack.Ways = append(stack.Ways, t.sized(packing[number]))
	}
	return stack.orNone()
}

func (t *teller) fullestFirst() []Stack {
	return t.bestPacking("The best packing, fullest bins first", func(bin trace.Bin) int64 { return -bin.Load() })
}

func showPacking(t *teller) Figure {
	stacks := t.bestPacking("The packing, emptiest bins first", func(bin trace.Bin) int64 { return -t.log.Free(bin) })
	if t.terms.Holding != nil {
		stacks = t.fullestFirst()
	}
	if stacks == nil {
		return showLeft(t)
	}
	return Figure{Stacks: stacks, FillGauge: t.gaugeAll(), Course: true}
}

// sample returns the bins that a step carries for its figure. The Type of each is its role, such as steps.Before. A
// trace file may hold anything there, so sample leaves out the bins that no search could have made.
func (t *teller) sample() (bins []trace.Bin) {
	const mostOverloaded = 4
	isOdd := func(item trace.Entry) bool {
		return item.Weight <= 0 || item.Count <= 0 || item.Count > mostOverloaded*t.log.Capacity()/item.Weight
	}
	if t.terms.Overfull {
		return nil
	}
	for _, bin := range t.Packing[:min(len(t.Packing), mostWays)] {
		if !slices.ContainsFunc(bin.Items, isOdd) && weigh(bin.Items).Capped() <= mostOverloaded*t.log.Capacity() {
			bins = append(bins, bin)
		}
	}
	return bins
}

// loaded draws a bin of some items and some highlighted ones. Its note is its free room, or its excess.
func (t *teller) loaded(name string, items, held []trace.Entry) Way {
	way := Way{Name: name, Bin: trace.Bin{Count: 1, Items: items}, Held: held, Note: "full"}
	switch free := t.log.Capacity() - loadOf(items) - loadOf(held); {
	case free < 0:
		return way.judged(RuledOut, t.Size(-free)+" over")
	case free > 0:
		way.Note = t.Size(free) + " free"
	}
	return way
}

func loadOf(items []trace.Entry) int64 { return trace.Bin{Items: items}.Load() }

// sampled returns a stack of the sample's bins that have a role, or nil if none has.
func (t *teller) sampled(title string, role int) []Stack {
	stack := Stack{Title: title, Unlisted: Uncounted}
	for _, bin := range t.sample() {
		if bin.Type == role {
			stack.Ways = append(stack.Ways, t.loaded("", bin.Items, nil))
		}
	}
	return stack.orNone()
}

// trader is one of two bins that trade items.
type trader struct{ keeps, gives []trace.Entry }

func (b trader) load() int64 { return loadOf(b.keeps) + loadOf(b.gives) }

// traders returns the two bins of the sample's trade. They are empty if it has none.
func (t *teller) traders() (first, second trader) {
	parts := map[int][]trace.Entry{}
	for _, bin := range t.sample() {
		parts[bin.Type] = bin.Items
	}
	first = trader{parts[steps.FirstKeeps], parts[steps.FirstGives]}
	return first, trader{parts[steps.SecondKeeps], parts[steps.SecondGives]}
}

// trade shows the two bins before and after, under their names.
func (t *teller) trade(firstName, secondName string) []Stack {
	a, b := t.traders()
	return []Stack{{Title: "The two bins, before and after", Ways: []Way{
		t.loaded(firstName, a.keeps, a.gives), t.loaded(secondName, b.keeps, b.gives),
		t.loaded("after", a.keeps, b.gives), t.loaded("after", b.keeps, a.gives),
	}}}
}

// history reads a number from each of the method's notes with this reason, up to this one, oldest first. It goes back
// to the note that starts the series, but by no more than lookBack steps.
func (t *teller) history(valueOf func(*trace.Event) (value float64, isFirst bool)) (values []float64) {
	const lookBack = 2000
	for step := t.step; step > max(t.log.Phase(t.step), t.step-lookBack); step-- {
		if event := t.log.At(step); event.Kind == trace.Note && event.Reason == t.Reason {
			value, isFirst := valueOf(event)
			values = append(values, value)
			if isFirst {
				break
			}
		}
	}
	slices.Reverse(values)
	return values
}
