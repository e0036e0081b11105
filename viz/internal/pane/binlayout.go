package pane

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// BinLayout pictures the bins that a state has made, upright and side by side, and then the empty bins that its bound
// still allows.
type BinLayout struct {
	State *trace.State
	// Found is a weight to highlight, or 0. If not every bin fits, its bin is among those that show.
	Found int64
	// Triplets says that the triplet method is at work, so that the title counts in its terms.
	Triplets bool
	// LeastPlaces draws the bins as narrow as if there were so many, to match another layout beside this one.
	LeastPlaces int64
	// Differs, if set, says which bins are highlighted. The others are dimmed.
	Differs []bool
}

// Places counts the bins that are drawn, whether they are made or still to fill.
func (w BinLayout) Places() int64 { return w.contents().all() }

// Differences says, for each bin, whether the other layout has fewer bins with the same items.
func (w BinLayout) Differences(other BinLayout) []bool {
	content := func(bin trace.Bin) string {
		counts := map[int64]int64{}
		for _, item := range bin.Items {
			counts[item.Weight] += item.Count
		}
		return fmt.Sprint(bin.Type, counts) // A map is printed in the order of its keys.
	}
	unmatched := map[string]int64{}
	for _, bin := range other.shownBins() {
		unmatched[content(bin)] += bin.Count
	}
	differs := make([]bool, 0, len(w.shownBins()))
	for _, bin := range w.shownBins() {
		unmatched[content(bin)] -= bin.Count
		differs = append(differs, unmatched[content(bin)] < 0)
	}
	return differs
}

// tally counts a layout's bins.
type tally struct {
	made, triplets, core int64
	// allowed is the number of bins that the bound allows, or 0 if no bound counts bins.
	allowed int64
}

// untracedPacking returns the best packing at a step that announces it or ends the run, if the trace lacks the steps
// that build that packing. Otherwise it returns nil.
func untracedPacking(state *trace.State) []trace.Bin {
	log, step := state.Log(), state.Step()
	if step == trace.None || log.At(step).Kind != trace.Incumbent && log.At(step).Kind != trace.Finish {
		return nil
	}
	_, best := log.Best(step)
	if best == trace.None || len(state.Residual()) == 0 {
		return nil
	}
	if log.Instance().Maximises() && countOf(state.Bins()) == log.At(best).Value {
		return nil // The residual is left over.
	}
	return log.At(best).Packing
}

func countOf(bins []trace.Bin) (count int64) {
	for _, bin := range bins {
		count = num.AddCapped(count, bin.Count)
	}
	return count
}

