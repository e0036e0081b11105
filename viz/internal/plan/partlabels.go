package plan

import (
	"cmp"
	"fmt"
	"html"
	"iter"
	"math/big"
	"path/filepath"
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
	var page strings.Builder
	page.WriteString(strings.TrimSuffix(HTML(results...), pageFoot))
	page.WriteString(`<div class="labels"><div class="sheet">` + "\n")
	written := 0
	for _, r := range results {
		for label := range labelsOf(r) {
			if written > 0 && written%perSheet == 0 {
				page.WriteString(`</div><div class="sheet">` + "\n")
			}
			page.WriteString(label)
			written++
		}
	}
	page.WriteString("</div></div>\n" + pageFoot)
	return strings.Replace(page.String(), "</head>", labelsStyle+"</head>", 1), nil
}

func piecesIn(bin solve.Bin) (pieces int64) {
	for _, item := range bin.Items {
		pieces += item.Count
	}
	return pieces
}

// labelsOf yields a result's labels, bar by bar. Its bars are numbered as on the plan.
func labelsOf(r *solve.Result) iter.Seq[string] {
	const label = `<div class="label"><p class="part">%s</p><p class="size"><b>%s</b>` +
		`<span>bar %d, %d of %d</span></p><p class="source">%s <span>%s</span></p></div>` + "\n"
	in := r.Instance
	material, job := html.EscapeString(cell.Clean(in.Name)), ""
	if r.Name != "" && r.Name != "-" {
		job = html.EscapeString(cell.Clean(filepath.Base(r.Name)))
	}
	return func(yield func(string) bool) {
		bar := 0
		for _, bin := range r.Bins {
			for range bin.Count {
				bar++
				piece := 0
				for _, c := range cutsOf(in, bin) {
					name := fitted(cmp.Or(c.label, fmt.Sprint("part ", c.Index+1)))
					for range c.Count {
						piece++
						length := withUnit(r, c.Weight)
						markup := fmt.Sprintf(label, name, length, bar, piece, piecesIn(bin), material, job)
						if !yield(markup) {
							return
						}
					}
				}
			}
		}
	}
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
