package input

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/binstep/binstep/instances/internal/draft"
)

// Decode returns the data as UTF-8 with \n line endings.
func Decode(data string, options draft.Options) (string, error) {
	if strings.HasPrefix(data, "\xd0\xcf\x11\xe0") {
		return "", errors.New("this is an old XLS workbook, or an encrypted one; save it as XLSX or CSV")
	}
	text, err := toUTF8(data, options)
	if err != nil {
		return "", err
	}
	text = strings.TrimRight(text, "\x1a") // DOS ends a file with Ctrl-Z.
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text, nil
}

func toUTF8(data string, options draft.Options) (string, error) {
	var source encoding.Encoding
	switch {
	case strings.HasPrefix(data, "\ufeff") && utf8.ValidString(data):
		return data[len("\ufeff"):], nil
	case options.Encoding != "":
		named, err := htmlindex.Get(options.Encoding)
		if err != nil {
			return "", fmt.Errorf("the encoding %s is unknown; try a name such as windows-1251 or shift_jis",
				draft.Quote(options.Encoding))
		}
		source = named
	case strings.HasPrefix(data, "\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		source = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(data, "\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		source = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.ValidString(data):
		return data, nil
	default:
		source = charmap.Windows1252
		options.Warn(0, "the text is not UTF-8, so it is read as Windows-1252; if labels look wrong, give --encoding")
	}
	// The text can be three times the size of the data, so it is measured before it is kept.
	return readTwice(func() (io.Reader, error) { return source.NewDecoder().Reader(strings.NewReader(data)), nil })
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
		return draft.Errorf(1+strings.Count(before, "\n"), "this is binary data, not an instance")
	}
	return nil
}
