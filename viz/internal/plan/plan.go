// Package plan writes results as plans: text, CSV, SVG, and a printable page with labels for the pieces.
package plan

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/packing"
)

// writer writes the parts of a plan that depend on the result's problem.
type writer interface {
	// text lists the bins, and totals returns the lines that follow them.
	text() string
	totals() []string
	svg(heading string) string
	writePage(page *strings.Builder)
}

func writerFor(r *solve.Result) writer {
	switch picture := packing.PictureOf(r.Instance); {
	case r.Packed() && picture.Grid:
		return scenarioPlan{patternPlan{r}, packing.LoadsOf(r)}
	case !r.Packed() || picture.Level == "":
		return patternPlan{r}
	case r.Instance.Maximises():
		return skivingPlan{loadPlan{r}}
	}
	return balancePlan{loadPlan{r}}
}

// title names a result's file and, in a file of several, its problem.
func title(r *solve.Result) string {
	if r.Instance.Grouped && r.Name != "" {
		return cell.Clean(r.Name + ", " + r.Instance.Name)
	}
	return cell.Clean(strings.TrimSpace(r.Name + " " + r.Instance.Name))
}

func purchases(r *solve.Result) string { return listBars(r.Instance, r.Shortfall.Buy, "bar") }

// Text returns a result as a readable plan.
func Text(r *solve.Result) string {
	var text strings.Builder
	if title(r) != "" {
		text.WriteString(title(r) + ": ")
	}
	fmt.Fprintf(&text, "%s (%s, %.3f s)\n%s\n", Verdict(r), r.Method, r.Seconds, reason(r))
	if !r.Packed() {
		return text.String()
	}
	if len(r.Bins) > 0 {
		text.WriteString("\n" + writerFor(r).text())
	}
	if len(r.Unpacked) > 0 {
		text.WriteString("\nLeft over\n" + itemsOf(r, r.Unpacked, itemHeadings).text())
	}
	if r.Shortfall != nil {
		uncut := itemsOf(r, r.Shortfall.Items, pieceHeadings)
		fmt.Fprintf(&text, "\nLeft uncut\n%sTo cut these, buy %s.\n", uncut.text(), purchases(r))
	}
	if totals := writerFor(r).totals(); len(totals) > 0 {
		text.WriteString("\n" + strings.Join(totals, "\n") + "\n")
	}
	return text.String()
}

// CSV returns results with one row for each run of equal pieces, and for each part that is left out.
func CSV(results ...*solve.Result) string {
	rows := [][]string{strings.Fields("instance pattern bins capacity label weight count start end offcut")}
	for _, r := range results {
		picture, name := packing.PictureOf(r.Instance), instances.GuardCell(title(r))
		size := func(units int64) string { return r.Instance.Stated(units).String() }
		for number, bin := range r.Bins {
			for _, c := range cutsOf(r.Instance, bin) {
				var start, end string
				if picture.HasPositions {
					start, end = size(c.start), size(c.end)
				}
				rows = append(rows, []string{
					name, strconv.Itoa(number + 1), strconv.FormatInt(bin.Count, 10), size(bin.Capacity),
					instances.GuardCell(c.label), size(c.Weight), strconv.FormatInt(c.Count, 10),
					start, end, size(r.Offcut(bin)),
				})
			}
		}
		left, fate := r.Unpacked, "unpacked"
		if r.Shortfall != nil {
			left, fate = r.Shortfall.Items, "uncut"
		}
		for _, item := range left {
			label, count := instances.GuardCell(picture.PieceName(item)), strconv.FormatInt(item.Count, 10)
			rows = append(rows, []string{name, fate, "", "", label, size(item.Weight), count, "", "", ""})
		}
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows) // A Builder cannot fail.
	return out.String()
}

// SVG returns a result's patterns, to scale.
func SVG(r *solve.Result) string {
	return writerFor(r).svg(cmp.Or(title(r), "Plan") + ": " + Verdict(r))
}
