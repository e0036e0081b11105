// Package backend runs an installed MILP solver, as a program, on a written model.
package backend

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/binstep/binstep/solve/internal/mip"
)

// Backend is how to run one solver. Every one reads model.lp and writes solutionFile.
type Backend struct {
	Name, program string
	arguments     func(seconds string) []string
	// The phrases that give the status, in the solution file or the log, in lower case.
	optimal, infeasible, unfinished []string
}

const solutionFile = "solution.sol"

var backends = []Backend{
	{"highs", "highs", func(seconds string) []string {
		return []string{"--time_limit", seconds, "--options_file", "options.txt", "--solution_file", solutionFile, "model.lp"}
	}, []string{"model status\noptimal"}, []string{"model status\ninfeasible"}, []string{"model status\ntime limit"}},
	{"cbc", "cbc", func(seconds string) []string {
		return []string{"model.lp", "timeMode", "elapsed", "seconds", seconds, "ratioGap", "0", "solve", "solution", solutionFile}
	}, []string{"\noptimal - objective"}, []string{"\ninfeasible - objective", "\ninteger infeasible - objective"}, []string{"\nstopped on time"}},
	{"scip", "scip", func(seconds string) []string {
		return []string{"-c", "read model.lp", "-c", "set limits time " + seconds, "-c", "optimize", "-c", "write solution " + solutionFile, "-c", "quit"}
	}, []string{"solution status: optimal solution found"}, []string{"solution status: infeasible"}, []string{"solution status: time limit"}},
	{"gurobi", "gurobi_cl", func(seconds string) []string {
		return []string{"TimeLimit=" + seconds, "MIPGap=0", "Threads=1", "ResultFile=" + solutionFile, "model.lp"}
	}, []string{"\noptimal solution found"}, []string{"\nmodel is infeasible"}, []string{"\ntime limit reached"}},
}

// Names lists the back ends.
func Names() (names []string) {
	for _, b := range backends {
		names = append(names, b.Name)
	}
	return names
}

// Find returns a back end whose program is installed.
func Find(name string) (*Backend, error) {
	at := slices.Index(Names(), name)
	if at < 0 {
		return nil, fmt.Errorf("the back end %q is none of builtin, %s", name, strings.Join(Names(), ", "))
	}
	if _, err := exec.LookPath(backends[at].program); err != nil {
		return nil, fmt.Errorf("the back end %s is not installed: there is no program %s on the PATH", name, backends[at].program)
	}
	return &backends[at], nil
}

// Answer is what a solver says. None of it has been checked.
type Answer struct {
	// Values is nil without a solution.
	Values []float64
	// Complete says that the solution is optimal or, without one, that there is none.
	Complete bool
}

// ErrOverran is the error of a solver that had to be ended.
var ErrOverran = errors.New("did not stop by its time limit, and was ended")

// Solve runs the solver for up to this share of the time that ctx has left. It leaves no process or file behind.
func (b *Backend) Solve(ctx context.Context, m *mip.Model, share float64) (answer Answer, err error) {
	folder, err := os.MkdirTemp("", "binstep-")
	if err != nil {
		return answer, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	var model, log bytes.Buffer
	if err := errors.Join(m.WriteLP(&model), os.WriteFile(filepath.Join(folder, "model.lp"), model.Bytes(), 0o600),
		os.WriteFile(filepath.Join(folder, "options.txt"), []byte("mip_rel_gap = 0\nthreads = 1\n"), 0o600)); err != nil {
		return answer, err
	}
	seconds := 1e6 * math.Pow(share, 5)
	if deadline, limited := ctx.Deadline(); limited {
		left := time.Until(deadline).Seconds()
		seconds = share * max(0.01, left-min(2, 0.2*left)) // It needs time to write its answer.
	}
	cmd := exec.CommandContext(ctx, b.program, b.arguments(strconv.FormatFloat(seconds, 'f', 2, 64))...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = folder, &log, &log, 100*time.Millisecond
	defer isolate(cmd)()
	switch err := cmd.Run(); {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return answer, fmt.Errorf("the back end %s %w", b.Name, ErrOverran)
	case ctx.Err() != nil:
		return answer, nil
	default:
		solution, _ := os.ReadFile(filepath.Join(folder, solutionFile))
		// HiGHS exits with 1 at its time limit, so a failure counts only if no status came with it.
		answer, readErr := b.read(string(solution), log.String(), len(m.Variables))
		if readErr != nil && err != nil {
			lines := strings.Split(strings.TrimSpace(log.String()), "\n")
			return answer, fmt.Errorf("the back end %s failed (%w): %.200s", b.Name, err, lines[len(lines)-1])
		}
		return answer, readErr
	}
}

func (b *Backend) read(solution, log string, variables int) (answer Answer, err error) {
	text := "\n" + strings.ToLower(strings.ReplaceAll(solution, "\r", ""))
	if b.Name == "gurobi" {
		text += "\n" + strings.ToLower(log)
	}
	says := func(phrases []string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
	}
	switch {
	case says(b.infeasible):
		return Answer{Complete: true}, nil
	case !says(b.optimal) && !says(b.unfinished):
		return answer, b.Nonsense("it gives no status")
	}
	answer = Answer{Values: make([]float64, variables), Complete: says(b.optimal)}
	primal, _, _ := strings.Cut(solution, "# Dual solution")
	for line := range strings.Lines(primal) {
		fields := strings.Fields(line)
		at := slices.IndexFunc(fields, func(field string) bool { return field[0] == 'x' })
		if at < 0 || at+1 == len(fields) {
			continue
		}
		j, indexErr := strconv.Atoi(fields[at][1:])
		value, valueErr := strconv.ParseFloat(fields[at+1], 64)
		if indexErr != nil || valueErr != nil || j < 0 || j >= variables || !(value > -1 && value < 1e18) {
			return Answer{}, b.Nonsense(fmt.Sprintf("%.60q is no variable and value", strings.TrimSpace(line)))
		}
		answer.Values[j] = max(0, value)
	}
	return answer, nil
}

// Nonsense returns the error for an answer that cannot be right.
func (b *Backend) Nonsense(cause string) error {
	return fmt.Errorf("the back end %s wrote an answer that makes no sense: %s", b.Name, cause)
}
