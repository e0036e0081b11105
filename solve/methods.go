package solve

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/triplet"
)

// Method describes one way to solve.
type Method struct {
	Name    string
	Summary string
	// Exact methods prove the optimum, given time, wherever they apply.
	Exact    bool
	Problems []instances.Problem
}

type method struct {
	Method
	// run returns an error only to say why the method does not apply.
	run func(*task) error
}

var onlyBinPacking = []instances.Problem{instances.BinPacking}

// methodTable is the one list that the commands, the help and the explorer read.
func methodTable() []method {
	return []method{
		{Method{"auto", "the cheapest methods first, until the bounds meet", true, onlyBinPacking}, runAuto},
		{Method{"triplet", "peel forced triplets, guess the pieces, solve the core; for the AI and ANI classes", true, onlyBinPacking}, runTriplet},
		{Method{"ffd", "first fit, heaviest item first", false, onlyBinPacking}, fitDecreasing(fit.First)},
		{Method{"bfd", "best fit, heaviest item first", false, onlyBinPacking}, fitDecreasing(fit.Best)},
	}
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
	if slices.Contains(m.Problems, in.Kind()) {
		return nil
	}
	for _, other := range methodTable() {
		if slices.Contains(other.Problems, in.Kind()) {
			return fmt.Errorf("the method %s %w to the problem %s; %s does", m.Name, ErrNotApplicable, in.Kind(), other.Name)
		}
	}
	return fmt.Errorf("the method %s %w: no method solves the problem %s", m.Name, ErrNotApplicable, in.Kind())
}

func (m method) refusal(reason error) error {
	return fmt.Errorf("the method %s %w: %w; auto does", m.Name, ErrNotApplicable, reason)
}

func (t *task) raiseQuickBounds() {
	t.Raise(bound.L1(t.Problem))
	t.Raise(bound.L2(t.Problem))
}

func fitDecreasing(rule fit.Rule) func(*task) error {
	return func(t *task) error {
		t.raiseQuickBounds()
		fit.Run(t.Job, rule, fit.Decreasing(t.Problem))
		return nil
	}
}

func runTriplet(t *task) error {
	e := newEligibility(t.instance, t.Problem)
	checks := []Check{e.totalWeight(), e.largeItems()}
	if checks[0].OK && checks[1].OK {
		t.Raise(bound.L1(t.Problem))
		outcome := triplet.Solve(t.Job)
		if t.Stopped() {
			return nil
		}
		checks = e.searchChecks(outcome)
	}
	for _, check := range checks {
		if !check.OK {
			return errors.New("the check " + check.ID + " fails (" + strings.TrimSuffix(check.Detail, ".") + ")")
		}
	}
	return nil
}
