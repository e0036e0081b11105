package branchbound

import (
	"testing"

	"github.com/binstep/binstep/solve/internal/brute/trial"
)

func TestMTPProvesTheOptimum(t *testing.T) {
	trial.Proves(t, MTP, "dominant", "assign", "exact-fit", "no-gain")
}

func TestBinCompletionProvesTheOptimum(t *testing.T) {
	trial.Proves(t, BinCompletion, "dominant", "completion", "no-completion", "nogood")
}

func TestBinCompletionCutShortProvesNothingFalse(t *testing.T) {
	trial.CutShort(t, BinCompletion, 3000)
}
