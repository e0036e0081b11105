//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// inherit gives a new file the owner, group and mode of the old one, and reports whether it can now take its place.
// It cannot if the old file has other hard links, or belongs to another user.
func inherit(file *os.File, old fs.FileInfo) bool {
	stat := old.Sys().(*syscall.Stat_t)
	return stat.Nlink <= 1 && file.Chown(int(stat.Uid), int(stat.Gid)) == nil && file.Chmod(old.Mode().Perm()) == nil
}
