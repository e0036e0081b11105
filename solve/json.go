package solve

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// formatVersion is the "version" of results and reports.
const formatVersion = 1

// jsonHead is the fields of a result before its bins, and jsonTail those after them.
type jsonHead struct {
	Version   int                `json:"version"`
	Instance  string             `json:"instance"`
	Name      string             `json:"name,omitempty"`
	Problem   instances.Problem  `json:"problem"`
	Unit      string             `json:"unit,omitempty"`
	Status    Status             `json:"status"`
	Objective *instances.Decimal `json:"objective"`
	Bound     instances.Decimal  `json:"bound"`
	Method    string             `json:"method"`
	Seconds   float64            `json:"seconds"`
	Note      string             `json:"note,omitempty"`
	Warning   string             `json:"warning,omitempty"`
}

type jsonTail struct {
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
	in := r.Instance
	if in.Maximises() && r.problem == nil {
		r = r.withPlainBound()
	}
	head := jsonHead{
		Version: formatVersion, Instance: r.Name, Name: in.Name, Problem: in.Kind(),
		Status: r.Status, Bound: in.Cost(r.Bound), Method: r.Method, Seconds: math.Round(r.Seconds*1e6) / 1e6,
		Note: r.Note, Warning: r.Warning,
	}
	if r.Packed() {
		head.Objective = new(in.Cost(r.Objective))
	}
	head.Unit, _ = in.Units()
	before, err := json.Marshal(head)
	if err != nil {
		return nil, err
	}
	after, err := json.Marshal(r.jsonTail())
	if err != nil {
		return nil, err
	}
	text := make([]byte, 0, len(before)+r.binsLength()+len(after)+len(`"bins":[],`))
	text = append(text, bytes.TrimSuffix(before, []byte("}"))...)
	text = append(text, `,"bins":`...)
	text = append(r.appendBins(text), ',')
	return append(text, bytes.TrimPrefix(after, []byte("{"))...), nil
}

// withPlainBound completes a result that no solver made. Where it has no packing, its bound of 0 would be false.
func (r *Result) withPlainBound() *Result {
	completed := *r
	completed.problem, _ = rules.Prepare(r.Instance)
	if !r.Packed() {
		completed.Bound = completed.problem.Rules.Objective(0)
	}
	return &completed
}

func (r *Result) jsonTail() jsonTail {
	in := r.Instance
	wire := jsonTail{Proof: r.jsonProof(), Offcuts: jsonBarsOf(in, r.Kept()), Skipped: in.Skipped()}
	if len(r.Unpacked) > 0 {
		wire.Unpacked = appendItems(nil, in, r.Unpacked)
	}
	if r.Patterns > 0 {
		wire.Patterns = &jsonPatterns{r.Patterns, r.PatternBound}
	}
	if s := r.Shortfall; s != nil {
		if len(s.Items) > 0 {
			wire.Unpacked = appendItems(nil, in, s.Items)
		}
		wire.Buy = jsonBarsOf(in, s.Buy)
		wire.Shortfall = &jsonShortfall{Weight: in.Stated(s.Weight), Bound: in.Stated(s.Bound)}
		if s.choice != nil {
			wire.Shortfall.Proof = s.choice.jsonProof()
		}
	}
	return wire
}

func jsonBarsOf(in *instances.Instance, bins []Bin) (wire []jsonBars) {
	for _, bin := range bins {
		wire = append(wire, jsonBars{bin.Count, in.Stated(bin.Capacity)})
	}
	return wire
}

// jsonProof is the result's own, with the reason why it has no certificate, if it lacks one.
func (r *Result) jsonProof() certificate.Proof {
	wire := jsonProof(r.Instance, r.problem, r.proof)
	wire.Uncertified = r.Uncertified
	return wire
}

// jsonProof is the "proof" of docs/formats.md, for a problem that has an instance's units.
func jsonProof(in *instances.Instance, p *pack.Problem, proof scoreboard.Proof) certificate.Proof {
	wire := certificate.Proof{Kind: proof.Kind, Bound: in.Cost(proof.Bound % scoreboard.NoPacking), Step: proof.Step}
	if p != nil && in.Maximises() {
		wire.Bound = in.Cost(p.Rules.Objective(proof.Bound))
	}
	wire.Points = proof.Points
	if stated, held := in.Units(); stated != held {
		wire.Unit = held
	}
	for kind, value := range proof.Duals {
		if value > 0 {
			wire.Duals = append(wire.Duals, certificate.Dual{Weight: in.Size(p.Weights[kind]), Value: value})
		}
	}
	if slices.Contains([]string{reasons.L2, reasons.DFF, reasons.Mix, reasons.TooSmall}, proof.Kind) {
		wire.Threshold = new(in.Size(proof.Threshold))
	}
	for _, t := range proof.Triplets {
		wire.Triplets = append(wire.Triplets, []instances.Decimal{in.Size(t[0]), in.Size(t[1]), in.Size(t[2])})
	}
	if proof.Inner != nil {
		plain := *in
		plain.Problem, plain.CostDecimals = instances.BinPacking, 0
		wire.Inner = new(jsonProof(&plain, proof.Inner.Problem, proof.Inner.Proof))
	}
	if proof.Tree != nil {
		wire.Tree = new(*proof.Tree)
		wire.Tree.Version = max(certificate.Version, proof.Tree.Version)
		wire.Tree.Decimals, wire.Tree.CostDecimals = in.Decimals, in.CostDecimals
	}
	return wire
}
