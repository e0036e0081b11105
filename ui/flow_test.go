package ui

import (
	"bytes"
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/teatest"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/theme"
	"github.com/binstep/binstep/ui/internal/view"
)

func TestProgramStepsPlaysAndQuits(t *testing.T) {
	m := newModel(&theme.Theme{}, sampleOptions("demo-ai"))
	defer m.close()
	program := teatest.NewTestModel(t, m, teatest.WithInitialTermSize(80, 24))
	await := func(text string) {
		t.Helper()
		shows := func(out []byte) bool { return bytes.Contains(out, []byte(text)) }
		teatest.WaitFor(t, program.Output(), shows, teatest.WithDuration(time.Minute))
	}
	await("optimum 13")
	program.Type("]")
	await("Guess that 52")
	program.Type("++++++")
	program.Send(view.Key("space"))
	await("proven optimal")
	program.Type("odemo-core")
	program.Send(view.Key("enter"))
	await("✗ core")
	program.Type("q")
	program.WaitFinished(t, teatest.WithFinalTimeout(time.Minute))
}

func TestSteppingBackShowsTheSameScreens(t *testing.T) {
	u := onSample(t, "demo-ai", 160, 50)
	var screens []string
	for range u.doc.Run.Log.Len() {
		screens = append(screens, u.View())
		u.keys("right")
	}
	for step := len(screens) - 1; step >= 0; step-- {
		if got := u.View(); got != screens[step] {
			t.Fatalf("step %d, going back:\n%s\ngoing on:\n%s", step, got, screens[step])
		}
		u.keys("left")
	}
}

func TestFoldSelectFindAndClick(t *testing.T) {
	u := onSample(t, "demo-ai", 160, 50)
	u.misses("guess piece").keys("O a").sees("guess piece 35 (+4)").misses("backtrack 3")
	u.keys("jjjjjjjjj z").sees("backtrack 3").keys("z").misses("backtrack 3")
	u.keys("enter").sees("Guess that 35")
	u.keys("/ 471 enter").sees("471 leaves 390 free", "471 is packed, in 471 + 330 + 60")
	u.keys("/ 9999 enter").sees("no item weighs 9999", "471 leaves")
	u.keys("g").clickAt(10, 5).sees("step  1/").clickAt(10, 5).sees("796 leaves 65 free")
	u.clickAt(28, 1).sees("At step 3: 1 bin").keys("f").sees("Final layout, by triplet: 13 bins")
}

func TestBadFileLeavesTheInstanceOpen(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "bad.txt", "2\n10\n4\nfive\n")
	u := onSample(t, "demo-ai", 80, 24)
	u.keys("] o bad.txt enter")
	u.sees(`bad.txt: line 4: the weight "five" is not a number`, "demo-ai", "Guess that 52")
}

func TestIneligibleLeadsToItsSolution(t *testing.T) {
	u := onSample(t, "demo-triplets", 80, 24)
	u.sees("[2 Eligibility]", "✗ triplets", "rival")
	u.keys("s").sees("[1 Search]", "auto ·").keys("G 3").sees("Final layout")
}

func TestControlCharactersInUserTextAreRemoved(t *testing.T) {
	in := instances.New(10, 6, 4)
	in.Items[0].Label = "a\x1b[2J\x1b]0;x\x07棚\n"
	u := newUser(t, Options{Name: "x\x1b[31m.txt", Instance: in}, 80, 24)
	u.keys("G 3").sees("a棚", "x.txt").misses("\x1b")
}

func TestSmallWindowAsksForMore(t *testing.T) {
	onSample(t, "demo-ai", 60, 10).sees("at least 80×24")
}

func TestClosingLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	in, _ := generate.New("uniform", 50_000, 1)
	// Nobody listens, so each solver is stuck on a full channel when its document closes.
	m := newModel(&theme.Theme{}, Options{Instance: in, Method: "ffd"})
	m.Open(document.Open("second", in, "bfd"))
	m.close()
	awaitGoroutines(t, before)
}

func awaitGoroutines(t *testing.T, before int) {
	t.Helper()
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		time.Sleep(10 * time.Millisecond)
		if tries == 3000 {
			t.Fatalf("%d goroutines before, %d after", before, runtime.NumGoroutine())
		}
	}
}

// TestRandomInput sends a few thousand inputs by default. BINSTEP_ROUNDS sets their number for a long run.
func TestRandomInput(t *testing.T) {
	inputs, err := strconv.Atoi(os.Getenv("BINSTEP_ROUNDS"))
	if err != nil {
		inputs = 500 * len(generate.Samples())
	}
	// The folder is so deep that going up in the open dialog stays within the test's own folders.
	folder := filepath.Join(t.TempDir(), strings.Repeat("d/", 20))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	defer awaitGoroutines(t, runtime.NumGoroutine())
	random := rand.New(rand.NewPCG(8, 8))
	words := strings.Fields("right right right left up down down enter enter esc esc esc")
	words = append(words, strings.Fields("ctrl+n 9: tab shift+tab space pgup pgdown backspace 52 4 棚")...)
	for _, r := range "abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ123456+-[]/?<>,.'" {
		words = append(words, string(r))
	}
	for round := 0; round*500 < inputs; round++ {
		samples := generate.Samples()
		u := newUser(t, sampleOptions(samples[round%len(samples)].Name), 80, 24)
		for range 500 {
			switch roll := random.IntN(20); {
			case roll == 0:
				u.update(tea.WindowSizeMsg{Width: 70 + random.IntN(120), Height: 20 + random.IntN(40)})
			case roll == 1:
				u.tick()
			case roll < 5:
				buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}
				x, y := random.IntN(u.columns), random.IntN(u.rows)
				u.settle(u.update(tea.MouseMsg{X: x, Y: y, Button: buttons[random.IntN(3)]}))
			default:
				// Measuring the models of a large sample takes seconds, so that screen is marked as already started.
				if len(u.doc.Instance.Items) > 5 {
					u.screens.started[slices.Index(u.screens.titles, "Model")] = true
				}
				u.keys(words[random.IntN(len(words))])
			}
			lines := strings.Split(u.View(), "\n")
			for _, line := range lines {
				if ansi.StringWidth(line) != u.columns || len(lines) != u.rows {
					t.Fatalf("a frame of %d lines for %d×%d has the line %q", len(lines), u.columns, u.rows, line)
				}
			}
		}
		u.close()
	}
}

func TestSolversRunSideBySide(t *testing.T) {
	u := onSample(t, "demo-large-items", 160, 50).keys("6 down r").sees("does not apply")
	u.keys("down r down down r").sees("branch-and-price  optimal", "bin-completion    optimal", "◆ bin-completion")
	listen := u.keys("down").update(view.Key("r"))
	u.sees("running").keys("x").settle(listen)
	u.sees("cancelled").keys("up enter ]").sees("[1 Search]", "undominated completions")
	u.keys("4").sees("[l1]", "12 ").keys("down down down down down enter G").sees("nf ·", "not proven")
}

func TestPanicInTheBackgroundIsShown(t *testing.T) {
	u := onSample(t, "demo-ai", 80, 24)
	u.doc.Background(func(context.Context) func() { panic("boom") })
	u.settle(u.Init())
	u.sees("internal error, please report it: boom").keys("right right").sees("796 leaves 65 free")
}
