package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
)

type decimal = instances.Decimal

type result struct {
	Version   int
	Instance  string
	Name      string
	Problem   instances.Problem
	Status    string
	Objective *decimal
	Bound     decimal
	Bins      []bin
	Proof     proof
	Unit      string

	Unpacked  []item
	Shortfall *struct {
		Weight, Bound decimal
		Proof         proof
	}
	Buy, Offcuts []bin
	Patterns     *struct{ Count, Bound int64 }

	// text is the result as it stands in its file, from this line on.
	text []byte
	line int
}

type bin struct {
	Count    int64
	Capacity *decimal
	Type     int
	Items    []item
}

type item struct {
	Index  int
	Weight decimal
	Count  int64
	Label  *string
}

var newline = []byte("\n")

// parse returns all the results of a file.
func parse(data []byte) ([]*result, error) {
	const space = " \t\r\n"
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), space)
	var results []*result
	line, counted := 1, 0
	for rest := bytes.TrimLeft(data, space); len(rest) > 0; {
		start := len(data) - len(rest)
		line, counted = line+bytes.Count(data[counted:start], newline), start
		r := &result{line: line}
		length, err := decodeFirst(rest, r)
		if err == nil && r.Version != 1 {
			length, err = 0, fmt.Errorf("its version is %d, and this binstep reads version 1", r.Version)
		} else if err == nil && r.Status == "" {
			length, err = 0, errors.New(`it has no "status"`)
		}
		if err != nil {
			line += bytes.Count(rest[:length], newline)
			return nil, &instances.Error{Line: line, Cause: "this is not a result: " + describe(err)}
		}
		r.text = rest[:length]
		results = append(results, r)
		rest = bytes.TrimLeft(rest[length:], space)
	}
	if repeated := instances.RepeatedKey(data); repeated != nil {
		return nil, reject("line %d: %s, so the result can be read in two ways", repeated.Line, repeated.Cause)
	}
	if len(results) == 0 {
		return nil, &instances.Error{Line: 1, Cause: "the file is empty"}
	}
	return results, nil
}

// decodeFirst decodes the first of several JSON values, and returns its length or where it fails.
// A json.Decoder would keep up to three more copies of a long one.
func decodeFirst(data []byte, r *result) (length int, err error) {
	length, err = len(data), json.Unmarshal(data, r)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		length = int(syntax.Offset) - 1
		if json.Valid(data[:length]) {
			err = json.Unmarshal(data[:length], r)
		}
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		length = min(length, int(mistyped.Offset))
	}
	return length, err
}

func describe(err error) string {
	switch mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); {
	case ok:
		return fmt.Sprintf("found %.60s as %q", mistyped.Value, strings.TrimPrefix(mistyped.Field, "Proof."))
	case strings.HasPrefix(err.Error(), "unexpected end"):
		return "the JSON ends too early"
	case strings.HasSuffix(err.Error(), "exceeded max depth"):
		return "it is nested past the limit of 10000 levels"
	}
	return err.Error()
}

// pick takes, of the results for one problem, every one under the instance's path or, failing that,
// the first under its file's name.
func pick(results []*result, name string) []*result {
	under := func(same func(string) string) []*result {
		isOther := func(r *result) bool { return same(r.Instance) != same(name) }
		return slices.DeleteFunc(slices.Clone(results), isOther)
	}
	if found := under(filepath.Clean); len(found) > 0 {
		return found
	}
	found := under(filepath.Base)
	return found[:min(len(found), 1)]
}

// assign returns the results for each of a file's problems.
func assign(results []*result, all []*instances.Instance, name string) ([][]*result, error) {
	if len(results) == 1 && len(all) == 1 {
		return [][]*result{results}, nil
	}
	byProblem := map[string][]*result{}
	for _, r := range results {
		byProblem[r.Name] = append(byProblem[r.Name], r)
	}
	// The groups of one job are that job's, whatever its file was called then.
	isOneJob := all[0].Grouped && !slices.ContainsFunc(results, func(r *result) bool {
		return r.Instance != results[0].Instance
	})
	assigned := make([][]*result, len(all))
	for i, in := range all {
		assigned[i] = pick(byProblem[in.Name], name)
		if isOneJob {
			assigned[i] = byProblem[in.Name]
		}
		if len(assigned[i]) == 0 && len(all) == 1 && in.Grouped {
			assigned[i] = pick(byProblem[""], name) // It may have been saved with its one material unnamed.
		}
		switch {
		case len(assigned[i]) > 0:
		case in.Grouped && len(pick(byProblem[""], name)) > 0:
			return nil, reject("it pools parts of %d materials; if that is meant, give --group-by none", len(all))
		case in.Grouped && (isOneJob || len(pick(results, name)) > 0):
			return nil, reject("it has no plan for the group %q", in.Name)
		default:
			cause := fmt.Sprintf("none of its %d results is for %s", len(results), strings.TrimSpace(name+" "+in.Name))
			return nil, &instances.Error{Cause: cause}
		}
	}
	return assigned, nil
}
