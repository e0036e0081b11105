package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// groupColumn is a column that rows are grouped by, and its place.
type groupColumn struct {
	draft.Column
	at int
	// known keeps the values that have been worked out, since a list has few.
	known map[cellText]draft.Value
}

type cellText struct {
	text string
	mark byte
}

// subheadings is the place of the column that the subheadings make.
const subheadings = -1

func describe(grouping []groupColumn) (described []draft.Column) {
	for _, column := range grouping {
		described = append(described, column.Column)
	}
	return described
}

func (t *Table) groupColumn(at int) groupColumn {
	h := t.heading(at)
	column := draft.Column{Heading: h.text, Kind: t.kindOf(at), Unit: h.unit}
	switch {
	case at == subheadings:
		column.Heading, column.Kind = "subheading", "material"
	case h.text == "" && at == t.at[labelColumn]:
		column.Heading = "label"
	case h.text == "":
		column.Heading = t.name(at)
	}
	// With no unit in the heading, the first in a cell is taken to be that of the bare numbers.
	for i := 0; i < len(t.rows) && column.Unit == units.None; i++ {
		if cell := t.rows[i].cell(at); units.IsNumber(cell) && units.Of(cell).Dimension() == units.Length {
			column.Unit = units.Of(cell)
		}
	}
	return groupColumn{Column: column, at: at, known: map[cellText]draft.Value{}}
}

func (t *Table) kindOf(at int) string {
	length := t.heading(t.at[lengthColumn])
	return t.heading(at).materialKind(length.has(lengthWords) || length.is("l"))
}

// materialColumns lists the columns that their headings show to name a material. Where a dimension is
// given rough and finished, only the rough one counts: that is what the bar has.
func (t *Table) materialColumns() (places []int) {
	hasRough := map[string]bool{}
	for at, h := range t.headings {
		if t.kindOf(at) != "" && at != t.at[lengthColumn] && at != t.at[quantityColumn] {
			places = append(places, at)
			hasRough[t.kindOf(at)] = hasRough[t.kindOf(at)] || h.has(roughWords)
		}
	}
	return slices.DeleteFunc(places, func(at int) bool {
		return hasRough[t.kindOf(at)] && t.kindOf(at) != "material" && !t.headings[at].has(roughWords)
	})
}

// findGrouping returns the columns that --group-by names, or else those of the materials.
func (t *Table) findGrouping() (grouping []groupColumn, err error) {
	var places []int
	switch spec := strings.TrimSpace(t.Options.GroupBy); {
	case spec == "":
		places = t.materialColumns()
	case t.find(spec) >= 0:
		places = []int{t.find(spec)} // A heading may have a comma in it.
	case !strings.EqualFold(spec, "none"):
		for name := range strings.SplitSeq(spec, ",") {
			named, err := t.columnsNamed(strings.TrimSpace(name))
			if err != nil {
				return nil, err
			}
			places = append(places, named...)
		}
	}
	for i, at := range places {
		if !slices.Contains(places[:i], at) {
			grouping = append(grouping, t.groupColumn(at))
		}
	}
	return grouping, nil
}

func (t *Table) columnsNamed(name string) ([]int, error) {
	kind := parseHeading(name).materialKind(true)
	ofKind := slices.DeleteFunc(t.materialColumns(), func(at int) bool { return t.kindOf(at) != kind })
	number, _ := strconv.Atoi(name)
	switch {
	case t.find(name) >= 0:
		return []int{t.find(name)}, nil
	case number > 0 && slices.ContainsFunc(t.rows, func(r Row) bool { return len(r.Cells) >= number }):
		return []int{number - 1}, nil
	case len(ofKind) > 0:
		return ofKind, nil
	case strings.EqualFold(name, "label") && t.at[labelColumn] >= 0:
		return []int{t.at[labelColumn]}, nil
	case strings.EqualFold(name, "subheading"):
		return []int{subheadings}, nil
	}
	choices := []string{"a column's number", "none"}
	for at := min(len(t.headings), 20) - 1; at >= 0; at-- {
		if t.headings[at].text != "" {
			choices = slices.Insert(choices, 0, t.name(at))
		}
	}
	return nil, draft.Errorf(1, "--group-by: there is no column %s; give one of %s",
		draft.Quote(name), strings.Join(choices, ", "))
}

