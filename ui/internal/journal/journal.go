// Package journal keeps the results of bench in a file, one on each line, so that a run that was killed can resume
// without losing or repeating a result.
package journal

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
)

// Setting holds the solver's options. Results under different settings count as different measurements.
type Setting struct {
	Method    string  `json:"method"`
	Backend   string  `json:"backend,omitempty"`
	TimeLimit float64 `json:"time_limit"`
	Threads   int     `json:"threads"`
	Seed      uint64  `json:"seed"`
}

// Record is the part of a result that bench's tables need.
type Record struct {
	Version   int
	Instance  string
	Name      string
	Status    string
	Objective *float64
	Bound     float64
	Seconds   float64
	Note      string
	Proof     struct{ Kind string }
	Run       Setting
}

// Outside reports whether an outside solver made the record.
func (r Record) Outside() bool { return r.Run.Backend != "" && r.Run.Backend != "builtin" }

// Proven reports whether the instance was proven optimal or infeasible. For an outside solver, only its own proof
// counts, and not the bounds that binstep adds when that solver gives up.
func (r Record) Proven() bool {
	return (r.Status == "optimal" || r.Status == "infeasible") && (!r.Outside() || r.Proof.Kind == "backend")
}

// Identity names one instance of a file, however its path was written.
type Identity struct{ path, name string }

// Identity returns the instance that the record is about.
func (r Record) Identity() Identity {
	if absolute, err := filepath.Abs(r.Instance); err == nil {
		r.Instance = absolute
	}
	return Identity{r.Instance, r.Name}
}

type key struct {
	Identity
	Setting
}

func (r Record) key() key { return key{r.Identity(), r.Run} }

// Journal is the results so far, and the file that holds them, if there is one.
type Journal struct {
	file    *os.File
	records map[key]Record
}

// Open reads a journal, creating it if need be; an empty path keeps one in
// memory. A last line that was cut off while it was being written is removed.
func Open(path string) (*Journal, error) {
	j := &Journal{records: map[key]Record{}}
	if path == "" {
		return j, nil
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	whole, ended, err := scan(file, func(record Record, _ []byte) error {
		j.records[record.key()] = record
		return nil
	})
	if info, statErr := file.Stat(); err == nil && statErr == nil && info.Size() > whole {
		err = os.Truncate(path, whole)
	}
	if err == nil && !ended {
		_, err = file.WriteString("\n")
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	j.file = file
	return j, nil
}

// scan visits each record. It returns the length in bytes of the complete lines, and whether they end in a newline.
func scan(file *os.File, visit func(record Record, line []byte) error) (whole int64, ended bool, err error) {
	const opening = `{"version":`
	reader := bufio.NewReader(io.LimitReader(file, 1<<36))
	for number, ended := 1, true; ; number++ {
		line, readErr := reader.ReadBytes('\n')
		if readErr != nil && readErr != io.EOF {
			return 0, false, readErr
		}
		var record Record
		err := json.Unmarshal(line, &record)
		cutOff := err != nil && strings.HasPrefix(opening, string(line[:min(len(line), len(opening))]))
		switch repeated := instances.RepeatedKey(line); {
		case readErr == io.EOF && cutOff:
			return whole, ended, nil
		case strings.TrimSpace(string(line)) == "":
		case err != nil || record.Instance == "" || record.Status == "":
			return 0, false, fmt.Errorf("%s: line %d: this is not a result", file.Name(), number)
		case repeated != nil:
			return 0, false, fmt.Errorf("%s: line %d: %s", file.Name(), number, repeated.Cause)
		case record.Version != 1:
			return 0, false, fmt.Errorf("%s: line %d: the version is %d, and this binstep reads version 1",
				file.Name(), number, record.Version)
		default:
			if err := visit(record, line); err != nil {
				return 0, false, err
			}
		}
		whole += int64(len(line))
		ended = readErr == nil
	}
}

// Find returns the result for an instance under a setting, if there is one.
func (j *Journal) Find(instance, problem string, setting Setting) (Record, bool) {
	record, ok := j.records[Record{Instance: instance, Name: problem, Run: setting}.key()]
	return record, ok
}

// Add stores a result as the line that solve --json prints, with the setting added under the key "run".
func (j *Journal) Add(result *solve.Result, setting Setting) (record Record, err error) {
	line, err := result.MarshalJSON()
	if err != nil {
		return record, err
	}
	run, _ := json.Marshal(setting) // Text and finite numbers cannot fail.
	line = fmt.Appendf(line[:len(line)-1], `,"run":%s}`, run)
	if err := json.Unmarshal(line, &record); err != nil {
		return record, err
	}
	return record, j.keep(record, line)
}

// keep stores a record unless it is known. One call writes the line, so only a file's last line can be incomplete.
func (j *Journal) keep(record Record, line []byte) error {
	if _, known := j.records[record.key()]; known {
		return nil
	}
	j.records[record.key()] = record
	if j.file == nil {
		return nil
	}
	_, err := j.file.WriteString(strings.TrimRight(string(line), "\r\n") + "\n")
	return err
}

// Merge returns the records of another file, and stores those that are new.
func (j *Journal) Merge(path string) (records []Record, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	_, _, err = scan(file, func(record Record, line []byte) error {
		records = append(records, record)
		return j.keep(record, line)
	})
	return records, errors.Join(err, file.Close())
}

// Close closes the file.
func (j *Journal) Close() error {
	if j.file == nil {
		return nil
	}
	return j.file.Close()
}

// Distinct drops each record that repeats an earlier one's instance and setting.
func Distinct(records []Record) []Record {
	seen := map[key]int{}
	return slices.DeleteFunc(slices.Clone(records), func(record Record) bool {
		seen[record.key()]++
		return seen[record.key()] > 1
	})
}
