package instances

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"strings"
)

var (
	errFileTooLarge    = errors.New("the file is past the limit of 256 MiB")
	errUnpacksTooLarge = errors.New("the file unpacks past the limit of 256 MiB")
)

// readLimited reads the whole input. Taking in 256 MiB can take seconds, so at
// two points the start of a long input goes to probe, whose error ends the reading.
func readLimited(r io.Reader, probe func(start string) error) (string, error) {
	size := int64(maxFileBytes)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if size > maxFileBytes {
		return "", errFileTooLarge
	}
	var data strings.Builder
	// The first probe meets a false header or an endless line, and the second too many rows.
	for _, stage := range []struct{ end, probed int }{{64 << 10, 0}, {4 << 20, 256 << 10}, {40 << 20, 16 << 20}, {maxFileBytes + 1, 0}} {
		start := data.String()
		data.Reset()
		data.Grow(min(stage.end, int(size)+1))
		data.WriteString(start)
		if _, err := io.CopyN(&data, r, int64(stage.end-data.Len())); errors.Is(err, io.EOF) {
			return data.String(), nil
		} else if err != nil {
			return "", err
		}
		if err := probe(data.String()[:stage.probed]); err != nil {
			return "", err
		}
	}
	return "", errFileTooLarge
}

// readTwice measures a stream before it keeps it, so that one past the limit costs no memory.
func readTwice(open func() (io.Reader, error)) (string, error) {
	var text strings.Builder
	for _, into := range []io.Writer{io.Discard, &text} {
		stream, err := open()
		if err != nil {
			return "", err
		}
		size, err := io.Copy(into, io.LimitReader(stream, maxFileBytes+1))
		if err != nil {
			return "", err
		} else if size > maxFileBytes {
			return "", errUnpacksTooLarge
		}
		text.Grow(int(size) - text.Len())
	}
	return text.String(), nil
}

// unpacked returns the content of gzip data, and any other data as it is.
func unpacked(data string) (string, error) {
	if !strings.HasPrefix(data, "\x1f\x8b") {
		return data, nil
	}
	content, err := readTwice(func() (io.Reader, error) { return gzip.NewReader(strings.NewReader(data)) })
	if err != nil && !errors.Is(err, errUnpacksTooLarge) {
		return "", errors.New("the gzip data is damaged or cut short")
	}
	return content, err
}

const longestLine = 1 << 16

// checkLineLengths turns away an endless line, in the formats that are made of lines.
func checkLineLengths(text string) error {
	for at := 0; len(text)-at > longestLine; {
		end := strings.LastIndexByte(text[at:at+longestLine+1], '\n')
		if end < 0 {
			return errorAt(1+strings.Count(text[:at], "\n"), "the line is past the limit of 65,536 bytes")
		}
		at += end + 1
	}
	return nil
}
