package instances

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/binstep/binstep/instances/internal/input"
)

func readString(text string, options ReadOptions) (*Instance, error) {
	return Read(strings.NewReader(text), "in.txt", options)
}

func mustRead(t *testing.T, text string, options ReadOptions) *Instance {
	t.Helper()
	in, err := readString(text, options)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return in
}

func toUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

// savedAs returns a text as different programs would save it.
func savedAs(text string) map[string]string {
	return map[string]string{
		"clean":       text,
		"bom":         "\ufeff" + text,
		"crlf":        strings.ReplaceAll(text, "\n", "\r\n"),
		"cr":          strings.ReplaceAll(text, "\n", "\r"),
		"utf-16le":    toUTF16(text, false),
		"utf-16be":    toUTF16(text, true),
		"blank lines": "\n\n" + strings.ReplaceAll(text, "\n", "\n\n"),
		"spaces":      "  " + strings.ReplaceAll(text, "\n", " \n  "),
		"no last eol": strings.TrimSuffix(text, "\n"),
		"ctrl-z":      text + "\x1a",
	}
}

func TestFormatsAreToldApartHoweverSaved(t *testing.T) {
	counted := &Instance{Problem: BinPacking, Capacity: 9, Items: []Item{{Weight: 4, Count: 2}, {Weight: 3, Count: 1}}}
	for text, want := range map[string]*Instance{
		"3\n9\n4\n4\n3\n":   New(9, 4, 4, 3),
		"2\n9\n4\t2\n3 1\n": counted,
		"{\"capacity\":9,\n\"items\":[{\"weight\":4,\"count\":2},\n{\"weight\":3}]}\n": counted,
	} {
		for form, saved := range savedAs(text) {
			if got := mustRead(t, saved, ReadOptions{}); !reflect.DeepEqual(got, want) {
				t.Errorf("%q, %s: got %+v", text, form, got)
			}
		}
	}
}

func TestDecimalsAreScaledExactly(t *testing.T) {
	in := mustRead(t, `{"capacity":1e2,"kerf":0.125,"items":[{"weight":12.50},{"weight":0.1}]}`, ReadOptions{})
	sizes := []int64{in.Capacity, in.Kerf, in.Items[0].Weight, in.Items[1].Weight}
	if in.Decimals != 3 || !slices.Equal(sizes, []int64{100_000, 125, 12_500, 100}) || in.Size(100).String() != "0.1" {
		t.Errorf("got %+v", in)
	}
}

type badInput struct {
	text  string
	line  int
	cause string
}

func expectFaults(t *testing.T, options ReadOptions, cases []badInput) {
	t.Helper()
	for _, c := range cases {
		_, err := readString(c.text, options)
		var fault *Error
		placed := errors.As(err, &fault) && fault.File == "in.txt" && fault.Line == c.line
		if !placed || !strings.Contains(fault.Cause, c.cause) {
			t.Errorf("%.60q: got %v, want line %d and %q", c.text, err, c.line, c.cause)
		}
	}
}

func TestBadInputNamesLineAndCause(t *testing.T) {
	expectFaults(t, ReadOptions{}, []badInput{
		{" \n", 1, "empty"},
		{"3\n", 1, "before the capacity"},
		{"3\n10\n4\n5\n", 4, "after 2 of the 3 items"},
		{"1\n10\n4\n5\n", 4, "more than the 1 items"},
		{"2\n10\n4\nfive\n", 4, `"five" is not a number`},
		{"2\n10\n4\n0\n", 4, "not positive"},
		{"2\n10\n\n-4\n5\n", 4, "not positive"},
		{"2\n10\n4\n11\n", 4, "over the capacity 10"},
		{"1\n0\n4\n", 2, "capacity 0 is not positive"},
		{"2\n10\n4 1\n5\n", 4, "a weight and a demand"},
		{"1\n10\n4 1.5\n", 3, "not a whole number"},
		{"1000000000000\n10\n4\n", 1, "limit of 10^6"},
		{"1\n1000000000000001\n4\n", 2, "limit of 10^15"},
		{"1\n10\n4 1000000000000001\n", 3, "limit of 10^15"},
		{"1\n10\n1e999999999\n", 3, "limit of 10^15"},
		{"1\n10\n1e-999999999\n", 3, "limit of 15 decimal places"},
		{"1\n1000000000000000\n0.5\n", 2, "once scaled"},
		{"10000\n1\n" + strings.Repeat("1 1000000000000000\n", 10000), 1, "limit of 2^63"},
		{"1\n10\n4\x00\n", 3, "binary"},
		{"{\"capacity\":9,\n\"itemz\":[]}", 2, `unknown key "itemz"`},
		{"{\"capacity\":9,\"items\":[\n{\"weight\":10,\"label\":\"rail\"}]}",
			2, `item 1 ("rail"): the weight 10 is over`},
		{"{\"capacity\":9,\"items\":[\n{\"count\":1}]}", 2, `no "weight"`},
		{`{"capacity":9,"capacity":9}`, 1, "twice"},
		{`{"version":2}`, 1, "version is 2"},
		{`{"items":[{"weight":1}]}`, 1, `no "capacity"`},
		{"{\"capacity\":9,\n\"items\":[{\"weight\":1}\n", 2, "JSON ends"},
		{`{"capacity":"9"}`, 1, "a number for the capacity"},
		{`{"items":` + strings.Repeat("[", 100_000), 1, "nested past the limit"},
		{`{"problem":"scenarios","capacity":9,"items":[{"weight":1}]}`, 1, "item 1: it is in no scenario"},
		{`{"problem":"scenarios","capacity":9,"items":[{"weight":1,"scenarios":[0]}]}`, 1, "below 1"},
		{`{"problem":"fragmentation","capacity":9,"items":[{"weight":1}]}`, 1, "exactly one of"},
	})
}

