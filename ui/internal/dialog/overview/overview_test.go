package overview

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestArrowsMoveTheCursor(t *testing.T) {
	viewtest.New(t, "demo-ai").In(Show).Keys("right right").Sees("fix 796").Keys("left").Misses("fix 796")
}
