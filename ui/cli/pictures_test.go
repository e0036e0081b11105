package cli

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var redraw = flag.Bool("redraw", false, "write the manual's pictures again")

// manualPictures are the files under docs that binstep draws. A picture that varies with the machine's speed
// or its floating point is not compared with the saved file, which only has to exist.
var manualPictures = []struct {
	file, sample, size, compare string
	keys                        []string
	varies                      bool
}{
	{file: "explorer.svg", sample: "demo-ai", size: "160x44", keys: []string{
		"right right", "right", "right", "]", "right right", "]", "right right", "right", "right", "]", "] left",
		"right", "]", "right right right", "G", "Z",
	}},
	{file: "screens/search.svg", sample: "demo-ai", size: "160x44", keys: []string{"] ] ] ] right"}},
	{file: "screens/compare.svg", sample: "demo-large-items", size: "120x30", keys: []string{"d"}, compare: "ff,bf"},
	{file: "screens/cases.svg", sample: "demo-ani", size: "120x36", keys: []string{"2 c right"}},
	{
		file: "screens/auto.svg", sample: "demo-core", size: "160x44", keys: []string{"s b column enter > > >"},
		varies: true,
	},
	{file: "screens/eligibility.svg", sample: "demo-triplets", size: "120x36", keys: []string{""}},
	{file: "screens/bins.svg", sample: "cut-list", size: "120x24", keys: []string{""}},
	{file: "screens/bounds.svg", sample: "demo-large-items", size: "120x36", keys: []string{"4 down down down"}},
	{file: "screens/model.svg", sample: "small-graph", size: "120x36", keys: []string{"5"}},
	{file: "screens/solvers.svg", sample: "demo-core", size: "120x36", keys: []string{"6 down down r"}, varies: true},
	{file: "screens/proof.svg", sample: "demo-proof", size: "120x36", keys: []string{"P right right"}},
	{file: "screens/lesson.svg", sample: "demo-ai", size: "100x30", keys: []string{"l 3 right right 1"}},
}

// Run this test with -redraw to write the pictures again, and then look at what has changed.
func TestThePicturesInTheDocsAreTheProducts(t *testing.T) {
	manual := string(contentOf(t, "../../docs/explorer.md")) + string(contentOf(t, "../../README.md"))
	for _, picture := range manualPictures {
		saved, drawn := filepath.Join("../../docs", picture.file), filepath.Join(t.TempDir(), "drawn.svg")
		if *redraw {
			drawn = saved
		}
		args := []string{"draw", picture.sample, "--size", picture.size, "-o", drawn}
		if picture.compare != "" {
			args = append(args, "--compare", picture.compare)
		}
		for _, keys := range picture.keys {
			args = append(args, "--keys", keys)
		}
		if got := binstep("", args...); got.exit != 0 {
			t.Fatalf("%v: %s", args, got.stderr)
		}
		want := bytes.ReplaceAll(contentOf(t, saved), []byte("\r"), nil)
		if !picture.varies && !bytes.Equal(contentOf(t, drawn), want) {
			t.Errorf("docs/%s is out of date: run this test with -redraw", picture.file)
		}
		if !strings.Contains(manual, picture.file+")") {
			t.Errorf("no page shows %s", picture.file)
		}
	}
}

func TestPagesAndPicturesAreWrittenOrRefused(t *testing.T) {
	inFolder(t, nil)
	expect(t, []commandCase{
		{"solve demo-ani --trace run.jsonl", 0, "optimal", ""},
		{"replay run.jsonl -o run.HTML", 0, "", ""},
		{"replay run.jsonl -o run.pdf", 2, "", "must end in .html, .dot or .svg"},
		{"draw demo-ai", 2, "", "ends in .svg"},
		{"draw demo-ai -o a.svg --size 79x24", 2, "", "79×24 is too small"},
		{"draw demo-ai -o a.svg --size 80x24x2", 2, "", "as in 120x36"},
		{"draw demo-ai -o a.svg --seconds 0", 2, "", "--seconds 0"},
	})
	_, err := os.Stat("a.svg")
	if err == nil || !bytes.Contains(contentOf(t, "run.HTML"), []byte("demo-ani, by auto")) {
		t.Error("a refused picture was written, or the page was not")
	}
}

func TestOnlyTheFirstStartIsNew(t *testing.T) {
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
	if first, second := isFirstStart(), isFirstStart(); !first || second {
		t.Errorf("the first start is new: %v, and the second: %v", first, second)
	}
}
