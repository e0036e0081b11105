package backend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Claim is what a solver says of a model.
type Claim int

// The claims.
const (
	// Unfinished claims nothing, though there may be a solution.
	Unfinished Claim = iota
	Optimal
	Infeasible
)

// Answer is what a solver says. None of it has been checked.
type Answer struct {
	Claim Claim
	// Values is nil without a solution.
	Values []float64
	// Overran says that the solver did not stop by its time limit, and had to be interrupted.
	Overran bool
}

// read takes the status and the solution from what a solver wrote.
func (b *Backend) read(solution, log string, variables int) (answer Answer, err error) {
	status := solution
	if b.statusInLog {
		status = log
	}
	status = "\n" + strings.ToLower(strings.ReplaceAll(status, "\r", ""))
	says := func(phrases []string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(status, phrase) })
	}
	switch {
	case says(b.infeasible):
		return Answer{Claim: Infeasible}, nil
	case says(b.optimal):
		answer.Claim = Optimal
	case !says(b.unfinished):
		return answer, b.Nonsense("it gives no status")
	}
	primal, _, _ := strings.Cut(solution, "# Dual solution")
	answer.Values, err = b.readValues(primal, variables)
	if err != nil {
		return Answer{}, err
	}
	return answer, nil
}

// readValues finds each variable's name, followed by its value. It returns nil if there is none.
func (b *Backend) readValues(text string, variables int) (values []float64, err error) {
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		at := slices.IndexFunc(fields, func(field string) bool { return field[0] == 'x' })
		if at < 0 || at+1 == len(fields) {
			continue
		}
		j, indexErr := strconv.Atoi(fields[at][1:])
		value, valueErr := strconv.ParseFloat(fields[at+1], 64)
		if indexErr != nil || valueErr != nil || j < 0 || j >= variables || !(value > -1 && value < 1e20) {
			return nil, b.Nonsense(fmt.Sprintf("%.60q is no variable and value", strings.TrimSpace(line)))
		}
		if values == nil {
			values = make([]float64, variables)
		}
		values[j] = max(0, value)
	}
	return values, nil
}

// lastWhole returns the last of HiGHS's improving solutions that was written to its end.
// Each starts with the number of its lines, which is negative in the sparse form.
func lastWhole(improving string) string {
	for _, block := range slices.Backward(strings.Split(improving, "# Columns -")[1:]) {
		count, lines, _ := strings.Cut(block, "\n")
		wanted, err := strconv.Atoi(strings.TrimSpace(count))
		if err == nil && strings.Count(lines, "\n") >= wanted {
			return lines
		}
	}
	return ""
}

// Nonsense returns the error for an answer that cannot be right.
func (b *Backend) Nonsense(cause string) error {
	return fmt.Errorf("the back end %s wrote an answer that makes no sense: %s", b.Name, cause)
}
