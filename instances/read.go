package instances

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/jsonfile"
)

// ReadFile is Read on a file.
func ReadFile(path string, options ReadOptions) (*Instance, error) {
	job, err := ReadJobFile(path, options)
	if err != nil {
		return nil, err
	}
	return Only(job.Problems, path)
}

// Read reads and validates one instance. Its errors are *Error, and include the name. The name's ending decides the
// format if the content does not.
func Read(r io.Reader, name string, options ReadOptions) (*Instance, error) {
	job, err := ReadJob(r, name, options)
	if err != nil {
		return nil, err
	}
	return Only(job.Problems, name)
}

// ReadJobFile is ReadJob on a file.
func ReadJobFile(path string, options ReadOptions) (*Job, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer func() { _ = file.Close() }()
	return ReadJob(file, path, options)
}

// ReadJob is Read for a file that may hold several problems or materials. The job also remembers its stock.
func ReadJob(r io.Reader, name string, options ReadOptions) (*Job, error) {
	files, err := openFiles(r, name, options)
	if err != nil {
		return nil, err
	}
	attempt := files.attempt(options)
	if attempt.Fault != nil {
		return nil, attempt.Fault
	}
	if options.Warn != nil {
		for _, warning := range attempt.Warnings {
			options.Warn(warning)
		}
	}
	return attempt.Job, nil
}

// Only returns the one problem of the named file's job, and fails if the job has several.
func Only(all []*Instance, name string) (*Instance, error) {
	if len(all) == 1 {
		return all[0], nil
	}
	const pick = "pick one with ReadOptions.Problem, by number or by a name such as %s"
	cause := "the file holds %d problems; " + pick
	if all[0].Grouped {
		cause = "the parts are of %d materials; " + pick + `, or pool them with ReadOptions.GroupBy="none"`
	}
	return nil, inFile(name, draft.Errorf(1, cause, len(all), draft.Quote(all[0].Name)))
}

// RepeatedKey returns an error for the first key that an object in valid JSON has twice, ignoring case and escapes, or
// nil. JSON parsers disagree on which of the two values counts, so such a file could be read in two ways.
func RepeatedKey(data []byte) *Error {
	if key, line := jsonfile.RepeatedKey(data); line > 0 {
		return &Error{Line: line, Cause: "the key " + draft.Quote(key) + " is given twice"}
	}
	return nil
}

// Error is a fault in an instance or in its file.
type Error struct {
	// File is the name given to the reader; empty for an instance built in code.
	File string
	// Line counts from 1, and is 0 when the fault is on no line.
	Line  int
	Cause string
	// Attempt is set, and has the answers, if the file can be read in several ways. The Cause is then a question.
	Attempt *Attempt
}

func (e *Error) Error() string {
	var parts []string
	if e.File != "" {
		parts = append(parts, e.File)
	}
	if e.Line > 0 {
		parts = append(parts, "line "+strconv.Itoa(e.Line))
	}
	text := strings.Join(append(parts, e.Cause), ": ")
	if e.Attempt != nil {
		for _, answer := range e.Attempt.Answers {
			text += " [" + answer.Setting + ": " + answer.Meaning + "]"
		}
	}
	return text
}

// QuestionIn returns the attempt behind an error that is a question. For any other error it returns nil.
func QuestionIn(err error) *Attempt {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault.Attempt
	}
	return nil
}

// inFile turns any error from reading the named file into an *Error.
func inFile(name string, err error) *Error {
	if placed, ok := errors.AsType[*Error](err); ok {
		return placed
	}
	if fault, ok := errors.AsType[*draft.Error](err); ok {
		return &Error{File: name, Line: fault.Line, Cause: fault.Cause}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Cause: err.Error()}
}
