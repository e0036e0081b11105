package solve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/workshop/setups"
	"github.com/binstep/binstep/solve/verify"
)

const (
	// searchShare is the part of the time that solving may take, if a certificate is to follow.
	searchShare = 0.9
	// treeShare is the part of that after which it stops, if its bound is one that takes a second search.
	treeShare = 0.75
)

// formulas are the kinds of proof that the checker can always work out again.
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

// isWhole reports whether a proof holds all that the checker needs. That may still find it too long.
func isWhole(proof scoreboard.Proof) bool {
	if proof.Inner != nil {
		return isWhole(proof.Inner.Proof)
	}
	return isFormula(proof) || proof.Tree != nil || proof.Duals != nil ||
		proof.Kind == reasons.Mix || proof.Kind == reasons.NoPerfectPacking
}

// leaveTimeToCertify ends a task's context early, unless its proof is whole by then.
// Call release when the work is over.
func leaveTimeToCertify(task *methods.Task, end context.CancelFunc) (release func()) {
	patience, cancel := share(task.Context, treeShare)
	stop := context.AfterFunc(patience, func() {
		if !isWhole(task.Outcome().Proof) {
			end()
		}
	})
	return func() {
		stop()
		cancel()
	}
}

// certify gives each bound of a result a proof that the checker accepts, or says why it cannot.
func (r *Result) certify(ctx context.Context, options Options) (err error) {
	defer portfolio.Recover(&err)
	if options.Progress != nil {
		options.Progress(Progress{Bound: r.Bound, Objective: r.Objective, Packed: r.Packed(), Certifying: true})
	}
	if err := r.certifyBound(ctx, options.Seed); err != nil {
		return err
	}
	if r.Shortfall != nil && r.Shortfall.choice != nil {
		choice := r.Shortfall.choice
		err = choice.certifyBound(ctx, options.Seed)
		if r.Uncertified == "" && choice.Uncertified != "" {
			r.Uncertified = "for what is left out, " + choice.Uncertified
		}
	}
	if r.Uncertified == "" && r.Patterns > 0 && r.PatternBound > setups.Bound(r.problem) {
		r.Uncertified = "the bound on patterns rests on a search that writes none; that on the cost is certified"
	}
	return err
}

func (r *Result) certifyBound(ctx context.Context, seed uint64) error {
	if isFormula(r.proof) || isWhole(r.proof) && r.recheck(ctx, r.proof) == nil {
		return nil
	}
	err := ctx.Err()
	if err == nil {
		err = r.proveAgain(ctx, seed)
	}
	switch {
	case err == nil:
	case errors.Is(err, variant.ErrFalseBound):
		return fmt.Errorf("the bound %s of the method %s is wrong: %w", r.solved.Cost(r.Bound), r.Method, err)
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		r.Uncertified = "time ran out before a proof was rechecked"
	case ctx.Err() != nil:
		r.Uncertified = "the run was stopped before a proof was rechecked"
	default:
		r.Uncertified = fmt.Sprintf("%.500s", err) // A proof's texts have a limit.
	}
	return nil
}

// proveAgain gives the result a new proof, if the checker confirms that.
func (r *Result) proveAgain(ctx context.Context, seed uint64) error {
	v := registry.Of(r.solved)
	worker, release := scoreboard.New(ctx, r.problem, nil, nil)
	defer release()
	worker.Seed = seed
	worker.Offer(r.packing)
	proof, err := v.Certify(worker, r.proof)
	if err != nil {
		return err
	}
	proof.Bound = r.proof.Bound
	if err := r.recheck(ctx, proof); err != nil {
		return err
	}
	r.restate(v, proof)
	return nil
}

// recheck fails unless the checker confirms the result's bound by a proof.
func (r *Result) recheck(ctx context.Context, proof scoreboard.Proof) error {
	head := jsonHead{Version: formatVersion, Status: Unknown, Bound: r.solved.Cost(r.Bound)}
	if r.Status == Infeasible {
		head.Status = Infeasible
	}
	claim, err := json.Marshal(struct {
		jsonHead
		jsonTail
	}{head, jsonTail{Proof: jsonProof(r.solved, r.problem, proof)}})
	if err != nil {
		return err
	}
	reports, err := verify.CheckContext(ctx, []*instances.Instance{r.solved}, "", claim, nil)
	if err != nil {
		return fmt.Errorf("internal error, please report it: the checker says: %w", err)
	}
	if report := reports[0]; !report.Proven {
		_, cause, _ := strings.Cut(report.Unchecked[len(report.Unchecked)-1], ": ")
		return errors.New(strings.TrimSuffix(cause, "."))
	}
	return nil
}

// restate gives the result another proof of its bound, and the words for that.
func (r *Result) restate(v variant.Variant, proof scoreboard.Proof) {
	describe := v.DescribeBound
	if r.Status == Infeasible {
		describe = v.DescribeInfeasible
	}
	words, tree := describe(r.solved, proof), proof.Tree
	if proof.Inner != nil {
		tree = proof.Inner.Tree
	}
	if tree != nil {
		words += " Its certificate has " + prose.Count(len(tree.Steps), "step") + ", and was rechecked."
	}
	r.Note = strings.Replace(r.Note, describe(r.solved, r.proof), words, 1)
	r.proof = proof
}
