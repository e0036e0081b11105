package instances

import (
	"strconv"
	"strings"
)

// Error is a fault in an instance.
type Error struct {
	// File is the name given to the reader; empty for an instance built in code.
	File string
	// Line counts from 1, and is 0 when the fault is on no line.
	Line  int
	Cause string
}

func (e *Error) Error() string {
	var parts []string
	if e.File != "" {
		parts = append(parts, e.File)
	}
	if e.Line > 0 {
		parts = append(parts, "line "+strconv.Itoa(e.Line))
	}
	return strings.Join(append(parts, e.Cause), ": ")
}

func errorAt(line int, cause string) error {
	return &Error{Line: line, Cause: cause}
}

// quote makes a user's text safe and short enough for a message.
func quote(text string) string {
	const longest = 40
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}
