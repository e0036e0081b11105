package viz

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// histogram counts the items by weight, from high at the left to low at the right.
type histogram struct {
	Residual
	items, aside []column
	high, low    int64
}

// bucket is the items of one column.
type bucket struct {
	left, atStart float64
	// heaviest is a weight that is left in it. hasOnePair says that one of its large items has just one pair.
	heaviest                           int64
	hasOnePair, hasGone, isBack, isLit bool
}

func (h histogram) at(weight int64, buckets int) int {
	return min(buckets-1, int(float64(h.high-weight)/float64(h.high-h.low+1)*float64(buckets)))
}

func (h histogram) buckets(count int) []bucket {
	buckets := make([]bucket, count)
	in := h.State.Log().Instance()
	for _, item := range in.Items {
		if weight := item.Weight + in.Kerf; weight >= h.low && weight <= h.high {
			buckets[h.at(weight, count)].atStart += float64(item.Count)
		}
	}
	for _, item := range h.items {
		b := &buckets[h.at(item.Weight, count)]
		b.hasGone, b.isBack = b.hasGone || item.isGone, b.isBack || item.isBack
		if item.isGone || item.isPacked {
			continue
		}
		b.left += float64(item.Count)
		b.heaviest = max(b.heaviest, item.Weight)
		b.isLit = b.isLit || item.Weight == h.Found
		b.hasOnePair = b.hasOnePair || item.pairs == 1
	}
	return buckets
}

// ceiling is the count at the top. A few columns may pass it, so that one crowd does not flatten the rest.
func ceiling(buckets []bucket) float64 {
	var counts []float64
	for _, b := range buckets {
		if b.atStart > 0 {
			counts = append(counts, b.atStart)
		}
	}
	if counts == nil {
		return 1
	}
	slices.Sort(counts)
	return min(counts[len(counts)-1], math.Ceil(1.5*counts[len(counts)*4/5]))
}

func (h histogram) draw(c canvas) {
	buckets := h.buckets(int(min(int64(max(1, c.cells)), h.high-h.low+1)))
	wide, top := max(1, c.cells/len(buckets)), ceiling(buckets)
	bars := c.part(0, 1, c.cells, c.rows-3)
	heightOf := func(count float64) int { return int(math.Ceil(min(1, count/top) * float64(8*bars.rows))) }
	hasPairs := false
	for i, b := range buckets {
		x := i * wide
		packed := (heightOf(b.atStart) + 4) / 8
		if b.atStart > b.left {
			bars.fill(x, bars.rows-packed, wide, packed, '░', Dim)
		}
		switch {
		case b.isLit:
			bars.tower(x, wide, max(8, heightOf(b.left)), '▒', Changed)
		case b.isBack:
			bars.tower(x, wide, heightOf(b.left), '▓', Good)
		default:
			bars.tower(x, wide, heightOf(b.left), '█', Packed)
		}
		if b.left > top {
			bars.fill(x, 0, wide, 1, '▲', Packed)
		}
		c.offerItem(x, 0, wide, c.rows, b.heaviest)
		switch {
		case b.hasGone:
			c.set(x, c.rows-2, '↓', Warn)
		case b.hasOnePair:
			c.set(x, c.rows-2, '•', Good)
			hasPairs = true
		}
	}
	h.drawAxis(c, wide, len(buckets))
	c.paste(0, 0, h.legend(top, hasPairs, c.cells))
}

// drawAxis names the weights at both ends, and half a bin where its label is clear of them.
func (h histogram) drawAxis(c canvas, wide, buckets int) {
	const halfLabel = "┴ half a bin "
	in, axis := h.State.Log().Instance(), c.rows-1
	heaviest, lightest := in.Size(h.high).String()+" ", " "+in.Size(h.low).String()
	end := wide*buckets - width(lightest)
	c.fill(0, axis, wide*buckets, 1, '─', Dim)
	if half := h.State.Log().Capacity() / 2; half > h.low && half < h.high {
		x := wide * h.at(half, buckets)
		if x >= width(heaviest) && x+width(halfLabel) <= end+1 {
			c.write(x, axis, Span{halfLabel, Dim})
		}
	}
	c.write(0, axis, Span{heaviest, Plain})
	c.write(end, axis, Span{lightest, Plain})
}

func (h histogram) legend(top float64, hasPairs bool, cells int) Line {
	var aside Line
	for _, item := range h.aside {
		aside = aside.Add(Guessed, " "+h.State.Log().Instance().Size(item.Weight).String())
	}
	if aside != nil {
		aside = append(Text(Dim, "aside"), aside...)
	}
	legend := Text(Dim, fmt.Sprint("items by weight, top: ", strconv.FormatFloat(top, 'f', 0, 64)))
	for _, part := range []struct {
		text  string
		shows bool
	}{{" · ░ packed", true}, {" · • has one pair", hasPairs}} {
		if part.shows && legend.Width()+width(part.text)+aside.Width() < cells {
			legend = legend.Add(Dim, part.text)
		}
	}
	return legend.Against(aside, cells)
}
