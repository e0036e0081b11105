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
		wantOptimum(t, nonIRUP(), Options{Method: f.Name}, 3)
	}
}

func TestLargeModelIsRefusedWithItsSize(t *testing.T) {
	in := &instances.Instance{Capacity: 2_000_000, Items: []instances.Item{{Weight: 1, Count: 1e9}}}
	_, err := BuildModel(context.Background(), in, "arc-flow")
	if !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), "2000000 variables") {
		t.Errorf("got %v", err)
	}
}
