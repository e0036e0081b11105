//go:build !unix

package backend

import "os/exec"

// isolate has nothing to add here: the context ends the one process.
func isolate(*exec.Cmd) (end func()) { return func() {} }
