package learn

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestTheGlossaryOpensOverALesson(t *testing.T) {
	u := viewtest.New(t, "demo-ai").In(func(env view.Env) { (&Course{Host: env}).Show() })
	u.Sees("▶ 1 bins").Keys("1").Sees("page 1 of").Keys("w").Sees("Words").Keys("w").Sees("page 1 of")
}
