package pane

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/binstep/binstep/viz/internal/cell"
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
	// heaviest is the heaviest weight that is left. hasOnePair says that some large item has just one pair.
	heaviest                             int64
	hasOnePair, hasGone, isBack, isFound bool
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
		b.isFound = b.isFound || item.Weight == h.Found
		b.hasOnePair = b.hasOnePair || item.pairs == 1
	}
	return buckets
}

// ceiling returns the count at the top of the plot. A few columns may pass it, so that they do not flatten the rest.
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

func (h histogram) draw(c cell.Canvas) {
	buckets := h.buckets(int(min(int64(max(1, c.Cells)), h.high-h.low+1)))
	wide, top := max(1, c.Cells/len(buckets)), ceiling(buckets)
	bars := c.Part(0, 1, c.Cells, c.Rows-3)
	heightOf := func(count float64) int { return int(math.Ceil(min(1, count/top) * float64(8*bars.Rows))) }
	hasPairs := false
	for i, b := range buckets {
		x := i * wide
		packed := (heightOf(b.atStart) + 4) / 8
		if b.atStart > b.left {
			bars.Fill(x, bars.Rows-packed, wide, packed, '░', cell.Dim)
		}
		switch {
		case b.isFound:
			bars.VerticalBar(x, wide, max(8, heightOf(b.left)), '▒', cell.Changed)
		case b.isBack:
			bars.VerticalBar(x, wide, heightOf(b.left), '▓', cell.Good)
		default:
			bars.VerticalBar(x, wide, heightOf(b.left), '█', cell.Packed)
		}
		if b.left > top {
			bars.Fill(x, 0, wide, 1, '▲', cell.Packed)
		}
		c.AddItemTarget(x, 0, wide, c.Rows, b.heaviest)
		switch {
		case b.hasGone:
			c.Set(x, c.Rows-2, '↓', cell.Warn)
		case b.hasOnePair:
			c.Set(x, c.Rows-2, '•', cell.Good)
			hasPairs = true
		}
	}
	h.drawAxis(c, wide, len(buckets))
	c.Paste(0, 0, h.legend(top, hasPairs, c.Cells))
}

// drawAxis names the weights at both ends, and half a bin where its label is clear of them.
func (h histogram) drawAxis(c cell.Canvas, wide, buckets int) {
	const halfLabel = "┴ half a bin "
	in, axis := h.State.Log().Instance(), c.Rows-1
	heaviest, lightest := in.Size(h.high).String()+" ", " "+in.Size(h.low).String()
	end := wide*buckets - cell.Width(lightest)
	c.Fill(0, axis, wide*buckets, 1, '─', cell.Dim)
	if half := h.State.Log().Capacity() / 2; half > h.low && half < h.high {
		x := wide * h.at(half, buckets)
		if x >= cell.Width(heaviest) && x+cell.Width(halfLabel) <= end+1 {
			c.Write(x, axis, cell.Dim.Span(halfLabel))
		}
	}
	c.Write(0, axis, cell.Plain.Span(heaviest))
	c.Write(end, axis, cell.Plain.Span(lightest))
}

func (h histogram) legend(top float64, hasPairs bool, cells int) cell.Line {
	var aside cell.Line
	for _, item := range h.aside {
		aside = aside.Add(cell.Guessed, " "+h.State.Log().Instance().Size(item.Weight).String())
	}
	if aside != nil {
		aside = append(cell.Text(cell.Dim, "aside"), aside...)
	}
	legend := cell.Text(cell.Dim, fmt.Sprint("items by weight, top: ", strconv.FormatFloat(top, 'f', 0, 64)))
	parts := []string{" · ░ packed"}
	if hasPairs {
		parts = append(parts, " · • has one pair")
	}
	for _, part := range parts {
		if legend.Width()+cell.Width(part)+aside.Width() < cells {
			legend = legend.Add(cell.Dim, part)
		}
	}
	return legend.Against(aside, cells)
}
