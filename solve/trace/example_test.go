package trace_test

import (
	"context"
	"fmt"
	"log"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

func ExampleState() {
	in := instances.New(10, 7, 6, 3)
	steps := trace.NewLog(in)
	options := solve.Options{Method: "ffd", Observer: steps.Append}
	if _, err := solve.Solve(context.Background(), in, options); err != nil {
		log.Print(err)
		return
	}
	state := trace.NewState(steps)
	for step := range steps.Len() {
		state.Seek(step)
		if steps.At(step).Kind == trace.Place {
			fmt.Println(narrate.Label(steps, step, step), "leaves", len(state.Residual()))
		}
	}
	// Output:
	// 7 into bin 1 leaves 2
	// 6 into bin 2 leaves 1
	// 3 into bin 1 leaves 0
}
