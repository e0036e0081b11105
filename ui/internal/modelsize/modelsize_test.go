package modelsize

import (
	"strings"
	"testing"
	"time"

	"github.com/binstep/binstep/instances"
)

func TestARowHasAValueOrSaysWhyNot(t *testing.T) {
	plain := instances.New(11, 7, 4, 3)
	stock := &instances.Instance{Problem: instances.VariableSize, Items: plain.Items}
	stock.BinTypes = []instances.BinType{{Capacity: 11, Cost: 1, Available: 1}}
	table := Table([]Row{
		Named(t.Context(), plain, "proper", time.Minute),
		Named(t.Context(), stock, "one-cut", time.Minute),
		Named(t.Context(), stock, "arc-flow", time.Minute),
	})
	for i, want := range []string{
		"proper                   3            3          6  1.500000",
		"one-cut         does not apply to the problem variable-size; auto does",
		"infeasible",
	} {
		if got := table[i+1].String(); !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
