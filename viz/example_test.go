package viz_test

import (
	"context"
	"fmt"
	"log"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

func ExamplePlanCSV() {
	result, err := solve.Solve(context.Background(), instances.New(10, 7, 2), solve.Options{})
	if err != nil {
		log.Print(err)
		return
	}
	result.Name = "shelf"
	fmt.Print(viz.PlanCSV(result))
	// Output:
	// instance,pattern,bins,capacity,label,weight,count,start,end,offcut
	// shelf,1,1,10,,7,1,0,7,1
	// shelf,1,1,10,,2,1,7,9,1
}
