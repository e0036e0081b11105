package viz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
)

// Residual pictures the items that are left at a state.
type Residual struct {
	State *trace.State
	// Items is the state's residual.
	Items []trace.Entry
	// Larges, when set, are listed apart, with their pair counts.
	Larges []narrate.Large
	// Found is a weight that stands out, or 0.
	Found int64
	// Skip is how many lines the lists are scrolled by, together.
	Skip int
}

const headWidth = 6

// Draw shares the rows between the lists. more says whether any list goes on below.
func (r Residual) Draw(cells, rows int) (lines []Line, more bool) {
	lines = r.changes(cells)
	if len(r.Items) == 0 {
		return append(lines, Text(Dim, "No item is left.")), false
	}
	head, rest := "items", r.Items
	section := func(head string, tokens int, token func(int) Span, height int) {
		block, cut := list(head, tokens, token, r.Skip, cells, height)
		lines, more = append(lines, block...), more || cut
	}
	charted := rows >= 6
	if charted {
		rows--
	}
	if len(r.Larges) > 0 {
		small := slices.IndexFunc(r.Items, func(e trace.Entry) bool { return 2*e.Weight < r.State.Log().Capacity() })
		if head, rest = "small", nil; small >= 0 {
			rest = r.Items[small:]
		}
		section("large", len(r.Larges), r.large, max(1, (rows-len(lines)+1)/2))
	}
	section(head, len(rest), func(i int) Span { return r.item(rest[i], "") }, max(1, rows-len(lines)))
	if charted {
		lines = append(lines, r.spread(cells))
	}
	return lines, more
}

// changes names what is set aside, and what the step took out.
func (r Residual) changes(cells int) (lines []Line) {
	in := r.State.Log().Instance()
	join := func(entries []trace.Entry) string {
		var texts []string
		for _, entry := range entries[:min(len(entries), cells)] {
			texts = append(texts, entryText(in, entry))
		}
		return strings.Join(texts, " ")
	}
	var line Line
	event := r.State.Log().At(r.State.Step())
	if aside := r.State.Aside(); len(aside) > 0 {
		line = Text(Dim, "aside ").Add(Guessed, join(aside)).Add(Plain, "   ")
	}
	switch {
	case event.Kind == trace.Fix && event.Count > 1:
		line = line.Add(Dim, "took  ").Add(Strong, fmt.Sprint(event.Count, " of ")).Add(Changed, join(event.Items))
	case event.Kind == trace.Fix || event.Kind == trace.Place || event.Kind == trace.Guess:
		line = line.Add(Dim, "took  ").Add(Changed, join(event.Items))
	case event.Reason == trace.PutBack:
		line = line.Add(Dim, "back  ").Add(Changed, join(event.Items))
	case event.Kind == trace.Backtrack:
		line = line.Add(Dim, "undid ").Add(Changed, count(event.Count, "decision"))
	}
	if line != nil {
		lines = append(lines, line)
	}
	return lines
}

func (r Residual) item(entry trace.Entry, note string) Span {
	text := entryText(r.State.Log().Instance(), entry) + note
	if entry.Weight == r.Found {
		return toned("["+text+"]", Changed)
	}
	return toned(text, Plain)
}

func (r Residual) large(i int) Span {
	large := r.Larges[i]
	note := fmt.Sprintf(" (%d)", large.Pairs)
	if i == 0 {
		note = " (" + count(large.Pairs, "pair") + ")"
	}
	span := r.item(trace.Entry{Weight: large.Weight, Count: large.Count}, note)
	if span.Tone == Plain && large.Pairs == 1 {
		span.Tone = Forced
	} else if span.Tone == Plain && large.Pairs == 0 {
		span.Tone = Dim
	}
	return span
}

// list flows tokens beside a heading. It asks only for as many as can show.
func list(head string, tokens int, token func(int) Span, skip, cells, rows int) (lines []Line, more bool) {
	var spans []Span
	for used := 0; len(spans) < tokens && used <= (skip+rows)*cells; {
		spans = append(spans, token(len(spans)))
		used += len(spans[len(spans)-1].Text)/2 + 1
	}
	lines = flow(spans, " ", cells-headWidth-2)
	lines = lines[min(skip, max(0, len(lines)-rows)):]
	if more = len(lines) > rows; more {
		lines = lines[:rows]
		lines[rows-1] = lines[rows-1].Add(Dim, " …")
	}
	for i := range lines {
		lines[i], head = append(Text(Dim, head).Fit(headWidth), lines[i]...), ""
	}
	return lines, more
}

// spread is a histogram of the weights, from nothing to the capacity.
func (r Residual) spread(cells int) Line {
	log := r.State.Log()
	limit := log.Instance().Size(log.Capacity()).String()
	buckets := make([]float64, max(1, min(60, cells-headWidth-len(limit)-3)))
	for _, item := range r.Items {
		at := int(float64(item.Weight) / float64(log.Capacity()) * float64(len(buckets)))
		buckets[min(at, len(buckets)-1)] += float64(item.Count)
	}
	levels, tallest := []rune(" ▁▂▃▄▅▆▇█"), slices.Max(buckets)
	bars := make([]rune, len(buckets))
	for i, height := range buckets {
		if bars[i] = levels[0]; height > 0 {
			bars[i] = levels[1+int(7*height/tallest)]
		}
	}
	return Text(Dim, "sizes 0 ").Add(Packed, string(bars)).Add(Dim, " "+limit)
}

func entryText(in *instances.Instance, entry trace.Entry) string {
	if entry.Count == 1 {
		return in.Size(entry.Weight).String()
	}
	return strconv.FormatInt(entry.Count, 10) + "×" + in.Size(entry.Weight).String()
}
