package plan

import (
	"fmt"
	"html"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// loadPlan lists each bin with its load. It is what the plans of skiving and balance share: nothing is cut in either.
type (
	loadPlan    struct{ *solve.Result }
	skivingPlan struct{ loadPlan }
	balancePlan struct{ loadPlan }
)

func (p loadPlan) svg(heading string) string { return packing.ListOf(p.Result).SVG(heading) }

// text has a row for each of the result's entries, with its excess or load.
func (p loadPlan) text() string {
	layout := packing.ListOf(p.Result)
	list := table{[][]string{{"bins", layout.Heading(), "items"}}, []bool{true, true, false}}
	for row := range layout.Len {
		group := layout.At(row)
		list.add(fmt.Sprint(group.Count), layout.Figure(group), group.Sum().String())
	}
	return list.text()
}

// The headings for itemsOf.
const itemHeadings, pieceHeadings = "count weight name", "pieces length part"

// itemsOf lists some of a result's items, under headings for their count, their size and their name.
func itemsOf(r *solve.Result, items []solve.Item, headings string) table {
	list := table{[][]string{strings.Fields(headings)}, []bool{true, true, false}}
	picture := packing.PictureOf(r.Instance)
	for _, item := range items {
		list.add(fmt.Sprint(item.Count), r.Instance.Written(item.Weight), picture.PieceName(item))
	}
	return list.withoutEmptyColumns()
}

// binNumbers names the bins that an entry stands for.
func binNumbers(before, bins int64) string {
	if bins == 1 {
		return fmt.Sprint("Bin ", before+1)
	}
	return fmt.Sprintf("Bins %d to %d, each", before+1, before+bins)
}

// writePage draws the bins, and then lists the items of each, and any items that are left over.
func (p loadPlan) writePage(page *strings.Builder) {
	layout, before := packing.ListOf(p.Result), int64(0)
	if layout.Len > 0 {
		page.WriteString(`<section class="long">` + layout.SVG("To scale") + "</section>\n")
	}
	for row, bin := range p.Bins {
		figure := layout.Heading() + " " + layout.Figure(layout.At(row))
		itemsOf(p.Result, bin.Items, itemHeadings).writeSection(page, binNumbers(before, bin.Count), figure)
		before += bin.Count
	}
	if len(p.Unpacked) > 0 {
		itemsOf(p.Result, p.Unpacked, itemHeadings).writeSection(page, "Left over", "")
	}
}

func withUnitLine(r *solve.Result, lines []string) []string {
	if note := r.Instance.UnitNote(); note != "" {
		return append(lines, "Unit:     "+note)
	}
	return lines
}

func (p skivingPlan) totals() []string {
	in := p.Instance
	var needed, over num.Total
	needed.AddProduct(p.Objective, in.Capacity)
	for _, item := range p.Unpacked {
		over.AddProduct(item.Count, item.Weight)
	}
	all := packing.TotalWeight(in)
	excess := new(big.Int).Sub(all, new(big.Int).Add(&needed.Int, &over.Int))
	return withUnitLine(p.Result, []string{
		fmt.Sprintf("Filled:   %s, to at least %s", num.Count(p.Objective, "bin"), in.Written(in.Capacity)),
		fmt.Sprintf("Weight:   %s in all: %s needed, %s excess, %s left over",
			in.WrittenTotal(all), in.WrittenTotal(&needed.Int), in.WrittenTotal(excess), in.WrittenTotal(&over.Int)),
	})
}

// text gives each item a line, if the items have labels.
func (p balancePlan) text() string {
	in, picture := p.Instance, packing.PictureOf(p.Instance)
	if !slices.ContainsFunc(in.Items, func(item instances.Item) bool { return item.Label != "" }) {
		return p.loadPlan.text()
	}
	var parts []string
	var before int64
	for _, bin := range p.Bins {
		list := table{figures: []bool{false, true, false}}
		for _, item := range bin.Items {
			list.add("", num.Copies(item.Count, in.Written(item.Weight)), picture.PieceName(item))
		}
		heading := fmt.Sprintf("%s: %s in %s\n",
			binNumbers(before, bin.Count), in.Written(p.load(bin)), num.Count(piecesIn(bin), "item"))
		parts = append(parts, heading+list.text())
		before += bin.Count
	}
	return strings.Join(parts, "\n")
}

func (p balancePlan) load(bin solve.Bin) int64 { return bin.Capacity - p.Free(bin) }

func (p balancePlan) totals() []string {
	in, empty, lightest := p.Instance, p.Instance.Bins, p.Objective
	for _, bin := range p.Bins {
		empty -= bin.Count
		lightest = min(lightest, p.load(bin))
	}
	least, weight := in.Written(lightest), in.WrittenTotal(packing.TotalWeight(in))
	if empty > 0 {
		least = "0, as the plan leaves " + num.Count(empty, "bin") + " empty"
	}
	return withUnitLine(p.Result, []string{
		"Fullest:  " + in.Written(p.Objective),
		"Lightest: " + least,
		fmt.Sprintf("Weight:   %s in all, over %s", weight, num.Count(in.Bins, "bin")),
	})
}

// scenarioPlan is the plan of a packing that serves several scenarios.
type scenarioPlan struct {
	patternPlan
	grid packing.Loads
}

// totals lists the bins that each scenario needs.
func (p scenarioPlan) totals() []string {
	var all []string
	for _, number := range p.grid.Numbers {
		all = append(all, fmt.Sprintf("%d: %d", number, p.grid.Used[number]))
	}
	worst := fmt.Sprintf("Worst: scenario %d, with %s", p.grid.Numbers[p.grid.Worst()], num.Count(p.Objective, "bin"))
	return []string{worst, "Bins by scenario: " + strings.Join(all, ", ")}
}

// writePage lists every bin's items, then draws the worst scenario: a whole bin's items need not fit together.
func (p scenarioPlan) writePage(page *strings.Builder) {
	picture, worst := packing.PictureOf(p.Instance), p.grid.Worst()
	page.WriteString("<section><h2>Items of each bin</h2>\n")
	for row, bin := range p.Bins {
		items := html.EscapeString(picture.Group(bin).Sum().String())
		fmt.Fprintf(page, "<p><b>Bin %d</b> (%d×): %s</p>\n", row+1, bin.Count, items)
	}
	page.WriteString("</section>\n" + p.grid.Layout(worst).SVG("Bins of "+p.grid.Title(worst)))
}

func (p scenarioPlan) svg(heading string) string {
	worst := p.grid.Worst()
	return p.grid.Layout(worst).SVG(heading + "; bins of " + p.grid.Title(worst))
}
