package viz

import (
	"fmt"
	"html"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

const pageHead = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1a1a1a; background: #fff; ` +
	`max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; margin-bottom: .2rem; overflow-wrap: anywhere }
h2 { font-size: 1rem; margin: 0 0 .4rem; display: flex; justify-content: space-between; gap: 1rem }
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
article + article { break-before: page }
@page { margin: 15mm }
@media print { body { margin: 0; max-width: none; font-size: 10.5pt; print-color-adjust: exact } }
</style></head><body>
`

// PlanHTML returns results as one page that needs no other file, and prints well.
func PlanHTML(results ...*solve.Result) string {
	var page strings.Builder
	heading := "Cutting plan"
	if len(results) == 1 {
		heading += ": " + title(results[0])
	}
	fmt.Fprintf(&page, pageHead, html.EscapeString(heading))
	for _, r := range results {
		fmt.Fprintf(&page, "<article><h1>Cutting plan: %s</h1>\n<p><b>%s.</b> <span class=\"note\">%s</span></p>\n",
			html.EscapeString(title(r)), Verdict(r), html.EscapeString(Clean(r.Note)))
		plan := planOf(r)
		plan.writePage(&page)
		if r.Packed() {
			fmt.Fprintf(&page, "<section><h2>Totals</h2><p>%s</p></section>\n", strings.Join(plan.totals(), "</p><p>"))
		}
		page.WriteString("</article>\n")
	}
	return page.String() + "</body></html>\n"
}

func (p cuttingPlan) writePage(page *strings.Builder) {
	const wide = 900
	in, picture := p.Instance, PictureOf(p.Instance)
	unit := (wide - 2) / float64(in.LargestCapacity()+in.Kerf)
	trim := float64(in.Trim) * unit
	for row, bin := range p.Bins {
		bar := picture.group(bin).Bar
		fmt.Fprintf(page, "<section><h2>Pattern %d: cut %s of %s <span>offcut %s</span></h2>\n",
			row+1, count(bin.Count, "bar"), in.Size(bin.Capacity), offcut(p.Result, bin))
		fmt.Fprintf(page, `<svg viewBox="0 0 %d %d" role="img" aria-label="Pattern %d, to scale">`,
			wide, barHeight+2, row+1)
		fmt.Fprintf(page, `<rect x="1" y="1" width="%.1f" height="%d" fill="#888"/>`, trim, barHeight)
		page.WriteString(bar.svg(1+trim, 1, float64(bar.Capacity)*unit) + "</svg>\n")
		page.WriteString("<table><tr><th>part</th><th>length</th><th>pieces</th><th>each piece ends at</th></tr>\n")
		for _, c := range picture.cuts(bin) {
			fmt.Fprintf(page, "<tr><td>%s</td><td>%s</td><td>%d</td><td>%s</td></tr>\n",
				html.EscapeString(c.label), in.Size(c.Weight), c.Count, c.positions(in))
		}
		page.WriteString("</table></section>\n")
	}
}

// positions lists where the pieces end, from the start of the bar; a long stretch gives its pitch.
func (c cut) positions(in *instances.Instance) string {
	const most = 24
	pitch := c.Weight + in.Kerf
	if c.Count > most {
		return fmt.Sprintf("%s, then every %s, to %s", in.Size(c.start+c.Weight), in.Size(pitch), in.Size(c.end))
	}
	ends := make([]string, c.Count)
	for i := range ends {
		ends[i] = in.Size(c.start + c.Weight + int64(i)*pitch).String()
	}
	return strings.Join(ends, " · ")
}
