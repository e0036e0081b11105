package verify_test

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/verify"
)

func ExampleCheck() {
	overfull := `{"version":1,"status":"optimal","objective":1,"bound":1,
		"bins":[{"count":1,"capacity":10,"items":[{"index":0,"weight":7,"count":1},{"index":1,"weight":4,"count":1}]}]}`
	_, err := verify.Check(instances.New(10, 7, 4), "", []byte(overfull))
	fmt.Println(errors.Is(err, verify.ErrRejected))
	// Output: true
}
