package cli

import (
	"errors"
	"math"
	"strconv"
	"time"

	"github.com/binstep/binstep/instances"
)

type sizeFlag struct{ value **instances.Decimal }

func (f sizeFlag) Type() string { return "size" }

func (f sizeFlag) String() string {
	if *f.value == nil {
		return ""
	}
	return (*f.value).String()
}

func (f sizeFlag) Set(text string) error {
	size, err := instances.ParseSize(text)
	*f.value = &size
	return err
}

type choiceFlag struct {
	value   *string
	what    string
	choices []string
}

func (f choiceFlag) Type() string { return "name" }

func (f choiceFlag) String() string { return *f.value }

func (f choiceFlag) Set(text string) error {
	*f.value = text
	return oneOf(f.what, text, f.choices)
}

type durationFlag struct{ value *time.Duration }

func (f durationFlag) Type() string { return "time" }

func (f durationFlag) String() string {
	return strconv.FormatFloat(f.value.Seconds(), 'f', -1, 64) + "s"
}

func (f durationFlag) Set(text string) error {
	duration, err := time.ParseDuration(text)
	if seconds, numberErr := strconv.ParseFloat(text, 64); numberErr == nil && !math.IsNaN(seconds) {
		duration, err = time.Duration(math.Ceil(max(-1, min(seconds, 1e9))*float64(time.Second))), nil
	}
	if err != nil || duration < 0 {
		return errors.New("give a time such as 60, 90s or 5m")
	}
	*f.value = duration
	return nil
}

type stockFlag struct{ stock *[]instances.Stock }

func (f stockFlag) Type() string { return "bar" }

func (f stockFlag) String() string { return "" }

func (f stockFlag) Set(text string) error {
	stock, err := instances.ParseStock(text)
	*f.stock = append(*f.stock, stock)
	return err
}
