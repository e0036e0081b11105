package ui

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// storyJobs are the samples, and small random jobs of every problem.
func storyJobs() (jobs []Options) {
	for _, sample := range generate.Samples() {
		in := sample.Instance()
		in.Decimals, in.CostDecimals = 0, 0 // The ledger has whole numbers.
		jobs = append(jobs, Options{Name: sample.Name, Instance: in})
	}
	rounds, err := strconv.Atoi(os.Getenv("BINSTEP_ROUNDS"))
	if err != nil {
		rounds = 16
	}
	random := rand.New(rand.NewPCG(41, 41))
	for round := range rounds {
		jobs = append(jobs, Options{Name: fmt.Sprint("random-", round), Instance: randomJob(random, round)})
	}
	return jobs
}

func randomJob(random *rand.Rand, round int) *instances.Instance {
	in := &instances.Instance{Capacity: 30 + random.Int64N(30)}
	var total int64
	for range 5 + random.IntN(6) {
		item := instances.Item{Weight: in.Capacity/5 + random.Int64N(in.Capacity/2), Count: 1 + random.Int64N(2)}
		in.Items = append(in.Items, item)
		total += item.Weight * item.Count
	}
	switch round % 8 {
	case 1:
		in.Kerf, in.MaxPieces = 1, 2
	case 2:
		in.Problem, in.BinTypes = instances.VariableSize, []instances.BinType{
			{Capacity: in.Capacity, Cost: 11, Available: []int64{instances.Unlimited, 3}[random.IntN(2)]},
			{Capacity: in.Capacity * 3 / 4, Cost: 7, Available: random.Int64N(9)}}
		in.Capacity = 0
	case 3:
		in.Problem = instances.Scenarios
		for i := range in.Items {
			in.Items[i].Scenarios = [][]int{{1}, {1, 2}, {2, 3}, {1, 3}}[random.IntN(4)]
		}
	case 4:
		in.Problem, in.MaxBins = instances.Fragmentation, new((total+in.Capacity-1)/in.Capacity)
	case 5:
		in.Problem, in.MaxFragmentations = instances.Fragmentation, new(random.Int64N(3))
		in.Items[0].Weight += random.Int64N(2) * in.Capacity
	case 6:
		in.Problem = instances.Skiving
		in.Items[0].Weight += random.Int64N(2) * in.Capacity
	case 7:
		in.Problem, in.Bins, in.Capacity = instances.Balance, 2+random.Int64N(5), 0
	}
	return in
}

// record runs a method until it ends or has taken so many steps. The result is nil if it does not apply.
func record(t *testing.T, job Options, method string, mostSteps int) (*trace.File, *solve.Result) {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var written bytes.Buffer
	writer := trace.NewWriter(&written, job.Name, method, job.Instance)
	steps := 0
	observe := func(event trace.Event) {
		writer.Write(event)
		steps++
		if steps == mostSteps {
			cancel()
		}
	}
	result, err := solve.Solve(ctx, job.Instance, solve.Options{Method: method, Observer: observe})
	if errors.Is(err, solve.ErrNotApplicable) {
		return nil, nil
	}
	file, readErr := trace.Read(&written, "run.jsonl")
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return file, result
}

// isSlowModel leaves out the integer programs whose first LP alone takes long.
func isSlowModel(method string, in *instances.Instance) bool {
	isModel := slices.ContainsFunc(solve.Formulations(), func(f solve.Method) bool { return f.Name == method })
	return isModel && len(in.Items) > 20 || isModel && in.LargestCapacity() > 100
}

func TestEveryNumberOfEveryStory(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	reader := newStoryReader()
	for _, job := range storyJobs() {
		for _, method := range solve.Methods() {
			if isSlowModel(method.Name, job.Instance) {
				continue
			}
			file, result := record(t, job, method.Name, 150)
			if result == nil {
				continue
			}
			if err := reader.readRun(newUser(t, Options{Trace: file}, 160, 50), result); err != nil {
				t.Errorf("%s on %s: %v", method.Name, job.Name, err)
			}
		}
	}
}

