package plan

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

const pageHead = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1a1a1a; background: #fff; ` +
	`max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; margin-bottom: .2rem; overflow-wrap: anywhere }
h2 { font-size: 1rem; margin: 0 0 .4rem; display: flex; justify-content: space-between; gap: 1rem }
h2 span { flex: none; max-width: 60%% }
h2 span, .note { font-weight: normal; color: #555 }
section { border-top: 1px solid #bbb; padding: .7rem 0; break-inside: avoid }
section p { margin: .1rem 0 }
svg { width: 100%%; height: auto; display: block; font-size: 13px }
table { border-collapse: collapse; margin-top: .4rem; width: 100%%; ` +
	`table-layout: fixed; font-variant-numeric: tabular-nums }
th { font-weight: normal; color: #555; font-size: .85rem }
th, td { text-align: left; vertical-align: top; padding: .05rem 1rem .05rem 0; overflow-wrap: anywhere }
th:nth-child(1) { width: 28%% } th:nth-child(2), th:nth-child(3) { width: 12%% }
th:nth-child(2), th:nth-child(3), td:nth-child(2), td:nth-child(3) { text-align: right }
.list { width: auto; min-width: 50%%; table-layout: auto; margin-bottom: .7rem }
.list th, .list td { width: auto; text-align: left; padding: .15rem 1.5rem .15rem 0; border-bottom: 1px solid #ddd }
.list .figure { text-align: right; white-space: nowrap }
.totals { break-before: avoid }
.long { break-inside: auto }
tr { break-inside: avoid }
h3 { font-size: 1.2rem; margin: 1.6rem 0 .2rem; overflow-wrap: anywhere }
h3, h3 + p, h2 { break-after: avoid }
article + article { break-before: page }
@page { margin: 15mm }
@media print { body { margin: 0; max-width: none; font-size: 10.5pt; print-color-adjust: exact } }
</style></head><body>
`

const pageFoot = "</body></html>\n"

// HTML returns results as one page that needs no other file, and prints well.
// Results that are the groups of one file are one plan, with a shopping list on top.
func HTML(results ...*solve.Result) string {
	var page strings.Builder
	jobs, heading := jobsOf(results), planName(results)
	if len(jobs) == 1 {
		heading += ": " + jobTitle(jobs[0])
	}
	fmt.Fprintf(&page, pageHead, html.EscapeString(heading))
	for _, job := range jobs {
		fmt.Fprintf(&page, "<article><h1>%s: %s</h1>\n", planName(job), html.EscapeString(jobTitle(job)))
		if len(job) == 1 {
			writeVerdict(&page, job[0])
		} else {
			fmt.Fprintf(&page, "<p><b>%s.</b></p>\n", jobVerdict(job))
		}
		if in := job[0].Instance; packing.PictureOf(in).IsCut && (in.Grouped || job[0].Shortfall != nil) {
			shoppingList(job).writeSection(&page, "Shopping list", in.UnitNote())
		}
		for _, r := range job {
			if len(job) > 1 {
				fmt.Fprintf(&page, "<h3>%s</h3>\n", html.EscapeString(cell.Clean(r.Instance.Name)))
				writeVerdict(&page, r)
			}
			writeResult(&page, r)
		}
		if list := skippedRows(job); len(list.rows) > 1 {
			list.writeSection(&page, "Skipped rows", "these are not in the plan")
		}
		page.WriteString("</article>\n")
	}
	return page.String() + pageFoot
}

func planName(results []*solve.Result) string {
	if slices.ContainsFunc(results, func(r *solve.Result) bool { return !packing.PictureOf(r.Instance).IsCut }) {
		return "Plan"
	}
	return "Cutting plan"
}

func jobTitle(job []*solve.Result) string {
	if len(job) == 1 {
		return title(job[0])
	}
	return cell.Clean(job[0].Name)
}

