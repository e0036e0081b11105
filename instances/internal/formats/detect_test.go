package formats

import (
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct{ text, name, alone, withBins string }{
		{"2\n9\n4\n3\n", "a", "bpp", "bpp"},
		{"1200\n800\n650\n", "a", "bpp", "list"},
		{"2\n9\n4 2\n3 1\n", "a", "csp", "csp"},
		{"2\n9\n4\n3\n", "A.CSV.gz", "csv", "csv"},
		{"1\np\n9 1 1\n4\n", "a", "orlib", "orlib"},
		{"1\n9 2 5\n1\n4 1\n", "a", "variable", "variable"},
		{"1\n9\n1\n4 2\n", "a", "vbp", "vbp"},
		{"1\n1\n9 1 -1\n1\n1 2\n4\n", "a", "mvp", "mvp"},
		{"3 x 1,200\n", "a", "list", "list"},
		{"length;qty\n5;1\n", "a", "csv", "csv"},
	} {
		alone, _ := detect(c.text, draft.Options{File: c.name}.Quiet())
		withBins, _ := detect(c.text, draft.Options{File: c.name, SuppliesBins: true}.Quiet())
		if alone != c.alone || withBins != c.withBins {
			t.Errorf("%q: got %s, and %s with bins", c.text, alone, withBins)
		}
	}
}