// readWhole reads a run to its own end, and leaves the user there.
func (r storyReader) readWhole(t *testing.T, in *instances.Instance, method string) user {
	t.Helper()
	file, result := record(t, Options{Instance: in}, method, math.MaxInt)
	u := newUser(t, Options{Trace: file}, 160, 50)
	if err := r.readRun(u, result); err != nil {
		t.Errorf("%s on %+v: %v", method, in, err)
	}
	return u
}

// These are large enough that a dive or a beam finds the optimum, where small jobs are settled before.
func TestTheStoryOfADive(t *testing.T) {
	reader := newStoryReader()
	for seed := range uint64(4) {
		in, _ := generate.New("triplets", 45, seed)
		for _, method := range []string{"auto", "branch-and-price"} {
			reader.readWhole(t, in, method).keys("G left").sees("★", "Bins so far: 15").misses("led nowhere")
		}
	}
}

// The LP of a core says 3 bins either way, so these runs branch and prune.
func TestTheStoryOfACore(t *testing.T) {
	reader := newStoryReader()
	for seed := range uint64(12) {
		for _, kind := range []string{"ai", "ani"} {
			in, _ := generate.New(kind, 16, seed)
			reader.readWhole(t, in, "branch-and-price")
			reader.readWhole(t, in, "bin-completion")
		}
	}
}

