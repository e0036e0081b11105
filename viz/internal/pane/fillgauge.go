package pane

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// fillGauge shows a total weight as a number of full bins and one partly filled bin.
type fillGauge struct {
	*narrate.FillGauge
	log *trace.Log
}

func (p fillGauge) draw(c cell.Canvas) {
	const zoomWidth, widest = 26, 12
	c = c.Titled(p.Title, 3)
	cells, bins := c.Cells, num.AddCapped(p.Full, min(1, p.Rest))
	hasZoom := p.Rest > 0 && min(p.Rest, p.Capacity-p.Rest) <= p.Capacity/6 && cells >= 2*zoomWidth && c.Rows >= 5
	if hasZoom {
		cells -= zoomWidth
	}
	// Of more bins than fit, the first few and the last are drawn, with a break between them.
	shown := int(min(bins, int64(cells/2)))
	isCut := int64(shown) < bins
	if isCut {
		shown = max(1, cells/4)
	}
	pitch := num.Clamp(cells/max(1, shown), 2, widest)
	binArea := c.Part(0, 0, cells, c.Rows-1)
	for i := range shown {
		x := i * pitch
		switch {
		case isCut && i == shown-2:
			binArea.Centre(x, binArea.Rows/2, pitch-1, cell.Strong.Span("…"))
		case i == shown-1 && p.Rest > 0:
			binArea.Fill(x, 0, pitch-1, binArea.Rows, '░', cell.Dim)
			// A partly filled bin must never look full or empty.
			height := num.Clamp(num.Share(float64(p.Rest), float64(p.Capacity), 8*binArea.Rows), 1, 8*binArea.Rows-1)
			binArea.VerticalBar(x, pitch-1, height, '█', cell.Warn)
		default:
			binArea.VerticalBar(x, pitch-1, 8*binArea.Rows, '█', cell.Packed)
		}
	}
	c.WriteWithin(0, c.Rows-1, c.Cells, cell.Plain.Span(p.caption()))
	if hasZoom {
		p.drawZoom(c.Part(shown*pitch, 0, zoomWidth, c.Rows-1))
	}
}

func (p fillGauge) amount(size int64) string {
	switch part := float64(size) / float64(p.Capacity); {
	case !p.Unitless:
		return p.log.Instance().Size(size).String()
	case part < 0.001:
		return fmt.Sprintf("1/%.0f of a bin", 1/part)
	default:
		return fmt.Sprintf("%.3g of a bin", part)
	}
}

// magnified says which end of a bin is enlarged and, unless the number is very long, by how much.
func magnified(end string, times float64) cell.Span {
	switch {
	case times >= 99_999:
		return cell.Dim.Span(end)
	case times >= 999:
		return cell.Dim.Span(fmt.Sprintf("%s, ×%.0f", end, times))
	}
	return cell.Dim.Span(fmt.Sprintf("%s, ×%.3g", end, times))
}

func (p fillGauge) caption() string {
	full := num.Count(p.Full, "full bin")
	if p.Full == math.MaxInt64 {
		return "more than " + full
	}
	if p.Rest == 0 {
		return "exactly " + full
	}
	if packing.PictureOf(p.log.Instance()).Level != "" {
		return fmt.Sprintf("%s and %s more", full, p.amount(p.Rest))
	}
	return fmt.Sprintf("%s and %s more, so %d at least", full, p.amount(p.Rest), p.Full+1)
}

// drawZoom magnifies whichever is smaller in the last bin: the room at its top, or the weight at its bottom.
func (p fillGauge) drawZoom(c cell.Canvas) {
	const x, wide = 4, 7
	short := p.Capacity - p.Rest
	shown := min(float64(p.Capacity), 3*float64(min(short, p.Rest)))
	times, text := float64(p.Capacity)/shown, c.Part(x+wide+1, 0, c.Cells, c.Rows)
	c.Fill(x, 0, wide, c.Rows, '░', cell.Dim)
	fill := func(filled float64) (above int) {
		return c.VerticalBar(x, wide, num.Clamp(num.Share(filled, shown, 8*c.Rows), 1, 8*c.Rows-1), '█', cell.Warn)
	}
	if short <= p.Rest {
		above := fill(shown - float64(short))
		c.Write(0, 0, cell.Dim.Span("╌╌╌"))
		c.Write(0, c.Rows-1, cell.Dim.Span("  ╲"))
		text.Paste(0, max(0, above/2), cell.Wrap(cell.Warn, p.amount(short)+" short", text.Cells)...)
		text.Write(0, c.Rows-1, magnified("top", times))
		return
	}
	fill(float64(p.Rest))
	c.Write(0, 0, cell.Dim.Span("  ╱"))
	c.Write(0, c.Rows-1, cell.Dim.Span("╌╌╌"))
	text.Paste(0, c.Rows-2, cell.Wrap(cell.Warn, p.amount(p.Rest)+" over", text.Cells)...)
	text.Write(0, 0, magnified("bottom", times))
}
