package ui

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// claim is a statement that stories make, and a way to test it by brute force. In its pattern, # is a list of sizes.
type claim struct {
	pattern string
	holds   func(l *ledger, lists []items) bool
}

// The words of a sentence decide which items it is about, so one that drops a condition is tested without it.
var claims = []claim{
	{`# leaves # free, and # fills it\. Without that pair(?:, and with # set aside)?, nothing adds up to #`,
		func(l *ledger, lists []items) bool {
			return !l.unpackedBefore().less(lists[0]).less(lists[2]).less(lists[3]).canWeigh(lists[4].weight())
		}},
	{` # is no rival, since it uses #\. Swapping # for # keeps both bins full, and gives the pair\.`,
		func(l *ledger, lists []items) bool {
			pair := items(countsOf(l.event.Items)).less(items{l.event.Items[0].Weight: 1})
			return maps.Equal(lists[0], lists[1].plus(lists[2])) && maps.Equal(pair, lists[1].plus(lists[3])) &&
				items(l.left).has(lists[2]) && lists[2].weight() == lists[3].weight()
		}},
	{`# leaves # free, and # fills it\. (?:With # set aside, t|T)hat is its only pair`,
		func(l *ledger, lists []items) bool {
			return l.pairsOf(lists[0].weight(), items(l.left).plus(lists[2])) == 1
		}},
	{`Why: # has the rival #\. With # gone, it has no other pair`, func(l *ledger, lists []items) bool {
		return l.pairsOf(lists[0].heaviest(), l.left) == 1 && lists[1].weight() == l.capacity()-lists[0].heaviest()
	}},
	{`there is no rival, so the triplet is forced\._? Fixing it loses nothing: if there was a perfect packing`,
		func(l *ledger, _ []items) bool {
			return l.isPerfect(l.unpackedBefore()) == l.isPerfect(l.unpacked())
		}},
	{`the triplet is forced, unless this bin needs a piece`, func(l *ledger, _ []items) bool {
		large, before := items{l.event.Items[0].Weight: 1}, l.unpackedBefore()
		losesOne := false
		before.less(large).less(countsOf(l.aside)).eachSet(l.capacity()-large.weight(), 0, func(set items) bool {
			losesOne = l.isPerfect(before.less(large).less(set))
			return losesOne
		})
		return !losesOne || l.isPerfect(l.unpacked())
	}},
	{`Without the guess, # would be a rival`, func(l *ledger, lists []items) bool {
		return l.unpacked().has(lists[0]) && lists[0].weight() == l.capacity()-l.event.Items[0].Weight
	}},
	{`Why: # has the rival #\. With # gone, it has none`, func(l *ledger, lists []items) bool {
		others, gap := items(l.left).plus(lists[2]).less(lists[0]), l.capacity()-lists[0].heaviest()
		return others.has(lists[1]) && lists[1].weight() == gap && !others.less(lists[2]).canWeigh(gap)
	}},
	{`each large item has a rival, or no pair`, func(l *ledger, _ []items) bool {
		left, isForced := items(l.left), false
		for large := range left {
			others, gap := left.less(items{large: 1}), l.capacity()-large
			for heavy := range others {
				pair := items{heavy: 1}.plus(items{gap - heavy: 1})
				isForced = isForced || gap <= large && others.has(pair) && !others.less(pair).canWeigh(gap)
			}
		}
		return !isForced
	}},
	{`For one, # leaves # free\. # fills it, but so does #\.`, func(l *ledger, lists []items) bool {
		gap := lists[1].weight()
		return items(l.left).has(lists[0].plus(lists[2]).plus(lists[3])) &&
			lists[2].weight() == gap && lists[3].weight() == gap
	}},
	{`weigh exactly # bins?, but an exhaustive search shows that they need #\.`, func(l *ledger, lists []items) bool {
		return l.fewestBins(l.unpacked()) == lists[1].weight()
	}},
	{`The items left do not fill # bins? exactly`,
		func(l *ledger, _ []items) bool { return !l.isPerfect(l.unpacked()) }},
	{`Forced triplets keep a perfect packing if there is one, and what they leave has none`,
		func(l *ledger, _ []items) bool { return !l.isPerfect(l.unpacked()) && !l.isPerfect(l.demands()) }},
	{`(?:So no packing has fewer than|they alone need|then comes to|left come to|the items need|then needs at least|` +
		`a packing of less than|it needs at least) # bin`, func(l *ledger, lists []items) bool {
		return l.fewestBins(l.demands()) >= lists[0].weight()
	}},
	{`Round each weight down to a multiple of 1/# of a bin, and count each such part as 1/#\.` +
		` A weight that is such a multiple stays as it is\. No bin then counts as more than one bin`,
		func(l *ledger, lists []items) bool {
			parts, step, capacity := lists[0].weight(), lists[1].weight(), l.capacity()
			return !items(l.demands()).eachSet(capacity, capacity, func(bin items) bool {
				var counted int64
				for weight, count := range bin {
					if parts*weight%capacity == 0 {
						counted += count * weight * step
					} else {
						counted += count * (parts * weight / capacity) * capacity
					}
				}
				return counted > step*capacity
			})
		}},
	{`any packing from here needs # bin`, func(l *ledger, lists []items) bool {
		return l.bestFromHere() >= lists[0].weight()
	}},
	{`patterns still allowed need more than # bin`, func(l *ledger, lists []items) bool {
		// The ledger does not keep the rules of branches.
		isBranch := func(step int) bool { return l.events[step].Kind == trace.Branch }
		return slices.ContainsFunc(l.path, isBranch) || l.bestFromHere() > lists[0].weight()
	}},
	{`may waste # in all\. # leaves # free, and no set of the items left comes that close`,
		func(l *ledger, lists []items) bool {
			others := items(l.left).less(lists[1])
			return !others.eachSet(lists[2].weight(), lists[0].weight(), func(items) bool { return true })
		}},
	{`this bin dominates all others with that item, and some optimal packing has it`, func(l *ledger, _ []items) bool {
		return l.fewestBins(l.unpackedBefore()) == l.fewestBins(l.unpacked())+l.touched().Count
	}},
	{`so no packing is better|so it is proven optimal`, func(l *ledger, _ []items) bool {
		return l.fewestBins(l.demands()) == l.upper
	}},
}

