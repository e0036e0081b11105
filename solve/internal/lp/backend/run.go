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
	"strings"
	"time"

	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// schedule is a solver's time. The solver is interrupted one grace period after its limit, and killed after another.
type schedule struct{ limit, grace time.Duration }

func scheduleFor(ctx context.Context, share float64) schedule {
	deadline, limited := ctx.Deadline()
	if !limited {
		seconds := endlessSeconds * math.Pow(share, endlessPower)
		return schedule{time.Duration(seconds * float64(time.Second)), longestGrace}
	}
	left := time.Until(deadline)
	grace := max(0, min(longestGrace, left/graceFactor))
	return schedule{max(timeResolution, time.Duration(share*float64(left-2*grace))), grace}
}

// Solve runs the solver for up to this share of the time that ctx has left. It leaves no process or file behind.
func (b *Backend) Solve(ctx context.Context, m *mip.Model, share float64) (answer Answer, err error) {
	folder, err := os.MkdirTemp("", "binstep-")
	if err != nil {
		return answer, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := writeInput(folder, m); err != nil {
		return answer, err
	}
	var log bytes.Buffer
	s := scheduleFor(ctx, share)
	cmd := exec.Command(b.program)
	for _, argument := range b.arguments {
		cmd.Args = append(cmd.Args, strings.ReplaceAll(argument, "{seconds}", fmt.Sprintf("%.2f", s.limit.Seconds())))
	}
	cmd.Dir = folder
	cmd.Stdout, cmd.Stderr = &log, &log
	cmd.WaitDelay = exitDelay
	started := time.Now()
	interrupted, runErr := s.run(ctx, cmd)
	// CBC says "infeasible" when its time runs out while it presolves.
	late := interrupted || time.Since(started) >= s.limit-timeResolution

	answer, readErr := b.read(contentOf(folder, solutionFile), log.String(), len(m.Variables))
	switch {
	case late:
		answer.Claim = Unfinished
		answer.Overran = interrupted && !errors.Is(ctx.Err(), context.Canceled)
	case readErr != nil && runErr != nil:
		// HiGHS exits with 1 at any limit, so a failure counts only if no status came with it.
		lines := strings.Split(strings.TrimSpace(log.String()), "\n")
		return answer, fmt.Errorf("the back end %s failed (%w): %.200s", b.Name, runErr, lines[len(lines)-1])
	case readErr != nil:
		return answer, readErr
	}
	if answer.Claim == Unfinished && (answer.Values == nil || interrupted) {
		if saved, _ := b.readValues(lastComplete(contentOf(folder, improvingFile)), len(m.Variables)); saved != nil {
			answer.Values = saved
		}
	}
	return answer, nil
}

func writeInput(folder string, m *mip.Model) error {
	var model bytes.Buffer
	if err := withSmallNumbers(m).WriteLP(&model); err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, modelFile), model.Bytes(), 0o600),
		os.WriteFile(filepath.Join(folder, optionsFile), []byte(highsOptions), 0o600))
}

// contentOf returns a file's content, which is empty if the file is missing.
func contentOf(folder, name string) string {
	content, _ := os.ReadFile(filepath.Join(folder, name))
	return string(content)
}

// run waits for a command, and interrupts it if it overruns or ctx ends.
func (s schedule) run(ctx context.Context, cmd *exec.Cmd) (interrupted bool, err error) {
	isolate(cmd)
	if err := cmd.Start(); err != nil {
		return false, err
	}
	defer kill(cmd) // The solver may have started other programs.
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	exitsWithin := func(wait time.Duration, cancelled <-chan struct{}) bool {
		select {
		case err = <-exited:
			return true
		case <-cancelled:
		case <-time.After(wait):
		}
		return false
	}
	if exitsWithin(s.limit+s.grace, ctx.Done()) {
		return false, err
	}
	interrupt(cmd)
	if exitsWithin(s.grace, ctx.Done()) || exitsWithin(exitDelay, nil) {
		return true, err
	}
	kill(cmd)
	return true, <-exited
}
