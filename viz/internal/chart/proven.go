package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
	"github.com/binstep/binstep/viz/internal/svg"
)

// Proven pictures how many of some instances each method has proven as time goes on.
type Proven struct {
	Heading   string
	Instances int
	// Limit is the seconds that a run was allowed, or 0 for no limit.
	Limit   float64
	Methods []ProvenBy
}

// ProvenBy is one method's line.
type ProvenBy struct {
	// Note follows the name in the legend.
	Name, Note string
	// Seconds has the time of each proof.
	Seconds []float64
	// Absent says that the method ran on no instance. It then appears only in the legend, since a line at 0 would say
	// that it failed.
	Absent bool
}

// Lines differ in dashes and marks as well as in colour. The numbers of dashes and of marks share no factor, so no two
// of 35 lines look alike in black and white.
var (
	lineDashes = []string{"none", "9 4", "2 3", "12 3 2 3", "5 5"}
	lineMarks  = []string{
		"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "M-4-4h8v8h-8z", "M0-5l5 9h-10z", "M0-6l5 6-5 6-5-6z",
		"M-4-4l8 8m0-8l-8 8", "M0 5l5-9h-10z", "M-5 0h10m-5-5v10",
	}
	lineInks = []string{"#0060a8", "#c85a00", "#007a58", "#222222", "#a8437f", "#8a6d00"}
)

// The plot's place on the page.
const provenLeft, provenTop, provenWide, provenHigh = 72, 64, 640, 360

// timePlot maps seconds from 10^first to 10^last, and counts from 0 to most, onto the page.
type timePlot struct{ first, last, most int }

func (p timePlot) x(seconds float64) int {
	exponent := min(max(math.Log10(max(seconds, 0)), float64(p.first)), float64(p.last))
	return provenLeft + num.Share(exponent-float64(p.first), float64(p.last-p.first), provenWide)
}

func (p timePlot) y(count int) int {
	return provenTop + provenHigh - num.Share(float64(count), float64(p.most), provenHigh)
}

// plot returns axes that span whole powers of ten, and the time at which the lines end.
func (c Proven) plot() (p timePlot, end float64) {
	const earliest, latest = 1e-5, 1e9
	start := 1.0
	end = max(c.Limit, earliest)
	for _, method := range c.Methods {
		for _, seconds := range method.Seconds {
			start, end = min(start, seconds), max(end, seconds)
		}
	}
	p.first = int(math.Floor(math.Log10(max(min(start, end), earliest))))
	p.last = max(p.first+1, int(math.Ceil(math.Log10(min(end, latest)))))
	p.most = max(1, c.Instances)
	if c.Limit <= 0 {
		end = math.Pow10(p.last)
	}
	return p, end
}

// SVG returns a rising line for each method, over a logarithmic time axis. The legend lists the best method first.
func (c Proven) SVG() string {
	const legendLeft, pitch, letter = provenLeft + provenWide + 28, 40, 8
	p, end := c.plot()
	heading := cell.Clean(c.Heading)
	var body strings.Builder
	body.WriteString(svg.Text(provenLeft, 32, ` font-size="16" font-weight="bold"`, heading) + "\n")
	body.WriteString(p.axes())
	if c.Limit > 0 {
		fmt.Fprintf(&body, `<path d="M%d %dv%d" stroke="#555"/>`, p.x(c.Limit), provenTop-6, provenHigh+6)
		body.WriteString(svg.Text(p.x(c.Limit), provenTop-10, svg.Centred+svg.Fill("#555"), "time limit") + "\n")
	}
	order := make([]int, len(c.Methods))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(c.Methods[b].Seconds) - len(c.Methods[a].Seconds) })
	wide := max(legendLeft, provenLeft+10*cell.Width(heading))
	for place, i := range order {
		method, y := c.Methods[i], provenTop+pitch*place
		if !method.Absent {
			// Each line has its marks at other times, so that lines which coincide all show.
			body.WriteString(p.line(i, method.Seconds, end, float64(i+1)/float64(len(order)+1)))
			body.WriteString(strokeOf(i, fmt.Sprintf("M%d %dh64", legendLeft, y)) + markOf(i, legendLeft+32, y))
		}
		name, note := cell.Clean(method.Name), cell.Clean(method.Note)
		body.WriteString(svg.Text(legendLeft+74, y+4, ` font-weight="bold"`, name))
		body.WriteString(svg.Text(legendLeft+74, y+20, svg.Fill("#555"), note) + "\n")
		wide = max(wide, legendLeft+74+letter*max(cell.Width(name), cell.Width(note)))
	}
	return svg.Document(wide+16, provenTop+max(provenHigh+60, pitch*len(order)), body.String())
}

