package cli

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

// duel is one instance as binstep and as an outside solver left it.
type duel struct{ own, peer journal.Record }

// charged is a run's time, or its whole limit if it proved nothing.
func charged(r journal.Record) float64 {
	if r.Proven() {
		return r.Seconds
	}
	return max(r.Seconds, r.Run.TimeLimit)
}

// peerTables compares binstep with each outside solver, on the instances that both had for the same time.
func peerTables(records []journal.Record) (text string) {
	type trial struct {
		instance, problem string
		limit             float64
	}
	own := map[trial]journal.Record{}
	for _, r := range records {
		if !r.Outside() && r.Run.Threads == 1 {
			own[trial{r.Instance, r.Name, r.Run.TimeLimit}] = r
		}
	}
	duels := map[string][]duel{}
	for _, r := range records {
		// A model that was never built says nothing of the solver.
		if mine, ok := own[trial{r.Instance, r.Name, r.Run.TimeLimit}]; ok && r.Outside() && !strings.Contains(r.Note, solve.ErrNotApplicable.Error()) {
			peer := viz.Clean(r.Run.Method + " on " + r.Run.Backend)
			duels[peer] = append(duels[peer], duel{mine, r})
		}
	}
	for _, peer := range slices.Sorted(maps.Keys(duels)) {
		text += "\nAgainst " + peer + ", where its model could be built. An open instance counts as the time limit.\n" + peerTable(duels[peer])
	}
	return text
}

func peerTable(duels []duel) string {
	byFolder, width := map[string][]duel{}, len("folder")
	for _, d := range duels {
		folder := viz.Clean(filepath.Dir(d.own.Instance))
		byFolder[folder], width = append(byFolder[folder], d), max(width, len(folder))
	}
	table := fmt.Sprintf("%-*s %9s %7s %11s %9s %9s %8s\n", width, "folder", "instances", "proven", "peer proved", "total s", "peer's s", "ratio")
	for _, folder := range slices.Sorted(maps.Keys(byFolder)) {
		table += fmt.Sprintf("%-*s %s\n", width, folder, peerRow(byFolder[folder]))
	}
	if len(byFolder) > 1 {
		table += fmt.Sprintf("%-*s %s\n", width, "total", peerRow(duels))
	}
	for _, d := range duels {
		if remark := d.remark(); remark != "" {
			table += viz.Clean(strings.TrimSpace(d.own.Instance+" "+d.own.Name)) + ": " + remark + "\n"
		}
	}
	return table
}

func peerRow(duels []duel) string {
	var proven [2]int
	var seconds [2]float64
	for _, d := range duels {
		for side, r := range []journal.Record{d.own, d.peer} {
			if seconds[side] += charged(r); r.Proven() {
				proven[side]++
			}
		}
	}
	return fmt.Sprintf("%9d %7d %11d %9.3f %9.2f %8.1f", len(duels), proven[0], proven[1], seconds[0], seconds[1], seconds[1]/seconds[0])
}

// remark says where the peer did better, or contradicts binstep.
func (d duel) remark() string {
	switch {
	case !d.peer.Proven():
		return ""
	case !d.own.Proven():
		return "only the peer proved it"
	case d.own.Status != d.peer.Status || d.own.Bound != d.peer.Bound:
		return fmt.Sprintf("the answers differ: %s %g, and the peer's %s %g", d.own.Status, d.own.Bound, d.peer.Status, d.peer.Bound)
	case d.peer.Seconds < d.own.Seconds:
		return fmt.Sprintf("the peer was faster: %.3f s against %.3f s", d.peer.Seconds, d.own.Seconds)
	}
	return ""
}
