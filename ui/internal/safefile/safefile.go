// Package safefile writes files without losing data: whole or not at all, never over an input, and never over
// a change that somebody else has made.
package safefile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path and renames it into place. Something
// that is no regular file, such as /dev/stdout or a pipe, is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	return cannotWrite(path, write(path, fill, func(replace func() error) error { return replace() }))
}

func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// write passes commit the function that puts the finished temporary file in place.
func write(path string, fill func(io.Writer) error, commit func(replace func() error) error) error {
	path, old, err := target(path)
	if err != nil {
		return err
	}
	if old != nil && !old.Mode().IsRegular() {
		return writeDirectly(path, fill)
	}
	mode := fs.FileMode(0o666) // The umask narrows it.
	if old != nil {
		mode = 0o600 // The old file may be private.
	}
	temporary := filepath.Join(filepath.Dir(path), ".binstep-"+rand.Text())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	canRename := old == nil || inherit(file, old)
	err = cmp.Or(buffered(file, fill), file.Sync(), file.Close())
	isOnlyCopy := false
	if err == nil {
		err = commit(func() error {
			if canRename {
				return os.Rename(temporary, path)
			}
			err := copyOver(path, temporary)
			isOnlyCopy = err != nil
			return err
		})
	}
	if isOnlyCopy {
		return errors.New(err.Error() + "; its new content is kept in " + temporary)
	}
	_ = os.Remove(temporary)
	return err
}

// target returns the path that a name leads to through any links, and the file that is there, if any.
// It fails if that file may not be written.
func target(path string) (string, fs.FileInfo, error) {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return "", nil, err
	case old.IsDir():
		return "", nil, errors.New("it is a folder")
	case !old.Mode().IsRegular():
		return path, old, nil
	case !isWritable(path, old):
		return "", nil, errors.New("it is read-only")
	}
	// filepath.EvalSymlinks fails on a link whose target does not exist yet. Stat has ruled out a loop.
	for {
		written, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(cmp.Or(written, "."))
		if err != nil {
			return "", nil, fmt.Errorf("there is no folder %s", filepath.Clean(written))
		}
		path = filepath.Join(folder, name)
		link, _ := os.Readlink(path)
		switch {
		case link == "":
			return path, old, nil
		case filepath.IsAbs(link):
			path = link
		default:
			path = folder + string(filepath.Separator) + link
		}
	}
}

// isWritable has to be asked, because a rename needs only the folder's permission.
// The mode is tested too, since the superuser may open any file.
func isWritable(path string, info fs.FileInfo) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = file.Close()
	}
	return !errors.Is(err, fs.ErrPermission) && info.Mode()&0o222 != 0
}

// copyOver is for a file that would lose its owner or its other names in a rename.
func copyOver(path, source string) error {
	content, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	return os.WriteFile(path, content, 0)
}

func writeDirectly(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(buffered(file, fill), file.Close())
}

func buffered(w io.Writer, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 1<<16)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
