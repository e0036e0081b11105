package document

import (
	"context"
	"errors"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
)

// Certify starts the work for a Proof, unless the document has one or that has been started before.
func (d *Document) Certify() {
	if d.Proof != nil || d.certifying {
		return
	}
	d.certifying = true
	in := d.Instance
	d.Background(func(ctx context.Context) func() {
		proof, err := prove(ctx, in)
		return func() { d.Proof, d.ProofErr = proof, err }
	})
}

func prove(ctx context.Context, in *instances.Instance) (*narrate.Proof, error) {
	solving, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	result, err := solve.Solve(solving, in, solve.Options{Certify: true})
	if err != nil {
		return nil, err
	}
	if result.Uncertified != "" {
		return nil, errors.New(result.Uncertified)
	}
	saved, err := result.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return narrate.OpenProof(ctx, in, "", saved, nil)
}
