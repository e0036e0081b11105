package solve

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
)

func TestFormulationsProveTheNonIRUPExample(t *testing.T) {
	for _, f := range append(Formulations()[1:], Method{Name: "reflect+"}) {
		if result, _ := solveChecked(t, nonIRUP(), Options{Method: f.Name}); result.Status != Optimal || result.Objective != 3 {
			t.Errorf("%s: %s, %d..%d", f.Name, result.Status, result.Bound, result.Objective)
		}
	}
}

func TestLargeModelIsRefusedWithItsSize(t *testing.T) {
	in := &instances.Instance{Capacity: 2_000_000, Items: []instances.Item{{Weight: 1, Count: 1e9}}}
	if _, err := BuildModel(context.Background(), in, "arc-flow"); !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), "2000000 variables") {
		t.Errorf("got %v", err)
	}
}
