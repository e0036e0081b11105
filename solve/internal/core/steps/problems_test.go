package steps

func init() {
	examples = append(examples,
		stored(CoverColumn{LP: 0.5, Added: 2, Millionths: 3, Items: item},
			"note cover-column items=1 count=2 value=3 lp=0.5"),
		stored(CoverRelaxed{LP: 0.5, Patterns: 2}, "note cover-lp count=2 lp=0.5"),
		stored(Reshuffle{Bins: 1, Items: 2}, "note reshuffle count=2 value=1"),
		stored(FillTarget{Bins: 2}, "note fill-target value=2"),
		stored(UnderTarget{Bins: 2}, "prune under-target count=2"),
		stored(Multifit{Capacity: 9, Bins: 2}, "note multifit count=2 value=9"),
		stored(Probe{Capacity: 9}, "note probe value=9"),
	)
}
