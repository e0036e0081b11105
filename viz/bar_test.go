package viz

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// stretches counts the changes of shade along a bar whose pieces have no text.
func stretches(bar string) (count int) {
	var last rune
	for _, cell := range strings.ReplaceAll(bar, " ", "") {
		if cell != last && cell != '·' {
			count++
		}
		last = cell
	}
	return count
}

func TestABarShowsEveryPieceAndAnyWaste(t *testing.T) {
	random := rand.New(rand.NewPCG(51, 51))
	for range 2000 {
		var bar Bar
		for range 1 + random.IntN(8) {
			bar.Pieces = append(bar.Pieces, Piece{Size: 1 + random.Int64N(1<<random.IntN(40)), Count: 1})
		}
		waste := random.Int64N(2)
		bar.Capacity = bar.Load() + waste
		cells := 9 + random.IntN(70)
		drawn := bar.Draw(cells)
		if drawn.Width() != cells || stretches(drawn.String()) != len(bar.Pieces) || strings.HasSuffix(drawn.String(), "·") != (waste > 0) {
			t.Fatalf("%+v in %d cells: %s", bar, cells, drawn)
		}
	}
}
