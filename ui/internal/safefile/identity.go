package safefile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// File identifies a regular file, however its name is spelled. The zero value is the same as no file.
type File struct {
	name string
	// info describes the file or, if it is yet to be made, its folder. newName is then its name in that folder.
	info    fs.FileInfo
	newName string
}

// Input identifies a file that is to be read.
func Input(path string) File {
	info, _ := os.Stat(path)
	return regular(path, info)
}

// Stream identifies the file that a standard stream is redirected to, if there is one.
func Stream(name string, stream *os.File) File {
	info, _ := stream.Stat()
	return regular(name, info)
}

// Output identifies a file that is to be written. It fails early where Write would fail.
func Output(path string) (File, error) {
	resolved, info, err := target(path)
	if err != nil || info != nil {
		return regular(path, info), cannotWrite(path, err)
	}
	folder, err := os.Stat(filepath.Dir(resolved))
	return File{path, folder, filepath.Base(resolved)}, cannotWrite(path, err)
}

// regular leaves out devices and pipes, where one use does not destroy another.
func regular(name string, info fs.FileInfo) File {
	if info == nil || !info.Mode().IsRegular() {
		return File{}
	}
	return File{name: name, info: info}
}

// Is reports whether two files are the same. New names that differ only in case are, as on macOS and Windows.
func (f File) Is(other File) bool {
	return os.SameFile(f.info, other.info) && strings.EqualFold(f.newName, other.newName)
}

// HasContent reports whether writing the file would replace something.
func (f File) HasContent() bool { return f.info != nil && f.newName == "" && f.info.Size() > 0 }

// CheckDistinct fails if an output is one of the inputs, or another of the outputs.
func CheckDistinct(inputs, outputs []File) error {
	for i, output := range outputs {
		if at := slices.IndexFunc(inputs, output.Is); at >= 0 && inputs[at].name == output.name {
			return fmt.Errorf("cannot write %s: it is the input", output.name)
		} else if at >= 0 {
			return fmt.Errorf("cannot write %s: it is the input, which is read as %s", output.name, inputs[at].name)
		}
		if at := slices.IndexFunc(outputs[:i], output.Is); at >= 0 {
			return fmt.Errorf("cannot write %s: another output, %s, is the same file", output.name, outputs[at].name)
		}
	}
	return nil
}
