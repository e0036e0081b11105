//go:build unix

package cli

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"reflect"
	"strings"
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

var xterm = []string{"TERM=xterm-256color"}

func startOnTerminal(t *testing.T, environment []string, binary string, args ...string) *terminal {
	t.Helper()
	master, tty, err := pty.Open()
	if err != nil {
		t.Skipf("no pty: %v", err)
	}
	t.Cleanup(func() { _, _ = master.Close(), tty.Close() })
	s := &terminal{t: t, cmd: exec.CommandContext(t.Context(), binary, args...), pty: master, tty: tty}
	s.before, err = term.GetState(tty.Fd())
	s.cmd.Env = environment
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

// forget returns what has been shown, and starts afresh.
func (s *terminal) forget() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	shown := string(s.output)
	s.output = nil
	return shown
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
		s := startOnTerminal(t, xterm, binary)
		s.await("optimum 13")
		s.typeAndAwait("\x1b[C\x1b[C", "796 leaves 65 free")
		s.typeAndAwait("G3", "Final layout")
		s.typeAndAwait("q", leaveAltScreen)
		s.expectExit(0)
		if s.shows(askBackground) {
			t.Error("it asked for the background colour, which stalls a bare pty")
		}
	})
	t.Run("ctrl+z and fg", func(t *testing.T) {
		// Only a shell with job control takes a stopped program's terminal, and gives it back.
		s := startOnTerminal(t, xterm, "sh", "-mc", `"$0"; echo "the shell has it"; read -r line; fg`, binary)
		s.await("optimum 13")
		s.typeAndAwait("\x1a", "the shell has it")
		if !strings.Contains(s.forget(), leaveAltScreen) {
			t.Error("the shell got the explorer's screen")
		}
		s.typeAndAwait("\n", "Recursion tree")
		s.typeAndAwait("\x1b[C\x1b[C", "796 leaves 65 free")
		s.typeAndAwait("q", leaveAltScreen)
		s.expectExit(0)
	})
	t.Run("a stop from outside", func(t *testing.T) {
		s := startOnTerminal(t, xterm, binary)
		s.await("optimum 13")
		s.typeAndAwait("G", "proven optimal")
		s.forget()
		process := s.cmd.Process
		if err := errors.Join(process.Signal(syscall.SIGSTOP), process.Signal(syscall.SIGCONT)); err != nil {
			t.Fatal(err)
		}
		s.await("Recursion tree")
		s.forget()
		s.typeAndAwait("q", leaveAltScreen)
		s.expectExit(0)
	})
	t.Run("dumb", func(t *testing.T) {
		s := startOnTerminal(t, []string{"TERM=dumb"}, binary)
		s.await("optimal: 13 bins")
		s.expectExit(0)
		if s.shows("\x1b") {
			t.Errorf("it wrote an escape sequence: %q", s.forget())
		}
	})
	t.Run("ascii", func(t *testing.T) {
		s := startOnTerminal(t, append(xterm, "LANG=C"), binary)
		s.await("optimum 13")
		s.typeAndAwait("G3", "Final layout")
		s.typeAndAwait("q", leaveAltScreen)
		s.expectExit(0)
		if shown := s.forget(); !isASCII(shown) {
			t.Errorf("it wrote %q", shown)
		}
	})
	t.Run("sigterm", func(t *testing.T) {
		s := startOnTerminal(t, xterm, binary, "demo-ani")
		s.await("eligible: ANI")
		if err := s.cmd.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		s.await(leaveAltScreen)
		s.expectExit(exitInterrupted)
	})
}
