// Package registry lists the variants, and finds the one for an instance.
package registry

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/problem/balance"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/fragmentation"
	"github.com/binstep/binstep/solve/internal/problem/scenarios"
	"github.com/binstep/binstep/solve/internal/problem/skiving"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/problem/varsize"
)

var all = []*variant.Variant{
	binpacking.Variant, varsize.Variant, fragmentation.Variant, scenarios.Variant, skiving.Variant, balance.Variant,
}

// Of returns the variant of a valid instance.
func Of(in *instances.Instance) *variant.Variant {
	return all[slices.IndexFunc(all, func(v *variant.Variant) bool { return v.Problem == in.Kind() })]
}

// Problems names the variants that pass a test.
func Problems(suits func(*variant.Variant) bool) (problems []instances.Problem) {
	for _, v := range all {
		if suits(v) {
			problems = append(problems, v.Problem)
		}
	}
	return problems
}

// Among reports whether a list names an instance's problem.
func Among(problems []instances.Problem, in *instances.Instance) bool {
	return slices.Contains(problems, in.Kind())
}
