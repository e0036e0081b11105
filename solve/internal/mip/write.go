package mip

import (
	"bufio"
	"fmt"
	"io"
)

// relation returns a row's sense, as LP and MPS files spell it, and its right-hand side.
func (r Row) relation() (lp, mps string, rhs int64) {
	switch {
	case r.Lower == r.Upper:
		return "=", "E", r.Lower
	case r.Upper == Free:
		return ">=", "G", r.Lower
	}
	return "<=", "L", r.Upper
}

// WriteLP writes the CPLEX LP format. Variable j is xj, and row i is ri.
func (m *Model) WriteLP(w io.Writer) error {
	byRow := make([][]Term, len(m.Rows))
	var objective []Term
	for j, v := range m.Variables {
		// Every variable stands in the objective, so that a reader numbers them as we do.
		objective = append(objective, Term{int32(j), v.Cost})
		for _, term := range v.Terms {
			byRow[term.Row] = append(byRow[term.Row], Term{int32(j), term.Value})
		}
	}
	out := bufio.NewWriter(w)
	text := func(s string) { _, _ = out.WriteString(s) } // Flush reports the first failure.
	sum := func(terms []Term) {
		if len(terms) == 0 {
			text(" 0 x0")
		}
		for i, term := range terms {
			if i%10 == 9 {
				text("\n  ")
			}
			text(fmt.Sprintf(" %c %d x%d", "+-"[uint64(term.Value)>>63], max(term.Value, -term.Value), term.Row))
		}
	}
	text("Minimize\n cost:")
	sum(objective)
	text("\nSubject To\n")
	for i, row := range m.Rows {
		sense, _, rhs := row.relation()
		text(fmt.Sprintf(" r%d:", i))
		sum(byRow[i])
		text(fmt.Sprintf(" %s %d\n", sense, rhs))
	}
	text("Bounds\n")
	for j, v := range m.Variables {
		if v.Upper != Free {
			text(fmt.Sprintf(" 0 <= x%d <= %d\n", j, v.Upper))
		}
	}
	text("General\n")
	for j := range m.Variables {
		text(fmt.Sprintf(" x%d\n", j))
	}
	text("End\n")
	return out.Flush()
}

// WriteMPS writes the MPS format, in columns that suit both fixed and free readers.
func (m *Model) WriteMPS(w io.Writer) error {
	out := bufio.NewWriter(w)
	text := func(s string) { _, _ = out.WriteString(s) } // Flush reports the first failure.
	line := func(kind, first, second string, value int64) {
		text(fmt.Sprintf(" %-2s %-8s  %-8s  %12d\n", kind, first, second, value))
	}
	text("NAME          binstep\nROWS\n N  cost\n")
	for i, row := range m.Rows {
		_, sense, _ := row.relation()
		text(fmt.Sprintf(" %s  r%d\n", sense, i))
	}
	text("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for j, v := range m.Variables {
		line("", fmt.Sprint("x", j), "cost", v.Cost)
		for _, term := range v.Terms {
			line("", fmt.Sprint("x", j), fmt.Sprint("r", term.Row), term.Value)
		}
	}
	text("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for i, row := range m.Rows {
		_, _, rhs := row.relation()
		line("", "rhs", fmt.Sprint("r", i), rhs)
	}
	text("BOUNDS\n")
	for j, v := range m.Variables {
		// Some readers take an integer with no bound to be binary.
		if v.Upper == Free {
			text(fmt.Sprintf(" PL bound     x%d\n", j))
		} else {
			line("UP", "bound", fmt.Sprint("x", j), v.Upper)
		}
	}
	text("ENDATA\n")
	return out.Flush()
}
