package verify

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// proof is read only when its result is checked, and only once it is known to be within the limits.
// A few bytes of JSON can stand for far more memory.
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

// readProofs reads those of a result.
func (r *result) readProofs() error {
	err := r.Proof.read(r)
	if err == nil && r.Shortfall != nil {
		err = r.Shortfall.Proof.read(r)
	}
	return err
}

// forgetProofs frees what readProofs made, since a file may have many results.
func (r *result) forgetProofs() {
	r.Proof.Proof = certificate.Proof{}
	if r.Shortfall != nil {
		r.Shortfall.Proof.Proof = certificate.Proof{}
	}
}

func (p *proof) read(r *result) error {
	if p.text == nil {
		return nil
	}
	at, err := measure(p.text)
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

// measure fails where some valid JSON passes a limit of proofs.
func measure(text []byte) (at int, _ error) {
	const mostNesting, mostObjects, longestValue = 8, 3_000_000, 1000
	// entries counts those of each open list or object, and values those of all. run is the last one's length.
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
func (p *proof) threshold() decimal {
	if p.Threshold == nil {
		return decimal{}
	}
	return *p.Threshold
}

// advice says why a proof has no certificate, or how to get one.
func (p *proof) advice() string {
	if p.Uncertified != "" {
		return "The result says why: " + p.Uncertified + "."
	}
	return "solve --certify makes one."
}