func (p timePlot) axes() string {
	const bottom, grid = provenTop + provenHigh, `<path d="M%d %d%s%d" stroke="#ddd"/>`
	var out strings.Builder
	for exponent := p.first; exponent <= p.last; exponent++ {
		seconds := math.Pow10(exponent)
		fmt.Fprintf(&out, grid, p.x(seconds), provenTop, "v", provenHigh)
		name := strconv.FormatFloat(seconds, 'f', -1, 64)
		out.WriteString(svg.Text(p.x(seconds), bottom+22, svg.Centred, name) + "\n")
	}
	step := 1
	for turn := 0; 8*step < p.most; turn++ {
		step = []int{2 * step, 5 * step / 2, 2 * step}[turn%3] // 1, 2, 5, 10, 20, …
	}
	counts := []int{p.most}
	for at := 0; 2*at+step <= 2*p.most; at += step {
		counts = append(counts, at)
	}
	for _, at := range counts {
		fmt.Fprintf(&out, grid, provenLeft, p.y(at), "h", provenWide)
		out.WriteString(svg.Text(provenLeft-10, p.y(at)+4, ` text-anchor="end"`, strconv.Itoa(at)) + "\n")
	}
	const across = "seconds for one instance, on a log scale"
	out.WriteString(svg.Text(provenLeft+provenWide/2, bottom+46, svg.Centred, across))
	upright := svg.Centred + ` transform="rotate(-90)"`
	out.WriteString(svg.Text(-provenTop-provenHigh/2, 20, upright, "instances proven within that time") + "\n")
	return out.String()
}

// line returns a method's line, which climbs by one at each proof. phase, from 0 to 1, shifts its marks by that part of
// the distance between two marks.
func (p timePlot) line(style int, seconds []float64, end, phase float64) string {
	const markPitch = provenWide / 5
	columns := make([]int, len(seconds))
	for i, at := range seconds {
		columns[i] = p.x(at)
	}
	slices.Sort(columns)
	var path, marks strings.Builder
	fmt.Fprintf(&path, "M%d %d", provenLeft, p.y(0))
	for i, x := range columns {
		if i+1 == len(columns) || columns[i+1] > x {
			fmt.Fprintf(&path, "H%dV%d", x, p.y(i+1))
		}
	}
	fmt.Fprintf(&path, "H%d", p.x(end))
	for x := provenLeft + int(phase*markPitch); x <= p.x(end); x += markPitch {
		proven, _ := slices.BinarySearch(columns, x+1)
		marks.WriteString(markOf(style, x, p.y(proven)))
	}
	return strokeOf(style, path.String()) + marks.String() + "\n"
}

func strokeOf(style int, path string) string {
	return fmt.Sprintf(`<path d="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`,
		path, lineInks[style%len(lineInks)], lineDashes[style%len(lineDashes)])
}

func markOf(style, x, y int) string {
	return fmt.Sprintf(`<path transform="translate(%d %d)" d="%s" fill="#fff" stroke="%s" stroke-width="2"/>`,
		x, y, lineMarks[style%len(lineMarks)], lineInks[style%len(lineInks)])
}
