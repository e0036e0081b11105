package widget

import (
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/viz"
)

func TestBoxesCutAndPadToTheirSize(t *testing.T) {
	body := []viz.Line{viz.Text(viz.Plain, "棚板 shelf"), nil, viz.Text(viz.Plain, "unseen")}
	left, right := Box{Title: "A long title", Note: "1"}, Box{Focused: true}
	var got []string
	for _, line := range Beside(left.Draw(body, 10, 4), right.Draw(nil, 5, 4)) {
		got = append(got, line.String())
	}
	want := []string{
		"╭ A long…╮┏━━━┓",
		"│ 棚板 … │┃   ┃",
		"│        │┃   ┃",
		"╰───── 1 ╯┗━━━┛",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}
