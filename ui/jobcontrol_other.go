//go:build !unix

package ui

import "os"

// This system has no job control.
const canSuspend = false

func notifyOnContinue(chan<- os.Signal) {}
func stopJob()                          {}
