// Package safefile writes files without losing data: whole or not at all, never over an input, and never over
// a change that somebody else has made.
package safefile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Write fills a temporary file beside path and renames it into place. A device or a pipe is written to directly.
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

// write is Write, except that commit decides whether to call replace, which puts the finished file in place.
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

// isWritable checks the file itself, because a rename would need only the folder's permission. It also tests the mode,
// since the superuser may open any file.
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

// File identifies a regular file, however its name is spelled. The zero value equals no other file.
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

// regular returns the zero File for a device or a pipe, since writing to one destroys no data.
func regular(name string, info fs.FileInfo) File {
	if info == nil || !info.Mode().IsRegular() {
		return File{}
	}
	return File{name: name, info: info}
}

// Is reports whether two files are the same. New names that differ only in case count, as on macOS and Windows.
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

// ErrChanged says that a file was left alone, because it is no longer what its Snapshot saw.
var ErrChanged = errors.New("it has changed since this run began")

// Snapshot remembers a file's content, or that there was no such file.
type Snapshot struct {
	Path   string
	digest string
}

// Take makes a snapshot. Call it before the file is read, so that no change can fall between the two.
func Take(path string) (Snapshot, error) {
	if Input(path).info == nil {
		return Snapshot{Path: path}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return Snapshot{}, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return Snapshot{path, string(hash.Sum(nil))}, errors.Join(err, file.Close())
}

// Replace is Write, unless the file has changed or ctx has ended by the time that the new content is ready.
func (s Snapshot) Replace(ctx context.Context, fill func(io.Writer) error) error {
	return cannotWrite(s.Path, write(s.Path, fill, func(replace func() error) error {
		unlock, err := lock(ctx, s.Path)
		if err != nil {
			return err
		}
		defer unlock()
		switch now, err := Take(s.Path); {
		case err != nil:
			return err
		case now != s:
			return ErrChanged
		case ctx.Err() != nil:
			return ctx.Err()
		}
		return replace()
	}))
}

// A lock is held only for one comparison and one rename, so one that lasts longer than this was left by a crash.
const lockTimeout = 3 * time.Second

// lock creates a lock file, which unlike flock works on every system and on network drives.
func lock(ctx context.Context, path string) (unlock func(), _ error) {
	path, _, err := target(path)
	if err != nil {
		return nil, err
	}
	name := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".lock")
	ctx, cancel := context.WithTimeoutCause(ctx, lockTimeout,
		fmt.Errorf("another binstep has locked it; if none is running, delete %s", name))
	defer cancel()
	for {
		file, err := os.OpenFile(name, os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			_ = file.Close()
			return func() { _ = os.Remove(name) }, nil
		}
		if !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(10 * time.Millisecond):
		}
	}
}
