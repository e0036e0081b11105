package whatif

import (
	"testing"

	"github.com/binstep/binstep/ui/internal/view/viewtest"
)

func TestEditingAndUndoing(t *testing.T) {
	u := viewtest.New(t, "small-graph").In(Show).Keys("a 17 enter").Sees("▶ 17", "Before 17 was added")
	u.Keys("c 5 enter").Sees("over the capacity 5").Keys("enter 1.5 enter").Sees("more decimal places")
	u.Keys("u").Misses("17 was added").Misses("▶ 17")
}
