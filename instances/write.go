package instances

import (
	"io"

	"github.com/binstep/binstep/instances/internal/formats"
	"github.com/binstep/binstep/instances/internal/table"
)

// Write writes the instance in the named format. It fails, writing nothing,
// when the format cannot hold all that the instance says.
func Write(w io.Writer, in *Instance, format string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	return formats.Write(w, in.draft(), format)
}

// FormatFor returns the format that a file's ending names or, if it names none, the plainest
// that can hold the instance.
func FormatFor(path string, in *Instance) string { return formats.For(path, in.draft()) }

// GuardCell keeps text from being taken as a formula by a spreadsheet, with a leading apostrophe.
func GuardCell(text string) string { return table.Guard(text) }
