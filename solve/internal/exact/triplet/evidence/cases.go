package evidence

import (
	"slices"

	"github.com/binstep/binstep/solve/trace"
)

// Cases is a proof that a residual has no perfect packing.
type Cases struct {
	// Full lists every way to fill one bin exactly.
	Full [][]trace.Entry
	// List has the cases depth first. The first assumes nothing.
	List []Case
	// Halves, if any, are full bins that together hold each item twice: half of each is a fractional packing.
	Halves [][]trace.Entry
}

// Case assumes some full Bins. Usually its Item is the heaviest item left, and Ways lists that item's full bins, each
// of which starts a further case. If Ways is nil, Item is an item with no full bin, which ends the case.
type Case struct {
	Bins [][]trace.Entry
	Item int64
	Ways [][]trace.Entry
}

// These limits keep the proof short enough for a person to read, and quick enough to make between two frames.
const (
	mostCaseItems = 40
	mostFullBins  = 400
	mostCases     = 400
	caseWork      = 60_000
	// halvesWork is less, because the packing in half bins only illustrates the LP and the proof holds without it.
	halvesWork = caseWork / 4
)

// prover represents a bin as a count for each entry of the residual.
type prover struct {
	Residual
	full  [][]int64
	cases []Case
	work  int
}

// Cases returns the proof, or nil if the residual has a perfect packing or the proof would be too long.
func (r Residual) Cases() *Cases {
	if count := r.Count(); count == 0 || count > mostCaseItems {
		return nil
	}
	p := &prover{Residual: r, work: caseWork}
	counts, total := make([]int64, len(r.Items)), int64(0)
	for i, item := range r.Items {
		counts[i] = item.Count
		total += item.Weight * item.Count
	}
	p.listFull(make([]int64, len(counts)), 0, r.Capacity, total)
	if p.work < 0 || len(p.full) > mostFullBins || !p.refute(counts, nil) {
		return nil
	}
	proof := &Cases{Full: p.named(p.full), List: p.cases}
	for i := range counts {
		counts[i] *= 2
	}
	p.work = halvesWork
	if halves, found := p.cover(counts, p.full); found {
		proof.Halves = p.named(halves)
	}
	return proof
}

// listFull lists the ways to complete a bin with the items from an index on, whose total weight is rest.
func (p *prover) listFull(bin []int64, from int, free, rest int64) {
	p.work--
	if free == 0 {
		p.full = append(p.full, slices.Clone(bin))
		return
	}
	for i := from; i < len(p.Items) && rest >= free && p.work >= 0; i++ {
		item := p.Items[i]
		rest -= item.Weight * item.Count
		for copies := min(item.Count, free/item.Weight); copies > 0; copies-- {
			bin[i] = copies
			p.listFull(bin, i+1, free-copies*item.Weight, rest)
		}
		bin[i] = 0
	}
}

// refute adds the cases that follow from some bins, and reports whether all of them fail.
func (p *prover) refute(left []int64, assumed [][]int64) bool {
	heaviest := slices.IndexFunc(left, func(count int64) bool { return count > 0 })
	if heaviest < 0 || len(p.cases) == mostCases {
		return false
	}
	open := within(p.full, left)
	for item, count := range left {
		if count > 0 && !slices.ContainsFunc(open, func(bin []int64) bool { return bin[item] > 0 }) {
			p.cases = append(p.cases, Case{Bins: p.named(assumed), Item: p.Items[item].Weight})
			return true
		}
	}
	ways := holding(open, heaviest)
	p.cases = append(p.cases, Case{Bins: p.named(assumed), Item: p.Items[heaviest].Weight, Ways: p.named(ways)})
	for _, bin := range ways {
		if !p.refute(less(left, bin), append(slices.Clip(assumed), bin)) {
			return false
		}
	}
	return true
}

// cover looks for bins that hold exactly so many of each item. It branches on the item with the fewest bins.
func (p *prover) cover(left []int64, bins [][]int64) (chosen [][]int64, found bool) {
	p.work -= len(bins)
	open, isEmpty := within(bins, left), true
	var ways [][]int64
	for item, count := range left {
		if count == 0 {
			continue
		}
		if own := holding(open, item); isEmpty || len(own) < len(ways) {
			ways = own
		}
		isEmpty = false
	}
	for i := 0; i < len(ways) && p.work > 0; i++ {
		if rest, found := p.cover(less(left, ways[i]), open); found {
			return slices.Insert(rest, 0, ways[i]), true
		}
	}
	return nil, isEmpty
}

func within(bins [][]int64, left []int64) (open [][]int64) {
	for _, bin := range bins {
		fits := true
		for item, count := range bin {
			fits = fits && count <= left[item]
		}
		if fits {
			open = append(open, bin)
		}
	}
	return open
}

// holding returns the bins that have an item.
func holding(bins [][]int64, item int) [][]int64 {
	return slices.DeleteFunc(slices.Clone(bins), func(bin []int64) bool { return bin[item] == 0 })
}

func less(counts, bin []int64) []int64 {
	left := slices.Clone(counts)
	for item, count := range bin {
		left[item] -= count
	}
	return left
}

func (p *prover) named(bins [][]int64) [][]trace.Entry {
	named := make([][]trace.Entry, len(bins))
	for i, bin := range bins {
		for item, count := range bin {
			if count > 0 {
				named[i] = append(named[i], trace.Entry{Weight: p.Items[item].Weight, Count: count})
			}
		}
	}
	return named
}
