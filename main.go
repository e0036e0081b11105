// Binstep explores and solves one-dimensional bin packing and cutting stock.
package main

import (
	"os"

	"github.com/binstep/binstep/ui/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
