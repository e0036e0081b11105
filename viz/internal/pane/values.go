package pane

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// drawValues draws each item's value, such as its dual value, beside its share of a bin. If there are too many items,
// it draws an even sample.
func (w binRows) drawValues(c cell.Canvas, source *narrate.Values) {
	c = c.Titled(source.Title, 4)
	stride := 1 + (len(source.Items)-1)/max(1, c.Cells/3)
	shown := 1 + (len(source.Items)-1)/stride
	pitch := num.Clamp(c.Cells/shown, 3, 12)
	wide, tallest := max(1, (pitch-1)/2), 0.0
	for _, item := range source.Items {
		tallest = max(tallest, item.Share, item.Counted)
	}
	legend := cell.Text(cell.Dim, "░ share of a bin  ").Add(cell.Packed, "█").Add(cell.Dim, " "+source.Legend+"  ")
	if source.Pattern != nil {
		legend = append(legend, cell.Warn.Span("▓"), cell.Dim.Span(" in the pattern  "))
	}
	legend = legend.Add(cell.Dim, fmt.Sprintf("top: %.3g", tallest))
	if all := len(source.Items) + source.Unlisted; shown < all {
		// The count comes first, since a narrow pane cuts the legend short.
		legend = slices.Insert(legend, 0, cell.Plain.Span(fmt.Sprintf("%d of %d  ", shown, all)))
	}
	c.Paste(0, c.Rows-1, legend.Fit(c.Cells))
	bars, named := c.Part(0, 0, c.Cells, c.Rows-2), 0
	for i := range shown {
		item, x := w.sampled(source, i*stride, stride), i*pitch
		height := func(part float64) int { return int(math.Ceil(part / max(tallest, 1e-9) * float64(8*bars.Rows))) }
		bars.VerticalBar(x, wide, height(item.Share), '░', cell.Dim)
		glyph, tone := '█', cell.Packed
		if item.Weight == w.found {
			glyph, tone = '▒', cell.Changed
		} else if isIn(source.Pattern, item) {
			glyph, tone = '▓', cell.Warn
		}
		bars.VerticalBar(x+wide, wide, height(item.Counted), glyph, tone)
		bars.AddItemTarget(x, 0, pitch, bars.Rows, item.Weight)
		if name := w.log.Instance().Size(item.Weight).String(); x >= named && x+cell.Width(name) <= c.Cells {
			named = 1 + c.Write(x, bars.Rows, cell.Plain.Span(name))
		}
	}
}

func isIn(pattern []narrate.Value, item narrate.Value) bool {
	return slices.ContainsFunc(pattern, func(other narrate.Value) bool { return other.Weight == item.Weight })
}

// sampled picks one item of a range: the highlighted one, or else one of the pattern's, or else the first.
func (w binRows) sampled(source *narrate.Values, first, count int) narrate.Value {
	items := source.Items[first:min(len(source.Items), first+count)]
	at := slices.IndexFunc(items, func(item narrate.Value) bool { return item.Weight == w.found })
	if at < 0 {
		at = slices.IndexFunc(items, func(item narrate.Value) bool { return isIn(source.Pattern, item) })
	}
	return items[max(0, at)]
}

