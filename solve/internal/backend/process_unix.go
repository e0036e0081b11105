//go:build unix

package backend

import (
	"os/exec"
	"syscall"
)

// isolate gives the command a process group of its own, so that whatever it
// starts can be ended with it. The function returned does that.
func isolate(cmd *exec.Cmd) (end func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return func() {
		if cmd.Process != nil {
			_ = cmd.Cancel() // The group is usually gone already.
		}
	}
}
