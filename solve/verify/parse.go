package verify

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

type decimal = instances.Decimal

// result is a result's JSON, as docs/formats.md describes it.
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

	// text is the result as it stands in its file, where it starts on this line.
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

// decodeFirst decodes the first of several JSON values, and returns its length or the offset of its error. A
// json.Decoder would keep up to three more copies of a long value.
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

// pick selects, among the results for one problem, all that name the instance's path. If there are none, it selects
// the first that names a file with the same base name.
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
	// If all the results are for the groups of one job, they belong to this job, whatever its file was called then.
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
			const pooled = `it pools parts of %d materials; if that is meant, give ReadOptions.GroupBy="none"`
			return nil, reject(pooled, len(all))
		case in.Grouped && (isOneJob || len(pick(results, name)) > 0):
			return nil, reject("it has no plan for the group %q", in.Name)
		default:
			cause := fmt.Sprintf("none of its %d results is for %s", len(results), strings.TrimSpace(name+" "+in.Name))
			return nil, &instances.Error{Cause: cause}
		}
	}
	return assigned, nil
}

// proof is decoded only when its result is checked, and only once it is known to be within the limits, because a few
// bytes of JSON can take far more memory when decoded.
type proof struct {
	certificate.Proof
	text []byte
	// stated is the proof's own bound, or nil if it gives none.
	stated *decimal
}

// UnmarshalJSON keeps the text for read.
func (p *proof) UnmarshalJSON(text []byte) error {
	p.text = bytes.Clone(text)
	return nil
}

// proofs returns the proofs of a result's bound and of its shortfall.
func (r *result) proofs() []*proof {
	if r.Shortfall == nil {
		return []*proof{&r.Proof}
	}
	return []*proof{&r.Proof, &r.Shortfall.Proof}
}

func (p *proof) read(r *result) error {
	if p.text == nil {
		return nil
	}
	at, err := checkLimits(p.text)
	wire := struct {
		*certificate.Proof
		Bound *decimal `json:"bound"`
	}{Proof: &p.Proof}
	if err == nil {
		err = json.Unmarshal(p.text, &wire)
	}
	if err == nil {
		p.stated, p.Bound = wire.Bound, *cmp.Or(wire.Bound, &decimal{})
		return nil
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		at = int(mistyped.Offset)
	}
	before := r.text[:bytes.Index(r.text, p.text)+at]
	line := r.line + bytes.Count(before, newline)
	return &instances.Error{Line: line, Cause: "its proof cannot be read: " + describe(err)}
}

// checkLimits scans valid JSON, and fails at the first offset where it passes one of the limits of a proof.
func checkLimits(text []byte) (at int, _ error) {
	const mostNesting, mostObjects, longestValue = 8, 3_000_000, 1000
	// entries counts the entries of each open list or object, and values those of all. run is the current entry's
	// length.
	var entries []int
	values, objects, run := 0, 0, 0
	for ; at < len(text); at++ {
		switch text[at] {
		case ' ', '\t', '\r', '\n':
			continue
		case '"':
			closing := closingQuote(text, at)
			run, at = run+closing-at, closing
		case '{':
			objects++
			fallthrough
		case '[':
			entries = append(entries, 1)
			values, run = values+1, 0
		case ']', '}':
			entries, run = entries[:len(entries)-1], 0
		case ',':
			entries[len(entries)-1]++
			values, run = values+1, 0
		default:
			run++
		}
		switch {
		case len(entries) > mostNesting:
			return at, fmt.Errorf("it is nested past the limit of %d levels", mostNesting)
		case len(entries) > 0 && entries[len(entries)-1] > certificate.MostEntries:
			return at, fmt.Errorf("a list is past the limit of %d entries", certificate.MostEntries)
		case values > certificate.MostValues || objects > mostObjects:
			return at, fmt.Errorf("it has more than %d values or %d objects", certificate.MostValues, mostObjects)
		case run > longestValue:
			return at, fmt.Errorf("a number or a text is past the limit of %d bytes", longestValue)
		}
	}
	return 0, nil
}

func closingQuote(text []byte, opening int) int {
	at := opening + 1
	for ; text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

// threshold is 0 where a proof has none.
func (p *proof) threshold() decimal { return *cmp.Or(p.Threshold, &decimal{}) }

// advice says why a proof has no certificate, or how to get one.
func (p *proof) advice() string {
	if p.Uncertified != "" {
		return "The result says why: " + p.Uncertified + "."
	}
	return "Solving with Options.Certify makes one."
}
