// Package option has the options that say how one file is read, and the values that they take.
// docs/reading.md describes each option under the name of its flag.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package option

// Table says how to read one file. The reader works out an option that is empty, or asks about it.
type Table struct {
	Format Format
	// Sheet names a workbook's sheet, and Encoding a code page such as windows-1251.
	Sheet, Encoding string
	Decimal         Mark
	// Unit is the unit of the numbers that are written without one.
	Unit Unit
	// Columns gives columns their roles, as in "length=2,quantity=Anzahl".
	// GroupBy lists the columns in which rows must agree to share a bar, or is "none".
	Columns, GroupBy string
	// SkipRows and ReadRows name rows, as in "7,10-12" or "Status=done".
	SkipRows, ReadRows string
	Hidden, Totals     Rows
	BlankQuantity      Quantity
	BlankMaterial      Material
	// Sets, which multiplies every quantity, and Round apply only to a list of parts.
	Sets  string
	Round Rounding
	// BlankCost and Counts apply only to the stock.
	BlankCost Cost
	Counts    Counts
}

type (
	// Format is a file format.
	Format string
	// Unit is a unit of size. docs/reading.md lists further units and spellings, which have no constants.
	Unit string
	// Mark is a decimal mark.
	Mark string
	// Rows says what is done with hidden rows, or with rows that look like totals.
	Rows string
	// Quantity is what an empty quantity stands for.
	Quantity string
	// Material is what an empty material stands for.
	Material string
	// Rounding is the direction in which a size with too many digits is rounded.
	Rounding string
	// Cost is what a bar with no stated cost costs.
	Cost string
	// Counts says how several materials share a count of bars that names no material.
	Counts string
)

// The values of those options.
const (
	BPP        Format = "bpp"
	CSP        Format = "csp"
	Variable   Format = "variable"
	ORLib      Format = "orlib"
	VBP        Format = "vbp"
	MVP        Format = "mvp"
	JSON       Format = "json"
	CSV        Format = "csv"
	TSV        Format = "tsv"
	XLSX       Format = "xlsx"
	ODS        Format = "ods"
	List       Format = "list"
	Lengths    Format = "lengths"
	Du         Format = "du"
	Named      Format = "named"
	Sideways   Format = "sideways"
	JUnit      Format = "junit"
	GoPackages Format = "go-packages"
	GoTests    Format = "go-tests"

	Millimetres Unit = "mm"
	Centimetres Unit = "cm"
	Metres      Unit = "m"
	Inches      Unit = "in"
	Feet        Unit = "ft"
	Grams       Unit = "g"
	Kilograms   Unit = "kg"
	Pounds      Unit = "lb"
	Bytes       Unit = "bytes"
	Seconds     Unit = "seconds"

	Point         Mark     = "point"
	Comma         Mark     = "comma"
	Read          Rows     = "read"
	Skip          Rows     = "skip"
	Zero          Quantity = "0"
	One           Quantity = "1"
	Unlimited     Quantity = "unlimited"
	AsAbove       Material = "above"
	NoMaterial    Material = "none"
	Up            Rounding = "up"
	Down          Rounding = "down"
	Free          Cost     = "0"
	ItsLength     Cost     = "length"
	FullCountEach Counts   = "each"
)

// Formats lists the names of all the formats.
var Formats = names(BPP, CSP, JSON, CSV, TSV, List, XLSX, Variable, ORLib, VBP, MVP, ODS,
	Lengths, Du, Named, Sideways, JUnit, GoPackages, GoTests)

func names[T ~string](values ...T) (texts []string) {
	for _, value := range values {
		texts = append(texts, string(value))
	}
	return texts
}

// Field is one option of a Table, as text, under its FullName. A field with no Choices takes any text.
type Field struct {
	Name    string
	Value   *string
	Choices []string
}

// Fields lists the options that apply to a list of parts, or to the stock.
func (t *Table) Fields(isStock bool) []Field {
	fields := []Field{
		{"Format", (*string)(&t.Format), Formats},
		{"Sheet", &t.Sheet, nil},
		{"Encoding", &t.Encoding, nil},
		{"Decimal", (*string)(&t.Decimal), names(Point, Comma)},
		{"Unit", (*string)(&t.Unit), nil},
		{"Columns", &t.Columns, nil},
		{"GroupBy", &t.GroupBy, nil},
		{"SkipRows", &t.SkipRows, nil},
		{"ReadRows", &t.ReadRows, nil},
		{"Hidden", (*string)(&t.Hidden), names(Read, Skip)},
		{"Totals", (*string)(&t.Totals), names(Read, Skip)},
		{"BlankQuantity", (*string)(&t.BlankQuantity), names(Zero, One, Unlimited)},
		{"BlankMaterial", (*string)(&t.BlankMaterial), names(AsAbove, NoMaterial)},
	}
	if isStock {
		fields = append(fields, Field{"BlankCost", (*string)(&t.BlankCost), names(Free, ItsLength)},
			Field{"Counts", (*string)(&t.Counts), names(FullCountEach)})
	} else {
		fields = append(fields, Field{"Sets", &t.Sets, nil}, Field{"Round", (*string)(&t.Round), names(Up, Down)})
	}
	for i := range fields {
		fields[i].Name = FullName(fields[i].Name, isStock)
	}
	return fields
}

// FullName returns the name by which messages call an option, such as ReadOptions.Rack.Unit for the stock's Unit.
func FullName(name string, isStock bool) string {
	if isStock {
		return "ReadOptions.Rack." + name
	}
	return "ReadOptions." + name
}
