package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/solve/verify"
	"github.com/binstep/binstep/viz"
)

func (a *app) verifyCommand() *cobra.Command {
	var input inputFlags
	var strict bool
	cmd := &cobra.Command{
		Use:     "verify FILE RESULT.json",
		Short:   "Recheck a saved result, with code that shares no logic with the solvers",
		Long:    "Recheck a saved result's packing and proof. Give the same reading flags, such as --kerf, as were given to solve.",
		Example: "  binstep solve demo-ani -o result.json\n  binstep verify demo-ani result.json",
		Args:    needs(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := a.read(cmd.Context(), args[0], &input)
			if err != nil {
				return err
			}
			data, err := a.readResult(args[1])
			if err != nil {
				return err
			}
			report, err := verify.Check(in, args[0], data)
			if errors.Is(err, verify.ErrRejected) {
				a.fail(exitNoPacking, fmt.Errorf("%s: %w", args[1], err))
				return nil
			} else if err != nil {
				return named(args[1], err)
			}
			err = a.print(describeVerdict(args[1], report))
			if strict && len(report.Unchecked) > 0 {
				a.fail(exitNoPacking, fmt.Errorf("%s: not every claim was rechecked, as --strict asks", args[1]))
			}
			return err
		},
	}
	input.register(cmd)
	cmd.Flags().BoolVar(&strict, "strict", false, "exit with 1 unless every claim was rechecked")
	return cmd
}

func (a *app) readResult(path string) ([]byte, error) {
	const limit = 256 << 20
	source := a.stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		source = file
	}
	// The start of something that is no JSON object is enough to refuse it by.
	buffered := bufio.NewReader(source)
	if start, _ := buffered.Peek(4096); strings.IndexFunc(strings.TrimLeft(string(start), "\ufeff \t\r\n"), func(r rune) bool { return r != '{' }) == 0 {
		return start, nil
	}
	data, err := io.ReadAll(io.LimitReader(buffered, limit+1))
	if len(data) > limit {
		return nil, errors.New(path + ": the file is past the limit of 256 MiB")
	}
	return data, err
}

func describeVerdict(path string, report *verify.Report) string {
	var text strings.Builder
	verdict := "verified"
	if len(report.Unchecked) > 0 {
		verdict = "verified in part"
	}
	text.WriteString(viz.Clean(path) + ": " + verdict + "\n")
	for _, claim := range report.Checked {
		text.WriteString("  rechecked      " + viz.Clean(claim) + "\n")
	}
	for _, claim := range report.Unchecked {
		text.WriteString("  not rechecked  " + viz.Clean(claim) + "\n")
	}
	return text.String()
}
