package keyhelp

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestOnlyEnabledKeysAreListed(t *testing.T) {
	keys := []view.Action{view.Bind("x", "acts", nil), view.Bind("y", "is off", nil).When(false)}
	show := func(env view.Env) { Show(env, func() []Group { return []Group{{Title: "Some", Actions: keys}} }) }
	viewtest.New(t, "demo-ai").In(show).Sees("  x      acts", "Items and bins").Misses("is off").
		Keys("?").Misses("Items and bins")
}