func TestStrayLineBeforeJSONIsNamed(t *testing.T) {
	const text = "// saved today\n" + `{"capacity":9,"items":[{"weight":4}]}`
	_, err := Read(strings.NewReader(text), "a.json", ReadOptions{})
	if err == nil || !strings.Contains(err.Error(), `a.json: line 1: expected an object, found "// saved`) {
		t.Errorf("got %v", err)
	}
}

func TestWrittenInstancesReadBack(t *testing.T) {
	rich := mustRead(t, `{"problem":"variable-size","kerf":0.5,
		"bin_types":[{"capacity":11,"cost":2.25,"available":0},{"capacity":6}],
		"items":[{"weight":4.5,"count":3,"label":"a \"b\"\n<c> é"}]}`, ReadOptions{})
	for format, in := range map[string]*Instance{"json": rich, "bpp": New(9, 4, 3), "csp": New(9, 4, 3)} {
		var out bytes.Buffer
		if err := Write(&out, in, format); err != nil {
			t.Fatal(err)
		}
		if got := mustRead(t, out.String(), ReadOptions{}); !reflect.DeepEqual(got, in) {
			t.Errorf("%s: got %+v, want %+v", format, got, in)
		}
	}
	var out bytes.Buffer
	if err := Write(&out, rich, "bpp"); err == nil || out.Len() > 0 {
		t.Errorf("bpp took a variable-size instance: error %v, %d bytes", err, out.Len())
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"2\n9\n4\n3\n", "1\n9.5\n4 2\n",
		"capacity;99\nLength (mm);Qty;Name\n1,5;2;\"a\"\n2 1/2;1\nTotal;3\n",
		"1\np\n9 1 1\n4\n", "1\n1\n9 1 -1\n1\n2 3\n4\n5\n", "1\n9 2 5\n1\n4 1\n", "3 x 4 rail\n",
		`{"capacity":9,"kerf":1e-1,"items":[{"weight":4,"count":2,"label":"\u00e9"}]}`,
		`{"bin_types":[{"capacity":5,"cost":1,"available":2}],"items":[{"weight":4}]}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := readString(string(data), ReadOptions{})
		if err != nil {
			if fault := new(Error); !errors.As(err, &fault) || fault.Cause == "" {
				t.Fatalf("the error %v names no cause", err)
			}
			return
		}
		var out bytes.Buffer
		if err := Write(&out, in, "json"); err != nil {
			t.Fatal(err)
		}
		again := mustRead(t, out.String(), ReadOptions{})
		sameCapacity := again.Size(again.Capacity).String() == in.Size(in.Capacity).String()
		if len(again.Items) != len(in.Items) || !sameCapacity {
			t.Fatalf("%+v came back as %+v", in, again)
		}
	})
}

// endless repeats a text for ever, and counts what is read of it.
type endless struct {
	text string
	read int
}

func (e *endless) Read(into []byte) (int, error) {
	for i := range into {
		into[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(into)
	return len(into), nil
}

func TestEndlessInputIsRefusedByItsStart(t *testing.T) {
	for text, want := range map[string]string{
		"1": "65,536 bytes", "\x00": "65,536 bytes", "\xe9": "65,536 bytes",
		"[": "nested past", "1000001\n": "10^6", "1,1\n": "10^6",
	} {
		stream := &endless{text: text}
		_, err := Read(stream, "in", ReadOptions{})
		if err == nil || !strings.Contains(err.Error(), want) || stream.read > input.MaxBytes/4 {
			t.Errorf("%q: %v, after %d bytes", text, err, stream.read)
		}
	}
}
