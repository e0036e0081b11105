package save

import (
	"os"
	"testing"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
	"github.com/binstep/binstep/viz"
)

func TestAFileIsOverwrittenOnlyOnAYes(t *testing.T) {
	t.Chdir(t.TempDir())
	text := "first"
	show := func(env view.Env) {
		Show(env, []view.Export{view.TextExport("a note", "-note.txt", func() string { return text })}, viz.Recording{})
	}
	u := viewtest.New(t, "demo-ai").In(show).Keys("enter enter").Sees("✓ Saved demo-ai-note.txt")
	text = "second"
	for _, c := range []struct{ answer, want string }{{"n", "first"}, {"y", "second"}} {
		u.In(show).Keys("enter enter").Sees("Overwrite it?").Keys(c.answer + " enter")
		if got, err := os.ReadFile("demo-ai-note.txt"); string(got) != c.want {
			t.Errorf("after %s the file holds %q: %v", c.answer, got, err)
		}
	}
}
