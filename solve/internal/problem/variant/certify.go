package variant

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Refuter is an engine that can write a certificate that no packing costs at most a target.
type Refuter interface {
	Refute(target int64, w *certify.Writer) *certificate.Tree
}

// ErrFalseBound says that the search for a certificate has found a packing that refutes the bound.
var ErrFalseBound = errors.New("a packing is better than the bound")

// CertifyBy makes the certificate of a bound, with an engine that was built for the worker.
func CertifyBy(engine Refuter, worker *scoreboard.Worker, bound int64) (scoreboard.Proof, error) {
	w := &certify.Writer{}
	proof := scoreboard.Proof{Kind: reasons.Search, Bound: bound, Tree: engine.Refute(bound-1, w)}
	switch {
	case worker.Upper() < bound:
		return proof, ErrFalseBound
	case w.TooLarge:
		return proof, errors.New("it would be past the limits of a certificate, in length or in depth")
	case proof.Tree == nil:
		return proof, errors.New("the LP could not close one of its cases")
	}
	return proof, nil
}

// Certify makes the certificate of a bound by branch-and-price.
func (lp *PatternLP) Certify(worker *scoreboard.Worker, bound int64) (scoreboard.Proof, error) {
	if err := branchprice.Admit(worker.Problem); err != nil {
		return scoreboard.Proof{}, fmt.Errorf("it takes branch-and-price, and %w", err)
	}
	return CertifyBy(lp.NewEngine(worker), worker, bound)
}
