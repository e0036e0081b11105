package ui

import (
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
)

func TestAKeyMovesBetweenTheGroupsOfACutList(t *testing.T) {
	const parts = "part,material,length,qty\nleg,oak,430,4\nslat,pine,1200,7\nrod,ash,900,1\n"
	stock := instances.ReadOptions{Capacity: &instances.Decimal{Units: 2400}}
	job, err := instances.ReadJob(strings.NewReader(parts), "parts.csv", stock)
	if err != nil {
		t.Fatal(err)
	}
	options := Options{Name: "parts.csv", Instance: job.Problems[0]}
	options.Groups, options.Reading = job.Problems, job.Reading
	u := newUser(t, options, 80, 24).sees("1/3 oak", "read 3 rows and 12 pieces")
	u.keys("}").sees("2/3 pine", "slat", "next group").misses("leg")
	u.keys("} }").sees("1/3 oak", "leg")
	u.keys("{").sees("3/3 ash", "rod")
	onSample(t, "cut-list", 80, 24).keys("}").misses("next group")
}
