package ui

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/lesson"
)

// answering returns the keys that give an option or, where there are none, a number.
func answering(q *lesson.Question, option int, number int64) string {
	if q.Options == nil {
		return fmt.Sprint(number, " enter")
	}
	return "pgup pgup pgup pgup " + strings.Repeat("down ", option) + "enter"
}

func TestEveryLessonToItsEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	for number, l := range lesson.All() {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			u := onSample(t, "demo-ai", 80, 24).keys("l " + strings.Repeat("down ", number) + "enter")
			questions := 0
			for i, page := range l.Pages() {
				here := fmt.Sprintf("page %d of", i+1)
				u.sees(page.Title, here).misses("↓ more").misses("%!")
				if q := page.Question; q != nil {
					questions++
					_, right := q.Solution()
					wrong := slices.IndexFunc(q.Options, func(a lesson.Answer) bool { return !a.Right })
					u.keys(answering(q, wrong, q.Number+1)+" right").sees("✗ Not ", "again.", here).misses("↓ more")
					u.keys(answering(q, right, q.Number)).sees("✓ Right").misses("↓ more")
				}
				if page.Trace != nil {
					u.keys("e").sees("Press l to go back").keys("1")
					u.sees("[1 Search]", fmt.Sprintf("%d/%d", page.Step+1, page.Trace.Log.Len())).keys("l")
				}
				u.keys("w").sees("completion").keys("esc right")
			}
			u.sees(fmt.Sprintf("You had 0 of %d right", questions))
		})
	}
}

func TestOnlyASecondMissOrAKeyGivesTheAnswerAway(t *testing.T) {
	u := onSample(t, "demo-ai", 80, 24).keys("l 1 right 9 enter").sees("✗ Not 9", "your bins hold")
	u.misses("The answer is").keys("enter enter").misses("The answer is").keys("8 enter").sees("The answer is 3.")
	u.keys("right a").sees("The answer is bin 2.")
}

// placeOf returns where a text first starts on screen.
func (u user) placeOf(text string) (x, y int) {
	u.Helper()
	for y, line := range strings.Split(u.sees(text).View(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return len([]rune(before)), y
		}
	}
	return 0, 0
}

func (u user) clickOn(text string) user {
	u.Helper()
	return u.clickAt(u.placeOf(text))
}

func TestALessonIsAnsweredByClicksOnItsPicture(t *testing.T) {
	u := onSample(t, "demo-ai", 80, 24).keys("l 1 right 3 enter right")
	u.clickOn("77").sees("Your pick: bin 2").clickOn("77").sees("✓ Right: bin 2")
	u.keys("esc l 5 right right").clickOn("52").sees("Your pick: 52").clickOn("52").sees("✓ Right: 52")
	u.keys("right").keys("down").clickOn("guess 35").clickOn("guess 35").sees("✓ Right: guess piece 35")
}

func TestANewcomerIsOfferedTheTour(t *testing.T) {
	options := sampleOptions("cut-list")
	options.OfferTour = true
	u := newUser(t, options, 80, 24).sees("Press T for a one-minute tour").keys("T")
	for _, focused := range []string{
		"┏ Residual", "number of pairs", "┏ This step", "┏ Fixed triplets", "called the core", "┏ Recursion tree", "▒",
	} {
		u.sees(focused).keys("right")
	}
	u.sees("That was the tour", "cut-list")
	onSample(t, "demo-ai", 80, 24).misses("tour")
}

func TestBreakpointsBookmarksAndComparisons(t *testing.T) {
	u := onSample(t, "demo-ai", 160, 50)
	u.keys("b guess enter > >").sees("Guess that 35", "◉").keys("<").sees("Guess that 52")
	u.keys("B b 684 enter >").sees("684 leaves").keys("m >").sees("step 17/")
	u.keys("d").sees("step 12: fix 684", "guess piece 35", "guess piece 24")
	u.keys("esc ' i").sees("guess piece 35, opens a subtree", "5 steps", "It was undone")
	u.keys("esc B b depth space 3 enter g >").sees("Guess that 52")
	u.keys("g +++++++ space").tick()
	u.sees("Guess that 52", "paused")
}

func TestWhyIsThisItemHere(t *testing.T) {
	u := onSample(t, "demo-ai", 80, 24).keys("G 3 down down down down tab").sees("701 + [136]")
	u.keys("enter").sees("701 leaves 160", "with 52 and 80")
	options := Options{Instance: instances.New(10, 6, 5, 4, 3), Method: "ffd"}
	newUser(t, options, 80, 24).keys("G 3 tab enter").sees("first with room for 4.")
}

func TestYourTurn(t *testing.T) {
	u := onSample(t, "demo-ai", 160, 50).keys("t h").sees("Look at 796")
	u.keys("enter").sees("✓ Forced: 796 + 61 + 4")
	u.keys("a 701+136 enter").sees("✗ Fatal", "with this one they need 13")
	u.keys("u a 736+121+4 enter").sees("? A gamble", "happens to be safe")
	u.keys("a 786+770 enter").sees("over the capacity")
	u.keys("u g 352 enter").sees("✗ Fatal: 352").keys("u g 52 enter").sees("this one works")
	u.keys("c G").sees("proven optimal", "you ·")
	u.keys("g t a 701+136 enter c G").sees("The best packing has 14 bins", "not proven")
	onSample(t, "demo-ani", 160, 50).keys("right right t c G").sees("11 bins meets the bound")
}

