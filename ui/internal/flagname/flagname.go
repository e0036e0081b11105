// Package flagname turns the Go fields that the library's messages name, such as ReadOptions.Capacity, into the
// flags that set them. A flag is named after its field, so no table is needed.
package flagname

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
)

// The library puts the user's own text in quotes. A quote that follows a digit is an inch mark, and opens nothing.
const (
	quoted = `\B"(?:[^"\\]|\\.)*"?`
	field  = `(?:Read)?Options(?:\.Rack)?\.[A-Z]\w*|Instance\.(?:Partial|Keep|Bins)\b`
)

var (
	// mention matches quoted text, so that it is passed over, or else what precedes a field, the field and its value.
	mention   = regexp.MustCompile(quoted + `|(^|[ (\[])(` + field + `)(?:=(` + quoted + `))?`)
	capital   = regexp.MustCompile(`\.?([A-Z])`)
	shellWord = regexp.MustCompile(`^[\w.,=+/:@-]+$`)
)

// Of returns the name of a field's flag: stock-group-by for ReadOptions.Rack.GroupBy.
func Of(field string) string {
	_, path, _ := strings.Cut(strings.Replace(field, ".Rack.", ".Stock.", 1), ".")
	return strings.ToLower(capital.ReplaceAllString(path, "-$1"))[1:]
}

// In rewrites a message from the library, so that ReadOptions.GroupBy="none" becomes --group-by none.
// Call it before a file's name or any other unquoted text of the user's is added to the message.
func In(message string) string {
	return mention.ReplaceAllStringFunc(message, func(text string) string {
		match := mention.FindStringSubmatch(text)
		if match[2] == "" {
			return text
		}
		flag := match[1] + "--" + Of(match[2])
		value, err := strconv.Unquote(match[3])
		if err != nil {
			return flag
		}
		if !shellWord.MatchString(value) {
			value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
		}
		return flag + " " + value
	})
}

// Answer says what an answer means, and what comes of it.
func Answer(answer instances.Answer) string {
	return strings.TrimSuffix(answer.Meaning+": "+In(answer.Outcome), ": ")
}

// Error is In for an error, which may be nil. errors.Is and errors.As work on the result as on the original.
func Error(err error) error {
	if fault, ok := errors.AsType[*instances.Error](err); ok {
		return &instances.Error{File: fault.File, Line: fault.Line, Cause: In(fault.Cause), Attempt: fault.Attempt}
	} else if err != nil {
		return rewritten{err}
	}
	return nil
}

type rewritten struct{ error }

func (e rewritten) Error() string { return In(e.error.Error()) }
func (e rewritten) Unwrap() error { return e.error }
