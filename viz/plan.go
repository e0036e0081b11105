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
	all, at := make([]cut, len(bin.Items)), p.in.Trim
	for i, item := range bin.Items {
		next := at + item.Count*(item.Weight+p.in.Kerf)
		all[i] = cut{Item: item, label: p.pieceName(item), start: at, end: next - p.in.Kerf}
		at = next
	}
	return all
}

// totals sums up the stock that the plan takes, and how much of that becomes parts.
func (p cuttingPlan) totals() []string {
	in := p.Instance
	var stock, parts total
	var firsts []solve.Bin
	used := map[int]int64{}
	for _, bin := range p.Bins {
		var load int64
		for _, item := range bin.Items {
			load += item.Weight * item.Count
		}
		stock.add(bin.Count, bin.Capacity)
		parts.add(bin.Count, load)
		if used[bin.Type] == 0 {
			firsts = append(firsts, bin)
		}
		used[bin.Type] += bin.Count
	}
	var kinds []string
	for _, bin := range firsts {
		kinds = append(kinds, count(used[bin.Type], "bin")+" of "+in.Size(bin.Capacity).String())
	}
	waste := new(big.Int).Sub(&stock.Int, &parts.Int)
	yield, _ := new(big.Rat).SetFrac(&parts.Int, &stock.Int).Float64()
	if waste.Sign() > 0 {
		yield = min(yield, 0.9999) // Any waste must keep it from rounding to 100%.
	}
	shares := fmt.Sprintf("items %s, waste %s", decimal(&parts.Int, in.Decimals), decimal(waste, in.Decimals))
	lines := []string{"Stock: " + strings.Join(kinds, ", "), fmt.Sprintf("Yield: %.2f%% (%s)", 100*yield, shares)}
	if in.Kerf > 0 || in.Trim > 0 {
		lines = append(lines, fmt.Sprintf("Saw:   kerf %s, trim %s", in.Size(in.Kerf), in.Size(in.Trim)))
	}
	return lines
}

// PlanText returns a result as a readable plan.
func PlanText(r *solve.Result) string {
	var text strings.Builder
	if title(r) != "" {
		text.WriteString(title(r) + ": ")
	}
	fmt.Fprintf(&text, "%s (%s, %.3f s)\n%s\n", Verdict(r), r.Method, r.Seconds, Clean(r.Note))
	if !r.Packed() {
		return text.String()
	}
	in, picture := r.Instance, PictureOf(r.Instance)
	countWidth := len("bins")
	for _, bin := range r.Bins {
		countWidth = max(countWidth, len(strconv.FormatInt(bin.Count, 10)))
	}
	sizeWidth := max(len("capacity"), len(in.Size(in.LargestCapacity()).String())+in.Decimals)
	row := fmt.Sprintf("%%%dv  %%%dv  %%%[2]dv  %%v\n", countWidth, sizeWidth)
	fmt.Fprintf(&text, "\n"+row, "bins", "capacity", "offcut", "items")
	for _, bin := range r.Bins {
		fmt.Fprintf(&text, row, bin.Count, in.Size(bin.Capacity), offcut(r, bin), picture.group(bin).Sum())
	}
	return text.String() + "\n" + strings.Join(planOf(r).totals(), "\n") + "\n"
}

// PlanCSV returns results with one row for each stretch of equal pieces.
func PlanCSV(results ...*solve.Result) string {
	rows := [][]string{strings.Fields("instance pattern bins capacity label weight count start end offcut")}
	for _, r := range results {
		picture, name := PictureOf(r.Instance), instances.GuardCell(title(r))
		size := func(units int64) string { return r.Instance.Size(units).String() }
		for number, bin := range r.Bins {
			for _, c := range picture.cuts(bin) {
				var start, end string
				if picture.positioned {
					start, end = size(c.start), size(c.end)
				}
				rows = append(rows, []string{
					name, strconv.Itoa(number + 1), strconv.FormatInt(bin.Count, 10), size(bin.Capacity),
					instances.GuardCell(c.label), size(c.Weight), strconv.FormatInt(c.Count, 10),
					start, end, offcut(r, bin),
				})
			}
		}
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows) // A Builder cannot fail.
	return out.String()
}

// PlanSVG returns a result's patterns, to scale.
func PlanSVG(r *solve.Result) string {
	return planOf(r).svg(cmp.Or(title(r), "Plan") + ": " + Verdict(r))
}

func (p cuttingPlan) svg(heading string) string { return LayoutOf(p.Result).SVG(heading) }
