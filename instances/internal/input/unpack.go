// Package input takes in a file, within the limits on its size, and unpacks and decodes it.
package input

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"
)

// MaxBytes is the limit on a file, packed or unpacked.
const MaxBytes = 256 << 20

var errTooLarge = errors.New("the file is past the limit of 256 MiB")

// ErrUnpacksTooLarge is the error for a small file whose content is past MaxBytes.
var ErrUnpacksTooLarge = errors.New("the file unpacks past the limit of 256 MiB")

// Read reads the whole input. Taking in 256 MiB can take seconds, so at
// two points the start of a long input goes to probe, whose error ends the reading.
func Read(r io.Reader, probe func(start string) error) (string, error) {
	size := int64(MaxBytes)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if size > MaxBytes {
		return "", errTooLarge
	}
	var data strings.Builder
	// The first probe meets a false header or an endless line, and the second too many rows.
	stages := []struct{ end, probed int }{{64 << 10, 0}, {4 << 20, 256 << 10}, {40 << 20, 16 << 20}, {MaxBytes + 1, 0}}
	for _, stage := range stages {
		start := data.String()
		data.Reset()
		data.Grow(min(stage.end, int(size)+1))
		data.WriteString(start)
		_, err := io.CopyN(&data, r, int64(stage.end-data.Len()))
		if errors.Is(err, io.EOF) {
			return data.String(), nil
		} else if err != nil {
			return "", err
		}
		if err := probe(data.String()[:stage.probed]); err != nil {
			return "", err
		}
	}
	return "", errTooLarge
}

// readTwice measures a stream before it keeps it, so that one past the limit costs no memory.
func readTwice(open func() (io.Reader, error)) (string, error) {
	var text strings.Builder
	for _, into := range []io.Writer{io.Discard, &text} {
		stream, err := open()
		if err != nil {
			return "", err
		}
		size, err := io.Copy(into, io.LimitReader(stream, MaxBytes+1))
		if err != nil {
			return "", err
		} else if size > MaxBytes {
			return "", ErrUnpacksTooLarge
		}
		text.Grow(int(size) - text.Len())
	}
	return text.String(), nil
}

// Unpack returns the content of gzip data, and any other data as it is.
func Unpack(data string) (string, error) {
	if !strings.HasPrefix(data, "\x1f\x8b") {
		return data, nil
	}
	content, err := readTwice(func() (io.Reader, error) { return gzip.NewReader(strings.NewReader(data)) })
	if err != nil && !errors.Is(err, ErrUnpacksTooLarge) {
		return "", errors.New("the gzip data is damaged or cut short")
	}
	return content, err
}
