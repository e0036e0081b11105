package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
	"github.com/binstep/binstep/viz"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE RESULT.json",
		Short: "Recheck a saved result, with code that shares no logic with the solvers",
		Long: "Recheck a saved result's packing and proof. " +
			"Give the same reading flags, such as --kerf, as were given to solve.",
		Example: "  binstep solve demo-ani -o result.json\n  binstep verify demo-ani result.json",
		Args:    needs(2, 2),
	}
	strict := cmd.Flags().Bool("strict", false, "exit with 1 unless every claim was rechecked")
	a.onInstance(cmd, func(_ context.Context, args []string, in *instances.Instance) error {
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
		if *strict && len(report.Unchecked) > 0 {
			a.fail(exitNoPacking, fmt.Errorf("%s: not every claim was rechecked, as --strict asks", args[1]))
		}
		return err
	})
	return cmd
}

func (a *app) readResult(path string) ([]byte, error) {
	const limit = 256 << 20
	source, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	// The start of something that is no JSON object is enough to refuse it by.
	buffered := bufio.NewReader(source)
	start, _ := buffered.Peek(4096)
	if text := strings.TrimLeft(string(start), "\ufeff \t\r\n"); text != "" && text[0] != '{' {
		return start, nil
	}
	data, err := io.ReadAll(io.LimitReader(buffered, limit+1))
	if len(data) > limit {
		return nil, errors.New(path + ": the file is past the limit of 256 MiB")
	}
	return data, err
}

func describeVerdict(path string, report *verify.Report) string {
	text := viz.Clean(path) + ": verified"
	if len(report.Unchecked) > 0 {
		text += " in part"
	}
	for _, claim := range report.Checked {
		text += "\n  rechecked      " + viz.Clean(claim)
	}
	for _, claim := range report.Unchecked {
		text += "\n  not rechecked  " + viz.Clean(claim)
	}
	return text + "\n"
}
