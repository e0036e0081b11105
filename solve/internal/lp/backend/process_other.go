//go:build !unix

package backend

import "os/exec"

// These systems have no process groups, and no interrupt that reaches only one program.
func isolate(*exec.Cmd)   {}
func interrupt(*exec.Cmd) {}

// kill fails only where the process is gone already.
func kill(cmd *exec.Cmd) { _ = cmd.Process.Kill() }
