package benchreport

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

// comparison compares methods on the instances that any of them was run on.
type comparison struct {
	contenders []*contender
	// sets counts the instances of each folder.
	sets map[string]int
	// instances counts those of all folders, and optima those whose best packing is proven.
	instances, optima int
	// best has the best packing of each instance in any record, including those of methods that are not compared.
	best map[journal.Identity]journal.Record
}

// contender is one method under one setting.
type contender struct {
	name    string
	setting journal.Setting
	records []journal.Record
}

// refused reports whether a record only says that its method does not apply.
func refused(r journal.Record) bool {
	return r.Objective == nil && !r.Proven() && strings.Contains(r.Note, solve.ErrNotApplicable.Error())
}

// compare takes the named methods in their order, and then the outside solvers. With no names it takes all.
func compare(records []journal.Record, methods []string) comparison {
	c := comparison{sets: map[string]int{}, best: bestPackings(records)}
	spelling := map[journal.Identity]string{}
	for _, r := range records {
		if methods != nil && !slices.Contains(methods, r.Run.Method) && !r.Outside() {
			continue
		}
		// An instance belongs to one set, though two runs may have named its folder differently.
		key := r.Identity()
		if spelling[key] == "" {
			spelling[key] = r.Instance
			c.sets[folderOf(r)]++
			c.instances++
			if c.best[key].Status == string(solve.Optimal) {
				c.optima++
			}
		}
		r.Instance = spelling[key]
		at := slices.IndexFunc(c.contenders, func(e *contender) bool { return e.setting == r.Run })
		if at < 0 {
			at = len(c.contenders)
			c.contenders = append(c.contenders, &contender{setting: r.Run})
		}
		c.contenders[at].records = append(c.contenders[at].records, r)
	}
	for _, method := range methods {
		if !slices.ContainsFunc(c.contenders, func(e *contender) bool { return e.setting.Method == method }) {
			c.contenders = append(c.contenders, &contender{setting: journal.Setting{Method: method}})
		}
	}
	rank := func(e *contender) int {
		if at := slices.Index(methods, e.setting.Method); at >= 0 {
			return at
		}
		return len(methods)
	}
	slices.SortStableFunc(c.contenders, func(a, b *contender) int { return rank(a) - rank(b) })
	for _, e := range c.contenders {
		e.name = nameAmong(e.setting, c.contenders)
	}
	return c
}

// bestPackings prefers a proven packing among equals. A bound over its packing shows that more is better.
func bestPackings(records []journal.Record) map[journal.Identity]journal.Record {
	best := map[journal.Identity]journal.Record{}
	for _, r := range records {
		if !packsAll(r) {
			continue
		}
		key := r.Identity()
		old, known := best[key]
		moreIsBetter := r.Bound > *r.Objective
		switch {
		case !known, r.Status == string(solve.Optimal):
			best[key] = r
		case moreIsBetter && *r.Objective > *old.Objective, !moreIsBetter && *r.Objective < *old.Objective:
			best[key] = r
		}
	}
	return best
}

func packsAll(r journal.Record) bool {
	return r.Objective != nil && (r.Status == string(solve.Optimal) || r.Status == string(solve.Feasible))
}

// nameAmong returns a method's name, with the settings that tell it from other runs of the same method.
func nameAmong(own journal.Setting, all []*contender) string {
	differs := func(part func(journal.Setting) string) string {
		for _, e := range all {
			if methodOf(e.setting) == methodOf(own) && part(e.setting) != part(own) {
				return part(own)
			}
		}
		return ""
	}
	return methodOf(own) +
		differs(func(s journal.Setting) string { return fmt.Sprintf(" limit=%g", s.TimeLimit) }) +
		differs(func(s journal.Setting) string { return fmt.Sprint(" threads=", s.Threads) }) +
		differs(func(s journal.Setting) string { return fmt.Sprint(" seed=", s.Seed) })
}

func methodOf(s journal.Setting) string {
	return viz.Clean(strings.TrimSpace(s.Method + " " + s.Backend))
}

func (c comparison) records() (all []journal.Record) {
	for _, e := range c.contenders {
		all = append(all, e.records...)
	}
	return all
}

func (c comparison) folders() []string { return slices.Sorted(maps.Keys(c.sets)) }

// tally sums up a contender's records. tried does not count the instances that the method refused.
type tally struct {
	tried, refused, best int
	seconds              float64
	// proofs has the time in seconds of each proven instance.
	proofs []float64
}

// tallyOf sums up the records of one folder or, for "", of all.
func (c comparison) tallyOf(e *contender, folder string) (s tally) {
	for _, r := range e.records {
		switch {
		case folder != "" && folderOf(r) != folder:
		case refused(r):
			s.refused++
		default:
			s.tried++
			s.seconds += r.Seconds
			if r.Proven() {
				s.proofs = append(s.proofs, r.Seconds)
			}
			if packsAll(r) && *r.Objective == *c.best[r.Identity()].Objective {
				s.best++
			}
		}
	}
	return s
}

