package solve_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
)

func ExampleSolve() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := solve.Solve(ctx, instances.New(10, 7, 6, 4, 3), solve.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(result.Status, result.Objective)
	for _, bin := range result.Bins {
		fmt.Println(bin.Count, "×", bin.Items[0].Weight, "+", bin.Items[1].Weight)
	}
	// Output:
	// optimal 2
	// 1 × 7 + 3
	// 1 × 6 + 4
}

func ExampleSolve_observer() {
	options := solve.Options{Method: "triplet", Observer: func(event trace.Event) {
		if event.Kind == trace.Guess {
			fmt.Println("guess", event.Items[0].Weight)
		}
	}}
	if _, err := solve.Solve(context.Background(), generate.Samples()[0].Instance(), options); err != nil {
		log.Print(err)
	}
	// Output:
	// guess 52
	// guess 35
	// guess 24
	// guess 80
}

func ExampleExplain() {
	report, err := solve.Explain(context.Background(), instances.New(10, 7, 6, 4))
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(report.Class)
	fmt.Println(report.Checks[0].Detail)
	// Output:
	// none
	// The items weigh 17, which is 3 short of 2 full bins of 10.
}

func ExampleBounds() {
	estimates, err := solve.Bounds(context.Background(), instances.New(10, 6, 6, 6, 2), solve.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	for _, bound := range estimates.Lower[:2] {
		fmt.Println(bound.Name, bound.Value)
	}
	// Output:
	// l1 2
	// l2 3
}

func ExampleBuildModel() {
	model, err := solve.BuildModel(context.Background(), instances.New(11, 7, 4, 3), "proper")
	if err != nil {
		log.Print(err)
		return
	}
	value, solved := model.LPValue(context.Background())
	fmt.Println(model.Variables, "patterns; LP value", value, solved)
	// Output: 3 patterns; LP value 1.5 true
}
