package narrate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/internal/problem/variant"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/solve/verify"
)

// Proof is a result's proof as a tree to step through. Its nodes are numbered depth first, from 0.
type Proof struct{ nodes []ProofNode }

// ProofNode is a case of a proof.
type ProofNode struct {
	// Label names the rule that the case adds or, if it adds none, what is done in the case.
	Label string
	// Parent is trace.None for the claim, which is node 0. End is the first node past the subtree.
	Parent, End int
	// Splits says that two children divide the case, and Closes that the node rules out every packing in it.
	Splits, Closes bool

	tell func() Told
}

// Told is the words and the figure of a proof's node. The State is for drawing the figure.
type Told struct {
	State  *trace.State
	Story  Story
	Figure Figure
}

// Len returns the number of nodes.
func (p *Proof) Len() int { return len(p.nodes) }

// Node returns one node.
func (p *Proof) Node(number int) ProofNode { return p.nodes[number] }

// Tell explains one node.
func (p *Proof) Tell(number int) Told { return p.nodes[number].tell() }

// ErrNoProof is wrapped by the error for a result whose bound could not be rechecked.
var ErrNoProof = errors.New("it has no proof to step through")

// OpenProof rechecks a result in JSON form as verify.CheckContext does, and returns its proof.
// It fails if the result is wrong, or its bound could not be rechecked.
func OpenProof(
	ctx context.Context, in *instances.Instance, name string, result []byte, progress func(step, steps int),
) (*Proof, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	reports, err := verify.CheckContext(ctx, []*instances.Instance{in}, name, result, progress)
	if err != nil {
		return nil, err
	}
	var claim struct {
		Status string
		Bound  instances.Decimal
		Proof  certificate.Proof
	}
	report := reports[0]
	if !report.Proven {
		return nil, fmt.Errorf("%w. %s", ErrNoProof, strings.Join(report.Unchecked, " "))
	}
	if err := json.Unmarshal(report.Result, &claim); err != nil {
		return nil, err
	}
	bound, _ := claim.Bound.In(in.CostDecimals)
	switch claim.Status {
	case "partial":
		return nil, fmt.Errorf("%w, but for some of the items", ErrNoProof)
	case "infeasible":
		bound = noPacking
	}
	a := newArgument(ctx, &Proof{}, in, bound)
	a.add(trace.None, claimOf(a.terms, bound), a.tellClaim)
	a.follow(&claim.Proof)
	return a.finish(), ctx.Err()
}

// argument adds the nodes that prove a bound for one instance.
type argument struct {
	prose.Units
	ctx   context.Context
	proof *Proof
	log   *trace.Log
	terms variant.Terms
	bound int64
}

func newArgument(ctx context.Context, proof *Proof, in *instances.Instance, bound int64) *argument {
	a := &argument{Units: prose.Units{Instance: in}, ctx: ctx, proof: proof, bound: bound}
	a.log, a.terms = trace.NewLog(in), registry.Of(in).Terms(in)
	return a
}

// add appends a node, and returns it for as long as it is the last.
func (a *argument) add(parent int, label string, tell func() Told) *ProofNode {
	a.proof.nodes = append(a.proof.nodes, ProofNode{Label: label, Parent: parent, tell: tell})
	return &a.proof.nodes[a.last()]
}

func (a *argument) last() int { return len(a.proof.nodes) - 1 }

// finish gives each node its End.
func (a *argument) finish() *Proof {
	nodes := a.proof.nodes
	for number := a.last(); number >= 0; number-- {
		node := &nodes[number]
		node.End = max(node.End, number+1)
		if node.Parent != trace.None {
			nodes[node.Parent].End = max(nodes[node.Parent].End, node.End)
		}
	}
	return a.proof
}

// told starts the explanation of a node that is not a step of a trace.
func (a *argument) told(paragraphs ...string) Told {
	return Told{State: trace.NewState(a.log), Story: Story{Text: paragraphs}}
}

// gauged is told, with the total weight of the items as the figure.
func (a *argument) gauged(paragraphs ...string) Told {
	told := a.told(paragraphs...)
	told.Figure.FillGauge = (&teller{Units: a.Units, terms: a.terms, log: a.log}).gaugeAll()
	return told
}

// better names the packings that the argument rules out.
func (a *argument) better() string {
	if a.bound == noPacking {
		return "a packing"
	}
	return "a packing better than " + a.terms.Objective(a.bound)
}

func (a *argument) tellClaim() Told {
	leaves := 0
	for _, node := range a.proof.nodes {
		if node.Closes {
			leaves++
		}
	}
	plan := "One argument shows that it cannot exist."
	if leaves > 1 {
		plan = fmt.Sprintf("Splits divide the possibilities into %d cases that leave none out, "+
			"and in each the items' prices total %s.",
			leaves, byGoal(a.terms, "more than the bin prices", "too little to fill its bins"))
	}
	told := a.gauged("Suppose that there were "+a.better()+". "+plan,
		"Every step has been rechecked in whole numbers, by code that shares no logic with the solvers.")
	if a.Instance.Kerf > 0 {
		told.Story.More = []string{"Each item's weight includes one kerf."}
	}
	return told
}

// follow adds the nodes of a proof under the last one.
func (a *argument) follow(p *certificate.Proof) {
	switch {
	case p.Tree != nil && a.terms.LeafTerms != nil:
		a.followTree(p.Tree)
	case p.Inner != nil && a.terms.Reduce != nil && a.formulaThatSuffices(p) == nil:
		bins, _ := p.Inner.Bound.In(0)
		parameter := p.Step
		if p.Threshold != nil {
			parameter, _ = p.Threshold.In(a.Instance.Decimals)
		}
		reduction := a.terms.Reduce(parameter, bins)
		inner := newArgument(a.ctx, a.proof, reduction.Plain, bins)
		a.add(a.last(), reduction.Label, func() Told { return inner.gauged(reduction.Text) })
		inner.follow(p.Inner)
	default:
		a.followFormula(p)
	}
}