func TestYourTurnStartsAfreshWhenEverythingIsPacked(t *testing.T) {
	onSample(t, "demo-ai", 80, 24).keys("G t").sees("796 + 61 + 4", "Residual: 46 items")
}

func TestWhatIf(t *testing.T) {
	t.Chdir(t.TempDir())
	u := onSample(t, "demo-total-weight", 160, 50).sees("The smallest repair found: change")
	u.keys("e").sees("The smallest repair found", "suspect")
	u.keys("f").sees("eligible: AI", "demo-total-weight*").keys("d").sees("was removed", "ineligible")
	u.keys("u c 5 enter").sees("over the capacity 5", "eligible: AI")
	u.keys("a 686 enter").sees("41 items", "optimum 12")
	u.keys("s enter").sees("✓ Saved demo-total-weight-edited.json")
	u.keys("u s enter").sees("Overwrite it?").keys("n enter").sees("Nothing was saved")
	in, err := instances.ReadFile("demo-total-weight-edited.json", instances.ReadOptions{})
	if err != nil || len(in.Items) != 41 {
		t.Errorf("the saved file: %v, %v", in, err)
	}
}

func TestExports(t *testing.T) {
	t.Chdir(t.TempDir())
	u := onSample(t, "demo-ai", 80, 24).keys("] right")
	for row := range 7 {
		u.keys("S " + strings.Repeat("down ", row) + "enter enter").sees("✓ Saved")
	}
	for name, want := range map[string]string{
		"tree.dot":    `[label="? guess 35"`,
		"tree.svg":    "guess 24",
		"bins.svg":    ">770<",
		"trace.jsonl": `"kind":"guess"`,
		"run.html":    "<h1>demo-ai, by triplet</h1>",
		"screen.svg":  ">Recursion tree<",
	} {
		data, _ := os.ReadFile("demo-ai-" + name)
		decoder := xml.NewDecoder(bytes.NewReader(data))
		var err error
		for err == nil && strings.HasSuffix(name, ".svg") {
			_, err = decoder.Token()
		}
		if !bytes.Contains(data, []byte(want)) || err != nil && !errors.Is(err, io.EOF) {
			t.Errorf("%s lacks %q, or is malformed: %v", name, want, err)
		}
	}
	u.keys("o residual enter").sees("37 items").keys("o trace.jsonl enter").sees("46 items", "/33")
}

func recorded(t *testing.T, options Options) []byte {
	t.Helper()
	var file bytes.Buffer
	writer := trace.NewWriter(&file, options.Name, options.Method, options.Instance)
	_, err := solve.Solve(t.Context(), options.Instance, solve.Options{Method: options.Method, Observer: writer.Write})
	if err != nil || writer.Err() != nil {
		t.Fatal(err, writer.Err())
	}
	return file.Bytes()
}

func TestReplayShowsTheLiveScreens(t *testing.T) {
	for _, c := range [][2]string{
		{"demo-ai", "triplet"}, {"demo-ani", "auto"},
		{"demo-large-items", "branch-and-price"}, {"demo-large-items", "bfd"},
	} {
		options := sampleOptions(c[0])
		options.Method = c[1]
		options.Instance.Items[0].Label = "rail"
		file, err := trace.Read(bytes.NewReader(recorded(t, options)), "run.jsonl")
		if err != nil {
			t.Fatal(err)
		}
		live, replayed := newUser(t, options, 160, 50), newUser(t, Options{Trace: file}, 160, 50)
		for _, keys := range append(slices.Repeat([]string{"3", "1 right"}, file.Log.Len()), "2") {
			if want, got := live.keys(keys).View(), replayed.keys(keys).View(); got != want {
				t.Fatalf("%v, replayed:\n%s\nlive:\n%s", c, got, want)
			}
		}
	}
}

func TestTruncatedTraceSaysSo(t *testing.T) {
	options := sampleOptions("demo-ai")
	options.Method = "triplet"
	data := recorded(t, options)
	file, err := trace.Read(bytes.NewReader(data[:len(data)-10]), "run.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	newUser(t, Options{Trace: file}, 80, 24).sees("This trace is truncated").keys("G").sees("32/32", "truncated")
}

func TestABreakpointCanBeAnyWordsFromTheTree(t *testing.T) {
	for words, want := range map[string]string{
		"stall":           "Peeling stalls:",
		"dead space end":  "Peeling stalls again",
		"Dead space ends": "Peeling stalls again",
		"put space back":  "come back",
		"core space bin":  "small enough to search outright",
		"forced":          "there is no rival",
	} {
		onSample(t, "demo-ai", 320, 50).keys("b " + words + " enter >").sees(want)
	}
	onSample(t, "demo-ai", 160, 50).keys("b nonsense enter").sees(`no step of this run is called "nonsense"`)
}

func TestNumberKeysLeaveTheOverview(t *testing.T) {
	onSample(t, "demo-ai", 80, 24).keys("v").misses("[1 Search]").keys("3").sees("[3 Bins]")
}
