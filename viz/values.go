package viz

import (
	"fmt"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/narrate"
)

// values returns the panels of the items' worths and of the pattern's, as far as the figure has them.
func (w ways) values(told *narrate.Values) (panels []panel) {
	if told.Pattern != nil {
		panels = append(panels, panelOf(3, 3, 6, func(c canvas) { w.drawPattern(c, told) }))
	}
	if told.Items != nil {
		panels = append(panels, panelOf(6, 12, 40, func(c canvas) { w.drawWorths(c, told) }))
	}
	return panels
}

// drawWorths stands each item's worth beside its share of a bin. Of too many items it takes an even sample.
func (w ways) drawWorths(c canvas, told *narrate.Values) {
	c = c.titled(told.Title, 4)
	stride := 1 + (len(told.Items)-1)/max(1, c.cells/3)
	shown := 1 + (len(told.Items)-1)/stride
	pitch := clamp(c.cells/shown, 3, 12)
	wide, tallest := max(1, (pitch-1)/2), 0.0
	for _, item := range told.Items {
		tallest = max(tallest, item.Share, item.Worth)
	}
	legend := Line{{"░", Dim}, {" share of a bin  ", Dim}, {"█", Packed}, {" " + told.Calls + "  ", Dim}}
	if told.Pattern != nil {
		legend = append(legend, Span{"▓", Warn}, Span{" in the pattern  ", Dim})
	}
	legend = legend.Add(Dim, fmt.Sprintf("top: %.3g", tallest))
	if all := len(told.Items) + told.Unlisted; shown < all {
		// It comes first, since a narrow pane cuts the legend short.
		legend = slices.Insert(legend, 0, Span{fmt.Sprintf("%d of %d  ", shown, all), Plain})
	}
	c.paste(0, c.rows-1, legend.Fit(c.cells))
	bars, named := c.part(0, 0, c.cells, c.rows-2), 0
	for i := range shown {
		item, x := w.sampled(told, i*stride, stride), i*pitch
		height := func(part float64) int { return int(math.Ceil(part / max(tallest, 1e-9) * float64(8*bars.rows))) }
		bars.tower(x, wide, height(item.Share), '░', Dim)
		glyph, tone := '█', Packed
		if item.Weight == w.found {
			glyph, tone = '▒', Changed
		} else if isIn(told.Pattern, item) {
			glyph, tone = '▓', Warn
		}
		bars.tower(x+wide, wide, height(item.Worth), glyph, tone)
		bars.offerItem(x, 0, pitch, bars.rows, item.Weight)
		if name := w.log.Instance().Size(item.Weight).String(); x >= named && x+width(name) <= c.cells {
			named = 1 + c.write(x, bars.rows, Span{name, Plain})
		}
	}
}

func isIn(pattern []narrate.Value, item narrate.Value) bool {
	return slices.ContainsFunc(pattern, func(other narrate.Value) bool { return other.Weight == item.Weight })
}

// sampled picks one of so many items: the found one, or else one of the pattern's, or else the first.
func (w ways) sampled(told *narrate.Values, first, count int) narrate.Value {
	items := told.Items[first:min(len(told.Items), first+count)]
	at := slices.IndexFunc(items, func(item narrate.Value) bool { return item.Weight == w.found })
	if at < 0 {
		at = slices.IndexFunc(items, func(item narrate.Value) bool { return isIn(told.Pattern, item) })
	}
	return items[max(0, at)]
}

// drawPattern lays the pattern twice: by its weights, which fit a bin, and by its prices, which pass it.
// In skiving the weights pass it, and the prices fall short.
func (w ways) drawPattern(c canvas, told *narrate.Values) {
	const bin = 1_000_000
	units := func(part float64) int64 { return max(1, int64(min(part, 1e3)*bin)) }
	weights := way{Bar: Bar{Capacity: bin, Tone: Packed}, name: "weights", note: "fit a bin"}
	prices := way{Bar: Bar{Capacity: bin, Tone: Packed}, name: "prices", note: fmt.Sprintf("sum to %.4g", told.Total)}
	for _, item := range told.Pattern {
		piece := Piece{Count: item.Count, Marked: item.Weight == w.found, weight: item.Weight}
		piece.Size, piece.Text = units(item.Share), w.log.Instance().Size(item.Weight).String()
		weights.Pieces = append(weights.Pieces, piece)
		if item.Worth > 0 {
			piece.Size, piece.Text = units(item.Worth), fmt.Sprintf("%.2f", item.Worth)
			prices.Pieces = append(prices.Pieces, piece)
		}
	}
	// Some traces have only the sum.
	if prices.Pieces == nil {
		prices.Pieces = []Piece{{Size: units(told.Total), Count: 1}}
	}
	title := "The new pattern: its prices pass the end of the bin"
	if w.log.Instance().Maximises() {
		title = "The new pattern: its prices fall short of a bin"
		weights.note, weights.lidless = "fill a bin", true
		weights.Capacity, prices.Capacity = min(bin, weights.Load()), max(bin, prices.Load()+1)
	} else {
		weights.Capacity, prices.Capacity = max(bin, weights.Load()), min(bin, max(1, prices.Load()-1))
	}
	both := []way{weights, prices}
	drawAll(c.titled(title, 2), both, 0, marginsOf(both, c.cells))
}

// splitPanel draws a number between two whole ones, and the way to the side that is taken.
func splitPanel(told *narrate.Split) panel {
	return panelOf(4, 5, 7, func(c canvas) {
		c = c.titled(told.Title, 3)
		y, low, high := c.rows/2, c.cells/4, c.cells*3/4
		at := low + clamp(share(max(0, min(1, told.At)), 1, high-low), 1, high-low-1)
		c.fill(0, y, c.cells, 1, '─', Dim)
		c.fill(low, y, high-low, 1, '╌', Bad)
		left, right := Span{told.Low, Good}, Span{told.High, Dim}
		switch {
		case told.Open:
			left.Tone, right.Tone = Accent, Good
			c.fill(low, y, high-low, 1, '╌', Warn)
		case told.Up:
			left.Tone, right.Tone = Dim, Good
			c.fill(high, y, c.cells, 1, '━', Good)
			c.write(high-1, y, Span{"▶", Good})
		default:
			c.fill(0, y, low, 1, '━', Good)
			c.write(low+1, y, Span{"◀", Good})
		}
		c.set(low, y, '●', left.Tone)
		c.set(high, y, '●', right.Tone)
		c.write(low-width(left.Text)/2, y+1, left)
		c.write(high-width(right.Text)/2, y+1, right)
		if told.Value != "" {
			c.set(at, y, '◆', Warn)
			c.write(at-width(told.Value)/2, y-1, Span{told.Value, Warn})
		}
	})
}
