package eligibility

import (
	"context"
	"fmt"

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
	if missing := triplets - int64(leftover.Fixed); missing > max(2*triplet.MostAside, triplets/4) {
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

// repairWork limits the search among the edits of one size, to keep the wait to seconds on a large instance.
const repairWork = 2000 * effort.Millisecond

// rounds says how many of the likeliest edits are tried, and with how many tests each. A wrong edit uses up all its
// tests, while the right edit seldom needs over 200, and for class ANI about 5.
var rounds = []struct{ edits, tests int }{{4, 250}, {400, 8}, {40, 250}, {4, 4000}, {400, 250}}

// firstRepair tries the edits of one size, and returns the first that repairs the instance.
func (e Examiner) firstRepair(ctx context.Context, edits []candidate) *Repair {
	// A try lists the pairs again, and a test adds each weight to a table. These are their costs, roughly.
	kinds := int64(len(e.problem.Weights))
	tryCost, testCost := kinds*kinds/4, kinds*(4+min(e.problem.Capacity, 1<<22)/2500)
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
	edited := New(e.Instance, c.applyTo(e.problem))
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
	repair := &Repair{Edit: c.words(e.Instance), Instance: c.applyToInstance(e.Instance)}
	if repair.Instance.Validate() != nil {
		return nil
	}
	_, repair.Class, _ = Classify(ctx, repair.Instance)
	if repair.Class == "" {
		return nil
	}
	if c.add > 0 {
		repair.Added = []trace.Entry{{Weight: c.add, Count: 1}}
	}
	repair.Removed = entriesOf(c.remove)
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
