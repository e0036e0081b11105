package cli

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve"
)

// version is what the Go tool recorded: the tag, or else the date and hash of the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "(development build)"
}

func (a *app) methodsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "methods",
		Short:   "List the methods that --method takes",
		Example: "  binstep methods",
		Args:    needs(0, 0),
		RunE: func(*cobra.Command, []string) error {
			var table strings.Builder
			for _, method := range solve.Methods() {
				kind := "heuristic"
				if method.Exact {
					kind = "exact"
				}
				fmt.Fprintf(&table, "%-17s %-9s  %s\n", method.Name, kind, method.Summary)
			}
			return a.print(table.String())
		},
	}
}

func (a *app) completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:       "completion SHELL",
		Short:     "Print a completion script for bash, zsh, fish or powershell",
		Example:   "  binstep completion bash > binstep.bash",
		Args:      needs(1, 1),
		ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(a.stdout, true)
			case "zsh":
				return root.GenZshCompletion(a.stdout)
			case "fish":
				return root.GenFishCompletion(a.stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(a.stdout)
			}
			return oneOf("shell", args[0], shells)
		},
	}
}
