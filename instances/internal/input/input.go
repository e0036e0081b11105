// Package input loads a file within the limits on its size, unpacks gzip, and decodes text.
package input

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/binstep/binstep/instances/internal/draft"
)

// MaxBytes is the limit on a file, packed or unpacked.
const MaxBytes = 256 << 20

var errTooLarge = errors.New("the file is past the limit of 256 MiB")

// ErrUnpacksTooLarge is the error for a small file whose content is past MaxBytes.
var ErrUnpacksTooLarge = errors.New("the file unpacks past the limit of 256 MiB")

// Read reads the whole input. Loading 256 MiB can take seconds, so the start of a long input is passed to probe twice
// along the way, and an error from probe ends the reading.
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
	// The first probe catches an impossible header or an endless line, and the second catches too many rows.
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

// readTwice measures a stream before storing it, so that a stream past the limit costs no memory.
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

// Text is a file's content as UTF-8 with \n line endings. It remembers how the file was encoded.
type Text struct {
	Content          string
	Encoding         string
	mark, lineEnding string
}

// Decode reads data in the encoding of its byte-order mark, or else in the named one, or else in UTF-8 or
// Windows-1252, as a browser would.
func Decode(data, named string) (Text, error) {
	if strings.HasPrefix(data, "\xd0\xcf\x11\xe0") {
		return Text{}, errors.New("this is an old XLS workbook, or an encrypted one; save it as XLSX or CSV")
	} else if known, _ := charset.Lookup(named); known == nil && named != "" {
		return Text{}, fmt.Errorf("the encoding %s is unknown; try a name such as windows-1251 or shift_jis",
			draft.Quote(named))
	}
	// The library looks only at the first 1,024 bytes that it is given, and ASCII would tell it nothing.
	// The added é makes a file of ASCII alone count as UTF-8.
	sample := strings.TrimLeftFunc(data, func(r rune) bool { return r < utf8.RuneSelf })
	source, name, _ := charset.DetermineEncoding([]byte(sample[:min(len(sample), 1024)]+"é\n"), "a/b; charset="+named)
	// The text can be three times the size of the data, so it is measured before it is kept.
	decoded := func() (io.Reader, error) { return source.NewDecoder().Reader(strings.NewReader(data)), nil }
	content, err := readTwice(decoded)
	text := Text{Encoding: name, lineEnding: "\n"}
	if rest, hasMark := strings.CutPrefix(content, "\ufeff"); hasMark {
		content, text.mark = rest, "\ufeff"
	}
	text.Content = strings.TrimRight(content, "\x1a") // DOS ends a file with Ctrl-Z.
	if strings.Contains(content, "\r") {
		text.Content, text.lineEnding = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text.Content), "\r\n"
	}
	return text, err
}

// Encode encodes new content in the same way as the original file. It fails if that would lose a character.
func (t Text) Encode(content string) (string, error) {
	target, _ := htmlindex.Get(t.Encoding)
	data, err := target.NewEncoder().String(t.mark + strings.ReplaceAll(content, "\n", t.lineEnding))
	if err != nil || strings.ContainsRune(t.Content, utf8.RuneError) {
		return "", fmt.Errorf("some of its text cannot be kept in the encoding %s; save it as UTF-8", t.Encoding)
	}
	return data, nil
}

// CheckLines refuses an overlong line and binary data. It applies to the line-based formats.
func CheckLines(text string) error {
	const longest = 1 << 16
	for at := 0; len(text)-at > longest; {
		end := strings.LastIndexByte(text[at:at+longest+1], '\n')
		if end < 0 {
			return draft.Errorf(1+strings.Count(text[:at], "\n"), "the line is past the limit of 65,536 bytes")
		}
		at += end + 1
	}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return draft.Errorf(1+strings.Count(before, "\n"), "this is binary data, not an instance; "+
			`if it is UTF-16 with no byte-order mark, give ReadOptions.Encoding="utf-16le"`)
	}
	return nil
}
