package instances

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

var (
	errFileTooLarge    = errors.New("the file is past the limit of 256 MiB")
	errUnpacksTooLarge = errors.New("the file unpacks past the limit of 256 MiB")
)

// readUnpacked reads the input, through gzip if it is packed.
func readUnpacked(r io.Reader) (string, error) {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(2); string(magic) != "\x1f\x8b" {
		return readLimited(buffered)
	}
	unpacked, err := gzip.NewReader(buffered)
	var data string
	if err == nil {
		data, err = readLimited(unpacked)
	}
	switch {
	case errors.Is(err, errFileTooLarge):
		return "", errUnpacksTooLarge
	case err != nil:
		return "", errors.New("the gzip data is damaged or cut short")
	}
	return data, nil
}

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
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", errorAt(1+strings.Count(text[:at], "\n"), "this is binary data, not an instance")
	}
	return text, nil
}

// readLimited reads in chunks, so an endless input costs the limit and no more.
func readLimited(r io.Reader) (string, error) {
	var chunks [][]byte
	total := 0
	for size, full := 32<<10, true; full; size = min(2*size, 8<<20) {
		chunk, err := readChunk(r, size)
		if err != nil {
			return "", err
		}
		if total += len(chunk); total > maxFileBytes {
			return "", errFileTooLarge
		}
		chunks, full = append(chunks, chunk), len(chunk) == size
	}
	var whole strings.Builder
	whole.Grow(total)
	for _, chunk := range chunks {
		whole.Write(chunk)
	}
	return whole.String(), nil
}

// readChunk differs from io.ReadFull in telling a short input from a damaged one.
func readChunk(r io.Reader, size int) ([]byte, error) {
	chunk := make([]byte, size)
	for filled := 0; filled < size; {
		n, err := r.Read(chunk[filled:])
		filled += n
		if errors.Is(err, io.EOF) {
			return chunk[:filled], nil
		}
		if err != nil {
			return nil, err
		}
	}
	return chunk, nil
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
	return source.NewDecoder().String(data)
}