// valueBelow reads a row's cell in the column, where a ditto mark stands for the value above.
func (c groupColumn) valueBelow(above draft.Value, t *Table, e entry) draft.Value {
	value := c.value(t, e)
	if above.Key != "" && dittoMarks.has(strings.ToLower(value.Text)) {
		return above
	}
	return value
}

// value reads a row's cell in the column.
func (c groupColumn) value(t *Table, e entry) draft.Value {
	cell := cellText{unguard(e.cell(c.at)), t.markOf(e.Row, c.at)}
	if c.at == subheadings {
		cell.text = e.under
	}
	if e.is(c.at, Unset) {
		t.out.Line = e.Line
		t.failUnset(e.Row, c.at, "material")
	}
	value, isKnown := c.known[cell]
	if !isKnown {
		value = valueOf(cell, c.Unit)
		c.known[cell] = value
	}
	return value
}

var keySpelling = strings.NewReplacer("×", "x", "*", "x", ",", ".", "″", `"`, "”", `"`)

// valueOf gives one key to "2 X 4" and "2x4", and one to 3/4", 0.75 in and 19.05 mm.
func valueOf(cell cellText, bare units.Unit) draft.Value {
	if mark, _ := units.MarkEvidence(cell.text); mark != 0 {
		cell.mark = mark
	}
	m, err := units.ParseLong(cell.text, cell.mark)
	if err == nil && (m.Unit == units.None || m.Unit.Dimension() == units.Length) {
		if meant, isNoisy := decimal.WithoutNoise(m.Rat()); isNoisy {
			m.Number = meant
		}
		key := units.Rescale(m.Rat(), cmp.Or(m.Unit, bare), units.Millimetre).RatString()
		return draft.Value{Text: cell.text, Key: key, Bare: m.Rat().RatString(), Unit: cmp.Or(m.Unit, bare)}
	}
	key := textKey(cell.text)
	return draft.Value{Text: cell.text, Key: key, Bare: key}
}

// textKey drops what a reader would not notice. Accents stay, since in many scripts they make another word.
func textKey(text string) string {
	plain := norm.NFKC.String(keySpelling.Replace(text))
	key := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, plain)
	return strings.TrimRight(key, ".")
}

// group gives each item its group, and returns the groups.
func (t *Table) group(entries []entry, grouping []groupColumn) (groups []draft.Group) {
	if len(grouping) == 0 || t.out.Err != nil {
		return nil
	}
	places := map[string]int{}
	values := make([]draft.Value, len(grouping))
	var key []byte
	for i, e := range entries {
		key = key[:0]
		for k, column := range grouping {
			values[k] = column.valueBelow(values[k], t, e)
			key = append(append(key, values[k].Key...), '\n')
		}
		place, seen := places[string(key)]
		if !seen {
			place = len(groups)
			places[string(key)] = place
			groups = append(groups, draft.Group{Values: slices.Clone(values), Line: e.Line})
		}
		t.out.Items[i].Group = place
	}
	t.warnOfEmptyValues(groups, grouping)
	nameGroups(groups, grouping)
	return groups
}

func (t *Table) warnOfEmptyValues(groups []draft.Group, grouping []groupColumn) {
	for k, column := range grouping {
		empty := slices.IndexFunc(groups, func(g draft.Group) bool { return g.Values[k].Key == "" })
		if empty >= 0 && slices.ContainsFunc(groups, func(g draft.Group) bool { return g.Values[k].Key != "" }) {
			t.Options.Warn(groups[empty].Line, "%s is empty here, so such rows get bars of their own; "+
				"fill it in, or choose other columns with --group-by", draft.Quote(column.Heading))
		}
	}
}

// nameGroups gives names such as "pine, width 90", no two alike. A lone group with no values has none.
func nameGroups(groups []draft.Group, grouping []groupColumn) {
	taken := map[string]int{}
	for i, group := range groups {
		var texts, sizes []string
		for k, value := range group.Values {
			switch column := grouping[k]; {
			case value.Text == "":
			case units.IsNumber(value.Text):
				sizes = append(sizes, cmp.Or(column.Kind, column.Heading)+" "+value.Text)
			default:
				texts = append(texts, value.Text)
			}
		}
		name := strings.Join(append(texts, sizes...), ", ")
		if name == "" && len(groups) > 1 {
			name = "no material"
		}
		for stem := name; taken[name] > 0; name = fmt.Sprintf("%s (%d)", stem, taken[stem]) {
			taken[stem]++
		}
		taken[name]++
		groups[i].Name = name
	}
}
