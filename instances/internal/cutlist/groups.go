package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// groupColumn is a column that rows are grouped by, and its index.
type groupColumn struct {
	draft.Column
	at int
	// known caches the parsed values, since a list has few distinct ones.
	known map[cellText]draft.Value
}

type cellText struct {
	text string
	mark byte
}

// These are the indexes of two virtual columns: the subheading above a row, and the material that its label names.
const (
	subheadings    = -1
	labelMaterials = -2
)

func describe(grouping []groupColumn) (described []draft.Column) {
	for _, column := range grouping {
		described = append(described, column.Column)
	}
	return described
}

func (r *reader) groupColumn(at int) groupColumn {
	h := r.heading(at)
	column := draft.Column{Heading: h.text, Kind: r.kindOf(at), Unit: h.unit}
	switch {
	case at == subheadings:
		column.Heading, column.Kind = "subheading", "material"
	case at == labelMaterials:
		column.Heading, column.Kind = "material", "material"
	case h.text == "" && at == r.at[labelColumn]:
		column.Heading = "label"
	case h.text == "":
		column.Heading = r.name(at)
	}
	// With no unit in the heading, the first in a cell is taken to be that of the bare numbers.
	if unit := unitOf(r.Rows[r.items:], at); unit.Dimension() == units.Length {
		column.Unit = cmp.Or(column.Unit, unit)
	}
	return groupColumn{Column: column, at: at, known: map[cellText]draft.Value{}}
}

func (r *reader) kindOf(at int) string {
	length := r.heading(r.at[lengthColumn])
	return r.heading(at).materialKind(length.has(lengthWords) || length.is("l"))
}

// materialColumns lists the columns whose headings name a material. If a dimension is given both rough and finished,
// only the rough one counts, since that is the dimension of the bar.
func (r *reader) materialColumns() (places []int) {
	hasRough := map[string]bool{}
	for at, h := range r.headings {
		if r.kindOf(at) != "" && (r.isFree(at) || at == r.at[labelColumn]) && !r.skipsColumn(at) {
			places = append(places, at)
			hasRough[r.kindOf(at)] = hasRough[r.kindOf(at)] || h.has(roughWords)
		}
	}
	return slices.DeleteFunc(places, func(at int) bool {
		return hasRough[r.kindOf(at)] && r.kindOf(at) != "material" && !r.headings[at].has(roughWords)
	})
}

// findGrouping returns the columns that the GroupBy option names. If the option is empty or starts with +, the grouping
// begins with the material columns, and with any column that has the same heading as one in more.
func (r *reader) findGrouping(more []draft.Column) (grouping []groupColumn, err error) {
	spec, adds := strings.CutPrefix(strings.TrimSpace(r.o.GroupBy), "+")
	var places []int
	if spec == "" || adds {
		places = r.materialColumns()
		for _, column := range more {
			if at := r.find(column.Heading); at >= 0 && at < len(r.headings) && !slices.Contains(r.ignored, at) {
				places = append(places, at)
			}
		}
	}
	names := strings.Split(spec, ",")
	if spec == "" || strings.EqualFold(spec, "none") {
		names = nil
	} else if r.find(spec) >= 0 {
		names = []string{spec} // A heading may have a comma in it.
	}
	for _, name := range names {
		named, err := r.columnsNamed(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		places = append(places, named...)
	}
	for i, at := range places {
		if !slices.Contains(places[:i], at) {
			grouping = append(grouping, r.groupColumn(at))
		}
	}
	return grouping, nil
}

func (r *reader) isGrouped(at int) bool {
	return slices.ContainsFunc(r.grouping, func(c groupColumn) bool { return c.at == at })
}

// groupKey returns what the GroupBy option calls a column.
func (r *reader) groupKey(at int) string {
	if at < 0 {
		return reservedNames[-at]
	}
	return r.key(at)
}

// alsoGrouping returns the options that add a column to the grouping.
func (r *reader) alsoGrouping(key string) option.Table {
	switch r.o.GroupBy {
	case "":
		key = "+" + key
	case "none":
	default:
		key = r.o.GroupBy + "," + key
	}
	return option.Table{GroupBy: key}
}

// groupingWithout returns the options that name every column of the grouping but one.
func (r *reader) groupingWithout(at int) option.Table {
	var keys string
	for _, column := range r.grouping {
		if column.at != at {
			keys = appended(keys, r.groupKey(column.at))
		}
	}
	return option.Table{GroupBy: cmp.Or(keys, "none")}
}

func (r *reader) columnsNamed(name string) ([]int, error) {
	kind := parseHeading(name).materialKind(true)
	ofKind := slices.DeleteFunc(r.materialColumns(), func(at int) bool { return r.kindOf(at) != kind })
	switch at := r.find(name); {
	case at >= 0 && at < r.Width:
		return []int{at}, nil
	case slices.Index(reservedNames, name) > 0:
		return []int{-slices.Index(reservedNames, name)}, nil
	case len(ofKind) > 0:
		return ofKind, nil
	case strings.EqualFold(name, "label") && r.at[labelColumn] >= 0:
		return []int{r.at[labelColumn]}, nil
	}
	choices := []string{"a column's number", "none"}
	for at := min(len(r.headings), 20) - 1; at >= 0; at-- {
		if r.headings[at].text != "" {
			choices = slices.Insert(choices, 0, r.name(at))
		}
	}
	return nil, draft.Errorf(1, "%s: there is no column %s; give one of %s",
		r.o.Field("GroupBy"), draft.Quote(name), strings.Join(choices, ", "))
}

// textIn returns an entry's cell in a real or a virtual column.
func (r *reader) textIn(e entry, at int) string {
	switch at {
	case subheadings:
		return e.under
	case labelMaterials:
		return materialSign(e.Cell(r.at[labelColumn]))
	}
	return table.Unguard(e.Cell(at))
}

// value reads a row's cell in the column. A ditto mark stands for the value above, and so may an empty cell.
func (c groupColumn) value(r *reader, e entry, above draft.Value) draft.Value {
	cell := cellText{r.textIn(e, c.at), r.markOf(e.Row, c.at)}
	if e.Is(c.at, table.Unset) {
		r.out.Line = e.Line
		r.failUnset(e.Row, c.at, "material")
	}
	if above.Key != "" && (isDitto(cell.text) || cell.text == "" && r.o.BlankMaterial == option.AsAbove) {
		return above
	}
	value, isKnown := c.known[cell]
	if !isKnown {
		value = valueOf(cell, c.Unit)
		c.known[cell] = value
	}
	return value
}

func isDitto(cell string) bool { return dittoMarks.has(strings.ToLower(cell)) }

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

// textKey ignores case, spacing and invisible characters. Accents stay, since in many scripts they change the word.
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

// group returns the groups, and the index of each entry's group.
func (r *reader) group(entries []entry) (groups []draft.Group, places []int) {
	places = make([]int, len(entries))
	known := map[string]int{}
	values := make([]draft.Value, len(r.grouping))
	var key []byte
	for i := 0; i < len(entries) && len(r.grouping) > 0; i++ {
		key = key[:0]
		for k, column := range r.grouping {
			values[k] = column.value(r, entries[i], values[k])
			key = append(append(key, values[k].Key...), '\n')
		}
		place, seen := known[string(key)]
		if !seen {
			place = len(groups)
			known[string(key)] = place
			groups = append(groups, draft.Group{Values: slices.Clone(values), Line: entries[i].Line})
		}
		places[i] = place
	}
	nameGroups(groups, r.grouping)
	return groups, places
}

// nameGroups gives distinct names such as "pine, width 90". A single group with no values gets no name.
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
