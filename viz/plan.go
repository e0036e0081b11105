package viz

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/solve"
)

// Verdict says in a few words what a result found, such as "optimal: 11 bins".
func Verdict(r *solve.Result) string {
	switch r.Status {
	case solve.Optimal:
		return "optimal: " + count(r.Objective, "bin")
	case solve.Feasible:
		return fmt.Sprintf("feasible: %s, bound %d", count(r.Objective, "bin"), r.Bound)
	}
	return string(r.Status)
}

// PlanText returns a result as a readable plan.
func PlanText(r *solve.Result) string {
	var plan strings.Builder
	if r.Name != "" {
		plan.WriteString(Clean(r.Name) + ": ")
	}
	fmt.Fprintf(&plan, "%s (%s, %.3f s)\n%s\n", Verdict(r), r.Method, r.Seconds, Clean(r.Note))
	if !r.Packed() {
		return plan.String()
	}
	layout := LayoutOf(r)
	countWidth, wasteWidth := len("bins"), max(len("waste"), len(r.Instance.Size(r.Instance.LargestCapacity()).String()))
	for _, bin := range r.Bins {
		countWidth = max(countWidth, len(strconv.FormatInt(bin.Count, 10)))
	}
	fmt.Fprintf(&plan, "\n%*s  %*s  items\n", countWidth, "bins", wasteWidth, "waste")
	for row := range layout.Len() {
		group := layout.At(row)
		fmt.Fprintf(&plan, "%*d  %*s  %s\n", countWidth, group.Count, wasteWidth, layout.wasteOf(group), group.Sum())
	}
	fmt.Fprintf(&plan, "\n%s, capacity %s\n", layout.Totals(), r.Instance.Size(r.Instance.Capacity))
	return plan.String()
}

func times(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

// bigSize writes units / 10^places without trailing zeros.
func bigSize(units *big.Int, places int) string {
	if places == 0 {
		return units.String()
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
	return strings.TrimSuffix(strings.TrimRight(new(big.Rat).SetFrac(units, scale).FloatString(places), "0"), ".")
}
