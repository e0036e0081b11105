package lesson

import (
	"cmp"
	"fmt"
	"slices"
)

// script writes a lesson, a statement at a time: each adds to the page last begun.
// Its prose may break anywhere in the source, since pages are wrapped anew when they are drawn.
type script struct{ pages []Page }

func (s *script) last() *Page { return &s.pages[len(s.pages)-1] }

// page begins a page. The picture may be nil.
func (s *script) page(title string, p picture) {
	s.pages = append(s.pages, Page{Title: title, Picture: p})
}

// pageAt begins a page that is tied to a step of a run.
func (s *script) pageAt(r run, step int, title string, p picture) {
	s.pages = append(s.pages, Page{Title: title, Picture: p, Trace: r.file, Step: step})
}

// say adds a paragraph.
func (s *script) say(format string, args ...any) {
	s.last().Text = append(s.last().Text, fmt.Sprintf(format, args...))
}

func (s *script) ask(format string, args ...any) { s.last().Question = fmt.Sprintf(format, args...) }

// offer adds an answer, with the reason why it is right or wrong.
func (s *script) offer(answer string, right bool, why string, args ...any) {
	s.last().Options = append(s.last().Options, Option{answer, right, fmt.Sprintf(why, args...)})
}

// yesNo offers both answers, with the one reason.
func (s *script) yesNo(yes bool, why string, args ...any) {
	s.offer("Yes", yes, why, args...)
	s.offer("No", !yes, why, args...)
}

// counts offers three numbers from first on.
func (s *script) counts(first, right int64, why func(answer int64) string) {
	for answer := first; answer < first+3; answer++ {
		s.offer(fmt.Sprint(answer), answer == right, "%s", why(answer))
	}
}

// sortOptions orders the answers by their text, so that their place gives nothing away.
func (s *script) sortOptions() {
	slices.SortStableFunc(s.last().Options, func(a, b Option) int { return cmp.Compare(a.Text, b.Text) })
}
