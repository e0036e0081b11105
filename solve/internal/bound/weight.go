package bound

import (
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
)

// ByWeight is the bound that the total weight gives under the problem's rules.
func ByWeight(p *pack.Problem) scoreboard.Proof {
	bins, reason := p.Rules.ByWeight(p)
	return scoreboard.Proof{Kind: reason, Bound: min(p.Rules.Objective(bins), scoreboard.PastLimit)}
}
