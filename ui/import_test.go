package ui

import (
	"os"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances"
)

const order = "Width (mm),Rolls,Shade\n430,4,white\n1150,2,cream\n600,3,white\n,5,white\n"

// asked starts the explorer on a cut list that is ambiguous. If rack is empty, the bars are 2400 long.
func asked(t *testing.T, parts, rack string, columns, rows int) user {
	t.Helper()
	t.Chdir(t.TempDir())
	options := instances.ReadOptions{Capacity: &instances.Decimal{Units: 2400}}
	if rack != "" {
		options = instances.ReadOptions{StockFile: "rack.csv"}
		writeFile(t, "rack.csv", rack)
	}
	_, err := instances.ReadJob(strings.NewReader(parts), "order.csv", options)
	if instances.QuestionIn(err) == nil {
		t.Fatalf("%v is no question", err)
	}
	return newUser(t, Options{Name: "order.csv", Question: instances.QuestionIn(err)}, columns, rows)
}

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAnsweringOpensTheJobAndShowsItsFlags(t *testing.T) {
	u := asked(t, order, "", 80, 24).sees(`what are the numbers in "Rolls"?`, "3 pieces, 2180 mm in all")
	u.keys("enter").sees("Import").keys("1").sees("has no length", "9 pieces, 5820 mm in all")
	u.keys("1").sees(`"white" and "cream"`).keys("1").sees("Nothing is left open", "9 pieces of 2 materials")
	u.keys("u").sees(`"white" and "cream"`).keys("1 enter")
	u.sees("1/2 white", "--columns quantity=Rolls --group-by +Shade", "--skip-rows 5").misses("Import")
	if skipped := u.doc.Instance.Skipped(); len(skipped) != 1 || skipped[0].Line != 5 {
		t.Errorf("the plan lists the skipped rows %+v", skipped)
	}
}

func TestTheTotalsFollowTheRoles(t *testing.T) {
	u := asked(t, order, "", 160, 50).sees("Roles of a column").keys("space")
	u.sees("length: the size of one", "4 pieces of 4 materials, 14 in all")
	u.keys("space").sees("[quantity]", "9 pieces, 5820 mm in all") // The first column is the length again.
	u.keys("right space space space space").sees("[material]", "9 pieces of 2 materials")
	u.keys("u u").sees("3 pieces, 2180 mm in all", "what are the numbers")
}

func TestTheColumnInQuestionIsInView(t *testing.T) {
	notes := strings.Repeat("sand all four edges,", 4)
	asked(t, "Length,Notes,Notes,Notes,Notes,Rolls\n430,"+notes+"17\n", "", 80, 24).sees("[ignore]", " 17 ")
}

func TestAQuestionOnTheRackGivesTheRacksFlags(t *testing.T) {
	u := asked(t, "Length,Qty\n430,4\n", "Length,Qty\n2400,1\n900,\n", 80, 24).sees("rack.csv, rows", "is empty")
	u.keys("tab").sees("order.csv, rows").keys("1").sees("The flags for this: --stock-blank-quantity 1")
}

func TestOpeningAnUnclearFileAsks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "order.csv", "Length,Rolls\n30,4\n20,2\n")
	u := onSample(t, "demo-ai", 80, 24).keys("o order.csv enter").sees("Import", `"Rolls"`)
	u.keys("esc").sees("demo-ai").misses("Import")
	u.keys("o order.csv enter 1 enter").sees("order.csv", "--columns quantity=Rolls")
}
