package pane

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// BinLayout pictures the bins that a state has made, standing side by side with those that its bound still allows.
type BinLayout struct {
	State *trace.State
	// Found is a weight that stands out, or 0. Where not every bin fits, its bin is among those that show.
	Found int64
	// Triplets says that the triplet method is at work, so that the title counts in its terms.
	Triplets bool
	// LeastPlaces draws the bins as narrow as if there were so many, for a wall beside another.
	LeastPlaces int64
	// Differs, if set, says which bins stand out. The others are dimmed.
	Differs []bool
}

// Places counts the bins that are drawn, whether they are made or still to fill.
func (w BinLayout) Places() int64 { return w.plan().all() }

// Differences says, for each bin, whether the other wall has fewer bins with the same items.
func (w BinLayout) Differences(other BinLayout) []bool {
	content := func(bin trace.Bin) string {
		counts := map[int64]int64{}
		for _, item := range bin.Items {
			counts[item.Weight] += item.Count
		}
		return fmt.Sprint(bin.Type, counts) // A map is printed in the order of its keys.
	}
	unmatched := map[string]int64{}
	for _, bin := range other.standing() {
		unmatched[content(bin)] += bin.Count
	}
	differs := make([]bool, 0, len(w.standing()))
	for _, bin := range w.standing() {
		unmatched[content(bin)] -= bin.Count
		differs = append(differs, unmatched[content(bin)] < 0)
	}
	return differs
}

// tally counts a wall's bins.
type tally struct {
	made, triplets, core int64
	// allowed is what the bound leaves room for, or 0 where no bound counts bins.
	allowed int64
}

// untracedPacking returns the best packing at a step that announces or returns it, if the trace lacks the steps that make it.
func untracedPacking(state *trace.State) []trace.Bin {
	log, step := state.Log(), state.Step()
	if step == trace.None || log.At(step).Kind != trace.Incumbent && log.At(step).Kind != trace.Finish {
		return nil
	}
	_, best := log.Best(step)
	switch {
	case best == trace.None, len(state.Residual()) == 0:
	case log.Instance().Maximises() && countOf(state.Bins()) == log.At(best).Value: // The residual is left over.
	default:
		return log.At(best).Packing
	}
	return nil
}

func countOf(bins []trace.Bin) (count int64) {
	for _, bin := range bins {
		count = num.AddCapped(count, bin.Count)
	}
	return count
}

func (w BinLayout) standing() []trace.Bin {
	if packing := untracedPacking(w.State); packing != nil {
		return packing
	}
	return w.State.Bins()
}

func (w BinLayout) tally(picture packing.Picture, bins []trace.Bin) (t tally) {
	for _, bin := range bins {
		t.made = num.AddCapped(t.made, bin.Count*picture.BinsIn(bin.Type))
		switch bin.Reason {
		case trace.Forced, trace.AfterGuess, trace.OnePair, trace.FewestPairs:
			t.triplets += bin.Count
		case trace.Core:
			t.core += bin.Count
		}
	}
	log, step := w.State.Log(), w.State.Step()
	bound, _, _ := log.Bounds(step)
	if proof, _ := log.Best(step); proof == trace.None {
		bound = 0
	}
	if bound < math.MaxInt64 {
		t.allowed = picture.BinsAllowed(bound)
	}
	return t
}

// Title counts the bins, and sets them against the bound if the cells allow.
func (w BinLayout) Title(cells int) string {
	picture := packing.PictureOf(w.State.Log().Instance())
	t := w.tally(picture, w.standing())
	title, more := fmt.Sprint("Bins so far: ", t.made), ""
	switch {
	case picture.Grid:
		more = ", each in its fullest scenario"
	case t.allowed == 0:
	case t.made > t.allowed:
		more = fmt.Sprintf("; %d over the bound", t.made-t.allowed)
	case t.core == 0:
		more = " of " + num.Count(t.allowed, "bin")
	}
	switch {
	case !w.Triplets || t.made > t.triplets+t.core:
	case t.core > 0:
		title = fmt.Sprintf("Fixed triplets: %d, core bins: %d", t.triplets, t.core)
	default:
		title = fmt.Sprint("Fixed triplets: ", t.triplets)
	}
	if cell.Width(title+more) > cells {
		return title
	}
	return title + more
}

// slot is one column of a wall: so many like bins that are made, that the step took off, or that are still empty.
type slot struct {
	packing.NamedBar
	count          int64
	origin         string
	isOff, isEmpty bool
	isTouched      bool
	// isShared and differs say how it compares with the bins of another wall, if it is compared.
	isShared, differs bool
}

// layoutContents is what stands on a wall, at any size.
type layoutContents struct {
	BinLayout
	tally
	picture packing.Picture
	bins    []trace.Bin
	// off holds the bins that a backtrack has just taken off, and empty counts the places after them.
	off   []trace.Bin
	empty int64
}

func (w BinLayout) plan() layoutContents {
	log, step := w.State.Log(), w.State.Step()
	p := layoutContents{BinLayout: w, picture: packing.PictureOf(log.Instance()), bins: w.standing()}
	p.tally = w.tally(p.picture, p.bins)
	wanted := p.allowed
	if wanted == 0 && untracedPacking(w.State) == nil {
		wanted = num.AddCapped(p.made, binsByWeight(w.State, p.picture))
	}
	p.empty = max(0, wanted-p.made)
	if step != trace.None && log.At(step).Kind == trace.Backtrack {
		before := trace.NewState(log)
		before.Seek(step - 1)
		p.off = before.Bins()[min(len(p.bins), len(before.Bins())):]
		for _, bin := range p.off {
			p.empty = max(0, p.empty-bin.Count*p.picture.BinsIn(bin.Type))
		}
	}
	return p
}

