package solve

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// jsonResult is a result with no bins, which MarshalJSON inserts afterwards.
type jsonResult struct {
	Version   int                 `json:"version"`
	Instance  string              `json:"instance"`
	Name      string              `json:"name,omitempty"`
	Problem   instances.Problem   `json:"problem"`
	Unit      string              `json:"unit,omitempty"`
	Status    Status              `json:"status"`
	Objective *instances.Decimal  `json:"objective"`
	Bound     instances.Decimal   `json:"bound"`
	Method    string              `json:"method"`
	Seconds   float64             `json:"seconds"`
	Note      string              `json:"note,omitempty"`
	Warning   string              `json:"warning,omitempty"`
	Bins      [0]Bin              `json:"bins"`
	Proof     certificate.Proof   `json:"proof"`
	Unpacked  json.RawMessage     `json:"unpacked,omitempty"`
	Shortfall *jsonShortfall      `json:"shortfall,omitempty"`
	Buy       []jsonBars          `json:"buy,omitempty"`
	Offcuts   []jsonBars          `json:"offcuts,omitempty"`
	Patterns  *jsonPatterns       `json:"patterns,omitempty"`
	Skipped   []instances.Skipped `json:"skipped,omitempty"`
}

type jsonShortfall struct {
	Weight instances.Decimal `json:"weight"`
	Bound  instances.Decimal `json:"bound"`
	Proof  certificate.Proof `json:"proof"`
}

type jsonBars struct {
	Count    int64             `json:"count"`
	Capacity instances.Decimal `json:"capacity"`
}

type jsonPatterns struct {
	Count int `json:"count"`
	Bound int `json:"bound"`
}

// MarshalJSON writes the result format of docs/formats.md, in the user's units.
func (r *Result) MarshalJSON() ([]byte, error) {
	if r.solution == nil {
		r = r.withSolution()
	}
	frame, err := json.Marshal(r.withoutBins())
	if err != nil {
		return nil, err
	}
	const bytesPerEntry = 48 // This is about what a bin takes, or an item without a label.
	length := len(frame)
	for _, bin := range r.Bins {
		length += bytesPerEntry * (1 + len(bin.Items))
	}
	const opening = `"bins":[` // No string before the key can hold this, since its quotes would be escaped.
	inside := bytes.Index(frame, []byte(opening)) + len(opening)
	text := append(make([]byte, 0, length), frame[:inside]...)
	namesTypes := registry.Of(r.Instance).NamesTypes
	for i, bin := range r.Bins {
		if i > 0 {
			text = append(text, ',')
		}
		internal := rows.Bin{Count: bin.Count, Capacity: bin.Capacity, Type: bin.Type, Items: rowItems(bin.Items)}
		text = rows.AppendBin(text, r.Instance, internal, namesTypes)
	}
	return append(text, frame[inside:]...), nil
}

// withSolution completes a result that no solver made. If the instance maximises, the bound 0 would be false,
// so a result without a packing gets the bound that every search starts from.
func (r *Result) withSolution() *Result {
	completed := *r
	completed.solution = &runner.Solution{Instance: r.Instance}
	if r.Instance.Maximises() {
		completed.solution.Problem, _ = rules.Prepare(r.Instance)
		if !r.Packed() {
			completed.Bound = completed.solution.Problem.Rules.Objective(0)
		}
	}
	return &completed
}

func (r *Result) withoutBins() jsonResult {
	in, unpacked := r.Instance, r.Unpacked
	wire := jsonResult{
		Version: runner.FormatVersion, Instance: r.Name, Name: in.Name, Problem: in.Kind(),
		Status: r.Status, Bound: in.Cost(r.Bound), Method: r.Method, Seconds: math.Round(r.Seconds*1e6) / 1e6,
		Note: r.Note, Warning: r.Warning,
		Proof: r.solution.ProofJSON(), Offcuts: jsonBarsOf(in, r.Kept()), Skipped: in.Skipped(),
	}
	wire.Unit, _ = in.Units()
	if r.Packed() {
		wire.Objective = new(in.Cost(r.Objective))
	}
	if r.Patterns > 0 {
		wire.Patterns = &jsonPatterns{r.Patterns, r.PatternBound}
	}
	if s := r.Shortfall; s != nil {
		unpacked, wire.Buy = s.Items, jsonBarsOf(in, s.Buy)
		wire.Shortfall = &jsonShortfall{Weight: in.Stated(s.Weight), Bound: in.Stated(s.Bound)}
		if choice := r.solution.Choice; choice != nil {
			wire.Shortfall.Proof = choice.ProofJSON()
		}
	}
	if len(unpacked) > 0 {
		wire.Unpacked = rows.AppendItems(nil, in, rowItems(unpacked))
	}
	return wire
}

func jsonBarsOf(in *instances.Instance, bins []Bin) (wire []jsonBars) {
	for _, bin := range bins {
		wire = append(wire, jsonBars{bin.Count, in.Stated(bin.Capacity)})
	}
	return wire
}
