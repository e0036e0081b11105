package eligibility

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/exact/triplet/evidence"
	"github.com/binstep/binstep/solve/trace"
)

// Repair is a small edit after which the whole instance is eligible. Its weights include the kerf.
type Repair struct {
	// Removed and Added have an entry for each item. Beside is the rest of the added item's bin.
	Removed, Added, Beside []trace.Entry
	// Edit says what to do in a few words. Instance is the result, and Class is its class.
	Edit     string
	Instance *instances.Instance
	Class    string
}

// Diagnose looks for the smallest repair of an instance that is not eligible. It also returns a sentence that
// describes the repair, or says why there is none. The results are not valid if ctx has ended.
func Diagnose(ctx context.Context, in *instances.Instance) (repair *Repair, sentence string) {
	p, _ := rules.Prepare(in)
	e := New(in, p)
	// One edit adds at most one large weight, and saves at most one bin.
	if found, needed := int64(p.LargeKinds()), e.bins-coreBins; found+2 < needed {
		const few = notNear + "For its %d bins they would have %d distinct large weights, and it has %d."
		return nil, fmt.Sprintf(few, e.bins, needed, found)
	}
	// Every large item outside the core has a pair, and one edit takes that from at most one of them.
	if orphans := e.orphans(); orphans > coreBins+1 && p.Items() > triplet.SmallResidual+3 {
		const many = notNear + "They have a pair for all but three large items, and here %d have none."
		return nil, fmt.Sprintf(many, orphans)
	}
	worker, release := scoreboard.New(ctx, p, nil, nil)
	defer release()
	leftover := triplet.FindLeftover(worker)
	for _, edits := range e.edits(leftover) {
		if repair := e.firstRepair(ctx, edits); repair != nil {
			return repair, e.describe(repair)
		}
	}
	triplets := max(0, e.bins-coreBins)
	if missing := triplets - int64(leftover.Fixed); missing > max(2*triplet.MostAside, triplets/missingOneIn) {
		const stalls = notNear + "Even with up to %d items set aside, peeling fixes only %d of their %s."
		return nil, fmt.Sprintf(stalls, triplet.MostAside, leftover.Fixed, prose.Count(triplets, "triplet"))
	}
	return nil, "No repair was found by adding, removing or changing an item, joining two, or removing a full bin."
}

const notNear = "This instance is not near the classes AI and ANI. "

func (e Examiner) orphans() (count int64) {
	for _, large := range e.residual(e.problem.Demands).Larges() {
		if large.Pairs == 0 {
			count += large.Count
		}
	}
	return count
}

const (
	// repairWork limits the search among the edits of one size, to keep the wait to seconds on a large instance.
	repairWork = 2000 * effort.Millisecond
	// A try lists the pairs again, which is one unit of work for each pairsPerWork of them. A test adds each weight
	// to a table, for weightWork and one more unit for each sumsPerWork of its sums. It has at most mostSums.
	pairsPerWork, weightWork, sumsPerWork, mostSums = 4, 4, 2500, 1 << 22
	// An instance is not near the classes if peeling misses more than one in missingOneIn of their triplets.
	missingOneIn = 4
	// An edit is more likely to be right if it removes an item that peeling left over, more so one that it set aside,
	// and most of all if what it adds completes a triplet.
	leftScore, asideScore, tripletScore = 1, 2, 4
)

// rounds says how many of the likeliest edits are tried, and with how many tests each. A wrong edit uses up all its
// tests, while the right edit seldom needs over 200, and for class ANI about 5.
var rounds = []struct{ edits, tests int }{{4, 250}, {400, 8}, {40, 250}, {4, 4000}, {400, 250}}

