package solve

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/fit"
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
// instance, as for its size or for a limit on pieces.
func (m Method) Solves(in *instances.Instance) bool { return slices.Contains(m.Problems, in.Kind()) }

type method struct {
	Method
	// run returns an error only to say why the method does not apply.
	run func(*task) error
}

var (
	onlyBinPacking = []instances.Problem{instances.BinPacking}
	onlyStock      = []instances.Problem{instances.VariableSize}
	onlyScenarios  = []instances.Problem{instances.Scenarios}
	onlyFragments  = []instances.Problem{instances.Fragmentation}
	onGraphs       = []instances.Problem{instances.BinPacking, instances.VariableSize, instances.Fragmentation}
	anyProblem     = []instances.Problem{instances.BinPacking, instances.VariableSize, instances.Fragmentation, instances.Scenarios}
	anyStock       = []instances.Problem{instances.BinPacking, instances.VariableSize}
)

// countsPieces names the methods that can keep a limit on the pieces in a bin.
var countsPieces = []string{"auto", "branch-and-price", "mbs", "ffd", "ff"}

// methodTable is the one list that the commands, the help and the explorer read.
func methodTable() []method {
	return append([]method{
		{Method{"auto", "the cheapest methods first, until the bounds meet", true, anyProblem}, runAuto},
		{Method{"triplet", "peel forced triplets, guess the pieces, solve the core; for the AI and ANI classes", true, onlyBinPacking}, runTriplet},
		{Method{"branch-and-price", "column generation, diving, and branching on pairs of items", true, anyProblem}, runBranchAndPrice},
		{Method{"bin-completion", "Korf's branch-and-bound: one bin at a time, with dominance and nogoods", true, onlyBinPacking}, runBinCompletion},
		{Method{"mtp", "Martello and Toth's branch-and-bound: one item at a time", true, onlyBinPacking}, runMTP},
		{Method{"multiplicity", "for huge counts of few weights: exact for two, within C − 2 bins for C", false, onlyBinPacking}, runMultiplicity},
		{Method{"pair-count", "backtracking on pair counts alone, to compare with triplet", true, onlyBinPacking}, runPairCount},
		{Method{"local-search", "a tabu search that empties one bin at a time", false, onlyBinPacking}, runLocalSearch},
		{Method{"beam", "a beam search, guided by belief propagation, for a packing with almost no waste", false, onlyBinPacking}, runBeam},
		{Method{"mbs", "minimum bin slack: make each bin as full as a short search can", false, anyStock}, runLeastSlack},
		{Method{"mtrp", "Martello and Toth's reduction, then first fit on the rest", false, onlyBinPacking}, runReduction},
		{Method{"ffd", "first fit, heaviest item first", false, anyStock}, runFirstFitDecreasing},
		{Method{"bfd", "best fit, heaviest item first", false, onlyBinPacking}, fitting(fit.Best, (*task).decreasing)},
		{Method{"nfd", "next fit, heaviest item first", false, onlyBinPacking}, fitting(fit.Next, (*task).decreasing)},
		{Method{"ff", "first fit, in the input's order", false, onlyBinPacking}, fitting(fit.First, (*task).asGiven)},
		{Method{"bf", "best fit, in the input's order", false, onlyBinPacking}, fitting(fit.Best, (*task).asGiven)},
		{Method{"nf", "next fit, in the input's order", false, onlyBinPacking}, fitting(fit.Next, (*task).asGiven)},
		{Method{"annealing", "scenarios: annealing that weighs the worst scenarios most", false, onlyScenarios}, runAnnealing},
		{Method{"vns", "scenarios: variable neighbourhood search", false, onlyScenarios}, runVNS},
		{Method{"aptas", "scenarios: the approximation scheme, for up to five of them", false, onlyScenarios}, runAPTAS},
		{Method{"approximation", "scenarios: vector packing, then merging bins", false, onlyScenarios}, runFirstPacking},
		{Method{"chains", "fragmentation: pack whole items, then join the most wasteful bins", false, onlyFragments}, runFirstPacking},
	}, formulationMethods()...)
}

// Methods lists every method, auto first.
func Methods() []Method {
	var methods []Method
	for _, m := range methodTable() {
		m.Problems = slices.Clone(m.Problems)
		methods = append(methods, m.Method)
	}
	return methods
}

func findMethod(name string) (method, error) {
	var names []string
	for _, m := range methodTable() {
		if m.Name == name || name == "" {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return method{}, fmt.Errorf("the method %q is none of %s", name, strings.Join(names, ", "))
}

func (m method) accepts(in *instances.Instance) error {
	if in.MaxPieces > 0 && !slices.Contains(countsPieces, m.Name) {
		return m.refusal(errors.New("it cannot keep a limit on the pieces in a bin"))
	}
	if m.Solves(in) {
		return nil
	}
	return fmt.Errorf("the method %s %w to the problem %s; auto does", m.Name, ErrNotApplicable, in.Kind())
}

func (m method) refusal(reason error) error {
	if errors.As(reason, &failure{}) {
		return reason
	}
	return fmt.Errorf("the method %s %w: %w; auto does", m.Name, ErrNotApplicable, reason)
}