// Chart plots the instances that each method has proven over time. With no methods named, it plots all.
func Chart(records []journal.Record, methods []string) viz.Proven {
	const mostNamed = 3
	c := compare(records, methods)
	chart, folders := viz.Proven{Instances: c.instances}, c.folders()
	chart.Heading = "Instances proven over time: " + strings.Join(folders, ", ")
	if len(folders) > mostNamed {
		chart.Heading = fmt.Sprintf("Instances proven over time, in %d sets", len(folders))
	}
	limits := map[float64]bool{}
	for _, e := range c.contenders {
		s := c.tallyOf(e, "")
		note := fmt.Sprintf("%d of %d proven", len(s.proofs), s.tried)
		if s.refused > 0 {
			note += fmt.Sprintf("; does not apply to %d", s.refused)
		}
		switch {
		case s.tried > 0:
			chart.Limit, limits[e.setting.TimeLimit] = e.setting.TimeLimit, true
		case s.refused > 0:
			note = "does not apply"
		default:
			note = "not run"
		}
		line := viz.ProvenBy{Name: e.name, Note: note, Seconds: s.proofs, Absent: s.tried == 0}
		chart.Methods = append(chart.Methods, line)
	}
	if len(limits) > 1 {
		chart.Limit = 0
	}
	return chart
}

// tables compares the methods set by set, as the survey's Tables 1 and 2 do.
func (c comparison) tables() string {
	proven := func(s tally, size int) string { return outOf(len(s.proofs), s.tried, size) }
	seconds := func(s tally, _ int) string { return fmt.Sprintf("%.3f", s.seconds/float64(s.tried)) }
	best := func(s tally, size int) string { return outOf(s.best, s.tried, size) }
	text := "Instances proven\n" + c.table(proven) + "\nMean seconds, proven or not\n" + c.table(seconds)
	if len(c.contenders) > 1 || slices.ContainsFunc(c.contenders, isHeuristic) {
		const heading = "\nInstances with the best packing of any run, which is proven optimal for %d\n"
		text += fmt.Sprintf(heading, c.optima) + c.table(best)
	}
	return text + c.footnotes()
}

func isHeuristic(e *contender) bool {
	isIt := func(m solve.Method) bool { return m.Name == e.setting.Method && !m.Exact }
	return slices.ContainsFunc(solve.Methods(), isIt)
}

// outOf returns a count, as count/tried unless the whole set was tried.
func outOf(count, tried, size int) string {
	if tried == size {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%d/%d", count, tried)
}

// table has a row for each set, and a total. cell is called only for a method that tried an instance of the row.
func (c comparison) table(cell func(s tally, size int) string) string {
	header := []string{"set", "instances"}
	for _, e := range c.contenders {
		header = append(header, e.name)
	}
	row := func(name, folder string, size int) []string {
		cells := []string{name, strconv.Itoa(size)}
		for _, e := range c.contenders {
			switch s := c.tallyOf(e, folder); {
			case s.tried > 0:
				cells = append(cells, cell(s, size))
			case s.refused > 0:
				cells = append(cells, "n/a")
			default:
				cells = append(cells, "-")
			}
		}
		return cells
	}
	rows := [][]string{header}
	for _, folder := range c.folders() {
		rows = append(rows, row(folder, folder, c.sets[folder]))
	}
	return aligned(append(rows, row("total", "", c.instances)))
}

// aligned aligns the first column to the left, and the others to the right.
func aligned(rows [][]string) string {
	const narrowest = 7 // This is the width of most times, so that the tables line up.
	cellsOf := func(text string) int { return viz.Text(viz.Plain, text).Width() }
	widths := slices.Repeat([]int{narrowest}, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], cellsOf(text))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		out.WriteString(row[0] + strings.Repeat(" ", widths[0]-cellsOf(row[0])))
		for i := 1; i < len(row); i++ {
			out.WriteString(strings.Repeat(" ", 2+widths[i]-cellsOf(row[i])) + row[i])
		}
		out.WriteString("\n")
	}
	return out.String()
}

// footnotes account for each instance that a method's figures leave out.
func (c comparison) footnotes() (text string) {
	for _, e := range c.contenders {
		s := c.tallyOf(e, "")
		if s.refused > 0 {
			first := e.records[slices.IndexFunc(e.records, refused)]
			text += fmt.Sprintf("%s does not apply to %d of %d, such as %s\n",
				e.name, s.refused, c.instances, viz.Clean(first.Instance))
		}
		if missing := c.instances - s.tried - s.refused; missing > 0 {
			text += fmt.Sprintf("%s has no result for %d of %d\n", e.name, missing, c.instances)
		}
	}
	if text == "" {
		return ""
	}
	return "\nA/B is A of the B that a method tried; n/a: it does not apply; -: it was not run.\n" + text
}