func TestAWrongOrUnknownNumberIsCaught(t *testing.T) {
	l := newLedger(instances.New(10, 6, 5, 4))
	l.enter(trace.Event{Kind: trace.Start})
	reader := newStoryReader()
	for text, isRight := range map[string]bool{
		"3 items must go into": true, "4 items must go into": false, "3 parcels": false,
	} {
		if err := (&scene{ledger: l}).audit(text, reader.sentences, reader.figures); (err == nil) != isRight {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// storyReader goes through a run as a user would, and holds what it sees against a ledger.
type storyReader struct {
	sentences, labels, panes []phrase
	figures                  map[string]figure
}

func newStoryReader() storyReader {
	return storyReader{
		sentences: parsePhrases(problemSentences + cutSentences + modelSentences + sentencePhrases),
		labels:    parsePhrases(problemLabels + cutLabels + modelLabels + labelPhrases),
		panes:     parsePhrases(panePhrases),
		figures:   allFigures(),
	}
}

func (r storyReader) readRun(u user, result *solve.Result) error {
	log := u.doc.Run.Log
	l := newLedger(log.Instance())
	for step := range log.Len() {
		l.enter(*log.At(step))
		u.doc.Jump(step)
		if err := errors.Join(r.readStep(u, l), r.readPanes(u, l), checkPath(log, l)); err != nil {
			return fmt.Errorf("step %d, %s %s: %w", step+1, l.event.Kind, l.event.Reason, err)
		}
	}
	return checkEnd(l, result)
}

var failedChoice = regexp.MustCompile(`The choice that failed was step (\d+): (.*)\.$`)

func (r storyReader) readStep(u user, l *ledger) error {
	log, story := u.doc.Run.Log, u.doc.Run.Facts().Story
	s := &scene{ledger: l}
	if len(l.event.Items) > 0 {
		s.large = l.event.Items[0].Weight
	}
	var faults []error
	for _, text := range slices.Concat(story.Text, story.More) {
		if match := failedChoice.FindStringSubmatch(text); match != nil {
			choice := l.undone[slices.IndexFunc(l.undone, func(step int) bool { return l.events[step].Choice })]
			if match[1] != strconv.Itoa(choice+1) || match[2] != narrate.Label(log, choice, choice) {
				faults = append(faults, fmt.Errorf("step %d failed, not as in %q", choice+1, text))
			}
			text = strings.TrimSuffix(text, match[0])
		}
		if strings.Contains(text, "led nowhere, so") && l.undone[0] < l.incumbent {
			faults = append(faults, fmt.Errorf("%q is said of a path to a packing", text))
		}
		if strings.Contains(text, "tries the next alternative") && !log.At(l.step+1).Choice {
			faults = append(faults, fmt.Errorf("no alternative follows %q", text))
		}
		faults = append(faults, s.audit(text, r.sentences, r.figures))
	}
	return errors.Join(append(faults, s.audit(narrate.Label(log, l.step, l.step), r.labels, r.figures))...)
}

// readPanes holds the numbers in the titles against the ledger. Package viz reads back the pictures under them.
func (r storyReader) readPanes(u user, l *ledger) error {
	const cells = 400
	run, s := u.doc.Run, &scene{ledger: l}
	layout := viz.BinLayout{State: run.State, Triplets: run.OnTriplets()}
	residual := viz.Residual{State: run.State, Items: run.Facts().Residual}
	faults := []error{
		s.audit(layout.Title(cells), r.panes, r.figures), s.audit(residual.Title(cells), r.panes, r.figures),
	}
	picture := viz.Step{State: run.State, Figure: run.Facts().Figure}.Draw(80, 20)
	isDrawn := func(line viz.Line) bool {
		return strings.ContainsAny(line.String(), "█▓▚≡●•▁▂▃▄▅▆▇")
	}
	if !slices.ContainsFunc(picture.Lines, isDrawn) {
		faults = append(faults, errors.New("the step has no picture"))
	}
	for _, large := range run.Facts().Larges {
		if pairs := l.pairsOf(large.Weight, l.left); int64(large.Pairs) != pairs {
			faults = append(faults, fmt.Errorf("%d has %d pairs, not %d", large.Weight, pairs, large.Pairs))
		}
	}
	if !maps.Equal(countsOf(residual.Items), l.left) {
		faults = append(faults, fmt.Errorf("the residual shows %v, and is %v", residual.Items, l.residual()))
	}
	return errors.Join(faults...)
}

// checkPath sees that the decisions in force make each new packing, and are marked as its path.
func checkPath(log *trace.Log, l *ledger) error {
	if l.event.Kind != trace.Incumbent && (l.event.Kind != trace.Finish || l.incumbent == trace.None) {
		return nil
	}
	best := l.events[l.incumbent].Packing
	leavesItems := len(l.left) > 0 && !l.in.Maximises()
	if !maps.Equal(patternsOf(l.bins), patternsOf(best)) || leavesItems || l.objective() != l.upper {
		return fmt.Errorf("the path makes %v, which is not the best packing", l.bins)
	}
	for _, decision := range l.path {
		if !log.Won(decision, l.step) || log.Failed(decision) {
			return fmt.Errorf("step %d is not marked as on the way to the packing", decision+1)
		}
	}
	return nil
}

// checkEnd sees that a trace ends in what was returned.
func checkEnd(l *ledger, result *solve.Result) error {
	sameBounds := l.lower == result.Bound && l.upper == result.Objective
	if l.event.Reason != string(result.Status) || result.Packed() && !sameBounds {
		return fmt.Errorf("the trace ends %s at %d..%d, not as %+v", l.event.Reason, l.lower, l.upper, result)
	}
	var returned []trace.Bin
	var binCount int64
	for _, bin := range result.Bins {
		named := trace.Bin{Count: bin.Count, Type: bin.Type}
		for _, item := range bin.Items {
			named.Items = append(named.Items, trace.Entry{Weight: item.Weight + l.in.Kerf, Count: item.Count})
		}
		returned = append(returned, named)
		binCount += bin.Count
	}
	// A result has the fragments of a chain, where a trace has its whole items.
	isChained := l.in.Kind() == instances.Fragmentation
	samePatterns := isChained || maps.Equal(patternsOf(returned), patternsOf(l.bins))
	if result.Packed() && (binCount != l.binCount() || !samePatterns) {
		return fmt.Errorf("the trace ends in %v, and the result is %v", l.bins, returned)
	}
	return nil
}
