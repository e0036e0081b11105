package lesson

import (
	"strings"
	"testing"
)

func TestEveryQuestionHasOneRightAnswerAndEveryPageFits(t *testing.T) {
	const cells = 76
	for _, l := range All() {
		t.Run(l.Name, func(t *testing.T) {
			t.Parallel()
			for _, page := range l.Pages() {
				right := 0
				lines := page.Draw(cells, -1, -1)
				for i, option := range page.Options {
					if option.Right {
						right++
					}
					lines = append(lines, page.Draw(cells, i, i)...)
				}
				if right != min(1, len(page.Question)) {
					t.Errorf("%s: %d answers are right", page.Title, right)
				}
				for _, line := range lines {
					if line.Width() > cells || strings.ContainsAny(line.String(), "%\t\n") {
						t.Errorf("%s: %q", page.Title, line)
					}
				}
			}
		})
	}
}
