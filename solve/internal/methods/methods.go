// Package methods is the one table of methods. The commands, the help and the explorer read it.
package methods

import (
	"errors"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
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
	// Suits says which problems the method is for.
	Suits func(variant.Variant) bool
	// CountsPieces says that it can keep a limit on the pieces in a bin.
	CountsPieces bool
	// MostItems limits a method that takes items one by one, unless it is 0.
	MostItems int64
	// Model names the integer program that it solves, if any. Only then does it take a back end.
	Model string
	// Plan says in a sentence or two how it goes about its work, and Code in pseudocode.
	// After a bar, a line of code lists the events that it makes, as kind or kind:reason.
	Plan, Code string
	// Why ends the sentence "It comes next, since …", for a method that auto tries.
	Why string
	// run returns an error only to say why the method does not apply, or as a models.Failure.
	run func(*Task) error
}

// Task is what a method is run on.
type Task struct {
	*scoreboard.Worker
	Variant  variant.Variant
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

// Accepts fails if the method is not for a valid instance's problem, or cannot keep its limit on pieces.
func (m Method) Accepts(in *instances.Instance) error {
	switch v := registry.Of(in); {
	case in.MaxPieces > 0 && !m.CountsPieces:
		return m.refusal(errors.New("it cannot keep a limit on the pieces in a bin"))
	case !m.Suits(v):
		return fmt.Errorf("the method %s %w to the problem %s; auto does", m.Name, ErrNotApplicable, v.Problem())
	}
	return nil
}

// Run solves a task that the method accepts. It may still refuse, as for the size.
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

// EarlyEnd says why a run that has time left has no proof. expected says that this is no mishap.
func (m Method) EarlyEnd(t *Task) (reason string, expected bool) {
	switch subject := "the method " + m.Name; {
	case t.Shortfall != "":
		return t.Shortfall, false
	case !m.Exact:
		return subject + " is a heuristic, so it ends here; auto goes on to look for a proof", true
	case t.Overflowed():
		return subject + " ends here, since it met a packing worth more than 2^63", false
	default:
		return subject + " has nothing more to try; auto may have", false
	}
}
