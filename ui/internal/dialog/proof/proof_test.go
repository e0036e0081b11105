package proof

import (
	"fmt"
	"strings"
	"testing"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

// atCore returns a user whose cursor is on the step that concludes a proof by cases.
func atCore(t *testing.T) *viewtest.User {
	u := viewtest.New(t, "demo-ani")
	for !u.Doc.Run.AtCoreProof() {
		u.Doc.Jump(u.Doc.Run.Cursor() + 1)
	}
	return u
}

func TestEachCaseFillsASmallAndALargeWindow(t *testing.T) {
	r := atCore(t).Doc.Run
	for columns, rows := range map[int]int{80: 20, 160: 46} {
		screens := Screens(r.Log, r.Cursor(), columns, rows)
		if len(screens) != 5 {
			t.Fatalf("there are %d cases", len(screens))
		}
		for i, lines := range screens {
			text := fmt.Sprint(lines)
			isFull := len(lines) == rows && lines[rows-1].Width() == columns
			hasResidual := strings.Contains(text, "Residual")
			if !isFull || !strings.Contains(text, fmt.Sprint(i+1, " of 5")) || hasResidual != (rows == 46) {
				t.Errorf("case %d in %d×%d is %s", i+1, columns, rows, text)
			}
		}
	}
}

func TestAClickOnTheTreeGoesToThatCase(t *testing.T) {
	u := atCore(t).In(func(env view.Env) { Show(env, env.Doc.Run.Log, env.Doc.Run.Cursor()) })
	u.Keys("right right").Sees("3 of 5").Click(0, 0).Sees("3 of 5").Click(2, 12).Sees("2 of 5")
}
