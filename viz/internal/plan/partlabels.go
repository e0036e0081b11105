package plan

import (
	"cmp"
	"fmt"
	"html"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// mostLabels is how many labels a plan may have.
const mostLabels = 100_000

// labelsStyle makes a label 59 by 24 mm. Three across and ten down fit both A4 and Letter.
// No text is cut short, since two parts may differ only in their last word: a row of labels grows instead.
const labelsStyle = `<style>
.labels { break-before: page }
.sheet { display: grid; grid-template-columns: repeat(3, 59mm); justify-content: center; break-inside: avoid }
.sheet + .sheet { break-before: page }
.label { box-sizing: border-box; min-height: 24mm; padding: 1.5mm 2.5mm; border: 1px dashed #999;
  margin: 0 -1px -1px 0; display: flex; flex-direction: column; justify-content: space-between;
  font-size: 8.5pt; line-height: 1.15; break-inside: avoid }
.label p { margin: 0; overflow-wrap: anywhere }
.label .part { font-size: 10.5pt; font-weight: bold }
.label .size { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0 2mm }
.label .size b { font-size: 14pt }
.label .source span { color: #555 }
.label small { display: block; font-size: 7pt }
@media screen { .labels { margin-top: 2rem } }
</style>
`

// LabelledHTML is HTML followed by a label for each piece, in the order of cutting. It fails past 100,000 labels.
func LabelledHTML(results ...*solve.Result) (string, error) {
	const perSheet = 30
	var pieces num.Total
	for _, r := range results {
		for _, bin := range r.Bins {
			pieces.AddProduct(bin.Count, piecesIn(bin))
		}
	}
	if pieces.Cmp(big.NewInt(mostLabels)) > 0 {
		return "", fmt.Errorf("%s labels are past the limit of 100,000", &pieces.Int)
	}
	var labels, sheets []string
	for _, r := range results {
		labels = append(labels, labelsOf(r)...)
	}
	for sheet := range slices.Chunk(labels, perSheet) {
		sheets = append(sheets, strings.Join(sheet, ""))
	}
	const opening = `<div class="sheet">` + "\n"
	page := strings.Replace(strings.TrimSuffix(HTML(results...), pageFoot), "</head>", labelsStyle+"</head>", 1)
	page += `<div class="labels">` + opening + strings.Join(sheets, "</div>"+opening)
	return page + "</div></div>\n" + pageFoot, nil
}

func piecesIn(bin solve.Bin) (pieces int64) {
	for _, item := range bin.Items {
		pieces = num.AddCapped(pieces, item.Count)
	}
	return pieces
}

// labelsOf returns a result's labels, bar by bar. Its bars are numbered as on the plan.
func labelsOf(r *solve.Result) (labels []string) {
	const label = `<div class="label"><p class="part">%s</p><p class="size"><b>%s</b>` +
		`<span>bar %d, %d of %d</span></p><p class="source">%s <span>%s</span></p></div>` + "\n"
	in := r.Instance
	material, job := html.EscapeString(cell.Clean(in.Name)), ""
	if r.Name != "" && r.Name != "-" {
		job = html.EscapeString(cell.Clean(filepath.Base(r.Name)))
	}
	bar := 0
	for _, bin := range r.Bins {
		for range bin.Count {
			bar++
			piece := 0
			for _, c := range cutsOf(in, bin) {
				name, length := fitted(cmp.Or(c.label, fmt.Sprint("part ", c.Index+1))), withUnit(r, c.Weight)
				for range c.Count {
					piece++
					labels = append(labels, fmt.Sprintf(label, name, length, bar, piece, piecesIn(bin), material, job))
				}
			}
		}
	}
	return labels
}

// fitted escapes a part's name, and sets it in small type if it may take more than two lines.
func fitted(name string) string {
	const mostCells = 36
	if cell.Width(name) > mostCells {
		return "<small>" + html.EscapeString(name) + "</small>"
	}
	return html.EscapeString(name)
}

// withUnit writes a size that stands alone, as on a label.
func withUnit(r *solve.Result, size int64) string {
	text := r.Instance.Written(size)
	if unit, _ := r.Instance.Units(); unit != "" && strings.ContainsAny(text[len(text)-1:], "0123456789") {
		text += " " + unit
	}
	return html.EscapeString(text)
}
