package generate

import (
	"reflect"
	"testing"
)

func TestSeedsDecideTheInstance(t *testing.T) {
	for _, kind := range Kinds() {
		first, err := New(kind.Name, 100, 1)
		if err != nil || first.Validate() != nil || len(first.Items) > 100 || len(first.Items) < 98 {
			t.Fatalf("%s: %+v, %v", kind.Name, first, err)
		}
		again, _ := New(kind.Name, 100, 1)
		other, _ := New(kind.Name, 100, 2)
		if !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
			t.Errorf("%s does not follow its seed", kind.Name)
		}
		if _, err := New(kind.Name, kind.MinItems-1, 1); err == nil {
			t.Errorf("%s took too few items", kind.Name)
		}
	}
}

func TestCoresDifferAndWeighThreeBins(t *testing.T) {
	seen := map[[coreItems]int64]bool{}
	for seed := range uint64(20) {
		c := newCore(newRandom(seed))
		var total int64
		for _, weight := range c.weights {
			total += weight
		}
		if total != 3*c.capacity || seen[c.weights] {
			t.Errorf("seed %d: the core %v weighs %d in bins of %d, or is a repeat", seed, c.weights, total, c.capacity)
		}
		seen[c.weights] = true
	}
}
