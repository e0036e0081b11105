package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/verify"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

// exploreProof opens the explorer at the proof of a saved result or, with no terminal, prints its steps.
func (a *app) exploreProof(ctx context.Context, path, resultPath string) error {
	options, err := a.toExplore(ctx, path)
	if err != nil {
		return err
	}
	data, err := a.readResult(resultPath)
	if err != nil {
		return err
	}
	progress := a.showChecking(resultPath)
	options.Proof, err = narrate.OpenProof(ctx, options.Instance, path, data, progress.update)
	progress.end()
	err = flagname.Error(err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, verify.ErrRejected) || errors.Is(err, narrate.ErrNoProof):
		a.fail(exitNoPacking, fmt.Errorf("%s: %w", resultPath, err))
		return nil
	case err != nil:
		return named(resultPath, err)
	case a.canExplore():
		options.Output = a.stdout
		return ui.Run(ctx, options)
	}
	return a.printProof(ctx, options.Proof)
}

func (a *app) printProof(ctx context.Context, proof *narrate.Proof) (err error) {
	for number := 0; number < proof.Len() && err == nil && ctx.Err() == nil; number++ {
		var text strings.Builder
		fmt.Fprintf(&text, "Step %d: %s\n", number+1, proof.Node(number).Label)
		story := proof.Tell(number).Story
		for _, paragraph := range append(story.Text, story.More...) {
			for _, line := range viz.Wrap(viz.Plain, viz.Clean(paragraph), a.textWidth()-2) {
				text.WriteString("  " + line.String() + "\n")
			}
		}
		err = a.print(text.String() + "\n")
	}
	return err
}
