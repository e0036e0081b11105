package safefile

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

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
