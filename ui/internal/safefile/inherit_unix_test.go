//go:build unix

package safefile

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func statOf(t *testing.T, path string) *syscall.Stat_t {
	t.Helper()
	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	return info.Sys().(*syscall.Stat_t)
}

func TestANewFileFollowsTheUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0))
	for name, mask := range map[string]int{"private": 0o077, "shared": 0o002} {
		syscall.Umask(mask)
		if err := Write(name, writes("new")); err != nil {
			t.Fatal(err)
		}
		if mode := int(statOf(t, name).Mode & 0o777); mode != 0o666&^mask {
			t.Errorf("under the umask %03o, the mode is %03o", mask, mode)
		}
	}
}

func TestTheOwnerAndGroupAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(Write("rack", writes("old")), os.Chown("rack", 1234, 5678)); err != nil {
		t.Skipf("only the superuser can give a file away: %v", err)
	}
	if err := Write("rack", writes("new")); err != nil {
		t.Fatal(err)
	}
	if stat := statOf(t, "rack"); stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("the file belongs to %d:%d", stat.Uid, stat.Gid)
	}
	expectFolder(t, "rack", "new")
}

func TestEveryKindOfLinkLeadsToTheNewContent(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.MkdirAll("deep/er", 0o700), os.Symlink("deep/er", "folder"),
		os.Symlink("../made", "folder/dangling"), Write("first", writes("old")), os.Link("first", "second"))
	if err := errors.Join(err, Write("folder/dangling", writes("new")), Write("first", writes("new"))); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"deep/made", "second"} {
		if got, err := os.ReadFile(path); string(got) != "new" {
			t.Errorf("%s holds %q: %v", path, got, err)
		}
	}
}
