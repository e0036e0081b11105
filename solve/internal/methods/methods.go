// Package methods is the one table of methods. The commands, the help and the explorer read it.
package methods

import (
	"errors"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/lp/backend"
	"github.com/binstep/binstep/solve/internal/methods/models"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Method is one row of the table.
type Method struct {
	Name, Summary string
	// Exact methods prove the optimum, given time, wherever they apply.
	Exact bool
	// Assumes is what the method takes for granted. It does not apply to a problem, or to an instance with a rule on
	// bins, that breaks any of these assumptions.
	Assumes pack.Assumptions
	// Only, if set, is the one problem that the method was written for.
	Only *variant.Variant
	// MostItems limits a method that takes items one by one, unless it is 0.
	MostItems int64
	// Model names the integer program that the method solves, if any. Only such a method takes a back end.
	Model string
	// Plan says in a sentence or two how the method works, and Code says so in pseudocode.
	// After a bar, each line of code lists the events that it emits, as kind or kind:reason.
	Plan, Code string
	// Why ends the sentence "It comes next, since …", for a method that auto tries.
	Why string
	// run returns an error only to say why the method does not apply, or as a models.Failure.
	run func(*Task) error
}

// Task is what a method is run on.
type Task struct {
	*scoreboard.Worker
	Variant  *variant.Variant
	Instance *instances.Instance
	Origin   *pack.Origin
	Epsilon  float64
	// Backend is nil for the built-in one.
	Backend *backend.Backend
}

// ErrNotApplicable is wrapped by the error of a method that cannot take an instance.
var ErrNotApplicable = errors.New("does not apply")

// Find returns the method of a name, and auto for none.
func Find(name string) (Method, error) {
	var names []string
	for _, m := range Table {
		if m.Name == name || name == "" {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return Method{}, fmt.Errorf("the method %q is none of %s", name, strings.Join(names, ", "))
}

// Suits reports whether the method is for a problem.
func (m Method) Suits(v *variant.Variant) bool {
	hasModel := m.Model == "" || v.Models()[m.Model].Build != nil
	return hasModel && (m.Only == nil || m.Only == v) && m.Assumes&rules.BrokenBy(v.Problem) == 0
}

// Accepts fails if the method would ignore one of a valid instance's rules on bins, or is not for its problem.
func (m Method) Accepts(in *instances.Instance) error {
	if err := rules.Admit(in, m.Assumes); err != nil {
		return m.refusal(err)
	}
	if v := registry.Of(in); !m.Suits(v) {
		return fmt.Errorf("the method %s %w to the problem %s; auto does", m.Name, ErrNotApplicable, v.Problem)
	}
	return nil
}

// Run solves a task that the method accepts. The method may still refuse the task, as when it is too large.
func (m Method) Run(t *Task) error {
	t.Begin(m.Name)
	if m.MostItems > 0 {
		if err := t.Problem.AdmitItems(m.MostItems); err != nil {
			return m.refusal(err)
		}
	}
	err := m.run(t)
	if err == nil || errors.As(err, &models.Failure{}) {
		return err
	}
	return m.refusal(err)
}

func (m Method) refusal(reason error) error {
	return fmt.Errorf("the method %s %w: %w; auto does", m.Name, ErrNotApplicable, reason)
}

// EarlyEnd says why a run that has time left has no proof. expected says that this is normal for the method.
func (m Method) EarlyEnd(t *Task) (reason string, expected bool) {
	switch subject := "the method " + m.Name; {
	case t.Obstacle != "":
		return t.Obstacle, false
	case !m.Exact:
		return subject + " is a heuristic, so it ends here; auto goes on to look for a proof", true
	case t.Overflowed():
		return subject + " ends here, since the objective value of a packing was past 2^63", false
	default:
		return subject + " has nothing more to try; auto may have", false
	}
}
