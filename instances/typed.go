package instances

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/option"
)

// TypedItem is a weight as it was typed, and its number of copies.
type TypedItem struct {
	Weight Decimal `json:"weight"`
	Count  int64   `json:"count"`
}

var (
	typedItem = regexp.MustCompile(`^([\d.]+|(?:\d+-)?\d+/\d+)(?:[xX](\d+))?$`)
	// mixedNumber is one weight, as in "23 5/8".
	mixedNumber = regexp.MustCompile(`(^|\s)(\d+) +(\d+/)`)
	// spacedCount is a count that stands apart from its weight, as in "26 x 2".
	spacedCount = regexp.MustCompile(`\s*([xX])\s*`)
	commaInside = regexp.MustCompile(`\S*\d,\d\S*`)
)

// ParseWeights reads a list such as "49 41 26x2", which has two of 26. A comma may follow each weight.
func ParseWeights(text string) (items []TypedItem, err error) {
	if unclear := commaInside.FindString(text); unclear != "" {
		return nil, fmt.Errorf("%q could be one number or several: put a space between weights, "+
			"and a point before decimals", unclear)
	}
	text = mixedNumber.ReplaceAllString(spacedCount.ReplaceAllString(text, "$1"), "$1$2-$3")
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		match := typedItem.FindStringSubmatch(word)
		if match == nil {
			return nil, fmt.Errorf("%q is no weight; write a plain number, or 26x2 for two of 26", word)
		}
		item := TypedItem{Count: 1}
		item.Weight, err = ParseSize(match[1])
		if err != nil {
			return nil, err
		}
		if match[2] != "" {
			item.Count, err = strconv.ParseInt(match[2], 10, 64)
		}
		if err != nil || item.Count == 0 {
			return nil, fmt.Errorf("%q has no count that can be used", word)
		}
		items = append(items, item)
	}
	if items == nil {
		return nil, errors.New("there are no weights; type them as in 49 41 26x2")
	}
	return items, nil
}

// ParseTyped reads an instance as it stands on a blackboard: "100: 49 41 26x2". The capacity and its colon may be
// left out where the options give the bins.
func ParseTyped(text, name string, options ReadOptions) (*Job, error) {
	var typed struct {
		Capacity *Decimal    `json:"capacity,omitempty"`
		Items    []TypedItem `json:"items"`
	}
	if capacity, weights, hasCapacity := strings.Cut(text, ":"); hasCapacity {
		sizes, err := ParseWeights(capacity)
		if err != nil || len(sizes) > 1 || sizes[0].Count > 1 {
			return nil, &Error{File: name, Cause: "before the colon there must be one number, the capacity"}
		}
		typed.Capacity, text = &sizes[0].Weight, weights
	}
	var err error
	typed.Items, err = ParseWeights(text)
	if err != nil {
		return nil, &Error{File: name, Cause: err.Error()}
	}
	// The JSON reader applies the options, and checks the limits.
	data, err := json.Marshal(typed)
	if err != nil {
		return nil, err
	}
	options.Format = option.JSON
	job, err := ReadJob(bytes.NewReader(data), name, options)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Line = 0 // It would be a line of the JSON.
	}
	return job, err
}
