// Package backend runs an installed MILP solver (HiGHS, CBC, SCIP or Gurobi) as a separate program, on a model file.
package backend

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// Backend says how to run one solver. Every solver reads modelFile and writes solutionFile.
type Backend struct {
	Name, program string
	// arguments has the word {seconds} where the time limit goes.
	arguments []string
	// These phrases, in lower case, give the status. They are looked for in the solution file, or in the log
	// if statusInLog is set. No cost is negative, so "infeasible or unbounded" means infeasible.
	optimal, infeasible, unfinished []string
	statusInLog                     bool
}

const (
	modelFile    = "model.lp"
	solutionFile = "solution.sol"
	optionsFile  = "options.txt"
	// HiGHS writes each solution to improvingFile as it finds it, since an interrupt ends HiGHS at once.
	improvingFile = "improving.sol"
)

const highsOptions = `mip_rel_gap = 0
threads = 1
mip_improving_solution_report_sparse = true
mip_improving_solution_file = ` + improvingFile + "\n"

var backends = []Backend{
	{
		Name: "highs", program: "highs",
		arguments: []string{
			"--time_limit", "{seconds}", "--options_file", optionsFile, "--solution_file", solutionFile, modelFile,
		},
		optimal:    []string{"model status\noptimal"},
		infeasible: []string{"model status\ninfeasible", "model status\nprimal infeasible or unbounded"},
		unfinished: []string{" limit reached", "model status\ninterrupted", "model status\nunknown"},
	},
	{
		Name: "cbc", program: "cbc",
		arguments: []string{
			modelFile, "timeMode", "elapsed", "seconds", "{seconds}", "ratioGap", "0",
			"solve", "solution", solutionFile,
		},
		optimal:    []string{"\noptimal - objective", "\noptimal (within gap tolerance)"},
		infeasible: []string{"\ninfeasible - objective", "\ninteger infeasible - objective"},
		unfinished: []string{"\nstopped on ", "\nstatus unknown"},
	},
	{
		Name: "scip", program: "scip",
		arguments: []string{
			"-c", "read " + modelFile, "-c", "set limits time {seconds}",
			"-c", "optimize", "-c", "write solution " + solutionFile, "-c", "quit",
		},
		optimal:    []string{"solution status: optimal solution found"},
		infeasible: []string{"solution status: infeasible"},
		unfinished: []string{"solution status: time limit", "solution status: memory limit",
			"solution status: user interrupt"},
	},
	{
		Name: "gurobi", program: "gurobi_cl", statusInLog: true,
		// Gurobi's default IntFeasTol is ten times that of the other solvers.
		arguments: []string{
			"TimeLimit={seconds}", "MIPGap=0", "IntFeasTol=1e-6", "Threads=1", "ResultFile=" + solutionFile, modelFile,
		},
		optimal:    []string{"\noptimal solution found"},
		infeasible: []string{"\nmodel is infeasible"},
		unfinished: []string{" limit reached", "\nsolve interrupted"},
	},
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
	b := &backends[at]
	if _, err := exec.LookPath(b.program); err != nil {
		return nil, fmt.Errorf("the back end %s is not installed: there is no program %s on the PATH", name, b.program)
	}
	return b, nil
}
