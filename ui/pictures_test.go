package ui

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/pane"
)

// usedShare returns the shares of a pane's rows and of its columns in which something is drawn. It looks at bands of
// two rows and of three columns, so that the space between two bars does not count as empty.
func usedShare(screen [][]rune, at pane.Place) (rows, columns float64) {
	inRow, inColumn := map[int]bool{}, map[int]bool{}
	for y := 1; y < at.Rows-1; y++ {
		for x := 2; x < at.Columns-2; x++ {
			if glyph := screen[at.Y+y][at.X+x]; glyph != ' ' && glyph != '┄' {
				inRow[y/2], inColumn[x/3] = true, true
			}
		}
	}
	return 2 * float64(len(inRow)) / float64(at.Rows-2), 3 * float64(len(inColumn)) / float64(at.Columns-4)
}

func TestNoPaneIsHalfEmptyInTheMiddleOfARun(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	large, _ := generate.New("ai", 1002, 1)
	hard, _ := generate.New("triplets", 180, 1)
	jobs := []Options{{Name: "ai", Instance: large}, {Name: "triplets", Instance: hard, Method: "branch-and-price"}}
	for _, sample := range generate.Samples() {
		jobs = append(jobs, sampleOptions(sample.Name))
	}
	in, err := readBenchmark("bpplib/hard28/Hard28_BPP13.txt")
	if err == nil {
		jobs = append(jobs, Options{Name: "Hard28_BPP13", Instance: in})
	} else {
		t.Log("Hard28 is not in the folder that BINSTEP_BENCHMARKS names, so it is skipped")
	}
	for _, job := range jobs {
		u := newUser(t, job, 160, 50)
		for steps, step := u.doc.Run.Log.Len(), u.doc.Run.Log.Len()*2/5; step <= steps*3/4; step++ {
			u.doc.Jump(step)
			var board pane.Board
			var screen [][]rune
			for _, line := range board.Draw(u.doc, 160, 46) {
				screen = append(screen, []rune(line.String()))
			}
			for number, at := range board.Places {
				if rows, columns := usedShare(screen, at); rows < 0.5 || columns < 0.5 {
					t.Errorf("%s, step %d: pane %d uses %.2f of its rows and %.2f of its columns",
						job.Name, step+1, number+1, rows, columns)
				}
			}
		}
	}
}

func TestReleasedTracesShowInThePictures(t *testing.T) {
	paths, _ := filepath.Glob("cli/testdata/released/*/*/trace.jsonl")
	if len(paths) < 4 {
		t.Fatalf("found only %v", paths)
	}
	for _, path := range paths {
		saved, _ := os.ReadFile(path)
		file, err := trace.Read(bytes.NewReader(saved), path)
		if err != nil {
			t.Fatal(err)
		}
		u := newUser(t, Options{Trace: file}, 160, 50).keys("tab Z")
		for step := range file.Log.Len() {
			if screen := u.View(); !strings.ContainsAny(screen, "█▚") {
				t.Errorf("%s has no picture at step %d:\n%s", path, step+1, screen)
			}
			u.keys("right")
		}
		u.keys("tab").sees("█")
	}
}

func TestAThousandItemsAreAHistogramThatMagnifies(t *testing.T) {
	in, _ := generate.New("ai", 1002, 1)
	u := newUser(t, Options{Instance: in}, 160, 50).keys("right right right")
	u.sees("items by weight", "below: from bin 1 of")
	u.keys("x x x x x x x x x x").misses("items by weight").sees("← pairs")
	u.keys("X X X X X X X X X X").sees("items by")
}

func TestABacktrackRemovesBinsFromTheLayout(t *testing.T) {
	u := onSample(t, "demo-ai", 160, 50).keys("] ] right right right").sees("Fixed triplets: 6 of 13").misses("undone")
	u.keys("right").sees("Fixed triplets: 4 of 13", "╱", "undone", "The next alternative", "guess piece 24")
	u.keys("right").misses("╱")
}

func TestAutoSaysWhyEachMethodCameAndWhatItGained(t *testing.T) {
	u := onSample(t, "demo-large-items", 320, 50).keys("s b start enter > > >")
	u.sees("ffd: 12 bins", "Before this, bounds gained nothing.")
	u.sees("filling each bin well often beats")
}

func TestColumnGenerationShowsItsPrices(t *testing.T) {
	u := onSample(t, "demo-core", 160, 50).keys("s b column enter > >")
	u.sees("its prices pass the end of the bin", "against its share of a bin", "round by round")
}

func TestAMissingSumIsNotDrawnAsABarInASCII(t *testing.T) {
	u := onSample(t, "demo-ani", 160, 50).keys("2 c right right").sees("· ·")
	uprights := strings.Count(u.View(), "┃") + strings.Count(u.View(), "│") + strings.Count(u.View(), "▏")
	separators := strings.Count(u.doc.Summary+" · paused · ", " · ")
	u.theme.ASCII = true
	if got := strings.Count(u.View(), "|"); got != uprights+separators {
		t.Errorf("%d uprights and %d separators became %d bars:\n%s", uprights, separators, got, u.View())
	}
}
