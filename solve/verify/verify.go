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
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// These limits bound the time and the memory of the checks of a proof without a tree. A check that reaches one
// neither confirms nor rejects its claim.
const (
	knapsackWork    = 4_000_000_000 // Table cells updated, for the knapsack of a bound by duals.
	mostTableCells  = 1 << 25       // That knapsack's table, which then takes 256 MiB.
	mostFrontPoints = 1 << 22       // Its Pareto fronts together, where it has no table.
	mostFronts      = 1000          // Its limit on pieces, since each number of pieces has a front.
	binCountNodes   = 2_000_000     // The search for bin counts that hold a total.
	mostSubsetSum   = 1 << 28       // The bits of the table of subset sums that tests triplets for rivals.
	perfectSteps    = 200_000_000   // The search for a perfect packing of what the triplets leave.
	joinSteps       = 30_000_000    // The search that joins fragments into items.
	firstFitWork    = 50_000_000    // First fit with scenarios.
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
	// Unchecked holds the claims that the result gives no means to confirm.
	Unchecked []string
	// Taken lists the bars that the packing cuts, each with the offcut that the checker finds.
	Taken []instances.Taken
	// Packed says that the result has a packing.
	Packed bool
	// Proven says that its bound was confirmed, or that no packing exists.
	Proven bool
	// Result is the JSON of the one result that the report is about, since a file may hold several.
	Result []byte
}

// Check rechecks a result in JSON form. If the data has several results, one on each line, Check takes those for the
// instance called name. An error that does not wrap ErrRejected means that the data could not be read as a result.
func Check(in *instances.Instance, name string, data []byte) (*Report, error) {
	reports, err := CheckContext(context.Background(), []*instances.Instance{in}, name, data, nil)
	if err != nil {
		return nil, err
	}
	return reports[0], nil
}

// CheckContext is Check for all the problems, or groups, of one file. Each must have a result. If ctx ends first, a
// proof is left unchecked. progress, unless it is nil, is called at each step of a certificate.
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
	for number, in := range all {
		report := &Report{}
		for _, r := range assigned[number] {
			report.Proven = false
			v := (&verifier{ctx: ctx, progress: progress, report: report}).about(in, r)
			if err := v.check(); err != nil && len(all) > 1 {
				return nil, fmt.Errorf("%q: %w", in.Name, err)
			} else if err != nil {
				return nil, err
			}
			report.Taken, report.Result = v.taken(number), r.text
		}
		reports = append(reports, report)
	}
	return reports, nil
}

// problem is the part of the check that differs from one problem to the next.
type problem struct {
	// checkPacking returns the objective of a valid packing.
	checkPacking func(*verifier) (*big.Int, error)
	// checkBound returns the bound that a proof without a tree shows, and how it shows that.
	// If the proof cannot be rechecked, it says so in the report and returns nil.
	checkBound func(*verifier) (proven *big.Int, how string, err error)
	// firstFit, if set, returns the objective of a greedy packing, or nil if it finds none.
	firstFit func(*verifier) *big.Int
	// packingClaim says what a valid packing is, where that is not "every item is packed and no bin is overfull".
	packingClaim string
	// hint tells the user how to read the instance as this problem.
	hint string
	// cutsBars says that the bins are bars from stock, and leavesItems that a whole packing may leave items out.
	cutsBars, leavesItems, mayBeInfeasible bool
}

func problemOf(kind instances.Problem) problem {
	switch kind {
	case instances.Scenarios:
		return problem{
			checkPacking: (*verifier).checkScenariosOrChains, checkBound: (*verifier).boundOfScenariosOrChains,
			firstFit: (*verifier).firstFitScenarios,
		}
	case instances.Fragmentation:
		return problem{
			checkPacking: (*verifier).checkScenariosOrChains, checkBound: (*verifier).boundOfScenariosOrChains,
			firstFit: (*verifier).firstFitChains, mayBeInfeasible: true,
		}
	case instances.Skiving:
		return problem{
			checkPacking: (*verifier).checkFilled, checkBound: (*verifier).skivingBound,
			firstFit: (*verifier).firstFitFilled, leavesItems: true,
			hint:         "; give ReadOptions.Skiving, as when solving",
			packingClaim: "no item is used more often than there is, every bin is filled",
		}
	case instances.Balance:
		// Balance needs no first fit, since its inner proof is held against that of plain bin packing.
		return problem{
			checkPacking: (*verifier).checkBalanced, checkBound: (*verifier).balanceBound,
			hint:         "; give ReadOptions.Bins, as when solving",
			packingClaim: "every item is packed as often as asked, into no more bins than there are",
		}
	}
	return problem{
		checkPacking: (*verifier).checkBars, checkBound: (*verifier).boundOfBars, firstFit: (*verifier).firstFitBars,
		cutsBars: true, mayBeInfeasible: kind == instances.VariableSize,
	}
}

