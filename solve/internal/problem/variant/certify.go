package variant

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/solve/internal/branchprice/cutstock"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Refuter is an engine that can write why no packing is within a target.
type Refuter interface {
	Refute(target int64, w *certify.Writer) *certificate.Tree
}

// ErrFalseBound says that the search for a certificate has found a packing under the bound.
var ErrFalseBound = errors.New("a packing is worth less than the bound")

// CertifyBy has an engine of a worker's make the certificate of a bound.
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

// CertifyByPatterns makes a certificate on the pattern LP, unless a quick bound is enough.
func CertifyByPatterns(
	v Patterned, worker *scoreboard.Worker, bound int64, quick ...scoreboard.Proof,
) (scoreboard.Proof, error) {
	for _, proof := range quick {
		if proof.Bound >= bound {
			return proof, nil
		}
	}
	if err := cutstock.Admit(worker.Problem); err != nil {
		return scoreboard.Proof{}, fmt.Errorf("it takes branch-and-price, and %w", err)
	}
	return CertifyBy(v.NewEngine(worker), worker, bound)
}