// firstRepair tries the edits of one size, and returns the first that repairs the instance.
func (e Examiner) firstRepair(ctx context.Context, edits []candidate) *Repair {
	kinds := int64(len(e.problem.Weights))
	tryCost, testCost := kinds*kinds/pairsPerWork, kinds*(weightWork+min(e.problem.Capacity, mostSums)/sumsPerWork)
	work := int64(repairWork)
	for _, round := range rounds {
		for i := 0; i < min(len(edits), round.edits) && work > 0 && ctx.Err() == nil; i++ {
			if edits[i].refuted {
				continue
			}
			if repair := e.try(ctx, &edits[i], round.tests); repair != nil {
				return repair
			}
			work -= tryCost + int64(round.tests)*testCost
		}
	}
	return nil
}

// try returns the repair that an edit makes, if the method settles the edited problem within so many tests.
func (e Examiner) try(ctx context.Context, c *candidate, tests int) *Repair {
	edited := e.edited(c.edit)
	if len(edited.problem.Weights) == 0 || !edited.hasLargeItems() {
		c.refuted = true
		return nil
	}
	worker, release := scoreboard.New(ctx, edited.problem, nil, nil)
	defer release()
	outcome := triplet.SolveWithin(worker, tests)
	c.refuted = !outcome.OutOfBudget
	if !edited.settles(outcome) {
		return nil
	}
	repair := &Repair{Edit: c.words(e.Instance), Instance: c.applyTo(e.Instance)}
	if repair.Instance.Validate() != nil {
		return nil
	}
	_, repair.Class, _ = Classify(ctx, repair.Instance)
	if repair.Class == "" {
		return nil
	}
	repair.Removed, repair.Added = entriesOf(c.remove), c.added()
	for _, bin := range scoreboard.Bins(edited.problem, worker.Outcome().Packing) {
		if items := (evidence.Residual{Items: bin.Items}); items.Has(c.add) {
			repair.Beside = items.With(repair.Added, -1).Items
		}
	}
	return repair
}

func (e Examiner) describe(r *Repair) string {
	class := "class " + r.Class
	if r.Class == Classless {
		class = "eligible"
	}
	return fmt.Sprintf("The smallest repair found: %s. The whole instance is then %s.", r.Edit, class)
}

// edit takes some items out of an instance and, unless add is 0, puts one in. Its weights include the kerf.
type edit struct {
	remove []int64
	add    int64
}

// words describes the edit in the user's own sizes.
func (e edit) words(in *instances.Instance) string {
	size := func(weight int64) string { return in.Size(weight - in.Kerf).String() }
	var removed []string
	for _, weight := range e.remove {
		removed = append(removed, size(weight))
	}
	switch {
	case len(removed) == 0:
		return "add " + size(e.add)
	case e.add > 0 && len(removed) == 1:
		return "change " + removed[0] + " to " + size(e.add)
	case e.add > 0:
		return "join " + prose.List(removed) + " into " + size(e.add)
	case len(removed) == 1:
		return "remove " + removed[0]
	}
	return "remove the full bin " + strings.Join(removed, " + ")
}

// added returns the item that the edit puts in, if any.
func (e edit) added() []trace.Entry {
	if e.add == 0 {
		return nil
	}
	return entriesOf([]int64{e.add})
}

// edited returns the examiner of the problem after an edit.
func (e Examiner) edited(change edit) Examiner {
	p, kept := *e.problem, e.residual(e.problem.Demands).With(entriesOf(change.remove), -1)
	p.Weights, p.Demands = nil, nil
	for _, item := range kept.With(change.added(), 1).Items {
		p.Add(item.Weight, item.Count)
	}
	return New(e.Instance, &p)
}

func (e edit) applyTo(in *instances.Instance) *instances.Instance {
	edited := *in
	edited.Items = slices.Clone(in.Items)
	added := instances.Item{Weight: e.add - in.Kerf, Count: 1}
	for _, weight := range e.remove {
		row := slices.IndexFunc(edited.Items, func(item instances.Item) bool { return item.Weight+in.Kerf == weight })
		added.Label = edited.Items[row].Label
		edited.RemoveOne(row)
	}
	if e.add > 0 {
		edited.Items = append(edited.Items, added)
	}
	return &edited
}

