package instances

import (
	"fmt"
	"strings"
	"testing"
)

func TestTypedInstances(t *testing.T) {
	for text, want := range map[string]string{
		"100: 49 41 34 26x2":      "100: 49×1 41×1 34×1 26×2",
		" 100 :49, 41,  26 X 2, ": "100: 49×1 41×1 26×2",
		"10: 2.5x3 4":             "10: 2.5×3 4×1",
		"96: 23 5/8x2 40 1/2":     "96: 23.625×2 40.5×1",
		"100: 12,5 7":             `"12,5" could be one number or several`,
		"100: 2×26":               `"2×26" is no weight`,
		"100: 26x0":               `"26x0" has no count`,
		"100: -4":                 `"-4" is no weight`,
		"100: 4m":                 `"4m" is no weight`,
		"100:":                    "there are no weights",
		"100 50: 4":               "before the colon",
		"49 41":                   "typed: no \"capacity\" is given",
	} {
		job, err := ParseTyped(text, "typed", ReadOptions{})
		got := fmt.Sprint(err)
		if err == nil {
			in := job.Problems[0]
			got = in.Size(in.Capacity).String() + ":"
			for _, item := range in.Items {
				got += fmt.Sprintf(" %s×%d", in.Size(item.Weight), item.Count)
			}
		}
		if err == nil && got != want || !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
