//go:build !unix

package backend

import "os/exec"

// There are no process groups here, and no interrupt that reaches one program alone.
func isolate(*exec.Cmd)   {}
func interrupt(*exec.Cmd) {}

// kill fails only where the process is gone already.
func kill(cmd *exec.Cmd) { _ = cmd.Process.Kill() }
