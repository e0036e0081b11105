package solve

import (
	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
)

// Method describes one way to solve.
type Method struct {
	Name    string
	Summary string
	// Exact methods prove the optimum, given time, wherever they apply.
	Exact    bool
	Problems []instances.Problem
}

// Solves reports whether the method is for the instance's problem. It may still refuse the
// instance, as when that is too large or has a limit on pieces.
func (m Method) Solves(in *instances.Instance) bool { return registry.Among(m.Problems, in) }

// Methods lists every method, auto first.
func Methods() []Method { return listMethods(func(methods.Method) bool { return true }) }

// Formulations lists the methods that are integer programs, which BuildModel takes.
func Formulations() []Method { return listMethods(isFormulation) }

// Backends lists the values of Options.Backend, the default first.
func Backends() []string { return append([]string{"builtin"}, backend.Names()...) }

func isFormulation(m methods.Method) bool { return m.Model != "" && m.Model == m.Name }

func listMethods(wanted func(methods.Method) bool) (list []Method) {
	for _, m := range methods.Table {
		if wanted(m) {
			problems := registry.Problems(m.Suits)
			list = append(list, Method{Name: m.Name, Summary: m.Summary, Exact: m.Exact, Problems: problems})
		}
	}
	return list
}
