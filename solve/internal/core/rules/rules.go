// Package rules says, for each problem, what counts as a packing, what a packing costs, and which assumptions of
// the techniques do not hold. It is the one part of a problem that lies below the solvers, because package trace,
// which they all import, needs it too.
package rules

import (
	"errors"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

var problems = map[instances.Problem]struct {
	prepare func(*instances.Instance) (*pack.Problem, *pack.Origin)
	breaks  pack.Assumptions
}{
	instances.BinPacking:    {pack.From, 0},
	instances.VariableSize:  {prepareStock, pack.OneBinSize},
	instances.Fragmentation: {prepareFragments, pack.WholeItems},
	instances.Scenarios:     {prepareScenarios, pack.OnlyWeight},
	instances.Skiving:       {prepareCovering, pack.HardCapacity},
	instances.Balance:       {prepareSpreading, pack.HardCapacity | pack.OneBinSize},
}

// binRules lists the rules on bins that an instance may add to its problem. A row here switches off every technique
// that assumes what the rule breaks: auto skips it, and a method that is asked for by name refuses the instance.
var binRules = []struct {
	name   string
	breaks pack.Assumptions
	isIn   func(*instances.Instance) bool
}{
	{"a limit on the pieces in a bin", pack.NoPieceLimit, limitsPieces},
}

func limitsPieces(in *instances.Instance) bool { return in.MaxPieces > 0 }

// Prepare returns the solvers' view of a valid instance, under its problem's rules.
func Prepare(in *instances.Instance) (*pack.Problem, *pack.Origin) {
	p, origin := problems[in.Kind()].prepare(in)
	p.Broken = BrokenBy(in.Kind())
	for _, rule := range binRules {
		if rule.isIn(in) {
			p.Broken |= rule.breaks
		}
	}
	if p.MostPieces == 0 {
		p.Broken &^= pack.NoPieceLimit // The instance may state a limit that no bin could reach.
	}
	return p, origin
}

// BrokenBy returns the assumptions that hold for no instance of a problem.
func BrokenBy(problem instances.Problem) pack.Assumptions { return problems[problem].breaks }

// Admit fails if an instance has a rule on bins that a technique with these assumptions would ignore.
// Unlike Prepare, it counts a rule that no bin could break, so that a method applies or not whatever the weights.
func Admit(in *instances.Instance, assumed pack.Assumptions) error {
	for _, rule := range binRules {
		if rule.breaks&assumed != 0 && rule.isIn(in) {
			return errors.New("it cannot keep " + rule.name)
		}
	}
	return nil
}
