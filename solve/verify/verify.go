// Package verify rechecks a saved result against its instance.
//
// It shares no logic with the solvers: it reads the result's JSON itself, and
// uses big integers wherever a sum could pass 64 bits. The linter keeps its imports that way.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/binstep/binstep/instances"
)

// ErrRejected is wrapped by the error for a result that is well formed but wrong.
var ErrRejected = errors.New("rejected")

func reject(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrRejected, fmt.Sprintf(format, args...))
}

// Report lists the claims of a result that was not rejected.
type Report struct {
	// Checked holds the claims that were confirmed.
	Checked []string
	// Unchecked holds those that the result gives no means to confirm.
	Unchecked []string
	// Taken lists the bars that the packing cuts, each with the offcut that the checker finds.
	Taken []instances.Taken
	// Packed says that the result has a packing.
	Packed bool
	// Proven says that its bound was confirmed, or that no packing exists.
	Proven bool

	result []byte
}

// Result returns the JSON that the report is about, of all that was given.
func (r *Report) Result() []byte { return r.result }

// Check rechecks a result in JSON form. Of several results, one on each line,
// it takes those for the instance called name. An error that does not wrap
// ErrRejected means that the data is no result.
func Check(in *instances.Instance, name string, data []byte) (*Report, error) {
	reports, err := CheckContext(context.Background(), []*instances.Instance{in}, name, data, nil)
	if err != nil {
		return nil, err
	}
	return reports[0], nil
}

// CheckContext is Check for all the problems, or groups, of one file. Each must have a result. It leaves a proof
// unchecked if ctx ends first, and tells progress, unless that is nil, of each step of a certificate.
func CheckContext(
	ctx context.Context, all []*instances.Instance, name string, data []byte, progress func(step, steps int),
) (reports []*Report, err error) {
	for _, in := range all {
		if err := in.ValidateJob(); err != nil {
			return nil, err
		}
	}
	results, err := parse(data)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	assigned, err := assign(results, all, name)
	if err != nil {
		return nil, err
	}
	for problem, in := range all {
		report := &Report{}
		for _, r := range assigned[problem] {
			report.Proven = false
			c := &checker{ctx: ctx, progress: progress, in: in, result: r, report: report}
			if err := c.check(); err != nil && len(all) > 1 {
				return nil, fmt.Errorf("%q: %w", in.Name, err)
			} else if err != nil {
				return nil, err
			}
			report.Taken, report.result = c.taken(problem), r.text
			r.forgetProofs()
		}
		reports = append(reports, report)
	}
	return reports, nil
}

type checker struct {
	ctx      context.Context
	progress func(step, steps int)

	in     *instances.Instance
	result *result
	// claimed is the bound to confirm.
	claimed *big.Int
	report  *Report
}

func (c *checker) confirm(format string, args ...any) {
	c.report.Checked = append(c.report.Checked, fmt.Sprintf(format, args...))
}

func (c *checker) leave(format string, args ...any) {
	c.report.Unchecked = append(c.report.Unchecked, fmt.Sprintf(format, args...))
}

// giveUp leaves a claim for a cause, unless that was time.
func (c *checker) giveUp(claim, cause string) {
	if c.ctx.Err() != nil {
		cause = "the time ran out"
	}
	c.leave("%s: %s.", claim, cause)
}

