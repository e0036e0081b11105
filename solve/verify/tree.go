package verify

import (
	"errors"
	"fmt"
	"math/big"

	treechecker "github.com/binstep/binstep/solve/internal/proof/checker"
)

// boundByTree rechecks a certificate against the claimed bound.
// It returns nil, having said so in the report, where that would take too long.
func (c *checker) boundByTree(claim string) (*big.Int, string, error) {
	tree, target := c.result.Proof.Tree, new(big.Int).Sub(c.claimed, big.NewInt(1))
	if c.in.Maximises() {
		target.Add(c.claimed, big.NewInt(1))
	}
	err := treechecker.Check(c.ctx, c.in, tree, target, func(steps int) {
		if c.progress != nil {
			c.progress(steps, len(tree.Steps))
		}
	})
	if errors.Is(err, treechecker.ErrUndecided) {
		c.leave("%s: in its certificate, %v.", claim, err)
		return nil, "", nil
	}
	if err != nil {
		return nil, "", reject("its certificate is wrong: %v", err)
	}
	leaves, cuts := 0, 0
	for _, step := range tree.Steps {
		if step.Leaf != nil {
			leaves++
			cuts += len(step.Leaf.Cuts)
		}
	}
	how := "the prices of its certificate rule out anything better, by an exact knapsack"
	if leaves > 1 {
		const cases = "its certificate's %d cases cover every packing, and in each an exact knapsack leaves none better"
		how = fmt.Sprintf(cases, leaves)
	}
	switch {
	case cuts == 1:
		how += "; its cut was derived again"
	case cuts > 1:
		how += fmt.Sprintf("; its %d cuts were derived again", cuts)
	}
	return c.claimed, how, nil
}