// binsByWeight is the fewest bins that could hold the weight left, or the most that it could fill.
// It is 1 where weights do not add up.
func binsByWeight(state *trace.State, picture packing.Picture) int64 {
	_, weight := num.Tally(state.Residual())
	if !state.Log().Instance().Maximises() {
		weight.AddProduct(1, state.Log().Capacity()-1)
	}
	bins := weight.Div(&weight.Int, big.NewInt(state.Log().Capacity()))
	if picture.Grid || !bins.IsInt64() {
		return int64(bins.Sign())
	}
	return bins.Int64()
}

// bin counts on from those that are made to those that came off.
func (p layoutContents) bin(number int) trace.Bin {
	if number < len(p.bins) {
		return p.bins[number]
	}
	return p.off[number-len(p.bins)]
}

// slots returns a bin's columns: one for each copy, or else one for all of them.
func (p layoutContents) slots(number int, eachCopy bool) (slots []slot) {
	bin, isOff := p.bin(number), number >= len(p.bins)
	_, origin := cell.Origin(bin.Reason)
	if stock := p.picture.StockName(bin.Type); stock != "" {
		origin = stock
	}
	if isOff {
		origin = "undone"
	}
	for _, bar := range p.picture.UprightBars(p.State.Log(), bin, p.Found) {
		s := slot{NamedBar: bar, count: 1, origin: origin, isOff: isOff, isTouched: number == p.State.Touched()}
		if number < len(p.Differs) {
			s.differs, s.isShared = p.Differs[number], !p.Differs[number]
		}
		slots = append(slots, s)
	}
	if eachCopy {
		return slices.Repeat(slots, int(bin.Count))
	}
	for i := range slots {
		slots[i].count = bin.Count
	}
	return slots
}

// all counts every place on the wall.
func (p layoutContents) all() int64 {
	all := num.AddCapped(p.made, p.empty)
	for _, bin := range p.off {
		all = num.AddCapped(all, bin.Count*p.picture.BinsIn(bin.Type))
	}
	return all
}

// focus is the bin that must show: the found weight's, or else the one that the step touched, or else the newest.
func (p layoutContents) focus() int {
	for number := len(p.bins) - 1; number >= 0 && p.Found != 0; number-- {
		if packing.HasWeight(p.bins[number].Items, p.Found) {
			return number
		}
	}
	if first := slices.Index(p.Differs, true); first >= 0 {
		return first
	}
	if touched := p.State.Touched(); touched != trace.None {
		return touched
	}
	return len(p.bins) - 1
}

// window returns at most so many columns around the focus, and the bins from and to which they go.
func (p layoutContents) window(most int) (slots []slot, from, to int) {
	known := len(p.bins) + len(p.off)
	from = max(0, p.focus())
	to = from
	ahead := max(1, most/3)
	for ; to < known && len(slots) < ahead; to++ {
		slots = append(slots, p.slots(to, false)...)
	}
	reserved := 0
	if to == known {
		reserved = int(min(p.empty, int64(max(0, ahead-len(slots)))))
	}
	for from > 0 && len(slots)+reserved < most {
		earlier := p.slots(from-1, false)
		if len(slots)+reserved+len(earlier) > most {
			break
		}
		slots = append(earlier, slots...)
		from--
	}
	for ; to < known && len(slots) < most; to++ {
		slots = append(slots, p.slots(to, false)...)
	}
	for left := p.empty; to == known && left > 0 && len(slots) < most; left-- {
		slots = append(slots, slot{count: 1, isEmpty: true})
	}
	return slots[:min(len(slots), most)], from, to
}

// Draw shows every bin where each can have a column. Otherwise a strip stands for all, over those near the step.
func (w BinLayout) Draw(cells, rows int) cell.Drawing {
	c := cell.NewCanvas(cells, rows)
	w.draw(c)
	return c.Finish()
}

// labelledCells is the width of a column that has room for an item's size.
func labelledCells(log *trace.Log) int {
	return cell.Width(log.Instance().Size(log.Capacity()-1).String()) + 2
}

func (w BinLayout) draw(c cell.Canvas) {
	const widest = 20
	p, cells, rows := w.plan(), c.Cells, c.Rows
	narrowest, roomy := 3, labelledCells(w.State.Log())
	if cells < 40 || rows < 10 {
		narrowest, roomy = 2, 2
	}
	var slots []slot
	if all := max(p.all(), w.LeastPlaces); all <= int64((cells+1)/narrowest) {
		for number := range len(p.bins) + len(p.off) {
			slots = append(slots, p.slots(number, true)...)
		}
		slots = append(slots, slices.Repeat([]slot{{count: 1, isEmpty: true}}, int(p.empty))...)
		p.drawSlots(c, slots, min(widest, (cells+1)/max(1, len(slots), int(w.LeastPlaces))))
		return
	}
	slots, from, to := p.window(max(1, (cells+1)/max(narrowest, roomy)))
	stripRows := num.Clamp(rows/7, 1, 2)
	p.drawStrip(c.Part(0, 0, cells, stripRows), from, to)
	p.drawSlots(c.Below(stripRows), slots, min(widest, (cells+1)/max(1, len(slots))))
}
