package instances

import (
	"io"
	"os"
	"slices"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/jsonfile"
)

// Formats returns the names of the formats that Read and Write know.
func Formats() []string { return slices.Clone(draft.Formats) }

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
	all, err := ReadAll(r, name, options)
	if err != nil {
		return nil, err
	}
	return Only(all, name)
}

// Only returns the one instance that ReadAll found in the named file, and fails if it found several.
func Only(all []*Instance, name string) (*Instance, error) {
	if len(all) > 1 && all[0].Grouped {
		const cause = "the parts are of %d materials; pick one with --problem, by number or by a name such as %s, " +
			"or pool them with --group-by none"
		return nil, inFile(name, draft.Errorf(1, cause, len(all), draft.Quote(all[0].Name)))
	} else if len(all) > 1 {
		const cause = "the file holds %d problems; pick one with --problem, by number or by a name such as %s"
		return nil, inFile(name, draft.Errorf(1, cause, len(all), draft.Quote(all[0].Name)))
	}
	return all[0], nil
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

// ReadAll is Read for a file that may hold several problems, as OR-Library's do, or several materials.
func ReadAll(r io.Reader, name string, options ReadOptions) ([]*Instance, error) {
	job, err := ReadJob(r, name, options)
	if err != nil {
		return nil, err
	}
	return job.Problems, nil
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