// candidate is an edit to try. The higher its score, the likelier it is to be a repair.
type candidate struct {
	edit
	score int
	// refuted says that the edit is no repair, however many tests it is given.
	refuted bool
}

// mostLeft limits how many of the items that peeling leaves over are used to build edits. The lightest are used.
const mostLeft = 60

// edits lists the edits that make the total weight a whole number of bins, likeliest first. They are grouped
// by size, which is the number of items removed and added.
func (e Examiner) edits(leftover triplet.Leftover) (bySize [3][]candidate) {
	all, left, capacity := e.residual(e.problem.Demands), e.residual(leftover.Left), e.problem.Capacity
	var aside []int64
	for _, kind := range leftover.Aside {
		aside = append(aside, e.problem.Weights[kind])
	}
	offer := func(add int64, remove ...int64) {
		if add <= capacity && (add == 0 || add > e.Instance.Kerf) && hasAll(all, remove) {
			c := candidate{edit: edit{remove, add}}
			c.score = c.scoreBy(left, aside)
			size := len(remove) + int(min(1, add))
			bySize[size-1] = append(bySize[size-1], c)
		}
	}
	offer(0, cmp.Or(e.over, capacity))
	if e.over > 0 {
		offer(capacity - e.over)
		for _, item := range all.Items {
			// Of the two changes that make the total whole, just one leaves a weight that fits a bin.
			offer((item.Weight-e.over+capacity-1)%capacity+1, item.Weight)
		}
	} else {
		suspects := left.Items[max(0, len(left.Items)-mostLeft):]
		for _, bin := range fullBins(all, suspects) {
			offer(0, bin...)
		}
		for i, heavy := range suspects {
			for _, light := range suspects[i:] {
				offer(heavy.Weight+light.Weight, heavy.Weight, light.Weight)
			}
		}
	}
	for _, group := range bySize {
		slices.SortStableFunc(group, func(a, b candidate) int { return b.score - a.score })
	}
	return bySize
}

// fullBins lists the sets of two or three weights that fill a bin, and have one of the suspects.
func fullBins(all evidence.Residual, suspects []trace.Entry) (bins [][]int64) {
	for _, suspect := range suspects {
		bins = append(bins, []int64{suspect.Weight, all.Capacity - suspect.Weight})
		for _, pair := range all.Pairs(suspect.Weight) {
			bins = append(bins, []int64{suspect.Weight, pair[0].Weight, pair[len(pair)-1].Weight})
		}
	}
	for _, bin := range bins {
		slices.SortFunc(bin, func(a, b int64) int { return cmp.Compare(b, a) })
	}
	slices.SortFunc(bins, slices.Compare)
	return slices.CompactFunc(bins, slices.Equal)
}

func hasAll(items evidence.Residual, weights []int64) bool {
	wanted := evidence.Residual{}.With(entriesOf(weights), 1)
	isLacking := func(item trace.Entry) bool { return items.Copies(item.Weight) < item.Count }
	return !slices.ContainsFunc(wanted.Items, isLacking)
}

// entriesOf returns an entry for each of some weights.
func entriesOf(weights []int64) (entries []trace.Entry) {
	for _, weight := range weights {
		entries = append(entries, trace.Entry{Weight: weight, Count: 1})
	}
	return entries
}

// scoreBy favours an edit that removes leftover items, above all those that had to be set aside,
// and one whose new item makes a triplet with two leftover items.
func (e edit) scoreBy(left evidence.Residual, aside []int64) (score int) {
	for _, weight := range e.remove {
		if left.Has(weight) {
			score += leftScore
		}
		if slices.Contains(aside, weight) {
			score += asideScore
		}
	}
	makesTriplet := func(item trace.Entry) bool {
		third := left.Capacity - e.add - item.Weight
		return 2*max(e.add, item.Weight) >= left.Capacity && left.Has(third)
	}
	if e.add == 0 || slices.ContainsFunc(left.Items[:min(len(left.Items), mostLeft)], makesTriplet) {
		score += tripletScore
	}
	return score
}
