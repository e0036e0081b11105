package input

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/binstep/binstep/instances/internal/draft"
)

// Text is a file as UTF-8 with \n line endings, and how it was saved.
type Text struct {
	Content string
	// Encoding is the name of its encoding.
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

// Encode returns other content as the text was saved. It fails if that would lose a character.
func (t Text) Encode(content string) (string, error) {
	target, _ := htmlindex.Get(t.Encoding)
	data, err := target.NewEncoder().String(t.mark + strings.ReplaceAll(content, "\n", t.lineEnding))
	if err != nil || strings.ContainsRune(t.Content, utf8.RuneError) {
		return "", fmt.Errorf("some of its text cannot be kept in the encoding %s; save it as UTF-8", t.Encoding)
	}
	return data, nil
}

// CheckLines turns away an endless line and binary data, for the formats that are made of lines.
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
