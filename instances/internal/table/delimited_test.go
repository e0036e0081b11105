package table

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomCell(random *rand.Rand) string {
	pieces := []string{`"`, `"`, ",", ";", "\t", " ", "\n", "a", "7", "ü"}
	var cell strings.Builder
	for range random.IntN(6) {
		cell.WriteString(pieces[random.IntN(len(pieces))])
	}
	return cell.String()
}

func TestTheSplitterReadsWhatAnotherProgramWrote(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		table := make([][]string, 3)
		for row := range table {
			table[row] = []string{randomCell(random), randomCell(random), randomCell(random)}
		}
		var text strings.Builder
		writer := csv.NewWriter(&text)
		delimiter := Delimiters[round%len(Delimiters)]
		writer.Comma = rune(delimiter)
		if err := writer.WriteAll(table); err != nil {
			t.Fatal(err)
		}
		rows := splitter{rest: text.String(), delimiter: delimiter}
		line := 1
		for _, want := range table {
			got, err := rows.row()
			if err != nil || got.Line != line || !slices.Equal(got.Cells, want) {
				t.Fatalf("%q: line %d has %q, not line %d and %q: %v", &text, got.Line, got.Cells, line, want, err)
			}
			line += 1 + strings.Count(strings.Join(want, ""), "\n")
		}
		if rows.rest != "" {
			t.Fatalf("%q leaves %q", &text, rows.rest)
		}
	}
}
