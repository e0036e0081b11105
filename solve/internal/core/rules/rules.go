// Package rules says, for each problem, what counts as a packing and what it is worth. It is the part
// of a variant that lies below the solvers, since package trace, which they all import, needs it too.
package rules

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

var preparers = map[instances.Problem]func(*instances.Instance) (*pack.Problem, *pack.Origin){
	instances.BinPacking:    pack.From,
	instances.VariableSize:  prepareStock,
	instances.Fragmentation: prepareFragments,
	instances.Scenarios:     prepareScenarios,
	instances.Skiving:       prepareCovering,
	instances.Balance:       prepareSpreading,
}

// Prepare returns the solvers' view of a valid instance, under its problem's rules.
func Prepare(in *instances.Instance) (*pack.Problem, *pack.Origin) { return preparers[in.Kind()](in) }
