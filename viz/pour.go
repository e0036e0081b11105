package viz

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

type pour struct {
	*narrate.FillGauge
	log *trace.Log
}

func pourPanel(log *trace.Log, told *narrate.FillGauge) panel {
	return panel{least: 5, wanted: 6, most: 40, yields: true, draw: pour{told, log}.draw}
}

func (p pour) draw(c canvas) {
	const lens, widest = 26, 12
	c = c.titled(p.Title, 3)
	cells, bins := c.cells, addCapped(p.Full, min(1, p.Rest))
	hasLens := p.Rest > 0 && min(p.Rest, p.Capacity-p.Rest) <= p.Capacity/6 && cells >= 2*lens && c.rows >= 5
	if hasLens {
		cells -= lens
	}
	// Of more bins than fit, the first few and the last are drawn, with a break between them.
	shown := int(min(bins, int64(cells/2)))
	isCut := int64(shown) < bins
	if isCut {
		shown = max(1, cells/4)
	}
	pitch := clamp(cells/max(1, shown), 2, widest)
	water := c.part(0, 0, cells, c.rows-1)
	for i := range shown {
		x := i * pitch
		switch {
		case isCut && i == shown-2:
			water.centre(x, water.rows/2, pitch-1, Span{"…", Strong})
		case i == shown-1 && p.Rest > 0:
			water.fill(x, 0, pitch-1, water.rows, '░', Dim)
			// A bin that is not full never looks full, nor one that holds something empty.
			height := clamp(share(float64(p.Rest), float64(p.Capacity), 8*water.rows), 1, 8*water.rows-1)
			water.tower(x, pitch-1, height, '█', Warn)
		default:
			water.tower(x, pitch-1, 8*water.rows, '█', Packed)
		}
	}
	c.writeWithin(0, c.rows-1, c.cells, Span{p.caption(), Plain})
	if hasLens {
		p.drawLens(c.part(shown*pitch, 0, lens, c.rows-1))
	}
}

func (p pour) amount(size int64) string {
	switch part := float64(size) / float64(p.Capacity); {
	case !p.Unitless:
		return p.log.Instance().Size(size).String()
	case part < 0.001:
		return fmt.Sprintf("1/%.0f of a bin", 1/part)
	default:
		return fmt.Sprintf("%.3g of a bin", part)
	}
}

// magnified says how much a lens enlarges an end, or only which end, where the figure would be long.
func magnified(end string, times float64) Span {
	switch {
	case times >= 99_999:
		return Span{end, Dim}
	case times >= 999:
		return Span{fmt.Sprintf("%s, ×%.0f", end, times), Dim}
	}
	return Span{fmt.Sprintf("%s, ×%.3g", end, times), Dim}
}

func (p pour) caption() string {
	full := count(p.Full, "full bin")
	if p.Full == math.MaxInt64 {
		return "more than " + full
	}
	if p.Rest == 0 {
		return "exactly " + full
	}
	if overflows(p.log.Instance()) {
		return fmt.Sprintf("%s and %s more", full, p.amount(p.Rest))
	}
	return fmt.Sprintf("%s and %s more, so %d at least", full, p.amount(p.Rest), p.Full+1)
}

// drawLens magnifies the last bin's nearer end: the room at its top, or the weight at its bottom.
func (p pour) drawLens(c canvas) {
	const x, wide = 4, 7
	short := p.Capacity - p.Rest
	least := min(short, p.Rest)
	shown := min(float64(p.Capacity), 3*float64(least))
	filled := float64(p.Rest)
	c.write(0, 0, Span{"╌╌╌", Dim})
	c.write(0, c.rows-1, Span{"  ╲", Dim})
	if short == least {
		filled = shown - float64(short)
	} else {
		c.write(0, 0, Span{"  ╱", Dim})
		c.write(0, c.rows-1, Span{"╌╌╌", Dim})
	}
	c.fill(x, 0, wide, c.rows, '░', Dim)
	above := c.tower(x, wide, clamp(share(filled, shown, 8*c.rows), 1, 8*c.rows-1), '█', Warn)
	text := c.part(x+wide+1, 0, c.cells, c.rows)
	if short == least {
		text.paste(0, max(0, above/2), Wrap(Warn, p.amount(short)+" short", text.cells)...)
		text.write(0, c.rows-1, magnified("top", float64(p.Capacity)/shown))
	} else {
		text.paste(0, c.rows-2, Wrap(Warn, p.amount(p.Rest)+" over", text.cells)...)
		text.write(0, 0, magnified("bottom", float64(p.Capacity)/shown))
	}
}
