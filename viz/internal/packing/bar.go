// Package packing draws bins to scale, singly and as lists. Its Picture holds whatever differs between problems.
package packing

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// Piece is Count items of one size, side by side in a bar.
type Piece struct {
	Size, Count int64
	// Text is the size in the user's units, and Name the user's label, if any.
	Text, Name string
	Marked     bool

	// Weight is that of the item that the piece shows, or is part of.
	Weight int64
	// copies counts the items that were merged into it.
	copies int64
	// Held marks a piece that is being guessed, tried or swapped, or that is a fragment of an item.
	Held bool
}

// named writes the piece's name before its size, with a colon between them if the name ends in a digit.
func (p Piece) named(size string) string {
	if p.Name != strings.TrimRight(p.Name, "0123456789") {
		return p.Name + ": " + size
	}
	return strings.TrimSpace(p.Name + " " + size)
}

// merged returns several copies as one piece.
func (p Piece) merged() Piece {
	if p.Count > 1 {
		p.Size *= p.Count
		p.Text = num.Copies(p.Count, p.Text)
		p.copies, p.Count = p.Count, 1
	}
	return p
}

// Bar is one bin, to scale.
type Bar struct {
	Pieces   []Piece
	Capacity int64
	Tone     cell.Tone

	// StartsShaded swaps the two alternating fills, to tell the bar apart from one that it touches.
	StartsShaded bool
}

// BarOf pictures a bin of a trace, marking the items of one weight.
func BarOf(log *trace.Log, bin trace.Bin, marked int64) Bar {
	tone, _ := cell.Origin(bin.Reason)
	bar := Bar{Capacity: log.CapacityOf(bin.Type), Tone: tone, Pieces: PiecesOf(log, bin.Items, marked)}
	if overflows(log.Instance()) {
		bar.Capacity = max(bar.Capacity, bar.Load())
	}
	return bar
}

// PiecesOf returns a piece for each entry of a trace, and marks those of one weight.
func PiecesOf(log *trace.Log, items []trace.Entry, marked int64) []Piece {
	pieces := make([]Piece, len(items))
	for i, item := range items {
		pieces[i] = Piece{Size: item.Weight, Count: item.Count, Marked: item.Weight == marked, Weight: item.Weight}
		pieces[i].Text = log.Instance().Size(item.Weight).String()
	}
	return pieces
}

// Load returns the size of all pieces.
func (b Bar) Load() int64 {
	var load int64
	for _, piece := range b.Pieces {
		load += piece.Size * piece.Count
	}
	return load
}

// Draw returns the bar in exactly this many cells. Each piece, and any waste, gets at least one cell. If there are more
// pieces than cells, the last block stands for the rest of them.
func (b Bar) Draw(cells int) cell.Line { return b.line(cells, true) }

func (b Bar) line(cells int, withCaptions bool) (line cell.Line) {
	drawn := 0
	for _, s := range b.Blocks(cells) {
		caption, glyph, tone := "", string(s.glyph), s.fill.ForGlyph(s.glyph)
		if withCaptions {
			caption = s.caption(s.To - s.From)
		}
		spare := s.To - s.From - cell.Width(caption)
		left, right := strings.Repeat(glyph, (spare+1)/2), strings.Repeat(glyph, spare/2)
		line = append(line, tone.Span(left), s.label.Span(caption), tone.Span(right))
		drawn = s.To
	}
	return line.Add(cell.Dim, strings.Repeat("·", max(0, cells-drawn)))
}

// Block is one piece, or several merged pieces, as drawn in the cells From up to To of a bar.
type Block struct {
	Piece
	From, To    int
	glyph       rune
	fill, label cell.Tone
}

// Blocks places the pieces in so many cells.
func (b Bar) Blocks(cells int) []Block {
	room := cells
	if b.Load() < b.Capacity && cells > 1 {
		room--
	}
	blocks := b.mergedPieces(room)
	placed := make([]Block, len(blocks))
	var load int64
	drawn, held := 0, 0
	for i, piece := range blocks {
		load += piece.Size
		toScale := int(math.Round(min(1, float64(load)/float64(b.Capacity)) * float64(cells)))
		end := min(max(toScale, drawn+1), room-(len(blocks)-1-i))
		placed[i] = b.blockOf(piece, (i%2 == 1) != b.StartsShaded)
		if piece.Held {
			placed[i] = b.blockOf(piece, held%2 == 1)
			held++
		}
		placed[i].From, placed[i].To = drawn, end
		drawn = end
	}
	return placed
}

