package solve

import (
	"context"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/triplet"
)

// Report says whether the triplet method applies to an instance, and why.
type Report struct {
	Version  int  `json:"version"`
	Eligible bool `json:"eligible"`
	// Class is "AI", "ANI" or "none".
	Class string `json:"class"`
	// Checks holds those of total-weight, large-items, triplets and core that
	// can be evaluated, in that order.
	Checks []Check `json:"checks"`
}

// Check is one condition of eligibility.
type Check struct {
	ID string `json:"id"`
	OK bool   `json:"ok"`
	// Detail is the finding, in the instance's own numbers.
	Detail string `json:"detail"`
	// Evidence backs the finding, a sentence or two at a time.
	Evidence []string `json:"evidence,omitempty"`
}

// Explain runs the eligibility checks. It fails with ctx's error if that ends first.
func Explain(ctx context.Context, in *instances.Instance) (report *Report, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	report = &Report{Version: formatVersion, Class: "none"}
	if in.Kind() != instances.BinPacking {
		report.Checks = []Check{{ID: "problem", Detail: fmt.Sprintf("The triplet method is for plain bin packing, and this problem is %s.", in.Kind())}}
		return report, nil
	}
	if in.MaxPieces > 0 {
		report.Checks = []Check{{ID: "problem", Detail: fmt.Sprintf("The triplet method is for plain bin packing, and here a bin may hold only %d pieces.", in.MaxPieces)}}
		return report, nil
	}
	defer recoverAsError(&err)
	t, release := newTask(ctx, in, Options{})
	defer release()
	e := newEligibility(in, t.Problem)
	outcome := triplet.Solve(t.Worker)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	report.Checks = append([]Check{e.totalWeight(), e.largeItems()}, e.searchChecks(outcome)...)
	for _, check := range report.Checks {
		if !check.OK {
			return report, nil
		}
	}
	report.Eligible, report.Class = true, "AI"
	if outcome.CoreNeeds > outcome.CoreBins {
		report.Class = "ANI"
	}
	return report, nil
}
