package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/option"
)

// placement is the parsed Columns option. A later entry overrides an earlier one.
type placement []placing

type placing struct {
	role role
	// column is a number, a heading or "none". isInOrder says that the number comes from the entry's position.
	column    string
	isInOrder bool
}

// parseColumns reads "length=2,quantity=Stück", or the roles in order as "label,length,quantity".
func parseColumns(o draft.Options) (p placement, err error) {
	for position, part := range strings.Split(o.Columns, ",") {
		name, column, isNamed := strings.Cut(strings.TrimSpace(part), "=")
		role := roleNamed(name)
		switch {
		case name == "" || name == "-":
		case role < 0 || isNamed && column == "" || role == setsColumn && o.IsStock:
			return nil, fmt.Errorf("%s %s: give length, quantity and label in order, or as length=2 or "+
				"length=HEADING; the roles are %s",
				o.Field("Columns"), draft.Quote(o.Columns), strings.Join(roleNames, ", "))
		default:
			p = append(p, placing{role, cmp.Or(column, strconv.Itoa(position+1)), !isNamed})
		}
	}
	return p, nil
}

// roleNamed returns the role with a name, which may also be a heading such as qty. It returns −1 for other names.
func roleNamed(name string) role {
	h := parseHeading(name)
	for role := range costColumn {
		if len(h.words) == 1 && h.rank(role, false) != unfit {
			return role
		}
	}
	return role(slices.Index(roleNames, name))
}

// isInOrder reports whether the option lists the columns one by one, and so accounts for all of them.
func (p placement) isInOrder() bool { return len(p) > 0 && p[0].isInOrder }

func (p placement) apply(c *columns) {
	for _, entry := range p {
		at := c.find(entry.column)
		if before := slices.Index(c.at[:], at); before >= 0 {
			c.at[before] = -1
		}
		if entry.role == ignoredColumn {
			c.ignored = append(c.ignored, at)
		} else {
			c.at[entry.role], c.given[entry.role] = at, true
		}
	}
}

// placing returns the Columns option with some entries added, replacing any for the same role or column.
func (r *reader) placing(added ...placing) option.Table {
	entries := slices.DeleteFunc(strings.Split(r.o.Columns, ","), func(entry string) bool {
		name, column, isNamed := strings.Cut(strings.TrimSpace(entry), "=")
		return r.o.Columns == "" || isNamed && slices.ContainsFunc(added, func(p placing) bool {
			return p.role != ignoredColumn && p.role == roleNamed(name) ||
				r.find(column) >= 0 && r.find(p.column) == r.find(column)
		})
	})
	for _, p := range added {
		entries = append(entries, roleNames[p.role]+"="+p.column)
	}
	return option.Table{Columns: strings.Join(entries, ",")}
}

// as returns an entry that gives a role to a column or, for −1, to no column.
func (r *reader) as(role role, at int) placing {
	if at < 0 {
		return placing{role: role, column: "none"}
	}
	return placing{role: role, column: r.key(at)}
}

// materialRole is what a preview calls a column that rows are grouped by.
const materialRole = "material"

func (r *reader) roleOf(at int) string {
	if role := slices.Index(r.at[:], at); role >= 0 && (role != int(labelColumn) || !r.isGrouped(at)) {
		return roleNames[role]
	} else if r.isGrouped(at) {
		return materialRole
	}
	return roleNames[ignoredColumn]
}

// choices lists the roles that a user may give a column.
func (r *reader) choices() []string {
	if r.o.IsStock {
		return []string{"length", "quantity", materialRole, "cost", "unit", "plus", "minus", "ignore"}
	}
	return []string{"length", "quantity", "label", materialRole, "unit", "plus", "sets", "minus", "ignore"}
}

// withRole returns the options that give a column one of the choices.
func (r *reader) withRole(at int, name string) option.Table {
	role := roleNamed(name)
	if name == materialRole {
		role = ignoredColumn
	}
	placings := []placing{r.as(role, at)}
	if at == r.at[quantityColumn] && role != quantityColumn {
		placings = append(placings, r.as(quantityColumn, -1)) // Otherwise the next numbers would become it.
	}
	options := r.placing(placings...)
	switch {
	case name == materialRole && r.isFree(at) && !r.isGrouped(at):
		return r.alsoGrouping(r.key(at))
	case name == materialRole:
		options.GroupBy = r.alsoGrouping(r.key(at)).GroupBy
	case r.isGrouped(at):
		options.GroupBy = r.groupingWithout(at).GroupBy
	}
	return options
}
