//go:build !unix

package safefile

import (
	"io/fs"
	"os"
)

// inherit has nothing to do here, where a new file takes its permissions from its folder.
func inherit(*os.File, fs.FileInfo) bool { return true }
