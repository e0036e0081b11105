package ui

import (
	"slices"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/trace"
)

const problemSentences = `
{left} items? are to fill as many bins as possible to at least {capacity}\.
{left} items? must go into {givenBins} bins?, with the fullest as light as possible\.
An even share of the weight is {capacity}\.
divided by the capacity {capacity} and rounded down, is {filledByWeight}\.
shows that they can fill only {count-1}\.
a bin takes {fewest}\.
(?:fills?|fill no) (?:no )?(?:more than|at most) [value]
The best set that a short search finds for it is {items},
(?:with|has) an excess of {over}\.
(?:with|has) a load of {binLoad}\.
That makes [objective], with {left} items? left over
the items of {value} bins? make a pool of {count} items?\.
so far, the LP fills [lp]\.
{items} joins it with a positive reduced cost
asks whether [value] can be filled
cannot fill [count]:
shared among {givenBins} bins? and rounded up, is {capacity}\.
the next load that (?:it allows|the weights allow) is {value}\.
The heaviest item weighs {heaviestOfAll},
Put the {crowdSize} heaviest items into {givenBins} bins?, and one bin gets at least {bin+1}\.
the lightest so many among them weigh {crowdLoad}\.
do not fit {givenBins} bins? of {count}\.
Bin {lightest} is the lightest, so it takes {heaviest}, the heaviest item left
The fullest bin has {first}, and another has {second}\.
as evenly as a search finds: {firstAfter} and {secondAfter}\.
At the capacity {value}, first fit decreasing takes {firstFit} bins?\.
Do the items fit {givenBins} bins? of {value}\?
`

const problemLabels = `
^bound: at most [value]$
^the core fills {count-1} bins?, not {filled}$
^reshuffle {value} bins?$
^prune: under [count]$
^FFD at {value}: {firstFit} bins?$
^will {value} do\?$
`

// everyItem lists each copy's weight, heaviest first.
func (s *scene) everyItem() (weights []int64) {
	for _, item := range entriesOf(s.demands()) {
		weights = append(weights, slices.Repeat([]int64{item.Weight}, int(item.Count))...)
	}
	return weights
}

func sumOf(weights []int64) (sum int64) {
	for _, weight := range weights {
		sum += weight
	}
	return sum
}

func (s *scene) fewestToFill() int64 {
	weights := slices.DeleteFunc(s.everyItem(), func(weight int64) bool { return weight >= s.capacity() })
	count := 1
	for sumOf(weights[:count]) < s.capacity() {
		count++
	}
	return int64(count)
}

func (s *scene) binsByFirstFit() int64 {
	var loads []int64
	for _, weight := range s.everyItem() {
		at := slices.IndexFunc(loads, func(load int64) bool { return load+weight <= s.event.Value })
		if at < 0 {
			at, loads = len(loads), append(loads, 0)
		}
		loads[at] += weight
	}
	return int64(len(loads))
}

// lightestBin numbers the chosen bin from 1, or is 0 if another was lighter.
func (s *scene) lightestBin() int64 {
	before := s.touched().Load() - weightOf(s.event.Items)
	if slices.ContainsFunc(s.bins, func(bin trace.Bin) bool { return bin.Load() < before }) {
		return 0
	}
	return s.event.Bin + 1
}

func problemFigures() map[string]figure {
	crowd := func(s *scene) int64 { return s.event.Bin*s.in.Bins + 1 }
	loadOf := func(number int) figure {
		return whole(func(s *scene) int64 { return s.event.Packing[number].Load() })
	}
	return map[string]figure{
		"givenBins":     whole(func(s *scene) int64 { return s.in.Bins }),
		"fewest":        whole((*scene).fewestToFill),
		"over":          whole(func(s *scene) int64 { return s.touched().Load() - s.capacity() }),
		"binLoad":       whole(func(s *scene) int64 { return s.touched().Load() }),
		"heaviestOfAll": whole(func(s *scene) int64 { return s.everyItem()[0] }),
		"crowdSize":     whole(crowd),
		"crowdLoad":     whole(func(s *scene) int64 { return sumOf(s.everyItem()[crowd(s)-s.event.Bin-1 : crowd(s)]) }),
		"lightest":      whole((*scene).lightestBin),
		"firstFit":      whole((*scene).binsByFirstFit),
		"first":         loadOf(0), "second": loadOf(1), "firstAfter": loadOf(2), "secondAfter": loadOf(3),
		"filledByWeight": whole(func(s *scene) (useful int64) {
			for _, weight := range s.everyItem() {
				useful += min(weight, s.capacity())
			}
			return useful / s.capacity()
		}),
	}
}

// The LP of a core fills 3 bins either way, so these runs branch and prune.
func TestTheStoryOfSkivingACore(t *testing.T) {
	reader := newStoryReader()
	for seed := range uint64(4) {
		for _, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, 19, seed)
			in.Problem = instances.Skiving
			for _, method := range []string{"triplet", "perfect", "branch-and-price"} {
				reader.readWhole(t, in, method).keys("G").sees("proven optimal")
			}
		}
	}
}

func TestTheStoryOfEvenBins(t *testing.T) {
	reader := newStoryReader()
	for seed := range uint64(4) {
		in, _ := generate.New("balance", 14, seed)
		for _, method := range []string{"auto", "bisection", "branch-and-price"} {
			reader.readWhole(t, in, method).keys("G").sees("proven optimal")
		}
	}
}
