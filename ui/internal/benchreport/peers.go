package benchreport

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

// pair holds binstep's record and an outside solver's record of one instance.
type pair struct{ own, peer journal.Record }

// score sums up one side of some pairs.
type score struct {
	proven  int
	seconds float64
}

// add counts a run that proved nothing as taking its whole time limit.
func (s *score) add(r journal.Record) {
	if r.Proven() {
		s.proven++
		s.seconds += r.Seconds
	} else {
		s.seconds += max(r.Seconds, r.Run.TimeLimit)
	}
}

// peerTables compares each of binstep's methods with each outside solver, on instances run under the same time limit.
func peerTables(records []journal.Record) (text string) {
	var methods []string
	for _, r := range records {
		if isOwnSide(r) && !slices.Contains(methods, r.Run.Method) {
			methods = append(methods, r.Run.Method)
		}
	}
	for _, method := range methods {
		opening := "Against "
		if len(methods) > 1 {
			opening = viz.Clean(method) + " against "
		}
		pairs := pairsOf(method, records)
		for _, peer := range slices.Sorted(maps.Keys(pairs)) {
			text += "\n" + opening + peer + ", where its model could be built. " +
				"An open instance counts as the time limit.\n" + peerTable(pairs[peer])
		}
	}
	return text
}

func isOwnSide(r journal.Record) bool { return !r.Outside() && r.Run.Threads == 1 && !refused(r) }

// pairsOf returns a method's pairs, by the name of the outside solver.
func pairsOf(method string, records []journal.Record) map[string][]pair {
	type trial struct {
		instance, problem string
		limit             float64
	}
	own := map[trial]journal.Record{}
	for _, r := range records {
		if isOwnSide(r) && r.Run.Method == method {
			own[trial{r.Instance, r.Name, r.Run.TimeLimit}] = r
		}
	}
	pairs := map[string][]pair{}
	for _, r := range records {
		// A model that was never built says nothing of the solver.
		if mine, ok := own[trial{r.Instance, r.Name, r.Run.TimeLimit}]; ok && r.Outside() && !refused(r) {
			peer := viz.Clean(r.Run.Method + " on " + r.Run.Backend)
			pairs[peer] = append(pairs[peer], pair{mine, r})
		}
	}
	return pairs
}

func peerTable(pairs []pair) string {
	byFolder, width := map[string][]pair{}, len("folder")
	for _, p := range pairs {
		folder := folderOf(p.own)
		byFolder[folder] = append(byFolder[folder], p)
		width = max(width, len(folder))
	}
	table := fmt.Sprintf("%-*s instances  proven peer proved   total s  peer's s    ratio\n", width, "folder")
	for _, folder := range slices.Sorted(maps.Keys(byFolder)) {
		table += fmt.Sprintf("%-*s %s\n", width, folder, peerRow(byFolder[folder]))
	}
	if len(byFolder) > 1 {
		table += fmt.Sprintf("%-*s %s\n", width, "total", peerRow(pairs))
	}
	for _, p := range pairs {
		if remark := p.remark(); remark != "" {
			table += viz.Clean(strings.TrimSpace(p.own.Instance+" "+p.own.Name)) + ": " + remark + "\n"
		}
	}
	return table
}

func peerRow(pairs []pair) string {
	var own, peer score
	for _, p := range pairs {
		own.add(p.own)
		peer.add(p.peer)
	}
	return fmt.Sprintf("%9d %7d %11d %9.3f %9.2f %8.1f",
		len(pairs), own.proven, peer.proven, own.seconds, peer.seconds, peer.seconds/own.seconds)
}

// remark says where the peer did better, or contradicts binstep.
func (p pair) remark() string {
	switch {
	case !p.peer.Proven():
		return ""
	case !p.own.Proven():
		return "only the peer proved it"
	case p.own.Status != p.peer.Status || p.own.Bound != p.peer.Bound:
		return fmt.Sprintf("the answers differ: %s %g, and the peer's %s %g",
			p.own.Status, p.own.Bound, p.peer.Status, p.peer.Bound)
	case p.peer.Seconds < p.own.Seconds:
		return fmt.Sprintf("the peer was faster: %.3f s against %.3f s", p.peer.Seconds, p.own.Seconds)
	}
	return ""
}
