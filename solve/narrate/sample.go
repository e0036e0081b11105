package narrate

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// sample returns the bins that a step shows beside its decisions, each with its role as its type.
// A file may have anything there, so this leaves out what no search could hold.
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

// loaded is a bin of some items, of which the last stand out. Its note is its room, or its excess.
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

// sampled has one stack, of the sample's bins with a role, or else none.
func (t *teller) sampled(title string, role int) []Stack {
	stack := Stack{Title: title, Unlisted: Uncounted}
	for _, bin := range t.sample() {
		if bin.Type == role {
			stack.Ways = append(stack.Ways, t.loaded("", bin.Items, nil))
		}
	}
	if stack.Ways == nil {
		return nil
	}
	return []Stack{stack}
}

// trader is one of two bins that trade items.
type trader struct{ keeps, gives []trace.Entry }

func (b trader) load() int64 { return loadOf(b.keeps) + loadOf(b.gives) }

// traders returns the two bins of the sample's trade. They are empty if it has none.
func (t *teller) traders() (first, second trader) {
	parts := map[int]*[]trace.Entry{
		steps.FirstKeeps: &first.keeps, steps.FirstGives: &first.gives,
		steps.SecondKeeps: &second.keeps, steps.SecondGives: &second.gives,
	}
	for _, bin := range t.sample() {
		if part, ok := parts[bin.Type]; ok {
			*part = bin.Items
		}
	}
	return first, second
}

// trade shows the two bins before and after, under their names.
func (t *teller) trade(firstName, secondName string) []Stack {
	a, b := t.traders()
	return []Stack{{Title: "The two bins, before and after", Ways: []Way{
		t.loaded(firstName, a.keeps, a.gives), t.loaded(secondName, b.keeps, b.gives),
		t.loaded("after", a.keeps, b.gives), t.loaded("after", b.keeps, a.gives),
	}}}
}

// history returns a number for each of the method's notes with this reason, up to this one, oldest first.
// It goes back to the one that starts a series, or as far as is quick.
func (t *teller) history(read func(*trace.Event) (value float64, isFirst bool)) (values []float64) {
	const lookBack = 2000
	for step := t.step; step > max(t.log.Phase(t.step), t.step-lookBack); step-- {
		if event := t.log.At(step); event.Kind == trace.Note && event.Reason == t.Reason {
			value, isFirst := read(event)
			values = append(values, value)
			if isFirst {
				break
			}
		}
	}
	slices.Reverse(values)
	return values
}
