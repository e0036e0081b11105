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
}

type bin struct {
	Count    int64
	Capacity *decimal
	Type     int
	Items    []struct {
		Index  int
		Weight decimal
		Count  int64
	}
}

type proof struct {
	Kind      string
	Bound     decimal
	Threshold decimal
	Triplets  [][]decimal
	Step      int64
	Duals     []struct {
		Weight decimal
		Value  int64
	}
}

// parse returns the results that are for an instance.
func parse(data []byte, name, problem string) ([]*result, error) {
	const space = " \t\r\n"
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), space)
	var results []*result
	for rest := bytes.TrimLeft(data, space); len(rest) > 0; {
		r := &result{}
		length, err := decodeFirst(rest, r)
		if err == nil && r.Version != 1 {
			length, err = 0, fmt.Errorf("its version is %d, and this binstep reads version 1", r.Version)
		} else if err == nil && r.Status == "" {
			length, err = 0, errors.New(`it has no "status"`)
		}
		if err != nil {
			line := 1 + bytes.Count(data[:len(data)-len(rest)+length], []byte("\n"))
			return nil, &instances.Error{Line: line, Cause: "this is not a result: " + describe(err)}
		}
		results = append(results, r)
		rest = bytes.TrimLeft(rest[length:], space)
	}
	if repeated := instances.RepeatedKey(data); repeated != nil {
		return nil, reject("line %d: %s, so the result can be read in two ways", repeated.Line, repeated.Cause)
	}
	return pick(results, name, problem)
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
		return fmt.Sprintf("found %s as %q", mistyped.Value, mistyped.Field)
	case strings.HasPrefix(err.Error(), "unexpected end"):
		return "the JSON ends too early"
	}
	return err.Error()
}

// pick takes every result under the instance's path or, failing that, the first under its file's name.
func pick(results []*result, name, problem string) ([]*result, error) {
	switch len(results) {
	case 0:
		return nil, &instances.Error{Line: 1, Cause: "the file is empty"}
	case 1:
		return results, nil
	}
	under := func(same func(string) string) []*result {
		isOther := func(r *result) bool { return same(r.Instance) != same(name) || r.Name != problem }
		return slices.DeleteFunc(slices.Clone(results), isOther)
	}
	if found := under(filepath.Clean); len(found) > 0 {
		return found, nil
	}
	if found := under(filepath.Base); len(found) > 0 {
		return found[:1], nil
	}
	return nil, &instances.Error{Cause: fmt.Sprintf("none of its %d results is for %s", len(results), name)}
}