func writeVerdict(page *strings.Builder, r *solve.Result) {
	fmt.Fprintf(page, "<p><b>%s.</b> <span class=\"note\">%s</span></p>\n", Verdict(r), html.EscapeString(reason(r)))
}

func writeResult(page *strings.Builder, r *solve.Result) {
	plan := writerFor(r)
	plan.writePage(page)
	if r.Shortfall != nil {
		uncut := itemsOf(r, r.Shortfall.Items, pieceHeadings)
		uncut.writeSection(page, sectionHeading(r, "Left uncut"), "to cut these, buy "+purchases(r))
	}
	if !r.Packed() {
		return
	}
	fmt.Fprintf(page, `<section class="totals"><h2>%s</h2>`, sectionHeading(r, "Totals"))
	for _, line := range plan.totals() {
		page.WriteString("<p>" + html.EscapeString(line) + "</p>")
	}
	page.WriteString("</section>\n")
}

// sectionHeading names the group too, as a printed page may not have the group's own heading.
func sectionHeading(r *solve.Result, heading string) string {
	if !r.Instance.Grouped {
		return heading
	}
	return html.EscapeString(cell.Clean(r.Instance.Name)) + ", " + strings.ToLower(heading)
}

func (p patternPlan) writePage(page *strings.Builder) {
	const wide = 900
	in, picture := p.Instance, packing.PictureOf(p.Instance)
	unit := (wide - 2) / float64(in.LargestCapacity()+in.Kerf)
	trim := float64(in.Trim) * unit
	heading := sectionHeading(p.Result, "Pattern")
	names, barsBefore := patternNames(p.Result), int64(0)
	for row, bin := range p.Bins {
		bar, offcut := picture.Group(bin).Bar, "offcut "+in.Written(p.Offcut(bin))
		if in.Keeps(p.Offcut(bin)) {
			offcut += ", to keep"
		}
		fmt.Fprintf(page, "<section><h2>%s %s: cut %s of %s <span>%s · %s</span></h2>\n",
			heading, names[row], num.Count(bin.Count, "bar"), html.EscapeString(barLength(in, bin.Capacity)),
			barNumbers(barsBefore, bin.Count), html.EscapeString(offcut))
		barsBefore += bin.Count
		fmt.Fprintf(page, `<svg viewBox="0 0 %d %d" role="img" aria-label="Pattern %s, to scale">`,
			wide, packing.BarHeight+2, names[row])
		fmt.Fprintf(page, `<rect x="1" y="1" width="%.1f" height="%d" fill="#888"/>`, trim, packing.BarHeight)
		page.WriteString(bar.SVG(1+trim, 1, float64(bar.Capacity)*unit) + "</svg>\n")
		page.WriteString("<table><tr><th>part</th><th>length</th><th>pieces</th><th>each piece ends at</th></tr>\n")
		for _, c := range cutsOf(in, bin) {
			fmt.Fprintf(page, "<tr><td>%s</td><td>%s</td><td>%d</td><td>%s</td></tr>\n",
				html.EscapeString(c.label), html.EscapeString(in.Written(c.Weight)), c.Count,
				html.EscapeString(c.positions(in)))
		}
		page.WriteString("</table></section>\n")
	}
}

// barNumbers names the bars of a pattern as their labels do.
func barNumbers(before, bars int64) string {
	if bars == 1 {
		return fmt.Sprint("bar ", before+1)
	}
	return fmt.Sprintf("bars %d to %d", before+1, before+bars)
}

// positions lists where the pieces end, measured from the start of the bar. For a long run it gives the spacing.
func (c cut) positions(in *instances.Instance) string {
	const most = 24
	pitch := c.Weight + in.Kerf
	if c.Count > most {
		return fmt.Sprintf("%s, then every %s, to %s",
			in.Written(c.start+c.Weight), in.Written(pitch), in.Written(c.end))
	}
	ends := make([]string, c.Count)
	for i := range ends {
		ends[i] = in.Written(c.start + c.Weight + int64(i)*pitch)
	}
	return strings.Join(ends, " · ")
}
