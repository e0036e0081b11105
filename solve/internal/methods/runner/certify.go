package runner

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/workshop/setups"
	"github.com/binstep/binstep/solve/verify"
)

// formulas are the kinds of proof that the checker can always recompute.
var formulas = []string{
	"", reasons.L1, reasons.L2, reasons.DFF, reasons.Pieces, reasons.Grid, reasons.Chains,
	reasons.Weight, reasons.Fewest, reasons.Share, reasons.Crowd,
}

func isFormula(proof scoreboard.Proof) bool {
	if proof.Inner != nil {
		return isFormula(proof.Inner.Proof)
	}
	return slices.Contains(formulas, proof.Kind)
}

// isComplete reports whether a proof holds all that the checker needs. The checker may still find it too long.
func isComplete(proof scoreboard.Proof) bool {
	if proof.Inner != nil {
		return isComplete(proof.Inner.Proof)
	}
	return isFormula(proof) || proof.Tree != nil || proof.Duals != nil ||
		proof.Kind == reasons.BinCounts || proof.Kind == reasons.NoPerfectPacking
}

// Certify gives each bound of a solution a proof that the checker accepts, or says why it cannot.
func (s *Solution) Certify(ctx context.Context, options Options) (err error) {
	defer portfolio.Recover(&err)
	if options.Progress != nil {
		options.Progress(Progress{Bound: s.Bound, Objective: s.Objective, Packed: s.Status.Packed(), Certifying: true})
	}
	if err := s.certifyBound(ctx, options.Seed); err != nil {
		return err
	}
	if choice := s.Choice; choice != nil {
		err = choice.certifyBound(ctx, options.Seed)
		if s.Uncertified == "" && choice.Uncertified != "" {
			s.Uncertified = "for what is left out, " + choice.Uncertified
		}
	}
	if s.Uncertified == "" && s.Patterns > 0 && s.PatternBound > setups.Bound(s.Problem) {
		s.Uncertified = "the bound on patterns rests on a search that writes no certificate; the cost is certified"
	}
	return err
}

func (s *Solution) certifyBound(ctx context.Context, seed uint64) error {
	if isFormula(s.Proof) || isComplete(s.Proof) && s.recheck(ctx, s.Proof) == nil {
		return nil
	}
	err := ctx.Err()
	if err == nil {
		err = s.proveAgain(ctx, seed)
	}
	switch {
	case err == nil:
	case errors.Is(err, variant.ErrFalseBound):
		return fmt.Errorf("the bound %s of the method %s is wrong: %w", s.Solved.Cost(s.Bound), s.Method, err)
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		s.Uncertified = "time ran out before a proof was rechecked"
	case ctx.Err() != nil:
		s.Uncertified = "the run was stopped before a proof was rechecked"
	default:
		s.Uncertified = fmt.Sprintf("%.500s", err) // The certificate format limits the length of a text.
	}
	return nil
}

// proveAgain gives the solution a new proof, provided that the checker confirms it.
func (s *Solution) proveAgain(ctx context.Context, seed uint64) error {
	v := registry.Of(s.Solved)
	worker, release := scoreboard.New(ctx, s.Problem, nil, nil)
	defer release()
	worker.Seed = seed
	worker.Offer(s.Packing)
	proof, err := v.Certify(worker, s.Proof)
	if err != nil {
		return err
	}
	proof.Bound = s.Proof.Bound
	if err := s.recheck(ctx, proof); err != nil {
		return err
	}
	s.restate(v, proof)
	return nil
}

// recheck fails unless the checker confirms the solution's bound by a proof.
func (s *Solution) recheck(ctx context.Context, proof scoreboard.Proof) error {
	status := Unknown // The claim has no packing, so the checker looks only at the bound.
	if s.Status == Infeasible {
		status = Infeasible
	}
	claim, err := json.Marshal(struct {
		Version int               `json:"version"`
		Status  Status            `json:"status"`
		Bound   instances.Decimal `json:"bound"`
		Proof   certificate.Proof `json:"proof"`
	}{FormatVersion, status, s.Solved.Cost(s.Bound), proofJSON(s.Solved, s.Problem, proof)})
	if err != nil {
		return err
	}
	reports, err := verify.CheckContext(ctx, []*instances.Instance{s.Solved}, "", claim, nil)
	if err != nil {
		return fmt.Errorf("internal error, please report it: the checker says: %w", err)
	}
	if report := reports[0]; !report.Proven {
		_, cause, _ := strings.Cut(report.Unchecked[len(report.Unchecked)-1], ": ")
		return errors.New(strings.TrimSuffix(cause, "."))
	}
	return nil
}

// restate gives the solution another proof of its bound, and updates the Note to match.
func (s *Solution) restate(v variant.Words, proof scoreboard.Proof) {
	describe := v.DescribeBound
	if s.Status == Infeasible {
		describe = v.DescribeInfeasible
	}
	words, tree := describe(s.Solved, proof), proof.Tree
	if proof.Inner != nil {
		tree = proof.Inner.Tree
	}
	if tree != nil {
		words += " Its certificate has " + prose.Count(len(tree.Steps), "step") + ", and was rechecked."
	}
	s.Note = strings.Replace(s.Note, describe(s.Solved, s.Proof), words, 1)
	s.Proof = proof
}

// ProofJSON returns the "proof" of docs/formats.md, with the reason why it has no certificate, if it lacks one.
func (s *Solution) ProofJSON() certificate.Proof {
	wire := proofJSON(s.Instance, s.Problem, s.Proof)
	wire.Uncertified = s.Uncertified
	return wire
}

// proofJSON converts a proof for a problem, which has an instance's units.
func proofJSON(in *instances.Instance, p *pack.Problem, proof scoreboard.Proof) certificate.Proof {
	bound := proof.Bound % scoreboard.NoPacking // A proof that there is no packing states the bound 0.
	if p != nil {
		bound = p.Rules.Objective(bound)
	}
	wire := certificate.Proof{Kind: proof.Kind, Bound: in.Cost(bound), Step: proof.Step, Points: proof.Points}
	if stated, held := in.Units(); stated != held {
		wire.Unit = held
	}
	for kind, value := range proof.Duals {
		if value > 0 {
			wire.Duals = append(wire.Duals, certificate.Dual{Weight: in.Size(p.Weights[kind]), Value: value})
		}
	}
	if slices.Contains([]string{reasons.L2, reasons.DFF, reasons.BinCounts, reasons.TooSmall}, proof.Kind) {
		wire.Threshold = new(in.Size(proof.Threshold))
	}
	for _, t := range proof.Triplets {
		wire.Triplets = append(wire.Triplets, []instances.Decimal{in.Size(t[0]), in.Size(t[1]), in.Size(t[2])})
	}
	if proof.Inner != nil {
		plain := *in
		plain.Problem, plain.CostDecimals = instances.BinPacking, 0
		wire.Inner = new(proofJSON(&plain, proof.Inner.Problem, proof.Inner.Proof))
	}
	if proof.Tree != nil {
		wire.Tree = new(*proof.Tree)
		wire.Tree.Version = max(certificate.Version, proof.Tree.Version)
		wire.Tree.Decimals, wire.Tree.CostDecimals = in.Decimals, in.CostDecimals
	}
	return wire
}
