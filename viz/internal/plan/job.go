package plan

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
	"github.com/binstep/binstep/viz/internal/svg"
)

// jobsOf sorts results into jobs: the groups of one file are one job, and any other result is its own.
func jobsOf(results []*solve.Result) (jobs [][]*solve.Result) {
	for i, r := range results {
		last := len(jobs) - 1
		if i > 0 && r.Instance.Grouped && results[i-1].Instance.Grouped && r.Name == results[i-1].Name &&
			r.Instance.Name != jobs[last][0].Instance.Name {
			jobs[last] = append(jobs[last], r)
		} else {
			jobs = append(jobs, []*solve.Result{r})
		}
	}
	return jobs
}

// stockUsed counts the bars of each type that a result takes, in the order of their first patterns.
func stockUsed(r *solve.Result) (bars []solve.Bin) {
	places := map[int]int{}
	for _, bin := range r.Bins {
		if _, seen := places[bin.Type]; !seen {
			places[bin.Type] = len(bars)
			bars = append(bars, solve.Bin{Capacity: bin.Capacity, Type: bin.Type})
		}
		bars[places[bin.Type]].Count += bin.Count
	}
	return bars
}

// isPriced reports whether the bars have costs of their own. Otherwise a bar costs its length.
func isPriced(in *instances.Instance) bool {
	return slices.ContainsFunc(in.BinTypes, func(b instances.BinType) bool {
		cost := in.Cost(b.Cost).String()
		return cost != in.Stated(b.Capacity).String() && cost != in.Size(b.Capacity).String()
	})
}

// barLength writes a bar's length. If the file's unit has to round it, the exact length follows in brackets.
func barLength(in *instances.Instance, capacity int64) string {
	text := in.Written(capacity)
	if stated, held := in.Units(); strings.Contains(text, "~") && stated != held {
		text += fmt.Sprintf(" (%s %s)", in.Size(capacity), held)
	}
	return text
}

// shoppingList returns the bars that a job takes, group by group.
func shoppingList(job []*solve.Result) table {
	list := table{[][]string{{"material", "bars", "length", "cost", "source"}}, []bool{false, true, true, true, false}}
	cost := new(big.Rat)
	for _, r := range job {
		in, name, hasCosts := r.Instance, cell.Clean(r.Instance.Name), isPriced(r.Instance)
		for _, bars := range stockUsed(r) {
			price, source := "", "buy"
			if hasCosts {
				units := new(big.Int).Mul(big.NewInt(bars.Count), big.NewInt(in.BinTypes[bars.Type].Cost))
				price = num.Decimal(units, in.CostDecimals)
				cost.Add(cost, num.Scaled(units, in.CostDecimals))
			}
			if bars.Type < len(in.BinTypes) && in.BinTypes[bars.Type].Available != instances.Unlimited {
				source = "in stock"
			}
			list.add(name, fmt.Sprint(bars.Count), barLength(in, bars.Capacity), price, source)
		}
		if !r.Packed() {
			list.add(name, "", "", "", "no plan: "+string(r.Status))
		} else if r.Shortfall != nil {
			for _, bars := range r.Shortfall.Buy {
				const purpose = "buy, for the parts left uncut"
				list.add(name, fmt.Sprint(bars.Count), barLength(in, bars.Capacity), "", purpose)
			}
		}
	}
	if cost.Sign() > 0 && len(list.rows) > 2 {
		list.add("", "", "", num.Exactly(cost), "in all")
	}
	return list.withoutEmptyColumns()
}

// skippedRows lists the rows of a job's files that are not in its plan.
func skippedRows(job []*solve.Result) table {
	const most, longest = 200, 60
	list := table{[][]string{{"file", "line", "row", "skipped"}}, []bool{false, true, false, false}}
	all := job[0].Instance.Skipped()
	for _, row := range all[:min(len(all), most)] {
		text := cell.Text(cell.Plain, cell.Clean(row.Row)).Within(longest)
		list.add(cell.Clean(row.File), fmt.Sprint(row.Line), text.String(), cell.Clean(row.Reason))
	}
	if len(all) > most {
		list.add("", "", fmt.Sprintf("and %d more, which the JSON result lists", len(all)-most), "")
	}
	return list
}

// jobVerdict sums up the groups of a job, as in "3 groups, 10 bars: each is optimal".
func jobVerdict(job []*solve.Result) string {
	var bars num.Total
	statuses := map[solve.Status]int{}
	for _, r := range job {
		statuses[r.Status]++
		for _, bin := range r.Bins {
			bars.AddProduct(bin.Count, 1)
		}
	}
	var parts []string
	bestFirst := []solve.Status{solve.Optimal, solve.Feasible, solve.Partial, solve.Infeasible, solve.Unknown}
	for _, status := range bestFirst {
		if statuses[status] == len(job) {
			parts = append(parts, "each is "+string(status))
		} else if statuses[status] > 0 {
			parts = append(parts, fmt.Sprint(statuses[status], " ", status))
		}
	}
	used := instances.Plural(bars.String(), binNoun(job[0].Instance))
	return num.Count(len(job), "group") + ", " + used + ": " + strings.Join(parts, ", ")
}

// JobText returns results as readable plans. Those that are the groups of one file get a shopping list on top.
func JobText(results ...*solve.Result) string {
	var parts []string
	for _, job := range jobsOf(results) {
		if len(job) > 1 {
			heading := strings.TrimPrefix(cell.Clean(job[0].Name)+": ", ": ") + jobVerdict(job)
			parts = append(parts, heading+"\n")
			if in := job[0].Instance; packing.PictureOf(in).IsCut {
				heading = "Shopping list"
				if in.UnitNote() != "" {
					heading += " (" + in.UnitNote() + ")"
				}
				parts = append(parts, heading+"\n"+shoppingList(job).text())
			}
		}
		for _, r := range job {
			parts = append(parts, Text(r))
		}
		if list := skippedRows(job); len(list.rows) > 1 {
			parts = append(parts, "Skipped rows\n"+list.text())
		}
	}
	return strings.Join(parts, "\n")
}

// JobSVG returns the patterns of several results to scale, one under another.
func JobSVG(results ...*solve.Result) string {
	if len(results) == 1 {
		return SVG(results[0])
	}
	var body strings.Builder
	var wide, high int
	for _, r := range results {
		picture := SVG(r)
		var ownWidth, ownHeight int
		// This reads back the size that svg.Document wrote.
		_, _ = fmt.Sscanf(picture, svg.Opening+` width="%d" height="%d"`, &ownWidth, &ownHeight)
		fmt.Fprintf(&body, "<g transform=\"translate(0 %d)\">%s</g>\n", high, picture)
		wide, high = max(wide, ownWidth), high+ownHeight
	}
	return svg.Document(wide, high, body.String())
}
