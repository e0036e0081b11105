package viz

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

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

// Title counts the items left, and apart from them those set aside. It adds the weight of both, if the cells allow.
func (r Residual) Title(cells int) string {
	var left, aside, weight total
	for _, entry := range r.Items {
		left.add(entry.Count, 1)
		weight.add(entry.Count, entry.Weight)
	}
	for _, entry := range r.State.Aside() {
		aside.add(entry.Count, 1)
		weight.add(entry.Count, entry.Weight)
	}
	if left.Sign() == 0 && aside.Sign() == 0 {
		return "Residual"
	}
	title := "Residual: " + plural(left.String(), "item")
	if aside.Sign() > 0 {
		title += " + " + aside.String() + " aside"
	}
	whole := title + ", " + inBins(&weight.Int, r.State.Log().Capacity()) + " bins' weight"
	if !PictureOf(r.State.Log().Instance()).weighsInBins || width(whole) > cells {
		return title
	}
	return whole
}

// inBins rounds down, and says so: a weight just short of whole bins must not read as whole.
func inBins(weight *big.Int, capacity int64) string {
	hundredths, rest := new(big.Int).Mul(weight, big.NewInt(100)), new(big.Int)
	hundredths.DivMod(hundredths, big.NewInt(capacity), rest)
	if rest.Sign() > 0 {
		return decimal(hundredths, 2) + "+"
	}
	return decimal(hundredths, 2)
}

const headWidth = 6

// Draw shares the rows between the lists. more says whether any list goes on below.
func (r Residual) Draw(cells, rows int) (lines []Line, more bool) {
	if changes := r.changes(cells); changes != nil {
		lines = append(lines, changes)
	}
	if len(r.Items) == 0 {
		return append(lines, Text(Dim, "No item is left.")), false
	}
	var foot []Line
	if rows >= 6 {
		foot = append(foot, r.spread(cells))
		rows--
	}
	head, rest := "items", r.Items
	if len(r.Larges) > 0 {
		var block []Line
		block, more = r.list("large", len(r.Larges), r.large, cells, max(1, (rows-len(lines)+1)/2))
		lines = append(lines, block...)
		head = "small"
		for len(rest) > 0 && 2*rest[0].Weight >= r.State.Log().Capacity() {
			rest = rest[1:]
		}
	}
	item := func(i int) Span { return r.item(rest[i], "", Plain) }
	block, cut := r.list(head, len(rest), item, cells, max(1, rows-len(lines)))
	return slices.Concat(lines, block, foot), more || cut
}

// changes names what is set aside, and what the step took out.
func (r Residual) changes(cells int) (line Line) {
	join := func(entries []trace.Entry) string {
		var texts []string
		for _, entry := range entries[:min(len(entries), cells)] {
			texts = append(texts, r.text(entry))
		}
		return strings.Join(texts, " ")
	}
	if aside := r.State.Aside(); len(aside) > 0 {
		line = Line{{"aside ", Dim}, {join(aside), Guessed}, {"   ", Plain}}
	}
	switch event := r.State.Log().At(r.State.Step()); {
	case event.Kind == trace.Fix && event.Count > 1:
		return line.Add(Dim, "took  ").Add(Strong, fmt.Sprint(event.Count, " of ")).Add(Changed, join(event.Items))
	case event.Kind == trace.Fix || event.Kind == trace.Place || event.Kind == trace.Guess:
		return line.Add(Dim, "took  ").Add(Changed, join(event.Items))
	case event.Reason == trace.PutBack:
		return line.Add(Dim, "back  ").Add(Changed, join(event.Items))
	case event.Kind == trace.Backtrack:
		return line.Add(Dim, "undid ").Add(Changed, count(event.Count, "decision"))
	}
	return line
}

func (r Residual) text(entry trace.Entry) string {
	return copies(entry.Count, r.State.Log().Instance().Size(entry.Weight).String())
}

func (r Residual) item(entry trace.Entry, note string, tone Tone) Span {
	if entry.Weight == r.Found {
		return Span{"[" + r.text(entry) + note + "]", Changed}
	}
	return Span{r.text(entry) + note, tone}
}

func (r Residual) large(i int) Span {
	large, tone := r.Larges[i], Plain
	note := fmt.Sprintf(" (%d)", large.Pairs)
	if i == 0 {
		note = " (" + count(large.Pairs, "pair") + ")"
	}
	switch large.Pairs {
	case 0:
		tone = Dim
	case 1:
		tone = Forced
	}
	return r.item(trace.Entry{Weight: large.Weight, Count: large.Count}, note, tone)
}

// list flows tokens beside a heading. It asks only for as many as can show.
func (r Residual) list(head string, tokens int, token func(int) Span, cells, rows int) (lines []Line, more bool) {
	var spans []Span
	for used := 0; len(spans) < tokens && used <= (r.Skip+rows)*cells; {
		spans = append(spans, token(len(spans)))
		used += len(spans[len(spans)-1].Text)/2 + 1
	}
	lines = flow(spans, cells-headWidth-2)
	lines = lines[min(r.Skip, max(0, len(lines)-rows)):]
	more = len(lines) > rows
	if more {
		lines = append(lines[:rows-1], lines[rows-1].Add(Dim, " …"))
	}
	for i := range lines {
		lines[i] = append(Text(Dim, head).Fit(headWidth), lines[i]...)
		head = ""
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
	levels, tallest := []rune("▁▂▃▄▅▆▇█"), slices.Max(buckets)
	bars := []rune(spaces(len(buckets)))
	for i, height := range buckets {
		if height > 0 {
			bars[i] = levels[int(7*height/tallest)]
		}
	}
	return Line{{"sizes 0 ", Dim}, {string(bars), Packed}, {" " + limit, Dim}}
}
