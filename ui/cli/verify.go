package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE RESULT.json",
		Short: "Recheck a saved result, with code that shares no logic with the solvers",
		Long: "Recheck a saved result's packing and proof. " +
			"Give the same reading flags, such as --kerf, --stock-file or --partial, as were given to solve.",
		Example: "  binstep solve demo-ani -o result.json\n  binstep verify demo-ani result.json\n" +
			"  binstep solve demo-proof --certify -o result.json\n  binstep verify --strict demo-proof result.json",
		Args: needs(2, 2),
	}
	strict := cmd.Flags().Bool("strict", false, "exit with 1 unless every claim was rechecked")
	flags := solveFlags{solverFlags: solverFlags{timeLimit: 10 * time.Minute}}
	cmd.Flags().Var(durationFlag(&flags.timeLimit), "time-limit",
		"time for all the proofs, as 90s or 5m; a bare number is seconds, and 0 is no limit")
	a.addWorkshopFlags(cmd, &flags)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := a.verify(cmd.Context(), args[0], args[1], &flags, *strict)
		if errors.Is(err, verify.ErrRejected) {
			a.fail(exitNoPacking, fmt.Errorf("%s: %w", args[1], err))
			return nil
		}
		return err
	}
	a.addInputFlags(cmd, 1)
	return cmd
}

func (a *app) verify(ctx context.Context, path, resultPath string, flags *solveFlags, strict bool) error {
	stockOut := flags.stockOut
	if isSameFile(stockOut, a.input.StockFile) {
		return fmt.Errorf("the job replaced %s, and its result can only be checked against the rack as it was; "+
			"give a copy of that as --stock-file", stockOut)
	}
	read, _, err := a.readJob(ctx, path)
	if err != nil {
		return err
	}
	data, err := a.readResult(resultPath)
	if err != nil {
		return err
	}
	checking, cancel := flags.deadline(ctx, time.Now())
	defer cancel()
	progress := showProgress(a.stderr, resultPath, "rechecking", time.Now())
	reports, err := verify.CheckContext(checking, read.Problems, path, data, progress.rechecking)
	progress.end()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return named(resultPath, flagname.Error(err))
	}
	whole := joinReports(read.Problems, reports)
	if stockOut != "" {
		if err := checkStockLeft(read, whole, stockOut); err != nil {
			return err
		}
	}
	err = a.print(describeVerdict(resultPath, whole))
	if strict && len(whole.Unchecked) > 0 {
		a.fail(exitNoPacking, fmt.Errorf("%s: not every claim was rechecked, as --strict asks", resultPath))
	}
	return err
}

// joinReports makes one report. Where there are several problems, each claim starts with its problem's name.
func joinReports(all []*instances.Instance, reports []*verify.Report) *verify.Report {
	whole := &verify.Report{Packed: true}
	for i, report := range reports {
		prefix := ""
		if len(reports) > 1 {
			prefix = all[i].Name + ": "
		}
		for _, claim := range report.Checked {
			whole.Checked = append(whole.Checked, prefix+claim)
		}
		for _, claim := range report.Unchecked {
			whole.Unchecked = append(whole.Unchecked, prefix+flagname.In(claim))
		}
		whole.Taken, whole.Packed = append(whole.Taken, report.Taken...), whole.Packed && report.Packed
	}
	return whole
}

// checkStockLeft compares a saved rack with the one that the checker's own count of bars and offcuts gives.
func checkStockLeft(read *instances.Job, report *verify.Report, path string) error {
	if !report.Packed {
		report.Unchecked = append(report.Unchecked, "The stock in "+path+": a job with no plan writes none.")
		return nil
	}
	var expected bytes.Buffer
	if err := read.WriteStock(&expected, path, report.Taken); err != nil {
		return fmt.Errorf("--stock-out %s: %w", path, flagname.Error(err))
	}
	saved, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if !bytes.Equal(saved, expected.Bytes()) {
		return fmt.Errorf("%w: %s is not the stock that it leaves, or has been changed since", verify.ErrRejected, path)
	}
	report.Checked = append(report.Checked, "The stock in "+path+": the bars that were not cut, and the kept offcuts.")
	return nil
}

func (a *app) readResult(path string) ([]byte, error) {
	const limit = 256 << 20
	source, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	// Data that does not start like a JSON object can be refused without reading the rest.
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