// verifier checks one result against one instance.
type verifier struct {
	ctx      context.Context
	progress func(step, steps int)

	in      *instances.Instance
	problem problem
	result  *result
	// claimed is the bound to confirm, and claim is its name in the report.
	claimed *big.Int
	claim   string
	report  *Report
}

// about returns a verifier of another instance and result, which adds to the same report.
func (v *verifier) about(in *instances.Instance, r *result) *verifier {
	problem := problemOf(in.Kind())
	return &verifier{ctx: v.ctx, progress: v.progress, in: in, problem: problem, result: r, report: v.report}
}

func (v *verifier) confirm(format string, args ...any) {
	v.report.Checked = append(v.report.Checked, fmt.Sprintf(format, args...))
}

// unchecked reports a claim that is neither confirmed nor rejected.
func (v *verifier) unchecked(format string, args ...any) {
	v.report.Unchecked = append(v.report.Unchecked, fmt.Sprintf(format, args...))
}

// giveUp leaves a claim unchecked for a cause or, if the context has ended, for lack of time.
func (v *verifier) giveUp(claim, cause string) {
	if v.ctx.Err() != nil {
		cause = "the time ran out"
	}
	v.unchecked("%s: %s.", claim, cause)
}

func (v *verifier) check() error {
	r := v.result
	for _, p := range r.proofs() {
		if err := p.read(r); err != nil {
			return err
		}
		defer func() { p.Proof = certificate.Proof{} }() // A file may have many results, each with a large proof.
	}
	if err := cmp.Or(v.checkHeading(), v.checkLabels(), v.checkKeys()); err != nil {
		return err
	}
	leavesOut := len(r.Unpacked) > 0 && !v.problem.leavesItems
	if r.Status != "partial" && (leavesOut || v.in.Validate() != nil && r.Status != "unknown") {
		return reject("it says %s, but it leaves items out, or some fit no bin", r.Status)
	}
	bound, ok := r.Bound.In(v.in.CostDecimals)
	if !ok {
		return reject("the bound %s is not a value that the objective can take", r.Bound)
	}
	hasPacking := len(r.Bins) > 0 || r.Objective != nil
	switch r.Status {
	case "infeasible":
		if hasPacking || !v.problem.mayBeInfeasible {
			return reject("it says infeasible, but it has a packing, or its problem always has one")
		}
		// To be infeasible is to have a bound beyond every cost.
		return v.checkBound(new(big.Int).Lsh(big.NewInt(1), 200))
	case "unknown":
		if hasPacking {
			return reject("it says unknown, but it has a packing or an objective")
		}
		v.unchecked("The result holds no packing.")
		if isSolvable := v.in.Validate() == nil; !isSolvable {
			return nil // A partial job's bound means nothing while a part fits no bar.
		}
	case "partial":
		return v.checkPartial(bound)
	case "optimal", "feasible":
		if err := v.checkObjective(bound); err != nil {
			return err
		}
	default:
		return reject("the status %q is none of optimal, feasible, partial, infeasible and unknown", r.Status)
	}
	return v.checkBound(big.NewInt(bound))
}

func (v *verifier) checkObjective(bound int64) error {
	r := v.result
	value, err := v.problem.checkPacking(v)
	if err != nil {
		return err
	}
	if r.Objective == nil {
		return reject("it has a packing but no objective")
	}
	past, short := "over", "below"
	if v.in.Maximises() {
		past, short = "under", "above"
	}
	objective, ok := r.Objective.In(v.in.CostDecimals)
	switch {
	case !ok || value.Cmp(big.NewInt(objective)) != 0:
		return reject("the objective is given as %s, but the packing's value is %s", r.Objective, v.cost(value))
	case v.isBetter(value, big.NewInt(bound)):
		return reject("the bound %s is %s the packing's own value, %s", r.Bound, past, r.Objective)
	case r.Status == "optimal" && bound != objective:
		return reject("it says optimal, but the bound %s is %s the objective %s", r.Bound, short, r.Objective)
	}
	fate := "packed"
	if r.Status == "partial" {
		fate = "packed or listed as left out"
	}
	claim := cmp.Or(v.problem.packingClaim, "every item is "+fate+" as often as asked, no bin is overfull")
	v.confirm("The packing: %s, and the objective is %s.", claim, r.Objective)
	v.report.Packed = true
	return cmp.Or(v.checkOffcuts(), v.checkPatterns())
}

// isBetter reports whether one objective value is better than another.
func (v *verifier) isBetter(a, b *big.Int) bool {
	if v.in.Maximises() {
		return a.Cmp(b) > 0
	}
	return a.Cmp(b) < 0
}

// cost writes a cost, objective or bound in the user's units.
func (v *verifier) cost(units *big.Int) string {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(v.in.CostDecimals)), nil)
	return new(big.Rat).SetFrac(units, scale).FloatString(v.in.CostDecimals)
}
