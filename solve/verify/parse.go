package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"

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

func parse(data []byte, name, problem string) (*result, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	decoder := json.NewDecoder(bytes.NewReader(data))
	var results []*result
	for {
		r := &result{}
		start := decoder.InputOffset()
		err := decoder.Decode(r)
		if errors.Is(err, io.EOF) {
			return pick(results, name, problem)
		}
		if err == nil && r.Version != 1 {
			err = fmt.Errorf("its version is %d, and this binstep reads version 1", r.Version)
		} else if err == nil && r.Status == "" {
			err = errors.New(`it has no "status"`)
		}
		if err != nil {
			return nil, &instances.Error{Line: lineOf(data, start, err), Cause: "this is not a result: " + describe(err)}
		}
		results = append(results, r)
	}
}

func lineOf(data []byte, start int64, err error) int {
	offset := int64(len(data) - len(bytes.TrimLeft(data[start:], " \t\r\n")))
	var syntax *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		offset = syntax.Offset
	case errors.As(err, &mistyped):
		offset = start + mistyped.Offset
	case errors.Is(err, io.ErrUnexpectedEOF):
		offset = int64(len(bytes.TrimSpace(data)))
	}
	return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n"))
}

func describe(err error) string {
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &mistyped):
		return fmt.Sprintf("found %s as %q", mistyped.Value, mistyped.Field)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return "the JSON ends too early"
	}
	return err.Error()
}

func pick(results []*result, name, problem string) (*result, error) {
	switch len(results) {
	case 0:
		return nil, &instances.Error{Line: 1, Cause: "the file is empty"}
	case 1:
		return results[0], nil
	}
	for _, same := range []func(string) string{filepath.Clean, filepath.Base} {
		for _, r := range results {
			if same(r.Instance) == same(name) && r.Name == problem {
				return r, nil
			}
		}
	}
	return nil, &instances.Error{Cause: fmt.Sprintf("none of its %d results is for %s", len(results), name)}
}
