package instances

import (
	"io"
	"os"
	"slices"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/jsonfile"
	"github.com/binstep/binstep/instances/option"
)

// Formats returns the names of the formats that Read and Write know.
func Formats() []string { return slices.Clone(option.Formats) }

// ReadFile is Read on a file.
func ReadFile(path string, options ReadOptions) (*Instance, error) {
	job, err := ReadJobFile(path, options)
	if err != nil {
		return nil, err
	}
	return Only(job.Problems, path)
}

// Read reads and validates one instance. The name appears in errors, which are
// *Error; its ending settles a format that the content leaves open.
func Read(r io.Reader, name string, options ReadOptions) (*Instance, error) {
	job, err := ReadJob(r, name, options)
	if err != nil {
		return nil, err
	}
	return Only(job.Problems, name)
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

// ReadJobFile is ReadJob on a file.
func ReadJobFile(path string, options ReadOptions) (*Job, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer func() { _ = file.Close() }()
	return ReadJob(file, path, options)
}

// RepeatedKey returns a fault for the first key that an object of some valid JSON has twice, or nil.
// Case and escapes make no difference. Readers differ on which of the two counts, so such a file
// can say two things.
func RepeatedKey(data []byte) *Error {
	if key, line := jsonfile.RepeatedKey(data); line > 0 {
		return &Error{Line: line, Cause: "the key " + draft.Quote(key) + " is given twice"}
	}
	return nil
}
