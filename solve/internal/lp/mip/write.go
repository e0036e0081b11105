package mip

import (
	"bufio"
	"fmt"
	"io"

	"github.com/binstep/binstep/instances"
)

// printer ignores write errors, since Flush reports the first one.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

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
		// Every variable appears in the objective, so that a solver numbers the variables in the same order.
		objective = append(objective, Term{int32(j), v.Cost})
		for _, term := range v.Terms {
			byRow[term.Row] = append(byRow[term.Row], Term{int32(j), term.Value})
		}
	}
	out := printer{bufio.NewWriter(w)}
	sum := func(terms []Term, decimals int) {
		if len(terms) == 0 {
			out.printf(" 0 x0")
		}
		for i, term := range terms {
			if (i+1)%termsPerLine == 0 {
				out.printf("\n  ")
			}
			size := instances.Decimal{Units: max(term.Value, -term.Value), Places: decimals}
			out.printf(" %c %s x%d", "+-"[uint64(term.Value)>>63], size, term.Row)
		}
	}
	out.printf("Minimize\n cost:")
	sum(objective, m.CostDecimals)
	out.printf("\nSubject To\n")
	for i, row := range m.Rows {
		sense, _, rhs := row.relation()
		out.printf(" r%d:", i)
		sum(byRow[i], 0)
		out.printf(" %s %d\n", sense, rhs)
	}
	out.printf("Bounds\n")
	for j, v := range m.Variables {
		if v.Upper != Free {
			out.printf(" 0 <= x%d <= %d\n", j, v.Upper)
		}
	}
	out.printf("General\n")
	for j := range m.Variables {
		out.printf(" x%d\n", j)
	}
	out.printf("End\n")
	return out.Flush()
}

// WriteMPS writes the MPS format, in columns that suit both fixed and free readers.
func (m *Model) WriteMPS(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	line := func(kind, first, second string, value int64) {
		out.printf(" %-2s %-8s  %-8s  %12d\n", kind, first, second, value)
	}
	out.printf("NAME          binstep\nROWS\n N  cost\n")
	for i, row := range m.Rows {
		_, sense, _ := row.relation()
		out.printf(" %s  r%d\n", sense, i)
	}
	out.printf("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for j, v := range m.Variables {
		cost := instances.Decimal{Units: v.Cost, Places: m.CostDecimals}
		out.printf("    %-8s  %-8s  %12s\n", fmt.Sprint("x", j), "cost", cost)
		for _, term := range v.Terms {
			line("", fmt.Sprint("x", j), fmt.Sprint("r", term.Row), term.Value)
		}
	}
	out.printf("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for i, row := range m.Rows {
		_, _, rhs := row.relation()
		line("", "rhs", fmt.Sprint("r", i), rhs)
	}
	out.printf("BOUNDS\n")
	for j, v := range m.Variables {
		// Some solvers take an integer variable with no stated bound to be binary.
		if v.Upper == Free {
			out.printf(" PL bound     x%d\n", j)
		} else {
			line("UP", "bound", fmt.Sprint("x", j), v.Upper)
		}
	}
	out.printf("ENDATA\n")
	return out.Flush()
}
