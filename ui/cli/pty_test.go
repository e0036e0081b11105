//go:build unix

package cli

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"reflect"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"
)

// terminal is the built binary on a bare pty, where nothing answers queries.
type terminal struct {
	t        *testing.T
	cmd      *exec.Cmd
	pty, tty *os.File
	before   *term.State
	mutex    sync.Mutex
	output   []byte
}

func startOnTerminal(t *testing.T, binary string, args ...string) *terminal {
	t.Helper()
	master, tty, err := pty.Open()
	if err != nil {
		t.Skipf("no pty: %v", err)
	}
	t.Cleanup(func() { _, _ = master.Close(), tty.Close() })
	s := &terminal{t: t, cmd: exec.CommandContext(t.Context(), binary, args...), pty: master, tty: tty}
	s.before, err = term.GetState(tty.Fd())
	s.cmd.Env = []string{"TERM=xterm-256color"}
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = tty, tty, tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := errors.Join(err, pty.Setsize(master, &pty.Winsize{Rows: 24, Cols: 80}), s.cmd.Start()); err != nil {
		t.Fatal(err)
	}
	go func() {
		chunk := make([]byte, 1<<16)
		for n, err := master.Read(chunk); err == nil; n, err = master.Read(chunk) {
			s.mutex.Lock()
			s.output = append(s.output, chunk[:n]...)
			s.mutex.Unlock()
		}
	}()
	return s
}

func (s *terminal) shows(text string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return bytes.Contains(s.output, []byte(text))
}

func (s *terminal) await(text string) {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); !s.shows(text); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("%q never showed", text)
		}
	}
}

func (s *terminal) typeAndAwait(keys, text string) {
	s.t.Helper()
	if _, err := s.pty.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
	s.await(text)
}

func (s *terminal) expectExit(code int) {
	s.t.Helper()
	if err := s.cmd.Wait(); s.cmd.ProcessState.ExitCode() != code {
		s.t.Errorf("ended with %v, want exit %d", err, code)
	}
	if after, err := term.GetState(s.pty.Fd()); err != nil || !reflect.DeepEqual(after, s.before) {
		s.t.Errorf("the terminal was left changed: %v", err)
	}
}

func TestBuiltBinaryOnARealTerminal(t *testing.T) {
	binary := buildBinary(t)
	const leaveAltScreen, askBackground = "\x1b[?1049l", "\x1b]11;?"
	t.Run("keys", func(t *testing.T) {
		s := startOnTerminal(t, binary)
		s.await("optimum 13")
		s.typeAndAwait("\x1b[C\x1b[C", "796 leaves 65 free")
		s.typeAndAwait("G3", "Final layout")
		s.typeAndAwait("q", leaveAltScreen)
		s.expectExit(0)
		if s.shows(askBackground) {
			t.Error("it asked for the background colour, which stalls a bare pty")
		}
	})
	t.Run("sigterm", func(t *testing.T) {
		s := startOnTerminal(t, binary, "demo-ani")
		s.await("eligible: ANI")
		if err := s.cmd.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		s.await(leaveAltScreen)
		s.expectExit(exitInterrupted)
	})
}
