package instances_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/option"
	"github.com/binstep/binstep/solve"
)

func ExampleRead() {
	bar, _ := instances.ParseStock("6m")
	kerf, unit, _ := instances.ParseMeasure("3mm")
	options := instances.ReadOptions{Stock: []instances.Stock{bar}, Kerf: &kerf}
	options.Units.Kerf = unit
	options.Decimal = option.Comma
	list := strings.NewReader("part;length (mm);qty\nrail;1200,5;7\n")
	in, err := instances.Read(list, "parts.csv", options)
	if err != nil {
		log.Print(err)
		return
	}
	// Sizes are integers, scaled past their decimals.
	rail := in.Items[0]
	fmt.Println(rail.Label, rail.Count, rail.Weight, in.Size(rail.Weight))
	// Output: rail 7 12005 1200.5
}

func ExampleWrite() {
	if err := instances.Write(os.Stdout, instances.New(10, 7, 3), "csp"); err != nil {
		log.Print(err)
	}
	// Output:
	// 2
	// 10
	// 7 1
	// 3 1
}

func ExampleJob_WriteStock() {
	bars, _ := instances.ParseStock("2400x5")
	list := strings.NewReader("part,length,qty\nleg,700,4\n")
	job, err := instances.ReadJob(list, "parts.csv", instances.ReadOptions{Stock: []instances.Stock{bars}})
	if err != nil {
		log.Print(err)
		return
	}
	// A job has one problem for each material.
	var taken []instances.Taken
	for problem, in := range job.Problems {
		result, err := solve.Solve(context.Background(), in, solve.Options{})
		if err != nil {
			log.Print(err)
			return
		}
		for _, bin := range result.Bins {
			cut := instances.Taken{Problem: problem, Type: bin.Type, Count: bin.Count, Offcut: result.Offcut(bin)}
			taken = append(taken, cut)
		}
	}
	if err := job.WriteStock(os.Stdout, "rack.csv", taken); err != nil {
		log.Print(err)
	}
	// Output:
	// length,quantity
	// 2400,3
}
