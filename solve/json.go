package solve

import (
	"encoding/json"
	"math"

	"github.com/binstep/binstep/instances"
)

// formatVersion is the "version" of results and reports.
const formatVersion = 1

type jsonResult struct {
	Version   int                `json:"version"`
	Instance  string             `json:"instance"`
	Name      string             `json:"name,omitempty"`
	Problem   instances.Problem  `json:"problem"`
	Status    Status             `json:"status"`
	Objective *instances.Decimal `json:"objective"`
	Bound     instances.Decimal  `json:"bound"`
	Method    string             `json:"method"`
	Seconds   float64            `json:"seconds"`
	Note      string             `json:"note,omitempty"`
	Warning   string             `json:"warning,omitempty"`
	Bins      []jsonBin          `json:"bins"`
	Proof     jsonProof          `json:"proof"`
}

type jsonBin struct {
	Count    int64             `json:"count"`
	Capacity instances.Decimal `json:"capacity"`
	Type     *int              `json:"type,omitempty"`
	Items    []jsonItem        `json:"items"`
}

type jsonItem struct {
	Index  int               `json:"index"`
	Weight instances.Decimal `json:"weight"`
	Count  int64             `json:"count"`
	Label  string            `json:"label,omitempty"`
}

// MarshalJSON writes the result format of docs/formats.md, in the user's units.
func (r *Result) MarshalJSON() ([]byte, error) {
	in := r.Instance
	wire := jsonResult{
		Version: formatVersion, Instance: r.Name, Name: in.Name, Problem: in.Kind(), Status: r.Status, Bound: in.Cost(r.Bound),
		Method: r.Method, Seconds: math.Round(r.Seconds*1e6) / 1e6, Note: r.Note, Warning: r.Warning,
		Bins: make([]jsonBin, len(r.Bins)), Proof: newJSONProof(in, r.weights, r.proof),
	}
	if r.Packed() {
		objective := in.Cost(r.Objective)
		wire.Objective = &objective
	}
	for i := range r.Bins {
		bin := &r.Bins[i]
		wire.Bins[i] = jsonBin{Count: bin.Count, Capacity: in.Size(bin.Capacity), Items: make([]jsonItem, len(bin.Items))}
		if in.Kind() == instances.VariableSize {
			wire.Bins[i].Type = &bin.Type
		}
		for k, item := range bin.Items {
			wire.Bins[i].Items[k] = jsonItem{item.Index, in.Size(item.Weight), item.Count, in.Items[item.Index].Label}
		}
	}
	return json.Marshal(wire)
}