func (w BinLayout) shownBins() []trace.Bin {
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

// Title counts the bins, and compares them with the bound if that fits the cells.
func (w BinLayout) Title(cells int) string {
	picture := packing.PictureOf(w.State.Log().Instance())
	t := w.tally(picture, w.shownBins())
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

// place is one column of the layout: some equal bins that are made, that the step undid, or that are still empty.
type place struct {
	packing.NamedBar
	count             int64
	origin            string
	isUndone, isEmpty bool
	isTouched         bool
	// isShared and differs say whether another layout has the same bin, if the two are compared.
	isShared, differs bool
}

// layoutContents is what a layout shows, whatever its size.
type layoutContents struct {
	BinLayout
	tally
	picture packing.Picture
	// bins holds the bins that stand, of which there are kept, and then those that a backtrack has just removed.
	bins []trace.Bin
	kept int
	// undone counts the places of the removed bins, and empty counts the places after them.
	undone, empty int64
}

func (w BinLayout) contents() layoutContents {
	log, step := w.State.Log(), w.State.Step()
	p := layoutContents{BinLayout: w, picture: packing.PictureOf(log.Instance()), bins: w.shownBins()}
	p.tally, p.kept = w.tally(p.picture, p.bins), len(p.bins)
	if step != trace.None && log.At(step).Kind == trace.Backtrack {
		before := trace.NewState(log)
		before.Seek(step - 1)
		removed := before.Bins()[min(p.kept, len(before.Bins())):]
		p.bins, p.undone = slices.Concat(p.bins, removed), w.tally(p.picture, removed).made
	}
	wanted := p.allowed
	if wanted == 0 && untracedPacking(w.State) == nil {
		wanted = num.AddCapped(p.made, binsByWeight(w.State, p.picture))
	}
	p.empty = max(0, wanted-num.AddCapped(p.made, p.undone))
	return p
}

// binsByWeight returns the fewest bins that could hold the weight that is left, or in skiving the most that it could
// fill. With scenarios, where weights do not add up, it is 1 if any item is left.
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

// places returns a bin's columns: one for each copy, or else one for all of them.
func (p layoutContents) places(number int, eachCopy bool) (places []place) {
	bin := p.bins[number]
	_, origin := cell.Origin(bin.Reason)
	s := place{count: bin.Count, origin: cmp.Or(p.picture.StockName(bin.Type), origin)}
	s.isTouched = number == p.State.Touched()
	if number >= p.kept {
		s.isUndone, s.origin = true, "undone"
	}
	if number < len(p.Differs) {
		s.differs, s.isShared = p.Differs[number], !p.Differs[number]
	}
	copies := 1
	if eachCopy {
		copies, s.count = int(bin.Count), 1
	}
	for _, bar := range p.picture.UprightBars(p.State.Log(), bin, p.Found) {
		s.NamedBar = bar
		places = append(places, s)
	}
	return slices.Repeat(places, copies)
}

// all counts every place in the layout.
func (p layoutContents) all() int64 { return num.AddCapped(num.AddCapped(p.made, p.undone), p.empty) }

// focus returns the bin that must show: the one with the Found weight, or else the first that differs, or else the one
// that the step touched, or else the newest.
func (p layoutContents) focus() int {
	for number := p.kept - 1; number >= 0 && p.Found != 0; number-- {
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
	return p.kept - 1
}

// window returns at most so many columns around the focus, and the range of bins that they show.
func (p layoutContents) window(most int) (places []place, from, to int) {
	known := len(p.bins)
	from = max(0, p.focus())
	to = from
	ahead := max(1, most/3)
	for ; to < known && len(places) < ahead; to++ {
		places = append(places, p.places(to, false)...)
	}
	reserved := 0
	if to == known {
		reserved = int(min(p.empty, int64(max(0, ahead-len(places)))))
	}
	for from > 0 && len(places)+reserved < most {
		earlier := p.places(from-1, false)
		if len(places)+reserved+len(earlier) > most {
			break
		}
		places = append(earlier, places...)
		from--
	}
	for ; to < known && len(places) < most; to++ {
		places = append(places, p.places(to, false)...)
	}
	for left := p.empty; to == known && left > 0 && len(places) < most; left-- {
		places = append(places, place{count: 1, isEmpty: true})
	}
	return places[:min(len(places), most)], from, to
}

// Draw shows every bin, if each can have a column. Otherwise it shows the bins near the focus, under a one-row strip
// that stands for all the bins.
func (w BinLayout) Draw(cells, rows int) cell.Drawing { return cell.Draw(cells, rows, w.draw) }

// labelledCells returns the width of a column that has room for an item's size.
func labelledCells(log *trace.Log) int {
	return cell.Width(log.Instance().Size(log.Capacity()-1).String()) + 2
}

func (w BinLayout) draw(c cell.Canvas) {
	const widest = 20
	p, cells, rows := w.contents(), c.Cells, c.Rows
	narrowest, roomy := 3, labelledCells(w.State.Log())
	if cells < 40 || rows < 10 {
		narrowest, roomy = 2, 2
	}
	if max(p.all(), w.LeastPlaces) <= int64((cells+1)/narrowest) {
		var places []place
		for number := range p.bins {
			places = append(places, p.places(number, true)...)
		}
		places = append(places, slices.Repeat([]place{{count: 1, isEmpty: true}}, int(p.empty))...)
		p.drawPlaces(c, places, min(widest, (cells+1)/max(1, len(places), int(w.LeastPlaces))))
		return
	}
	places, from, to := p.window(max(1, (cells+1)/max(narrowest, roomy)))
	stripRows := num.Clamp(rows/7, 1, 2)
	p.drawStrip(c.Part(0, 0, cells, stripRows), from, to)
	p.drawPlaces(c.Below(stripRows), places, min(widest, (cells+1)/max(1, len(places))))
}
