package certify

import (
	"testing"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

func TestAShortlistIsNotRepeatedWithinACase(t *testing.T) {
	priced := func(price int64) *certificate.Pricing {
		return &certificate.Pricing{Prices: []int64{price}, BinPrices: []int64{9}}
	}
	w := &Writer{}
	w.Shortlist(priced(1))
	w.Shortlist(priced(1))
	w.Shortlist(priced(2))
	w.Add(certificate.Step{Leaf: priced(2)})
	w.Shortlist(priced(2))
	if len(w.Steps) != 4 || w.Steps[1].Shortlist.Prices[0] != 2 || w.Steps[3].Shortlist == nil {
		t.Errorf("the steps are %+v", w.Steps)
	}
}