// blockOf gives neighbouring pieces different glyphs, so that they can be told apart without colour.
func (b Bar) blockOf(piece Piece, isOdd bool) Block {
	s := Block{Piece: piece, glyph: '█', fill: b.Tone, label: b.Tone + cell.Label}
	switch {
	case piece.Marked:
		s.glyph, s.fill, s.label = '▒', cell.Changed, cell.Changed
	case piece.Held && isOdd:
		s.glyph, s.fill, s.label = '▞', cell.Plain, cell.Strong
	case piece.Held:
		s.glyph, s.fill, s.label = '▚', cell.Warn, cell.Strong
	case piece.copies > 1 && isOdd:
		s.glyph, s.fill, s.label = '=', b.Tone+cell.Shade+cell.Label, b.Tone+cell.Shade+cell.Label
	case piece.copies > 1:
		s.glyph, s.fill = '≡', b.Tone+cell.Label
	case isOdd:
		s.glyph, s.fill, s.label = '▓', b.Tone+cell.Shade, b.Tone+cell.Shade+cell.Label
	}
	return s
}

// mergedPieces returns a piece for each block to draw, merging pieces so that there are at most so many.
func (b Bar) mergedPieces(most int) (blocks []Piece) {
	if most <= 0 {
		return nil
	}
	spare := int64(most - len(b.Pieces))
	blocks = make([]Piece, 0, len(b.Pieces))
	for _, piece := range b.Pieces {
		// Many copies too narrow to tell apart are drawn as one block.
		cells := float64(piece.Size) * float64(most) / float64(b.Capacity)
		narrow := piece.Count > 3 && cells < 1 || piece.Count > 8 && cells < 2
		if narrow || piece.Count-1 > spare {
			piece = piece.merged()
		}
		spare -= piece.Count - 1
		for range piece.Count {
			blocks = append(blocks, piece)
		}
	}
	if len(blocks) <= most {
		return blocks
	}
	var rest Piece
	for _, piece := range blocks[most-1:] {
		rest.Size += piece.Size
		rest.Marked = rest.Marked || piece.Marked
		rest.copies += max(1, piece.copies)
	}
	rest.Text = fmt.Sprint("+", rest.copies)
	return append(blocks[:most-1], rest)
}

// caption returns the longest of the piece's texts that leaves one cell of fill, so that captions never run together.
func (s Block) caption(cells int) string {
	options := []string{" " + s.Text + " ", s.Text}
	if s.Name != "" {
		options = append([]string{" " + s.named(s.Text) + " ", " " + s.Name + " "}, options...)
	}
	for _, option := range options {
		if cell.Width(option) < cells && s.Text+s.Name != "" {
			return option
		}
	}
	return ""
}

// paint fills a canvas with the block, and centres its caption. In an upright bar, the caption may fill its whole row.
func (s Block) paint(c cell.Canvas, isUpright bool) {
	c.Fill(0, 0, c.Cells, c.Rows, s.glyph, s.fill)
	caption := s.caption(c.Cells)
	if caption == "" && isUpright && cell.Width(s.Text) == c.Cells {
		caption = s.Text
	}
	c.Write((c.Cells-cell.Width(caption)+1)/2, (c.Rows-1)/2, s.label.Span(caption))
	c.AddItemTarget(0, 0, c.Cells, c.Rows, s.Weight)
}

// DrawAcross fills a canvas with the bar, from left to right.
func (b Bar) DrawAcross(c cell.Canvas) {
	c.Fill(0, 0, c.Cells, c.Rows, '·', cell.Dim)
	for _, s := range b.Blocks(c.Cells) {
		s.paint(c.Part(s.From, 0, s.To-s.From, c.Rows), false)
	}
}

// DrawUpright fills a canvas with the bar, from the bottom up.
func (b Bar) DrawUpright(c cell.Canvas) {
	c.Fill(0, 0, c.Cells, c.Rows, '·', cell.Dim)
	for _, s := range b.Blocks(c.Rows) {
		s.paint(c.Part(0, c.Rows-s.To, c.Cells, s.To-s.From), c.Cells > 1)
	}
}

// DrawUndone draws the bar upright and hatched, for a bin that a backtrack has just removed.
func (b Bar) DrawUndone(c cell.Canvas) {
	for i, s := range b.Blocks(c.Rows) {
		s.glyph, s.fill, s.label = []rune("╱╲")[i%2], cell.Bad, cell.Bad
		s.paint(c.Part(0, c.Rows-s.To, c.Cells, s.To-s.From), false)
	}
}

// Sum lists the pieces, as in "640 + 2×180".
func (b Bar) Sum() cell.Line {
	var line cell.Line
	for i, piece := range b.Pieces {
		if i > 0 {
			line = line.Add(cell.Dim, " + ")
		}
		text := num.Copies(piece.Count, piece.Text)
		if piece.Name != "" {
			text += " (" + piece.Name + ")"
		}
		if piece.Marked {
			line = line.Add(cell.Changed, "["+text+"]")
		} else {
			line = line.Add(cell.Plain, text)
		}
	}
	return line
}

// HasWeight reports whether one of the items has a weight.
func HasWeight(items []trace.Entry, weight int64) bool {
	return slices.ContainsFunc(items, func(item trace.Entry) bool { return item.Weight == weight })
}
