package instances_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/binstep/binstep/instances"
)

func ExampleRead() {
	bar, _ := instances.ParseStock("6000")
	list := strings.NewReader("part,length,qty\nrail,1200.5,7\n")
	in, err := instances.Read(list, "parts.csv", instances.ReadOptions{Stock: []instances.Stock{bar}})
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