// claimWords mark a statement that no claim has tested.
var claimWords = regexp.MustCompile(`adds up|no set|is forced|rival \d|be a rival|no packing (is|has)|must share a`)

// untested returns the words of a story that are left once its claims are tested, and counts each claim in seen.
func untested(l *ledger, text string, seen map[string]int) (string, error) {
	const list = `(\d+(?:×\d+)?(?:(?: \+ |, | and )\d+(?:×\d+)?)*)`
	for _, c := range claims {
		if compiledClaims[c.pattern] == nil {
			compiledClaims[c.pattern] = regexp.MustCompile(strings.ReplaceAll(c.pattern, "#", list))
		}
		match := compiledClaims[c.pattern].FindStringSubmatch(text)
		if match == nil {
			continue
		}
		var lists []items
		for _, shown := range match[1:] {
			lists = append(lists, countsOf(parseSizes(shown)))
		}
		if !c.holds(l, lists) {
			return "", fmt.Errorf("it is false that %q", match[0])
		}
		seen[c.pattern]++
		text = strings.Replace(text, match[0], "_", 1)
	}
	return text, nil
}

var compiledClaims = map[string]*regexp.Regexp{}

// claimJobs are small enough for brute force.
func claimJobs() (jobs []*instances.Instance) {
	for seed := range uint64(8) {
		for _, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, 16+3*int(seed), seed)
			jobs = append(jobs, in)
		}
	}
	jobs = append(jobs, wideJobs()...)
	random := rand.New(rand.NewPCG(29, 29))
	for range 40 {
		jobs = append(jobs, randomJob(random, 0))
	}
	return append(jobs, sampleOptions("demo-ai").Instance, sampleOptions("demo-core").Instance)
}

// wideJobs have every size multiplied, and one more triplet, which leaves no common factor.
func wideJobs() (jobs []*instances.Instance) {
	const factor = 1_000_000_000
	for _, in := range []*instances.Instance{sampleOptions("demo-ai").Instance, sampleOptions("demo-core").Instance} {
		in.Capacity *= factor
		for i := range in.Items {
			in.Items[i].Weight *= factor
		}
		in.Items = append(in.Items, instances.New(0, in.Capacity-3, 2, 1).Items...)
		jobs = append(jobs, in)
	}
	return jobs
}

func TestTheStoryOfAHypothesis(t *testing.T) {
	reader := newStoryReader()
	for _, in := range wideJobs() {
		file, result := record(t, Options{Instance: in}, "auto", 400)
		u := newUser(t, Options{Trace: file}, 160, 50)
		if err := reader.readRun(u, result); err != nil {
			t.Error(err)
		}
		u.keys("g ]").sees("hypothesis 1", "just one pair")
	}
}

func TestEveryClaimOfEveryStory(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	seen := map[string]int{}
	for _, in := range claimJobs() {
		methods := []string{"triplet", "pair-count"}
		if len(in.Items) < 18 {
			methods = append(methods, "auto", "mtp", "bin-completion", "bison", "branch-and-price")
		}
		for _, method := range methods {
			file, _ := record(t, Options{Instance: in}, method, 150)
			if file == nil {
				continue
			}
			l, state := newLedger(in), trace.NewState(file.Log)
			for step := range file.Log.Len() {
				l.enter(*file.Log.At(step))
				state.Seek(step)
				story := narrate.Step(state)
				rest, err := untested(l, strings.Join(slices.Concat(story.Text, story.More), " "), seen)
				if err != nil || claimWords.MatchString(rest) {
					t.Fatalf("%s on %v, step %d: %v; untested: %s", method, in, step+1, err, rest)
				}
			}
		}
	}
	for _, c := range claims {
		if seen[c.pattern] == 0 {
			t.Errorf("no story said %s", c.pattern)
		}
	}
}

func TestAFalseOrUnknownClaimIsCaught(t *testing.T) {
	l := newLedger(instances.New(10, 6, 3, 1, 2, 2))
	l.enter(trace.Event{Kind: trace.Fix, Count: 1, Items: parseSizes("6 + 3 + 1")})
	const opening = "6 leaves 4 free, and 3 + 1 fills it. "
	if _, err := untested(l, opening+"Without that pair, nothing adds up to 4.", map[string]int{}); err == nil {
		t.Error("the rival 2 + 2 was missed")
	}
	if rest, _ := untested(l, opening+"Nothing else adds up to 4.", map[string]int{}); !claimWords.MatchString(rest) {
		t.Error("a claim in other words was let through")
	}
}
