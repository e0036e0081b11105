package pack

// Singles returns the weight and the kind of each item, for techniques that take the items one by one.
// The items are numbered in order of kind, and a bin is then a set of those numbers.
func (p *Problem) Singles() (weights []int64, kinds []int) {
	for kind, weight := range p.Weights {
		for range p.Demands[kind] {
			weights = append(weights, weight)
			kinds = append(kinds, kind)
		}
	}
	return weights, kinds
}

// Sets lists each bin of a packing as a set.
func (p *Problem) Sets(packing Packing) (sets [][]int) {
	next := make([]int, len(p.Demands)+1)
	for kind, demand := range p.Demands {
		next[kind+1] = next[kind] + int(demand)
	}
	for _, pattern := range packing {
		for range pattern.Count {
			set := AppendKinds([]int{}, pattern.Items)
			for i, kind := range set {
				set[i] = next[kind]
				next[kind]++
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// OfSet returns the bin of a set, given the kinds of Singles.
func OfSet[Item int | uint16](set []Item, kinds []int) Pattern {
	own := make([]int, len(set))
	for i, item := range set {
		own[i] = kinds[item]
	}
	return One(own...)
}
