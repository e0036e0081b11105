package repack

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/grid"
)

// filler turns the shapes of an LP's solution into real bins. Each point of a shape is a place for one item.
type filler struct {
	*remaining
	worker *scoreboard.Worker
	random *rand.Rand
	// values holds each kind's dual value, and enough is the least value that makes a bin acceptable.
	values []int64
	enough int64
	// draws is how many bins are tried for each that is kept.
	draws int
	// The places go to the items in order of weight. firstRank[point] counts the places at heavier points.
	firstRank []float64
	// choices counts the distinct weights near each point.
	choices []float64
	places  []int
	// taken is the bin being filled, room its free room, and value its dual value.
	taken       []pack.Entry
	room, value int64
}

// fill makes a share of the bins of an LP's solution, and takes their items off the demands.
func (d *descent) fill(lp *grid.LP) (packing pack.Packing) {
	plan, scale, share := lp.Plan(), lp.Scale(), d.share()
	f := &filler{worker: d.worker, random: d.random, values: scale.Values(d.left.Problem), draws: d.draws()}
	f.remaining = newRemaining(d.left.Problem)
	f.enough = scale.Bin - scale.Bin/int64(plan.Cells)
	f.rankPlaces(plan)
	// Heavy items have the fewest partners, so they choose first.
	slices.SortStableFunc(plan.Shapes, func(a, b grid.Shape) int { return b.Points[0].Kind - a.Points[0].Kind })
	for _, shape := range plan.Shapes {
		bins := share * shape.Bins
		if d.pairsFirst && pack.Pieces(shape.Points) <= 2 {
			bins = pairShare * shape.Bins
		}
		if shape.Bins >= 1 {
			packing = f.fillShape(packing, shape, max(1, arith.Truncate(bins, scoreboard.PastLimit)))
		}
	}
	return packing
}

func (f *filler) rankPlaces(plan grid.Plan) {
	f.firstRank = make([]float64, plan.Cells+1)
	for _, shape := range plan.Shapes {
		for _, entry := range shape.Points {
			f.firstRank[entry.Kind-1] += shape.Bins * float64(entry.Count)
		}
	}
	for point := plan.Cells - 1; point >= 0; point-- {
		f.firstRank[point] += f.firstRank[point+1]
	}
	f.choices = make([]float64, plan.Cells+1)
	cell := float64(f.Capacity) / float64(plan.Cells)
	for point := range f.choices {
		// The side with fewer weights counts, because the room left for a place may fall on either side.
		around := func(cells int) int { return f.FirstAtMost(int64(float64(point+cells) * cell)) }
		f.choices[point] = float64(min(around(-1)-around(0), around(0)-around(1)))
	}
}

// fillShape appends at most the given number of bins of a shape.
func (f *filler) fillShape(packing pack.Packing, shape grid.Shape, bins int64) pack.Packing {
	batch := max(1, bins/batches)
	for failed := 0; bins > 0 && failed < mostFailures && !f.worker.Done(); {
		bin := pack.Pattern{Items: f.bestBin(shape)}
		if len(bin.Items) == 0 {
			failed++
			continue
		}
		failed = 0
		bin.Count = min(batch, bins, pack.Repeats(bin.Items, f.Demands))
		for _, entry := range bin.Items {
			f.take(entry.Kind, entry.Count*bin.Count)
		}
		packing = append(packing, bin)
		bins -= bin.Count
	}
	return packing
}

// bestBin returns the most valuable of a few bins of a shape, or nil if none has enough value. It takes no items.
func (f *filler) bestBin(shape grid.Shape) (best []pack.Entry) {
	most := f.enough - 1
	for range f.draws {
		f.fillBin(shape)
		for _, entry := range f.taken {
			f.take(entry.Kind, -entry.Count)
		}
		if f.value > most {
			best, most = pack.Tidy(slices.Clone(f.taken)), f.value
		}
	}
	return best
}

// fillBin draws an item for all but two of a shape's places, and searches for the last two so that the bin is full.
func (f *filler) fillBin(shape grid.Shape) {
	f.taken, f.room, f.value = f.taken[:0], f.Capacity, 0
	f.places = pack.AppendKinds(f.places[:0], shape.Points)
	f.worker.Meter.Spend(placeWork*len(f.places) + neighbourWork*neighbours)
	if len(f.places) > 1 {
		f.takeFlexiblePlace() // The heaviest item that still fits at the end takes this place.
	}
	searched := f.takeFlexiblePlace()
	for _, point := range f.places {
		if kind := f.draw(point); kind != noKind {
			f.add(kind, 1)
		}
	}
	if kind := f.draw(searched); kind != noKind {
		f.add(f.bestNear(kind), 1)
	}
	for kind := f.fitting(f.room); kind != noKind; kind = f.fitting(f.room) {
		f.add(kind, min(f.Demands[kind], f.room/f.Weights[kind]))
	}
}

// takeFlexiblePlace removes a random place and returns its point. It favours points with many weights to choose from.
func (f *filler) takeFlexiblePlace() int {
	var chosen int
	var most float64
	for at, point := range f.places {
		if own := f.choices[point] * f.random.Float64(); own >= most {
			chosen, most = at, own
		}
	}
	point := f.places[chosen]
	f.places = slices.Delete(f.places, chosen, chosen+1)
	return point
}

// draw returns a random kind for a place at a point, or a lighter one if that does not fit, or noKind.
func (f *filler) draw(point int) int {
	first, end := f.firstRank[point], f.firstRank[point-1]
	kind := f.from(f.ranked(first + f.random.Float64()*(end-first)))
	if kind != noKind && f.Weights[kind] > f.room {
		return f.fitting(f.room)
	}
	return kind
}

// bestNear returns the kind, of this and the next few, of the most value together with the heaviest that then fits.
func (f *filler) bestNear(kind int) (best int) {
	var most int64 = -1
	// Lighter kinds belong to other points, and so to other shapes.
	lightest := f.Weights[kind] - f.Capacity/int64(len(f.firstRank))
	for tries := neighbours; tries > 0 && kind != noKind && f.Weights[kind] >= lightest; tries-- {
		value, room := f.values[kind], f.room-f.Weights[kind]
		f.take(kind, 1)
		last := f.fitting(room)
		f.take(kind, -1)
		if last != noKind {
			value += f.values[last]
			room -= f.Weights[last]
		}
		if room == 0 {
			return kind
		}
		if value > most {
			best, most = kind, value
		}
		kind = f.from(kind + 1)
	}
	return best
}

func (f *filler) add(kind int, count int64) {
	f.take(kind, count)
	f.taken = append(f.taken, pack.Entry{Kind: kind, Count: count})
	f.room -= count * f.Weights[kind]
	f.value += count * f.values[kind]
}
