//go:build unix

package ui

import (
	"os"
	"os/signal"
	"syscall"
)

const canSuspend = true

func notifyOnContinue(signals chan<- os.Signal) { signal.Notify(signals, syscall.SIGCONT) }

// stopJob stops the whole process group, as the terminal would: under "go run" the shell waits for the parent.
func stopJob() { _ = syscall.Kill(0, syscall.SIGTSTP) }
