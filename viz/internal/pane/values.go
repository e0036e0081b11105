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

// values returns the panels of the items' worths and of the pattern's, as far as the figure has them.
func (w binRows) values(told *narrate.Values) (panels []panel) {
	if told.Pattern != nil {
		panels = append(panels, panelOf(3, 3, 6, func(c cell.Canvas) { w.drawPattern(c, told) }))
	}
	if told.Items != nil {
		panels = append(panels, panelOf(6, 12, 40, func(c cell.Canvas) { w.drawWorths(c, told) }))
	}
	return panels
}

// drawWorths stands each item's worth beside its share of a bin. Of too many items it takes an even sample.
func (w binRows) drawWorths(c cell.Canvas, told *narrate.Values) {
	c = c.Titled(told.Title, 4)
	stride := 1 + (len(told.Items)-1)/max(1, c.Cells/3)
	shown := 1 + (len(told.Items)-1)/stride
	pitch := num.Clamp(c.Cells/shown, 3, 12)
	wide, tallest := max(1, (pitch-1)/2), 0.0
	for _, item := range told.Items {
		tallest = max(tallest, item.Share, item.Worth)
	}
	legend := cell.Line{cell.Dim.Span("░"), cell.Dim.Span(" share of a bin  "), cell.Packed.Span("█"), cell.Dim.Span(" " + told.Calls + "  ")}
	if told.Pattern != nil {
		legend = append(legend, cell.Warn.Span("▓"), cell.Dim.Span(" in the pattern  "))
	}
	legend = legend.Add(cell.Dim, fmt.Sprintf("top: %.3g", tallest))
	if all := len(told.Items) + told.Unlisted; shown < all {
		// It comes first, since a narrow pane cuts the legend short.
		legend = slices.Insert(legend, 0, cell.Plain.Span(fmt.Sprintf("%d of %d  ", shown, all)))
	}
	c.Paste(0, c.Rows-1, legend.Fit(c.Cells))
	bars, named := c.Part(0, 0, c.Cells, c.Rows-2), 0
	for i := range shown {
		item, x := w.sampled(told, i*stride, stride), i*pitch
		height := func(part float64) int { return int(math.Ceil(part / max(tallest, 1e-9) * float64(8*bars.Rows))) }
		bars.VerticalBar(x, wide, height(item.Share), '░', cell.Dim)
		glyph, tone := '█', cell.Packed
		if item.Weight == w.found {
			glyph, tone = '▒', cell.Changed
		} else if isIn(told.Pattern, item) {
			glyph, tone = '▓', cell.Warn
		}
		bars.VerticalBar(x+wide, wide, height(item.Worth), glyph, tone)
		bars.AddItemTarget(x, 0, pitch, bars.Rows, item.Weight)
		if name := w.log.Instance().Size(item.Weight).String(); x >= named && x+cell.Width(name) <= c.Cells {
			named = 1 + c.Write(x, bars.Rows, cell.Plain.Span(name))
		}
	}
}

func isIn(pattern []narrate.Value, item narrate.Value) bool {
	return slices.ContainsFunc(pattern, func(other narrate.Value) bool { return other.Weight == item.Weight })
}

// sampled picks one of so many items: the found one, or else one of the pattern's, or else the first.
func (w binRows) sampled(told *narrate.Values, first, count int) narrate.Value {
	items := told.Items[first:min(len(told.Items), first+count)]
	at := slices.IndexFunc(items, func(item narrate.Value) bool { return item.Weight == w.found })
	if at < 0 {
		at = slices.IndexFunc(items, func(item narrate.Value) bool { return isIn(told.Pattern, item) })
	}
	return items[max(0, at)]
}

// drawPattern lays the pattern twice: by its weights, which fit a bin, and by its prices, which pass it.
// In skiving the weights pass it, and the prices fall short.
func (w binRows) drawPattern(c cell.Canvas, told *narrate.Values) {
	const bin = 1_000_000
	units := func(part float64) int64 { return max(1, int64(min(part, 1e3)*bin)) }
	weights := binRow{Bar: packing.Bar{Capacity: bin, Tone: cell.Packed}, name: "weights", note: "fit a bin"}
	prices := binRow{Bar: packing.Bar{Capacity: bin, Tone: cell.Packed}, name: "prices", note: fmt.Sprintf("sum to %.4g", told.Total)}
	for _, item := range told.Pattern {
		piece := packing.Piece{Count: item.Count, Marked: item.Weight == w.found, Weight: item.Weight}
		piece.Size, piece.Text = units(item.Share), w.log.Instance().Size(item.Weight).String()
		weights.Pieces = append(weights.Pieces, piece)
		if item.Worth > 0 {
			piece.Size, piece.Text = units(item.Worth), fmt.Sprintf("%.2f", item.Worth)
			prices.Pieces = append(prices.Pieces, piece)
		}
	}
	// Some traces have only the sum.
	if prices.Pieces == nil {
		prices.Pieces = []packing.Piece{{Size: units(told.Total), Count: 1}}
	}
	title := "The new pattern: its prices pass the end of the bin"
	if w.log.Instance().Maximises() {
		title = "The new pattern: its prices fall short of a bin"
		weights.note, weights.lidless = "fill a bin", true
		weights.Capacity, prices.Capacity = min(bin, weights.Load()), max(bin, prices.Load()+1)
	} else {
		weights.Capacity, prices.Capacity = max(bin, weights.Load()), min(bin, max(1, prices.Load()-1))
	}
	both := []binRow{weights, prices}
	drawAll(c.Titled(title, 2), both, 0, marginsOf(both, c.Cells))
}

// splitPanel draws a number between two whole ones, and the way to the side that is taken.
func splitPanel(told *narrate.Split) panel {
	return panelOf(4, 5, 7, func(c cell.Canvas) {
		c = c.Titled(told.Title, 3)
		y, low, high := c.Rows/2, c.Cells/4, c.Cells*3/4
		at := low + num.Clamp(num.Share(max(0, min(1, told.At)), 1, high-low), 1, high-low-1)
		c.Fill(0, y, c.Cells, 1, '─', cell.Dim)
		c.Fill(low, y, high-low, 1, '╌', cell.Bad)
		left, right := cell.Good.Span(told.Low), cell.Dim.Span(told.High)
		switch {
		case told.Open:
			left.Tone, right.Tone = cell.Accent, cell.Good
			c.Fill(low, y, high-low, 1, '╌', cell.Warn)
		case told.Up:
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
		if told.Value != "" {
			c.Set(at, y, '◆', cell.Warn)
			c.Write(at-cell.Width(told.Value)/2, y-1, cell.Warn.Span(told.Value))
		}
	})
}
