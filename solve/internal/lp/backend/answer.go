package backend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Claim is the status that a solver reports for a model.
type Claim int

// A solver claims that its solution is Optimal, or that the model is Infeasible, or neither.
const (
	// Unfinished claims nothing, though there may be a solution.
	Unfinished Claim = iota
	Optimal
	Infeasible
)

// Answer is what a solver reports. None of it has been checked.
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
	contains := func(phrases []string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(status, phrase) })
	}
	switch {
	case contains(b.infeasible):
		return Answer{Claim: Infeasible}, nil
	case contains(b.optimal):
		answer.Claim = Optimal
	case !contains(b.unfinished):
		return answer, b.InvalidAnswer("it gives no status")
	}
	primal, _, _ := strings.Cut(solution, "# Dual solution")
	answer.Values, err = b.readValues(primal, variables)
	return answer, err
}

// readValues reads the lines that have a variable's name followed by its value. It returns nil if there are none.
func (b *Backend) readValues(text string, variables int) (values []float64, err error) {
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		at := slices.IndexFunc(fields, func(field string) bool { return field[0] == 'x' })
		if at < 0 || at+1 == len(fields) {
			continue
		}
		j, indexErr := strconv.Atoi(fields[at][1:])
		value, valueErr := strconv.ParseFloat(fields[at+1], 64)
		if indexErr != nil || valueErr != nil || j < 0 || j >= variables || !(value > -1 && value < infinity) {
			return nil, b.InvalidAnswer(fmt.Sprintf("%.60q is not a variable and its value", strings.TrimSpace(line)))
		}
		if values == nil {
			values = make([]float64, variables)
		}
		values[j] = max(0, value)
	}
	return values, nil
}

// lastComplete returns the last of HiGHS's improving solutions that was written in full. Each solution
// starts with its number of lines, which is negative in the sparse form.
func lastComplete(improving string) string {
	for _, block := range slices.Backward(strings.Split(improving, "# Columns -")[1:]) {
		count, lines, _ := strings.Cut(block, "\n")
		wanted, err := strconv.Atoi(strings.TrimSpace(count))
		if err == nil && strings.Count(lines, "\n") >= wanted {
			return lines
		}
	}
	return ""
}

// InvalidAnswer returns the error for an answer that cannot be right.
func (b *Backend) InvalidAnswer(cause string) error {
	return fmt.Errorf("the back end %s wrote an answer that makes no sense: %s", b.Name, cause)
}
