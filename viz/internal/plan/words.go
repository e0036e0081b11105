package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// isCutList reports whether an instance is a workshop job, whose plan speaks of bars, pieces and lengths. The plans of
// other instances speak of bins, items and weights.
func isCutList(in *instances.Instance) bool {
	if picture := packing.PictureOf(in); !picture.IsCut || !picture.Plain {
		return false
	}
	if unit, _ := in.Units(); unit != "" {
		return slices.Contains([]string{"mm", "cm", "m", "in", "ft", "yd"}, unit)
	}
	hasSaw := in.Kerf > 0 || in.Trim > 0 || in.Keep > 0
	return hasSaw || in.Partial || in.Grouped || in.HasStock()
}

var workshopTerms = strings.NewReplacer(
	"bin packing", "bin packing", // The problem keeps its name.
	" bins", " bars", "items", "pieces", " item.", " piece.", " capacity", " length", " packing", " plan",
	"the bound is", "no plan can do better than",
)

// inTermsOf rewords a text for the workshop, if the instance is a cut list. The text must hold no label of the user's.
func inTermsOf(in *instances.Instance, text string) string {
	if isCutList(in) {
		return workshopTerms.Replace(text)
	}
	return text
}

// binNoun returns what an instance's plan calls a bin.
func binNoun(in *instances.Instance) string {
	if isCutList(in) {
		return "bar"
	}
	return "bin"
}

// Verdict says in a few words what a result found, such as "optimal: 11 bins".
func Verdict(r *solve.Result) string {
	value := packing.PictureOf(r.Instance).Objective(r.Objective)
	value = strings.Replace(value, "bin", binNoun(r.Instance), 1)
	switch {
	case !r.Packed():
		return string(r.Status)
	case r.Status == solve.Partial:
		var left num.Total
		for _, item := range r.Shortfall.Items {
			left.AddProduct(item.Count, 1)
		}
		return fmt.Sprintf("partial: %s, and %s left uncut", value, instances.Plural(left.String(), "piece"))
	case r.Status == solve.Feasible && !isCutList(r.Instance):
		return fmt.Sprintf("feasible: %s, bound %s", value, r.Instance.Cost(r.Bound))
	}
	return string(r.Status) + ": " + value
}

// reason says how good a plan is, or why there is none. The result's own note names the technique behind the bound,
// which means nothing at the saw, so a cutting plan states only what the bound proves.
func reason(r *solve.Result) string {
	in, note := r.Instance, cell.Clean(r.Note)
	if !isCutList(in) || r.Status != solve.Optimal && r.Status != solve.Feasible {
		return inTermsOf(in, note)
	}
	limit := "use fewer than " + num.Count(r.Bound, "bar")
	if isPriced(in) {
		limit = "cost less than " + in.Cost(r.Bound).String()
	} else if packing.PictureOf(in).BinsAllowed(1) == 0 { // The bound is not a number of bars.
		limit = "use a total bar length of less than " + in.Cost(r.Bound).String()
	}
	basis := "; this is proven."
	if strings.Contains(note, "outside solver") {
		basis = ", according to an outside solver."
	}
	text := "No plan can " + limit + basis
	if r.Status == solve.Feasible {
		text += " A better plan than this one may exist."
	}
	// The note ends with an expected warning, such as that the method is a heuristic, with its first letter raised.
	if r.Warning != "" && strings.Contains(note, r.Warning[1:]) {
		text += " " + strings.ToUpper(r.Warning[:1]) + r.Warning[1:] + "."
	}
	return text
}