func (c *checker) check() error {
	r := c.result
	if err := r.readProofs(); err != nil {
		return err
	}
	if err := cmp.Or(c.checkHeading(), c.checkLabels(), c.checkKeys()); err != nil {
		return err
	}
	leavesOut := len(r.Unpacked) > 0 && c.in.Kind() != instances.Skiving
	if r.Status != "partial" && (leavesOut || c.in.Validate() != nil && r.Status != "unknown") {
		return reject("it says %s, but it leaves items out, or some fit no bin", r.Status)
	}
	bound, ok := r.Bound.In(c.in.CostDecimals)
	if !ok {
		return reject("no packing can be worth the bound %s", r.Bound)
	}
	hasPacking := len(r.Bins) > 0 || r.Objective != nil
	switch r.Status {
	case "infeasible":
		if hasPacking || c.in.Kind() != instances.VariableSize && c.in.Kind() != instances.Fragmentation {
			return reject("it says infeasible, but it has a packing, or its problem always has one")
		}
		// No bins at any price: a bound beyond every cost.
		return c.checkBound(new(big.Int).Lsh(big.NewInt(1), 200))
	case "unknown":
		if hasPacking {
			return reject("it says unknown, but it has a packing or an objective")
		}
		c.leave("The result holds no packing.")
		isSolvable := c.in.Validate() == nil
		if !isSolvable {
			return nil // A partial job's bound means nothing while a part fits no bar.
		}
	case "partial":
		return c.checkPartial(bound)
	case "optimal", "feasible":
		if err := c.checkObjective(bound); err != nil {
			return err
		}
	default:
		return reject("the status %q is none of optimal, feasible, partial, infeasible and unknown", r.Status)
	}
	return c.checkBound(big.NewInt(bound))
}

func (c *checker) checkObjective(bound int64) error {
	r := c.result
	value, err := c.checkPacking()
	if err != nil {
		return err
	}
	if r.Objective == nil {
		return reject("it has a packing but no objective")
	}
	objective, ok := r.Objective.In(c.in.CostDecimals)
	switch {
	case !ok || value.Cmp(big.NewInt(objective)) != 0:
		return reject("the objective is given as %s, but the packing is worth %s", r.Objective, c.cost(value))
	case c.isBetter(value, big.NewInt(bound)):
		return reject("the bound %s is %s the packing's own value, %s", r.Bound, c.side("over", "under"), r.Objective)
	case r.Status == "optimal" && bound != objective:
		return reject("it says optimal, but the bound %s is %s the objective %s",
			r.Bound, c.side("below", "above"), r.Objective)
	}
	if claim := packingClaims[c.in.Kind()]; claim != "" {
		c.confirm("The packing: %s, and the objective is %s.", claim, r.Objective)
		c.report.Packed = true
		return nil
	}
	fate := "packed"
	if r.Status == "partial" {
		fate = "packed or listed as left out"
	}
	c.confirm("The packing: every item is %s as often as asked, no bin is overfull, and the objective is %s.",
		fate, r.Objective)
	c.report.Packed = true
	return cmp.Or(c.checkOffcuts(), c.checkPatterns())
}

// packingClaims says what a packing has to be, for the problems in which a bin has no capacity to keep to.
var packingClaims = map[instances.Problem]string{
	instances.Skiving: "no item is used more often than there is, every bin is filled",
	instances.Balance: "every item is packed as often as asked, into no more bins than there are",
}

// isBetter reports whether one objective value is better than another.
func (c *checker) isBetter(a, b *big.Int) bool {
	if c.in.Maximises() {
		return a.Cmp(b) > 0
	}
	return a.Cmp(b) < 0
}

// side picks a word by the sense of the objective.
func (c *checker) side(minimising, maximising string) string {
	if c.in.Maximises() {
		return maximising
	}
	return minimising
}

func (c *checker) isVariant() bool {
	return c.in.Kind() == instances.Scenarios || c.in.Kind() == instances.Fragmentation
}

// cost writes a cost, objective or bound in the user's units.
func (c *checker) cost(units *big.Int) string { return scaled(units, c.in.CostDecimals) }

func product(a, b int64) *big.Int        { return times(big.NewInt(a), b) }
func times(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }
func exceeds(a *big.Int, b int64) bool   { return a.Cmp(big.NewInt(b)) > 0 }

func ceilDiv(a, b *big.Int) *big.Int {
	quotient, remainder := new(big.Int).DivMod(a, b, new(big.Int))
	return quotient.Add(quotient, big.NewInt(int64(remainder.Sign())))
}

// scaled writes units / 10^places.
func scaled(units *big.Int, places int) string {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
	return new(big.Rat).SetFrac(units, scale).FloatString(places)
}
