package instances

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
)

// ReadOptions settle what a file leaves open, or override what it says.
// The zero value reads the file as it is.
type ReadOptions struct {
	// Format is one of Formats; when empty, the content decides.
	Format string
	// Capacity, Kerf, Trim and MaxPieces, when set, replace the file's. So does
	// Stock, which makes the problem VariableSize unless it is one plain length.
	Capacity, Kerf, Trim *Decimal
	MaxPieces            int64
	Stock                []Stock
	// Decimal is "point" or "comma", the decimal mark of a cut list.
	Decimal string
	// Columns places a cut list's columns, as "length=2,quantity=Stück" or "label,length,quantity".
	Columns string
	// Encoding names the code page of a text that is not Unicode.
	Encoding string
	// Sheet names the sheet of a workbook.
	Sheet string
	// Problem picks one problem of a file that has several, by name or by number from 1.
	Problem string
	// Warn, if set, is told of each row that is skipped and each guess that is made.
	Warn func(*Error)
}

func (o *ReadOptions) warn(line int, cause string) {
	if o.Warn != nil {
		o.Warn(&Error{Line: line, Cause: cause})
	}
}

func (o *ReadOptions) suppliesBins() bool { return o.Capacity != nil || len(o.Stock) > 0 }

// Formats returns the names of the formats that Read and Write know.
func Formats() []string {
	return []string{"bpp", "csp", "json", "csv", "tsv", "list", "xlsx", "variable", "orlib", "vbp", "mvp"}
}

// ReadFile is Read on a file.
func ReadFile(path string, options ReadOptions) (*Instance, error) {
	all, err := ReadAllFile(path, options)
	if err != nil {
		return nil, err
	}
	return Only(all, path)
}

// Read reads and validates one instance. The name appears in errors, which are
// *Error; its ending settles a format that the content leaves open.
func Read(r io.Reader, name string, options ReadOptions) (*Instance, error) {
	all, err := ReadAll(r, name, options)
	if err != nil {
		return nil, err
	}
	return Only(all, name)
}

// Only returns the one instance that ReadAll found in the named file, and fails if it found several.
func Only(all []*Instance, name string) (*Instance, error) {
	if len(all) > 1 {
		return nil, &Error{File: name, Line: 1, Cause: fmt.Sprintf("the file holds %d problems; pick one with --problem, by number or by a name such as %s", len(all), quote(all[0].Name))}
	}
	return all[0], nil
}

// ReadAllFile is ReadAll on a file.
func ReadAllFile(path string, options ReadOptions) ([]*Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer func() { _ = file.Close() }()
	return ReadAll(file, path, options)
}

// ReadAll is Read for a file that may hold several problems, as OR-Library's do.
func ReadAll(r io.Reader, name string, options ReadOptions) (all []*Instance, err error) {
	if warn := options.Warn; warn != nil {
		options.Warn = func(warning *Error) { warn(&Error{name, warning.Line, warning.Cause}) }
	}
	data, err := readLimited(r, func(start string) error { return pastALimit(start, name, options) })
	if err != nil {
		return nil, inFile(name, err)
	}
	drafts, err := parse(data, name, &options)
	if err != nil {
		return nil, inFile(name, err)
	}
	for i, d := range drafts {
		if options.Problem != "" && options.Problem != d.name && options.Problem != strconv.Itoa(i+1) {
			continue
		}
		in, err := d.finish(&options)
		if err != nil {
			return nil, inFile(name, err)
		}
		all = append(all, in)
	}
	if len(all) == 0 {
		return nil, &Error{File: name, Cause: fmt.Sprintf("none of its %d problems is %s", len(drafts), quote(options.Problem))}
	}
	return all, nil
}

// pastALimit fails if the start of a file is past a limit, as the whole must then be. Other faults may come from the cut.
func pastALimit(start, name string, options ReadOptions) error {
	options.Warn = nil
	if _, err := parse(start, name, &options); err != nil && strings.Contains(err.Error(), "past the limit") {
		return err
	}
	return nil
}

func parse(data, name string, options *ReadOptions) ([]*draft, error) {
	data, err := unpacked(data)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(data, "PK\x03\x04") || options.Format == "xlsx" {
		d, err := readXLSX(data, options)
		return []*draft{d}, err
	}
	text, err := decodeText(data, options)
	if err != nil {
		return nil, err
	}
	content, format := strings.TrimSpace(text), options.Format
	switch {
	case content == "":
		return nil, errorAt(1, "the file is empty")
	case format == "json" || format == "" && (content[0] == '{' || content[0] == '['):
		d, err := readJSON(text)
		return []*draft{d}, err
	}
	if err := checkLineLengths(text); err != nil {
		return nil, err
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return nil, errorAt(1+strings.Count(text[:at], "\n"), "this is binary data, not an instance")
	}
	if format == "" {
		format = detectFormat(text, name, options)
	}
	drafts, err := parseLines(text, format, options)
	if err != nil && options.Format == "" && format == "csv" && endingOf(name) == ".json" {
		// JSON behind a stray line looks like a table, and its own reader names the real fault.
		_, jsonErr := readJSON(text)
		return nil, cmp.Or(jsonErr, err)
	}
	return drafts, err
}

func parseLines(text, format string, options *ReadOptions) (drafts []*draft, err error) {
	var d *draft
	switch format {
	case "bpp", "csp":
		d, err = readBenchmark(text, 1+slices.Index(Formats(), format))
	case "csv":
		d, err = readDelimited(text, 0, options)
	case "tsv":
		d, err = readDelimited(text, '\t', options)
	case "list":
		d, err = readList(text, options)
	case "variable":
		d, err = readVariable(text)
	case "vbp":
		d, err = readVBP(text)
	case "mvp":
		d, err = readMVP(text)
	case "orlib":
		return readORLibrary(text)
	default:
		err = unknownFormat(format)
	}
	return []*draft{d}, err
}

func unknownFormat(format string) error {
	return errors.New("the format " + quote(format) + " is none of " + strings.Join(Formats(), ", "))
}

func inFile(name string, err error) error {
	var known *Error
	if errors.As(err, &known) {
		return &Error{File: name, Line: known.Line, Cause: known.Cause}
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error()}
}
