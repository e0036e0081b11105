package solve

import (
	"context"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/exact/triplet/eligibility"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// Report says whether the triplet method applies to an instance, and why.
type Report struct {
	Version int `json:"version"`
	// Eligible says that every check passes, so that the triplet method settles the instance.
	Eligible bool `json:"eligible"`
	// Class is "AI", "ANI" or "none". An eligible instance need not be of either class.
	Class string `json:"class"`
	// Undecided says that a limit stopped the search, so the instance may be eligible all the same.
	Undecided bool `json:"undecided,omitempty"`
	// Checks holds those of total-weight, large-items, triplets and core that
	// can be evaluated, in that order.
	Checks []Check `json:"checks"`
	// Diagnosis gives the Repair of an instance that is not eligible in words, or says why there is none.
	Diagnosis string  `json:"diagnosis,omitempty"`
	Repair    *Repair `json:"repair,omitempty"`
}

// Repair is the smallest edit found after which the whole instance is eligible.
type Repair struct {
	// Remove and Add are the weights to take out and to put in. A changed weight is one of each.
	Remove []instances.Decimal `json:"remove"`
	Add    []instances.Decimal `json:"add"`
	// Class is the class that the instance then has.
	Class string `json:"class"`
	// Repair has the edited instance, and the same items as a trace has them.
	eligibility.Repair `json:"-"`
}

// Check is one condition of eligibility.
type Check struct {
	ID string `json:"id"`
	OK bool   `json:"ok"`
	// Detail is the finding, in the instance's own numbers.
	Detail string `json:"detail"`
	// Evidence supports the finding, a sentence or two at a time.
	Evidence []string `json:"evidence,omitempty"`
}

// Explain runs the eligibility checks and, if one fails, looks for a repair. It fails with ctx's error if that
// ends before the checks do. If it ends later, the report has no diagnosis.
func Explain(ctx context.Context, in *instances.Instance) (*Report, error) {
	report, err := Classify(ctx, in)
	if err != nil {
		return nil, err
	}
	return Diagnose(ctx, in, *report)
}

// Classify is the part of Explain that runs the checks.
func Classify(ctx context.Context, in *instances.Instance) (report *Report, err error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	report = &Report{Version: runner.FormatVersion, Class: eligibility.Classless}
	if obstacle := tripletObstacle(in); obstacle != "" {
		detail := "The triplet method is for plain bin packing and skiving, and " + obstacle + "."
		report.Checks = []Check{{ID: "problem", Detail: detail}}
		return report, nil
	}
	defer portfolio.Recover(&err)
	checks, class, undecided := eligibility.Classify(ctx, in)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, check := range checks {
		report.Checks = append(report.Checks, Check(check))
	}
	report.Undecided = undecided
	if class != "" {
		report.Eligible, report.Class = true, class
	}
	return report, nil
}

// tripletObstacle says why the triplet method is not for a valid instance, or is empty.
func tripletObstacle(in *instances.Instance) string {
	method, _ := methods.Find("triplet")
	if v := registry.Of(in); !method.Suits(v) {
		return "this problem is " + string(v.Problem)
	}
	if err := rules.Admit(in, method.Assumes); err != nil {
		return err.Error()
	}
	return ""
}

// Diagnose is the part of Explain that adds a diagnosis to the report of Classify.
func Diagnose(ctx context.Context, in *instances.Instance, report Report) (_ *Report, err error) {
	if report.Eligible || tripletObstacle(in) != "" {
		return &report, nil
	}
	defer portfolio.Recover(&err)
	found, diagnosis := eligibility.Diagnose(ctx, in)
	if ctx.Err() != nil {
		return &report, nil // The checks still stand.
	}
	report.Diagnosis = diagnosis
	if found == nil {
		return &report, nil
	}
	sizes := func(items []trace.Entry) []instances.Decimal {
		sizes := []instances.Decimal{}
		for _, item := range items {
			sizes = append(sizes, in.Size(item.Weight-in.Kerf))
		}
		return sizes
	}
	report.Repair = &Repair{Remove: sizes(found.Removed), Add: sizes(found.Added), Class: found.Class, Repair: *found}
	return &report, nil
}
