package skiving

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rows"
)

type layout struct{ rows.Plain }

// Allows any load of at least the capacity.
func (layout) Allows(_ *instances.Instance, bin rows.Bin, load int64) bool {
	return load >= bin.Capacity
}
