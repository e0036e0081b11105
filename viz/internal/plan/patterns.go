package plan

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/packing"
)

// patternPlan shows each pattern as a bar to cut.
type patternPlan struct{ *solve.Result }

// cut is a run of equal pieces on a bar: where the first starts, and where the last ends.
type cut struct {
	solve.Item
	label      string
	start, end int64
}

func cutsOf(in *instances.Instance, bin solve.Bin) []cut {
	all, at, picture := make([]cut, len(bin.Items)), in.Trim, packing.PictureOf(in)
	for i, item := range bin.Items {
		next := at + item.Count*(item.Weight+in.Kerf)
		all[i] = cut{Item: item, label: picture.PieceName(item), start: at, end: next - in.Kerf}
		at = next
	}
	return all
}

// offcut writes what is left of a bar: after the word "keep" if it is worth keeping, and otherwise after a prefix.
func (p patternPlan) offcut(bin solve.Bin, prefix string) string {
	if p.Instance.Keeps(p.Offcut(bin)) {
		prefix = "keep "
	}
	return prefix + p.Instance.Written(p.Offcut(bin))
}

func (p patternPlan) text() string {
	in, picture := p.Instance, packing.PictureOf(p.Instance)
	headings := strings.Fields(inTermsOf(in, " bins capacity offcut items"))
	list := table{[][]string{headings}, []bool{true, true, true, false}}
	for _, bin := range p.Bins {
		list.add(fmt.Sprint(bin.Count), in.Written(bin.Capacity), p.offcut(bin, ""), picture.Group(bin).Sum().String())
	}
	return list.text()
}

func (p patternPlan) svg(heading string) string {
	list := packing.ListOf(p.Result)
	if !isCutList(p.Instance) {
		return list.SVG(heading)
	}
	brief := *p.Result
	brief.Warning = "" // The summary has to fit on one line.
	caption := func(row int) string { return p.offcut(p.Bins[row], "offcut ") }
	return list.CaptionedSVG(heading, reason(&brief), caption)
}

// totals sums up the stock that the plan takes, and how much of that becomes parts.
func (p patternPlan) totals() (lines []string) {
	in := p.Instance
	if len(p.Bins) > 0 {
		lines = []string{"Stock: " + listBars(in, stockUsed(p.Result), binNoun(in)), p.yield()}
	}
	if in.Keep > 0 {
		none := "nothing, as no offcut is " + in.Written(in.Keep) + " or longer"
		lines = append(lines, "Keep:  "+cmp.Or(listBars(in, p.Kept(), "offcut"), none))
	}
	if in.Kerf > 0 || in.Trim > 0 {
		lines = append(lines, fmt.Sprintf("Saw:   kerf %s, trim %s", barLength(in, in.Kerf), barLength(in, in.Trim)))
	}
	if p.Patterns > 0 {
		lines = append(lines, "Setup: "+p.setUps())
	}
	if in.UnitNote() != "" {
		lines = append(lines, "Unit:  "+in.UnitNote())
	}
	return lines
}

func (p patternPlan) yield() string {
	var stock, parts num.Total
	for _, bin := range p.Bins {
		var load int64
		for _, item := range bin.Items {
			load += item.Weight * item.Count
		}
		stock.AddProduct(bin.Count, bin.Capacity)
		parts.AddProduct(bin.Count, load)
	}
	waste := new(big.Int).Sub(&stock.Int, &parts.Int)
	yield, _ := new(big.Rat).SetFrac(&parts.Int, &stock.Int).Float64()
	if waste.Sign() > 0 {
		yield = min(yield, 0.9999) // Any waste must keep it from rounding to 100%.
	}
	return fmt.Sprintf(inTermsOf(p.Instance, "Yield: %.2f%% (items %s, waste %s)"),
		100*yield, p.Instance.WrittenTotal(&parts.Int), p.Instance.WrittenTotal(waste))
}

func (p patternPlan) setUps() string {
	if p.PatternBound == p.Patterns {
		return num.Count(p.Patterns, "pattern") + ", proven the fewest at this cost"
	}
	return fmt.Sprintf("%s, not proven the fewest: at least %d are needed",
		num.Count(p.Patterns, "pattern"), p.PatternBound)
}

func listBars(in *instances.Instance, bins []solve.Bin, noun string) string {
	texts := make([]string, len(bins))
	for i, bin := range bins {
		texts[i] = num.Count(bin.Count, noun) + " of " + barLength(in, bin.Capacity)
	}
	return strings.Join(texts, ", ")
}

// patternNames numbers a result's entries. Those that differ only in their labels are one pattern, as 2a and 2b.
func patternNames(r *solve.Result) []string {
	positioned := packing.PictureOf(r.Instance).HasPositions
	isSame := func(a, b solve.Bin) bool {
		return positioned && a.Type == b.Type && maps.Equal(weightsIn(a), weightsIn(b))
	}
	names := make([]string, len(r.Bins))
	for first, number := 0, 1; first < len(names); number++ {
		end := first + 1
		for end < len(names) && isSame(r.Bins[first], r.Bins[end]) {
			end++
		}
		for i := first; i < end; i++ {
			names[i] = strconv.Itoa(number)
			if end-first > 26 {
				names[i] += "." + strconv.Itoa(1+i-first)
			} else if end-first > 1 {
				names[i] += string(rune('a' + i - first))
			}
		}
		first = end
	}
	return names
}

func weightsIn(bin solve.Bin) map[int64]int64 {
	counts := make(map[int64]int64, len(bin.Items))
	for _, item := range bin.Items {
		counts[item.Weight] += item.Count
	}
	return counts
}