// drawPattern draws the pattern twice: by its weights, which fit a bin, and by its dual values, which exceed one bin.
// In skiving the weights exceed the bin, and the dual values fall short of it.
func (w binRows) drawPattern(c cell.Canvas, source *narrate.Values) {
	const bin = 1_000_000
	units := func(part float64) int64 { return max(1, int64(min(part, 1e3)*bin)) }
	weights := binRow{Bar: packing.Bar{Capacity: bin, Tone: cell.Packed}, name: "weights", note: "fit a bin"}
	prices := binRow{Bar: weights.Bar, name: "prices", note: fmt.Sprintf("sum to %.4g", source.Total)}
	for _, item := range source.Pattern {
		piece := packing.Piece{Count: item.Count, Marked: item.Weight == w.found, Weight: item.Weight}
		piece.Size, piece.Text = units(item.Share), w.log.Instance().Size(item.Weight).String()
		weights.Pieces = append(weights.Pieces, piece)
		if item.Counted > 0 {
			piece.Size, piece.Text = units(item.Counted), fmt.Sprintf("%.2f", item.Counted)
			prices.Pieces = append(prices.Pieces, piece)
		}
	}
	// Some traces have only the sum.
	if prices.Pieces == nil {
		prices.Pieces = []packing.Piece{{Size: units(source.Total), Count: 1}}
	}
	title := "The new pattern: its prices pass the end of the bin"
	if w.log.Instance().Maximises() {
		title = "The new pattern: its prices fall short of a bin"
		weights.note, weights.mayOverflow = "fill a bin", true
		weights.Capacity, prices.Capacity = min(bin, weights.Load()), max(bin, prices.Load()+1)
	} else {
		weights.Capacity, prices.Capacity = max(bin, weights.Load()), min(bin, max(1, prices.Load()-1))
	}
	both := []binRow{weights, prices}
	drawRows(c.Titled(title, 2), both, 0, marginsOf(both, c.Cells))
}

// splitPanel draws a fractional value between two whole numbers, with an arrow to the branch that is taken.
func splitPanel(source *narrate.Split) panel {
	return panelOf(4, 5, 7, func(c cell.Canvas) {
		c = c.Titled(source.Title, 3)
		y, low, high := c.Rows/2, c.Cells/4, c.Cells*3/4
		at := low + num.Clamp(num.Share(max(0, min(1, source.At)), 1, high-low), 1, high-low-1)
		c.Fill(0, y, c.Cells, 1, '─', cell.Dim)
		c.Fill(low, y, high-low, 1, '╌', cell.Bad)
		left, right := cell.Good.Span(source.Low), cell.Dim.Span(source.High)
		switch {
		case source.Open:
			left.Tone, right.Tone = cell.Accent, cell.Good
			c.Fill(low, y, high-low, 1, '╌', cell.Warn)
		case source.Up:
			left.Tone, right.Tone = cell.Dim, cell.Good
			c.Fill(high, y, c.Cells, 1, '━', cell.Good)
			c.Write(high-1, y, cell.Good.Span("▶"))
		default:
			c.Fill(0, y, low, 1, '━', cell.Good)
			c.Write(low+1, y, cell.Good.Span("◀"))
		}
		c.Set(low, y, '●', left.Tone)
		c.Set(high, y, '●', right.Tone)
		c.Write(low-cell.Width(left.Text)/2, y+1, left)
		c.Write(high-cell.Width(right.Text)/2, y+1, right)
		if source.Value != "" {
			c.Set(at, y, '◆', cell.Warn)
			c.Write(at-cell.Width(source.Value)/2, y-1, cell.Warn.Span(source.Value))
		}
	})
}

// seriesPanel draws some numbers as a bar chart. If there are too many, it draws an even sample that includes both
// ends.
func seriesPanel(source narrate.Series) panel {
	return panelOf(3, 5, 10, func(c cell.Canvas) {
		c = c.Titled(source.Title, 2)
		if len(source.Values) == 0 {
			return
		}
		high := slices.Max(source.Values)
		top, floor := fmt.Sprintf("%.4g", high), fmt.Sprintf("%.4g", source.Floor)
		margin := max(cell.Width(top), cell.Width(floor)) + 1
		c.Write(0, c.Rows-1, cell.Dim.Span(floor))
		c.Write(0, 0, cell.Dim.Span(top))
		c.Fill(margin, 0, 1, c.Rows, '│', cell.Dim)
		plot := c.Part(margin+1, 0, c.Cells, c.Rows)
		shown := min(len(source.Values), plot.Cells)
		pitch := num.Clamp(plot.Cells/max(1, shown), 1, 4)
		for i := range shown {
			value := source.Values[i*(len(source.Values)-1)/max(1, shown-1)]
			part := max(0, min(1, (value-source.Floor)/max(high-source.Floor, 1e-9)))
			plot.VerticalBar(i*pitch, max(1, pitch-1), max(1, num.Share(part, 1, 8*plot.Rows)), '█', cell.Packed)
		}
	})
}
