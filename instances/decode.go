package instances

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// decodeText returns the data as UTF-8 with \n line endings.
func decodeText(data string, options *ReadOptions) (string, error) {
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

func toUTF8(data string, options *ReadOptions) (string, error) {
	var source encoding.Encoding
	switch {
	case options.Encoding != "":
		var err error
		if source, err = htmlindex.Get(options.Encoding); err != nil {
			return "", errors.New("the encoding " + quote(options.Encoding) + " is unknown; try a name such as windows-1251 or shift_jis")
		}
	case strings.HasPrefix(data, "\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		source = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(data, "\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		source = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.ValidString(data):
		return strings.TrimPrefix(data, "\ufeff"), nil
	default:
		source = charmap.Windows1252
		options.warn(0, "the text is not UTF-8, so it is read as Windows-1252; if labels look wrong, give --encoding")
	}
	// The text can be three times the size of the data, so it is measured before it is kept.
	return readTwice(func() (io.Reader, error) { return source.NewDecoder().Reader(strings.NewReader(data)), nil })
}
