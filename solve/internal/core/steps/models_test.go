package steps

func init() {
	examples = append(examples,
		stored(PatternArcs{Reason: "used-arcs", Arcs: 2, Patterns: 1}, "note used-arcs count=2 value=1"),
		stored(Restricted{Reason: "cheap-arcs", Arcs: 1, All: 2, Target: 3}, "note cheap-arcs bin=2 count=1 value=3"),
		stored(Splits{Variables: 1, Whole: 9, First: 5}, "note splits bin=5 count=1 value=9"),
		stored(Split{Whole: 9, First: 5, Bins: 2, Items: item, Type: 1},
			"note split items=1 type=1 bin=5 count=2 value=9"),
		stored(Folded{Arcs: 2, Cutting: 1}, "note folded count=2 value=1"),
		stored(Walks{Chains: 2, Items: item, Cuts: 1}, "note walks items=1 type=1 count=2"),
	)
}
