package workbook

import (
	"archive/zip"
	"errors"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/input"
)

var errNotWorkbook = errors.New("this is not an XLSX or ODS workbook, or it is damaged")

// archive holds the parts of a zip file, by their names in lower case.
type archive map[string]*zip.File

func unzip(data string) (archive, error) {
	reader, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNotWorkbook
	}
	parts := archive{}
	var size uint64
	for _, file := range reader.File {
		// The zip reader refuses a part that unpacks to more than it declares.
		size += min(file.UncompressedSize64, 2*input.MaxBytes)
		if size > input.MaxBytes {
			return nil, input.ErrUnpacksTooLarge
		}
		parts[partName(file.Name)] = file
	}
	return parts, nil
}

// partName gives one spelling to a name, whose case and percent escapes make no difference.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(path.Clean(strings.ReplaceAll(name, `\`, "/")), "/"))
}

// text returns a part as UTF-8.
func (a archive) text(part string) (string, error) {
	if a[part] == nil {
		return "", errNotWorkbook
	}
	content, err := a[part].Open()
	if err != nil {
		return "", errNotWorkbook
	}
	defer func() { _ = content.Close() }()
	var text strings.Builder
	text.Grow(int(a[part].UncompressedSize64))
	if _, err := io.Copy(&text, content); err != nil {
		return "", errNotWorkbook
	}
	if strings.HasPrefix(text.String(), "\xff\xfe") || strings.HasPrefix(text.String(), "\xfe\xff") {
		return input.Decode(text.String(), draft.Options{})
	}
	return text.String(), nil
}

// each visits the start of every element in a part.
func (a archive) each(part string, visit func(*scanner)) error {
	text, err := a.text(part)
	if err != nil {
		return err
	}
	s := &scanner{rest: text}
	for s.next() {
		if !s.isEnd {
			visit(s)
		}
	}
	return s.err()
}
