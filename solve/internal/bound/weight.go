package bound

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/skiving/fill"
)

// ByWeight is what the total weight shows: the bins that it needs or, where items may be left, can fill.
func ByWeight(p *pack.Problem) scoreboard.Proof {
	if p.Rules.LeavesItems() {
		return fill.ByWeight(p)
	}
	return L1(p)
}
