package solve

import (
	"context"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/eligibility"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/portfolio"
	"github.com/binstep/binstep/solve/internal/variant/registry"
)

// Report says whether the triplet method applies to an instance, and why.
type Report struct {
	Version int `json:"version"`
	// Eligible says that every check passes, so that the triplet method settles the instance.
	Eligible bool `json:"eligible"`
	// Class is "AI", "ANI" or "none". An eligible instance need not be of either class.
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
	report = &Report{Version: formatVersion, Class: eligibility.Classless}
	if obstacle := tripletObstacle(in); obstacle != "" {
		detail := "The triplet method is for plain bin packing and skiving, and " + obstacle + "."
		report.Checks = []Check{{ID: "problem", Detail: detail}}
		return report, nil
	}
	defer portfolio.Recover(&err)
	checks, class := eligibility.Classify(ctx, in)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, check := range checks {
		report.Checks = append(report.Checks, Check(check))
	}
	if class != "" {
		report.Eligible, report.Class = true, class
	}
	return report, nil
}

// tripletObstacle says why the triplet method is not for a valid instance, or is empty.
func tripletObstacle(in *instances.Instance) string {
	method, _ := methods.Find("triplet")
	switch v := registry.Of(in); {
	case !method.Suits(v):
		return "this problem is " + string(v.Problem())
	case in.MaxPieces > 0:
		return fmt.Sprintf("here a bin may hold only %d pieces", in.MaxPieces)
	}
	return ""
}

// Suspect is one item whose weight, if changed, makes an instance eligible.
type Suspect struct {
	// Row is the item's row in the instance, and Weight what it would have to weigh.
	Row    int
	Weight int64
	// Class is the class that the instance would then have, as in a Report.
	Class string
}

// Suspects looks for single changes of weight that make an instance eligible,
// and returns those that it has confirmed when it is done or ctx ends.
func Suspects(ctx context.Context, in *instances.Instance) (suspects []Suspect) {
	if in.Validate() != nil || tripletObstacle(in) != "" {
		return nil
	}
	classOf := func(changed *instances.Instance) string {
		if report, err := Explain(ctx, changed); err == nil && report.Eligible {
			return report.Class
		}
		return ""
	}
	for _, suspect := range eligibility.Suspects(ctx, in, classOf) {
		suspects = append(suspects, Suspect(suspect))
	}
	return suspects
}

// Remedy is a changed instance that passes a check which the original fails.
type Remedy struct {
	Instance *instances.Instance
	// Change says what to do to the original. Class is then as in a Report, or empty if it is ineligible.
	Change, Class string
}

// Mend looks for a small change after which an instance passes the check with an ID. It returns the smallest
// that it has confirmed when it is done or ctx ends, or nil.
func Mend(ctx context.Context, in *instances.Instance, check string) *Remedy {
	if in.Validate() != nil || tripletObstacle(in) != "" {
		return nil
	}
	return (*Remedy)(eligibility.Mend(ctx, in, check))
}
