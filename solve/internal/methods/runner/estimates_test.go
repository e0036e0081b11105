package runner

import (
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/problem/registry"
)

func TestABoundPastTheLimitHasNoValue(t *testing.T) {
	overHalf := []instances.Item{{Weight: 6e14, Count: 1e15}}
	in := &instances.Instance{Capacity: 1e15, Items: slices.Repeat(overHalf, 10_000)}
	for _, bound := range registry.Of(in).Bounds()[1:4] {
		estimate := boundEstimate(t.Context(), in, bound)
		if estimate.Known || !strings.Contains(estimate.Reason, "2^63") {
			t.Errorf("got %+v", estimate)
		}
	}
}
