package lesson

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/binstep/binstep/viz"
)

var course = sync.OnceValue(func() (lessons [][]Page) {
	for _, l := range All() {
		lessons = append(lessons, l.Pages())
	}
	return lessons
})

// answers lists every option, or the right number and some near it and far from it.
func answers(q *Question) (all []Answer) {
	if q == nil {
		return nil
	}
	if q.Options != nil {
		return q.Options
	}
	for _, number := range []int64{0, q.Number - 2, q.Number - 1, q.Number, q.Number + 1, q.Number + 2, 999_999} {
		all = append(all, q.Judge(max(0, number)))
	}
	return all
}

// sheets draws a page before any answer, and after each.
func sheets(page Page, cells, rows int) (all [][]viz.Line) {
	all = append(all, page.Draw(Attempt{}, cells, rows).Lines)
	for _, answer := range answers(page.Question) {
		var attempt Attempt
		attempt.Give(page.Question, answer)
		all = append(all, page.Draw(attempt, cells, rows).Lines)
	}
	return all
}

func TestEveryPageFitsWhateverTheAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	for _, page := range slices.Concat(course()...) {
		for _, size := range [][2]int{{76, 20}, {116, 32}, {156, 46}} {
			for _, sheet := range sheets(page, size[0], size[1]) {
				if len(sheet) > size[1] {
					t.Errorf("%s takes %d rows of %d", page.Title, len(sheet), size[1])
				}
				for _, line := range sheet {
					if line.Width() > size[0] || strings.ContainsAny(line.String(), "%*\t\n") {
						t.Errorf("%s: %q", page.Title, line)
					}
				}
			}
		}
	}
}

func TestAnswersCannotBeGuessedFromTheirPosition(t *testing.T) {
	places, picked, listed := map[int]int{}, 0, 0
	for _, page := range slices.Concat(course()...) {
		q := page.Question
		if q == nil || q.Options == nil {
			continue
		}
		if wrong := slices.DeleteFunc(slices.Clone(q.Options), func(a Answer) bool { return a.Right }); len(wrong) < 2 {
			t.Errorf("%s: one miss leaves nothing to choose", page.Title)
		}
		for place, option := range q.Options {
			if option.Right {
				places[place]++
			}
		}
		picked++
		if q.IsListed() {
			listed++
		}
	}
	for place, rights := range places {
		if 5*rights > 2*picked {
			t.Errorf("the option %d is right in %d of %d questions", place+1, rights, picked)
		}
	}
	if listed > 1 {
		t.Errorf("%d questions are not answered on their pictures", listed)
	}
}

func TestFeedbackOnAWrongAnswerDoesNotRevealTheRightOne(t *testing.T) {
	for _, page := range slices.Concat(course()...) {
		for _, answer := range answers(page.Question) {
			solution, _ := page.Question.Solution()
			names := regexp.MustCompile(`(^|[^.\d])` + regexp.QuoteMeta(solution.Text) + `\b`)
			if !answer.Right && names.MatchString(answer.Why) {
				t.Errorf("%s: %q gives away %s", page.Title, answer.Why, solution.Text)
			}
		}
	}
}

func TestEachLessonEndsWithAQuestionOnAFreshInstance(t *testing.T) {
	for number, pages := range course() {
		last := pages[len(pages)-1]
		seen := func(page Page) bool {
			return page.Trace != nil && last.Trace != nil &&
				fmt.Sprint(page.Trace.Log.Instance().Items) == fmt.Sprint(last.Trace.Log.Instance().Items)
		}
		if last.Question == nil || last.Title != "On your own" || slices.ContainsFunc(pages[:len(pages)-1], seen) {
			t.Errorf("lesson %d ends with %q", number+1, last.Title)
		}
	}
}

// The pictures' captions and the reasons for answers count as uses too.
func TestEveryTermIsDefinedWhereItIsFirstUsed(t *testing.T) {
	defined := map[string]bool{}
	for _, page := range slices.Concat(course()...) {
		var shown strings.Builder
		page.Recalls = nil
		for _, line := range slices.Concat(sheets(page, 156, 46)...) {
			shown.WriteString(line.String() + " ")
		}
		text := strings.Join(strings.Fields(page.Title+" "+shown.String()), " ")
		for _, entry := range glossary {
			term := entry.Word
			defined[term] = defined[term] || page.defines(term)
			if !defined[term] && uses(text, "", term) {
				t.Errorf("%s uses %q before any page defines it", page.Title, term)
			}
		}
	}
	if !defined["rival"] || defined["kerf"] {
		t.Errorf("the definitions are misread: %v", defined)
	}
}

func TestALessonRecallsTheTermsOfEarlierOnes(t *testing.T) {
	first := course()[4][0]
	if !slices.Contains(first.Recalls, "core") || slices.Contains(first.Recalls, "piece") {
		t.Errorf("%s recalls %v", first.Title, first.Recalls)
	}
}

func TestTheLessonOnFoldingAccountsForEveryArc(t *testing.T) {
	var text string
	for _, page := range modelsLesson() {
		for _, line := range page.Draw(Attempt{}, 400, 46).Lines {
			text += strings.TrimSpace(line.String()) + " "
		}
	}
	var left, all int
	_, conclusion, _ := strings.Cut(text, "That leaves ")
	_, err := fmt.Sscanf(conclusion, "%d item arcs of the %d", &left, &all)
	for _, removal := range regexp.MustCompile(`go(?: too)?: (\d+)`).FindAllStringSubmatch(text, -1) {
		all -= must(strconv.Atoi(removal[1]))
	}
	if err != nil || all != left {
		t.Errorf("the lesson says that %d arcs are left, and its steps leave %d: %v", left, all, err)
	}
}
