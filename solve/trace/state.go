package trace

import (
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// State is what a solver held just after one step of a Log.
//
// Moving it undoes and redoes only the decisions between two nodes of the tree,
// so a step costs the same in a log of any length, and no checkpoints are kept.
// The slices that it returns are its own, and change when it moves.
type State struct {
	log  *Log
	step int
	// path holds the steps of the decisions in force, oldest first.
	path []int
	// taken counts, for each kind, the items in bins or set aside.
	taken []int64
	bins  []Bin
	// openedAt is the step that opened each of the bins.
	openedAt []int
	aside    []Entry
	// putBack holds what was aside before each PutBack in force.
	putBack [][]Entry
	redo    []int
}

// NewState returns the state before the log's first step.
func NewState(log *Log) *State {
	return &State{log: log, step: None, taken: make([]int64, len(log.problem.Weights))}
}

// Log returns the log that the state replays.
func (s *State) Log() *Log { return s.log }

// Step returns the step that the state stands at, or None before the first.
func (s *State) Step() int { return s.step }

// Path returns the steps of the decisions in force, oldest first.
func (s *State) Path() []int { return s.path }

// Bins returns the bins made so far, oldest first.
func (s *State) Bins() []Bin { return s.bins }

// OpenedAt returns the step that opened the bin at an index of Bins.
func (s *State) OpenedAt(bin int) int { return s.openedAt[bin] }

// Touched returns the index in Bins of the bin that the step made or added to, or None.
func (s *State) Touched() int {
	switch {
	case s.step == None:
	case s.log.At(s.step).Kind == Fix:
		return len(s.bins) - 1
	case s.log.At(s.step).Kind == Place:
		return int(s.log.At(s.step).Bin)
	}
	return None
}

// Aside returns the items that guesses have set aside.
func (s *State) Aside() []Entry { return s.aside }

// Residual returns a new list of the items neither packed nor set aside, heaviest first.
func (s *State) Residual() []Entry {
	problem := s.log.problem
	kinds := 0
	for kind, taken := range s.taken {
		if taken < problem.Demands[kind] {
			kinds++
		}
	}
	residual := make([]Entry, 0, kinds)
	first := 0
	for kind, taken := range s.taken {
		if kind == 0 || problem.Weights[kind] != problem.Weights[kind-1] {
			first = kind
		}
		if left := problem.Demands[kind] - taken; left > 0 {
			residual = append(residual, Entry{Weight: problem.Weights[kind], Count: left, Rank: kind - first})
		}
	}
	return residual
}

// Seek moves to a step, which is clamped to the log.
func (s *State) Seek(step int) {
	s.step = max(None, min(step, s.log.Len()-1))
	tip := s.log.newest(s.step)
	s.redo = s.redo[:0]
	for ; tip != None && !s.inForce(tip); tip = s.log.Parent(tip) {
		s.redo = append(s.redo, tip)
	}
	for len(s.path) > 0 && s.path[len(s.path)-1] != tip {
		s.undo(s.path[len(s.path)-1])
		s.path = s.path[:len(s.path)-1]
	}
	for _, decision := range slices.Backward(s.redo) {
		s.apply(decision)
		s.path = append(s.path, decision)
	}
}

func (s *State) inForce(decision int) bool {
	depth := int(s.log.At(decision).Depth)
	return depth < len(s.path) && s.path[depth] == decision
}

func (s *State) apply(step int) {
	event := s.log.At(step)
	switch {
	case event.Kind == Guess:
		s.aside = append(s.aside, event.Items...)
	case event.Kind == Fix, event.Kind == Place && event.Bin >= int64(len(s.bins)):
		items := slices.Clip(event.Items)
		s.bins = append(s.bins, Bin{Count: max(event.Count, 1), Items: items, Type: event.Type, Reason: event.Reason})
		s.openedAt = append(s.openedAt, step)
	case event.Kind == Place:
		s.bins[event.Bin].Items = append(s.bins[event.Bin].Items, event.Items...)
	case event.Kind == Branch && event.Reason == PutBack:
		s.take(s.aside, -1)
		s.putBack = append(s.putBack, s.aside)
		s.aside = nil
		return
	default:
		return
	}
	s.take(event.Items, max(event.Count, 1))
}

func (s *State) undo(step int) {
	event := s.log.At(step)
	switch last := len(s.bins) - 1; {
	case event.Kind == Guess:
		s.aside = s.aside[:len(s.aside)-len(event.Items)]
	case last >= 0 && s.openedAt[last] == step:
		s.bins, s.openedAt = s.bins[:last], s.openedAt[:last]
	case event.Kind == Place:
		items := s.bins[event.Bin].Items
		s.bins[event.Bin].Items = items[:len(items)-len(event.Items)]
	case event.Kind == Branch && event.Reason == PutBack:
		s.aside, s.putBack = s.putBack[len(s.putBack)-1], s.putBack[:len(s.putBack)-1]
		s.take(s.aside, 1)
		return
	default:
		return
	}
	s.take(event.Items, -max(event.Count, 1))
}

func (s *State) take(items []Entry, times int64) {
	for _, entry := range items {
		if kind, ok := s.log.kindOf(entry); ok {
			s.taken[kind] += times * entry.Count
		}
	}
}

// Remaining returns, as an instance, the items that are not yet packed and the stock that is left. Items that are set
// aside are included. Among rows that a solver cannot tell apart, the earlier rows count as packed first.
func (s *State) Remaining() *instances.Instance {
	in := *s.log.instance
	problem, origin := rules.Prepare(&in)
	left := make([]int64, len(problem.Weights))
	for _, entry := range slices.Concat(s.Residual(), s.aside) {
		if kind, known := s.log.kindOf(entry); known {
			left[kind] += entry.Count
		}
	}
	in.Items = slices.Clone(in.Items)
	for kind, count := range left {
		for _, row := range slices.Backward(origin.Rows(kind)) {
			in.Items[row].Count = min(in.Items[row].Count, count)
			count -= in.Items[row].Count
		}
	}
	in.Items = slices.DeleteFunc(in.Items, func(item instances.Item) bool { return item.Count == 0 })
	in.BinTypes = slices.Clone(in.BinTypes)
	for _, bin := range s.bins {
		problem.Rules.Spend(&in, bin.Type, bin.Count)
	}
	return &in
}
