package viz

import (
	"math"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

// Piece is Count items of one size, side by side in a bar.
type Piece struct {
	Size, Count int64
	// Text is the size in the user's units, and Name the user's label, if any.
	Text, Name string
	Marked     bool
}

// named sets the piece's name before its size, with a colon where two numbers would meet.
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
		p.Text = copies(p.Count, p.Text)
		p.Count = 1
	}
	return p
}

// Bar is one bin, to scale.
type Bar struct {
	Pieces   []Piece
	Capacity int64
	Tone     Tone
}

// BarOf pictures a bin of a trace, marking the items of one weight.
func BarOf(log *trace.Log, bin trace.Bin, marked int64) Bar {
	tone, _ := Origin(bin.Reason)
	bar := Bar{Capacity: log.CapacityOf(bin.Type), Tone: tone, Pieces: make([]Piece, len(bin.Items))}
	for i, item := range bin.Items {
		text := log.Instance().Size(item.Weight).String()
		bar.Pieces[i] = Piece{Size: item.Weight, Count: item.Count, Text: text, Marked: item.Weight == marked}
	}
	return bar
}

// Load returns the size of all pieces.
func (b Bar) Load() int64 {
	var load int64
	for _, piece := range b.Pieces {
		load += piece.Size * piece.Count
	}
	return load
}

// Draw returns the bar in exactly this many cells. Each piece, and any waste, gets one however small it is.
// Where the pieces outnumber the cells, the last block stands for the rest of them.
func (b Bar) Draw(cells int) Line {
	room := cells
	if b.Load() < b.Capacity && cells > 1 {
		room--
	}
	blocks := b.blocks(room)
	var line Line
	var load int64
	drawn, shade := 0, Tone(0)
	for i, piece := range blocks {
		load += piece.Size
		toScale := int(math.Round(float64(load) / float64(b.Capacity) * float64(cells)))
		end := min(max(toScale, drawn+1), room-(len(blocks)-1-i))
		line = append(line, b.block(piece, shade, end-drawn)...)
		drawn = end
		shade = Shade - shade
	}
	return line.Add(Dim, strings.Repeat("·", max(0, cells-drawn)))
}

// blocks returns at most so many stretches to draw, each as one piece.
func (b Bar) blocks(most int) (blocks []Piece) {
	if most <= 0 {
		return nil
	}
	spare := int64(most - len(b.Pieces))
	for _, piece := range b.Pieces {
		// Copies too narrow to tell apart are drawn as one block.
		narrow := float64(piece.Size)*float64(most) < 2*float64(b.Capacity)
		if narrow || piece.Count-1 > spare {
			piece = piece.merged()
		}
		spare -= piece.Count - 1
		blocks = append(blocks, slices.Repeat([]Piece{piece}, int(piece.Count))...)
	}
	if len(blocks) <= most {
		return blocks
	}
	rest := Piece{Text: "more"}
	for _, piece := range blocks[most-1:] {
		rest.Size += piece.Size
		rest.Marked = rest.Marked || piece.Marked
	}
	return append(blocks[:most-1], rest)
}

func (b Bar) block(piece Piece, shade Tone, cells int) Line {
	text := piece.Text
	glyph, fill, label := "█", b.Tone+shade, b.Tone+shade+Label
	if shade == Shade {
		glyph = "▓"
	}
	if piece.Marked {
		glyph, fill, label = "░", Changed, Changed
	}
	options := []string{" " + text + " ", text}
	if piece.Name != "" {
		options = append([]string{" " + piece.named(text) + " ", " " + piece.Name + " "}, options...)
	}
	for _, option := range options {
		// One cell of fill stays, so that two labels never run together.
		if spare := cells - width(option); spare > 0 {
			left, right := strings.Repeat(glyph, (spare+1)/2), strings.Repeat(glyph, spare/2)
			return Line{{left, fill}, {option, label}, {right, fill}}
		}
	}
	return Text(fill, strings.Repeat(glyph, cells))
}

// Sum lists the pieces, as in "640 + 2×180".
func (b Bar) Sum() Line {
	var line Line
	for i, piece := range b.Pieces {
		if i > 0 {
			line = line.Add(Dim, " + ")
		}
		text := copies(piece.Count, piece.Text)
		if piece.Name != "" {
			text += " (" + piece.Name + ")"
		}
		if piece.Marked {
			line = line.Add(Changed, "["+text+"]")
		} else {
			line = line.Add(Plain, text)
		}
	}
	return line
}
