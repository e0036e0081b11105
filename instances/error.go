package instances

import (
	"errors"
	"io/fs"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
)

// Error is a fault in an instance.
type Error struct {
	// File is the name given to the reader; empty for an instance built in code.
	File string
	// Line counts from 1, and is 0 when the fault is on no line.
	Line  int
	Cause string
	// Attempt is set where the Cause is a question, since the file can be read in several ways. It has the answers.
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

// QuestionIn returns the attempt that ended in an error, if that is a question, or nil.
func QuestionIn(err error) *Attempt {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault.Attempt
	}
	return nil
}

// inFile makes an *Error of any error in reading the named file.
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
