package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz"
)

// script builds a lesson. page and pageAt begin a page, and the other methods add to the newest page. Text may break
// anywhere in the source, since it is wrapped again when it is drawn.
type script struct{ pages []Page }

func (s *script) last() *Page { return &s.pages[len(s.pages)-1] }

// page begins a page.
func (s *script) page(title string, p Picture) { s.pageAt(run{}, 0, title, p) }

// pageAt begins a page that is tied to a step of a run.
func (s *script) pageAt(r run, step int, title string, p Picture) {
	s.pages = append(s.pages, Page{Title: title, Picture: p, Trace: r.file, Step: step})
}

// say adds a paragraph.
func (s *script) say(format string, args ...any) {
	s.last().Text = append(s.last().Text, fmt.Sprintf(format, args...))
}

func (s *script) ask(format string, args ...any) {
	s.last().Question = &Question{Text: fmt.Sprintf(format, args...)}
}

// done finds the page on which the lesson first uses each term, has that page recall the term, and returns the pages.
func (s *script) done() []Page {
	for _, entry := range glossary {
		term := entry.Word
		at := slices.IndexFunc(s.pages, func(page Page) bool { return uses(page.words(), "", term) })
		if at >= 0 && !s.pages[at].defines(term) {
			s.pages[at].Recalls = append(s.pages[at].Recalls, term)
		}
	}
	return s.pages
}

func (p Page) words() string {
	if p.Question == nil {
		return strings.Join(p.Text, " ")
	}
	return strings.Join(p.Text, " ") + " " + p.Question.Text
}

func (p Page) defines(term string) bool { return uses(p.words(), `\*(\w+ )?`, term) }

func right(picture Picture, why string, args ...any) Answer {
	return Answer{Right: true, Why: fmt.Sprintf(why, args...), Picture: picture}
}

func wrong(picture Picture, why string, args ...any) Answer {
	return Answer{Why: fmt.Sprintf(why, args...), Picture: picture}
}

// offer adds an answer in words.
func (s *script) offer(text string, answer Answer) {
	answer.Text = text
	s.last().Question.Options = append(s.last().Question.Options, answer)
}

// offerItem adds an answer that is an item of the page's picture.
func (s *script) offerItem(weight int64, answer Answer) {
	answer.Target = viz.Target{Weight: weight, Step: trace.None}
	s.offer(fmt.Sprint(weight), answer)
}

// offerStep adds an answer that is a node of the page's tree, or the last step of one of its edges.
func (s *script) offerStep(r run, step int, answer Answer) {
	node := viz.Tree{Log: r.Log, Cursor: s.last().Step, HidesAhead: true}.RowAt(step)
	answer.Target.Step = step
	s.offer(narrate.Label(r.Log, node.First, node.Last), answer)
}

// choice is an answer that is drawn as a bin, or as a way to fill a gap.
type choice struct {
	narrate.Way
	text   string
	answer Answer
}

// setChoice is the choice of some items, which is named by their sum.
func setChoice(items []trace.Entry, answer Answer) choice {
	return choice{way("", items), sum(items), answer}
}

// offerWays adds numbered choices as the answers, and draws them as the page's picture. figure arranges them.
func (s *script) offerWays(r run, choices []choice, figure func([]narrate.Way) narrate.Figure) {
	for i, c := range choices {
		c.answer.Target = viz.Target{Way: i + 1, Step: trace.None}
		s.offer(c.text, c.answer)
	}
	s.last().Picture = func(selected viz.Target, cells, rows int) viz.Drawing {
		var ways []narrate.Way
		for i, c := range choices {
			c.Name = strings.TrimRight(fmt.Sprintf("  %d) %s", i+1, c.Name), " ")
			if selected.Way == i+1 {
				c.Name = "▶" + c.Name[1:]
			}
			ways = append(ways, c.Way)
		}
		return r.figure(figure(ways))(selected, cells, rows)
	}
}

// number makes the question's answer a typed number. miss returns the feedback on a wrong number.
func (s *script) number(solution int64, hit Answer, miss func(answer int64) Answer) {
	s.last().Question.Number = solution
	s.last().Question.Judge = func(typed int64) Answer {
		answer := hit
		if typed != solution {
			answer = miss(typed)
		}
		answer.Text = fmt.Sprint(typed)
		return answer
	}
}

// byText sorts choices by their text, so that their order does not reveal the answer.
func byText(choices []choice) []choice {
	slices.SortStableFunc(choices, func(a, b choice) int { return strings.Compare(a.text, b.text) })
	return choices
}
