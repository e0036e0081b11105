package viz

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Verdict says in a few words what a result found, such as "optimal: 11 bins".
func Verdict(r *solve.Result) string {
	worth := PictureOf(r.Instance).worth(r.Objective)
	switch r.Status {
	case solve.Optimal:
		return "optimal: " + worth
	case solve.Feasible:
		return fmt.Sprintf("feasible: %s, bound %s", worth, r.Instance.Cost(r.Bound))
	}
	return string(r.Status)
}

// title names a result's file and, in a file of several, its problem.
func title(r *solve.Result) string { return Clean(strings.TrimSpace(r.Name + " " + r.Instance.Name)) }

// offcut is what is left of a bar. The cut after the last piece takes a kerf of it, if that much is there.
func offcut(r *solve.Result, bin solve.Bin) string {
	return r.Instance.Size(max(0, r.Free(bin)-r.Instance.Kerf)).String()
}

// cut is a stretch of equal pieces on a bar: where the first starts, and where the last ends.
type cut struct {
	solve.Item
	label      string
	start, end int64
}

func (p Picture) cuts(bin solve.Bin) []cut {
	in := p.in
	all, at := make([]cut, len(bin.Items)), in.Trim
	for i, item := range bin.Items {
		next := at + item.Count*(item.Weight+in.Kerf)
		all[i], at = cut{item, p.pieceName(item), at, next - in.Kerf}, next
	}
	return all
}

// pieceName is the user's label and, where equal weights differ, which item a piece is or belongs to.
func (p Picture) pieceName(item solve.Item) string {
	label := Clean(p.in.Items[item.Index].Label)
	name := cmp.Or(label, fmt.Sprintf("item %d", item.Index+1))
	switch {
	case item.Parts > 0:
		return fmt.Sprintf("%s, %d/%d", name, item.Part, item.Parts)
	case p.numbered:
		return name
	}
	return label
}

// totals sums up a plan: the stock that it takes, and how much of that becomes parts.
func (p cuttingPlan) totals() []string {
	r, in := p.Result, p.Instance
	stock, parts := new(big.Int), new(big.Int)
	var order []int
	used := map[int]solve.Bin{}
	for _, bin := range r.Bins {
		stock.Add(stock, times(bin.Count, bin.Capacity))
		var load int64
		for _, item := range bin.Items {
			load += item.Weight * item.Count
		}
		if parts.Add(parts, times(bin.Count, load)); used[bin.Type].Count == 0 {
			order = append(order, bin.Type)
		}
		used[bin.Type] = solve.Bin{Count: used[bin.Type].Count + bin.Count, Capacity: bin.Capacity}
	}
	var kinds []string
	for _, t := range order {
		kinds = append(kinds, count(used[t].Count, "bin")+" of "+in.Size(used[t].Capacity).String())
	}
	yield, _ := new(big.Rat).SetFrac(parts, stock).Float64()
	if parts.Cmp(stock) < 0 {
		yield = min(yield, 0.9999) // Any waste must keep it from rounding to 100%.
	}
	lines := []string{"Stock: " + strings.Join(kinds, ", "), fmt.Sprintf("Yield: %.2f%% (items %s, waste %s)",
		100*yield, bigSize(parts, in.Decimals), bigSize(new(big.Int).Sub(stock, parts), in.Decimals))}
	if in.Kerf > 0 || in.Trim > 0 {
		lines = append(lines, fmt.Sprintf("Saw:   kerf %s, trim %s", in.Size(in.Kerf), in.Size(in.Trim)))
	}
	return lines
}

// PlanText returns a result as a readable plan.
func PlanText(r *solve.Result) string {
	var plan strings.Builder
	if title(r) != "" {
		plan.WriteString(title(r) + ": ")
	}
	fmt.Fprintf(&plan, "%s (%s, %.3f s)\n%s\n", Verdict(r), r.Method, r.Seconds, Clean(r.Note))
	if !r.Packed() {
		return plan.String()
	}
	layout := LayoutOf(r)
	countWidth, sizeWidth := len("bins"), len("capacity")
	for _, bin := range r.Bins {
		countWidth = max(countWidth, len(strconv.FormatInt(bin.Count, 10)))
	}
	sizeWidth = max(sizeWidth, len(r.Instance.Size(r.Instance.LargestCapacity()).String())+r.Instance.Decimals)
	fmt.Fprintf(&plan, "\n%*s  %*s  %*s  items\n", countWidth, "bins", sizeWidth, "capacity", sizeWidth, "offcut")
	for row, bin := range r.Bins {
		fmt.Fprintf(&plan, "%*d  %*s  %*s  %s\n", countWidth, bin.Count, sizeWidth, r.Instance.Size(bin.Capacity), sizeWidth, offcut(r, bin), layout.At(row).Sum())
	}
	return plan.String() + "\n" + strings.Join(planOf(r).totals(), "\n") + "\n"
}

// PlanCSV returns results with one row for each stretch of equal pieces.
func PlanCSV(results ...*solve.Result) string {
	rows := [][]string{{"instance", "pattern", "bins", "capacity", "label", "weight", "count", "start", "end", "offcut"}}
	for _, r := range results {
		picture := PictureOf(r.Instance)
		size := func(units int64) string { return r.Instance.Size(units).String() }
		for number, bin := range r.Bins {
			for _, c := range picture.cuts(bin) {
				start, end := size(c.start), size(c.end)
				if !picture.positioned {
					start, end = "", "" // They differ from one scenario to the next.
				}
				rows = append(rows, []string{instances.GuardCell(title(r)), strconv.Itoa(number + 1), strconv.FormatInt(bin.Count, 10), size(bin.Capacity),
					instances.GuardCell(c.label), size(c.Weight), strconv.FormatInt(c.Count, 10), start, end, offcut(r, bin)})
			}
		}
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows) // A Builder cannot fail.
	return out.String()
}

// PlanSVG returns a result's patterns, to scale.
func PlanSVG(r *solve.Result) string {
	heading := cmp.Or(title(r), "Plan") + ": " + Verdict(r)
	return planOf(r).svg(heading)
}

// plan is the parts of a result's plan that its problem decides.
type plan interface {
	totals() []string
	svg(heading string) string
	writePage(page *strings.Builder)
}

func planOf(r *solve.Result) plan {
	if !r.Packed() {
		return cuttingPlan{r}
	}
	return PictureOf(r.Instance).plan(r)
}

// cuttingPlan shows each pattern as a bar to cut.
type cuttingPlan struct{ *solve.Result }

func (p cuttingPlan) svg(heading string) string { return LayoutOf(p.Result).SVG(heading) }

func (p cuttingPlan) writePage(page *strings.Builder) {
	layout := LayoutOf(p.Result)
	for row := range p.Bins {
		writePattern(page, p.Result, row, layout.At(row).Bar)
	}
}

func times(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

// bigSize writes units / 10^places without trailing zeros.
func bigSize(units *big.Int, places int) string {
	value := new(big.Rat).SetFrac(units, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
	places, _ = value.FloatPrec()
	return value.FloatString(places)
}
