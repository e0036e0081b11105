package instances

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
)

// ReadOptions settle what a file leaves open, or override what it says.
// The zero value reads the file as it is.
type ReadOptions struct {
	// Format is one of Formats; when empty, the content decides.
	Format string
	// Capacity and Kerf, when set, replace the file's.
	Capacity, Kerf *Decimal
}

type format struct {
	name string
	read func(text string) (*draft, error)
}

var formats = []format{
	{"bpp", func(text string) (*draft, error) { return readBenchmark(text, 1) }},
	{"csp", func(text string) (*draft, error) { return readBenchmark(text, 2) }},
	{"json", readJSON},
}

// Formats returns the names of the formats that Read knows.
func Formats() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// ReadFile reads and validates the instance in a file. Its errors are *Error.
func ReadFile(path string, options ReadOptions) (*Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > maxFileBytes {
		return nil, inFile(path, errFileTooLarge)
	}
	return Read(file, path, options)
}

// Read reads and validates an instance. The name only appears in errors, which are *Error.
func Read(r io.Reader, name string, options ReadOptions) (*Instance, error) {
	in, err := read(r, options)
	if err != nil {
		return nil, inFile(name, err)
	}
	return in, nil
}

func read(r io.Reader, options ReadOptions) (*Instance, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errorAt(1, "the file is empty")
	}
	d, err := parse(text, options.Format)
	if err != nil {
		return nil, err
	}
	if options.Capacity != nil {
		d.capacity = &sized{value: *options.Capacity}
	}
	if options.Kerf != nil {
		d.kerf = &sized{value: *options.Kerf}
	}
	if d.capacity == nil && d.problem != VariableSize && len(d.binTypes) == 0 {
		return nil, errorAt(1, `no "capacity" is given, in the file or by --capacity`)
	}
	return d.finish()
}

func parse(text, formatName string) (*draft, error) {
	if formatName == "" {
		formatName = detectFormat(text)
	}
	for _, f := range formats {
		if f.name == formatName {
			return f.read(text)
		}
	}
	return nil, errorAt(0, "the format "+quote(formatName)+" is none of "+strings.Join(Formats(), ", "))
}

func detectFormat(text string) string {
	if first := strings.TrimSpace(text)[0]; first == '{' || first == '[' {
		return "json"
	}
	rows := rowScanner{rest: text}
	for range 3 {
		rows.next()
	}
	if len(rows.fields) == 2 {
		return "csp"
	}
	return "bpp"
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
