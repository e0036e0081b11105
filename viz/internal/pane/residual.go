package pane

import (
	"cmp"
	"math/big"
	"slices"
	"sort"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Residual pictures the items that are left at a state.
type Residual struct {
	State *trace.State
	// Items is the state's residual.
	Items []trace.Entry
	// Larges, if set, has the number of pairs that complete each large item.
	Larges []narrate.Large
	// Found is a weight to highlight, or 0.
	Found int64
	// Magnified is how many times the range of weights is halved, around Found or else around the heaviest weight.
	Magnified int
}

// Title counts the items that are left and those that are set aside. It adds their total weight if that fits the cells.
func (r Residual) Title(cells int) string {
	left, weight := num.Tally(r.Items)
	aside, weightAside := num.Tally(r.State.Aside())
	weight.Add(&weight.Int, &weightAside.Int)
	if left.Sign() == 0 && aside.Sign() == 0 || untracedPacking(r.State) != nil {
		return "Residual"
	}
	title := "Residual: " + instances.Plural(left.String(), "item")
	if aside.Sign() > 0 {
		title += " + " + aside.String() + " aside"
	}
	whole := title + ", " + inBins(&weight.Int, r.State.Log().Capacity()) + " bins' weight"
	if !packing.PictureOf(r.State.Log().Instance()).WeighsInBins || cell.Width(whole) > cells {
		return title
	}
	return whole
}

// inBins writes a weight as a number of bins. It rounds down and then adds a +, since a weight just short of a whole
// number of bins must not read as whole.
func inBins(weight *big.Int, capacity int64) string {
	hundredths, rest := new(big.Int).Mul(weight, big.NewInt(100)), new(big.Int)
	hundredths.DivMod(hundredths, big.NewInt(capacity), rest)
	if rest.Sign() > 0 {
		return num.Decimal(hundredths, 2) + "+"
	}
	return num.Decimal(hundredths, 2)
}

// column is some items of one weight, as one bar of the picture.
type column struct {
	trace.Entry
	// pairs is −1 unless the item is large, and its pairs are counted.
	pairs int
	// isGone says that the step has just taken the items, and isBack that it has just put them back.
	isGone, isBack, isAside bool
	// isPacked is set on all items, once none is left.
	isPacked bool
}

// columns lists the items that are left or that the step took, heaviest first, and also those that are set aside.
func (r Residual) columns() (items, aside []column) {
	log, step := r.State.Log(), r.State.Step()
	pairs := make(map[int64]int, len(r.Larges))
	for _, large := range r.Larges {
		pairs[large.Weight] = 1 + large.Pairs
	}
	gone, back := r.moved()
	items = make([]column, 0, len(r.Items)+len(gone))
	for _, item := range r.Items {
		left := column{Entry: item, pairs: -1}
		if 2*item.Weight >= log.Capacity() {
			left.pairs = pairs[item.Weight] - 1
		}
		returned := left
		returned.Count, returned.isBack = max(0, min(item.Count, back[kindOf(item)])), true
		left.Count -= returned.Count
		for _, copies := range []column{left, returned} {
			if copies.Count > 0 {
				items = append(items, copies)
			}
		}
	}
	for _, item := range gone {
		item.Count *= max(1, log.At(step).Count)
		at := sort.Search(len(items), func(i int) bool { return items[i].Weight < item.Weight })
		items = slices.Insert(items, at, column{Entry: item, pairs: -1, isGone: true})
	}
	for _, item := range r.State.Aside() {
		aside = append(aside, column{Entry: item, pairs: -1, isAside: true})
	}
	return items, aside
}

// kindOf returns an entry without its count.
func kindOf(item trace.Entry) trace.Entry {
	item.Count = 0
	return item
}

// moved returns the items that the step took, and how many copies of each kind it gave back.
func (r Residual) moved() (gone []trace.Entry, back map[trace.Entry]int64) {
	log, step := r.State.Log(), r.State.Step()
	if step == trace.None {
		return nil, nil
	}
	takes := func(kind trace.Kind) bool { return kind == trace.Fix || kind == trace.Place || kind == trace.Guess }
	back = map[trace.Entry]int64{}
	giveBack := func(items []trace.Entry, times int64) {
		for _, item := range items {
			back[kindOf(item)] += times * item.Count
		}
	}
	switch event := log.At(step); {
	case takes(event.Kind):
		return event.Items, nil
	case event.Reason == trace.PutBack:
		giveBack(event.Items, 1)
	case event.Kind == trace.Backtrack:
		for at := log.Before(step); at != trace.None && log.At(at).Depth >= event.Depth; at = log.Parent(at) {
			switch undone := log.At(at); {
			case takes(undone.Kind):
				giveBack(undone.Items, max(1, undone.Count))
			case undone.Reason == trace.PutBack:
				giveBack(undone.Items, -1) // These pieces had already come back.
			}
		}
	}
	return nil, back
}

// span returns the heaviest and lightest weights that show. Each level of magnifying halves their range.
func (r Residual) span(items []column) (high, low int64) {
	high, low = items[0].Weight, items[len(items)-1].Weight
	middle := cmp.Or(r.Found, high)
	reach := (high - low) >> min(r.Magnified, 62)
	low = max(low, min(middle-reach/2, high-reach))
	return low + reach, low
}

// Draw shows each item as a bar or, if there are too many for that, draws a histogram of their weights.
func (r Residual) Draw(cells, rows int) cell.Drawing { return cell.Draw(cells, rows, r.draw) }

func (r Residual) draw(c cell.Canvas) {
	items, aside := r.columns()
	if len(items)+len(aside) == 0 || untracedPacking(r.State) != nil {
		items, aside = nil, nil
		for _, item := range trace.NewState(r.State.Log()).Residual() {
			items = append(items, column{Entry: item, pairs: -1, isPacked: true})
		}
		title := "No item is left: all these are packed."
		if len(r.Items) > 0 && r.State.Log().Instance().Maximises() {
			title = "The packing takes its items from these."
		}
		c = c.Titled(title, 0)
	}
	var high, low int64
	if len(items) > 0 {
		high, low = r.span(items)
		items = slices.DeleteFunc(items, func(item column) bool { return item.Weight > high || item.Weight < low })
	}
	if bars, fits := r.fitBars(items, aside, c.Cells); fits {
		bars.draw(c)
	} else {
		histogram{r, items, aside, high, low}.draw(c)
	}
}
