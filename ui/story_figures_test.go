package ui

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/solve/trace"
)

// scene is the ledger, and what the text being read has put in focus.
type scene struct {
	*ledger
	// large is the item whose bin a sentence is about.
	large int64
}

// figure reports whether a number, or a list of sizes, is shown rightly.
type figure func(s *scene, shown string) bool

func whole(want func(s *scene) int64) figure {
	return func(s *scene, shown string) bool { return shown == strconv.FormatInt(want(s), 10) }
}

// rounded is for a value that is written to three places.
func rounded(want func(s *scene) float64) figure {
	return func(s *scene, shown string) bool {
		value, err := strconv.ParseFloat(shown, 64)
		return err == nil && math.Abs(value-want(s)) <= 0.001+1e-12*value
	}
}

func sizes(want func(s *scene) []trace.Entry) figure {
	return func(s *scene, shown string) bool {
		list, isCutShort := strings.CutSuffix(shown, " more")
		entries := parseSizes(list)
		if last := len(entries) - 1; isCutShort {
			return slices.Equal(entries[:last], want(s)[:last]) && entries[last].Weight == int64(len(want(s))-last)
		}
		return maps.Equal(countsOf(entries), countsOf(want(s)))
	}
}

// parseSizes reads "640 + 2×180" or "7, 5 and 3".
func parseSizes(shown string) (entries []trace.Entry) {
	for word := range strings.FieldsSeq(strings.NewReplacer(",", "", "+", "", "and", "").Replace(shown)) {
		count, weight, repeated := strings.Cut(word, "×")
		if !repeated {
			count, weight = "1", word
		}
		var entry trace.Entry
		entry.Count, _ = strconv.ParseInt(count, 10, 64)
		entry.Weight, _ = strconv.ParseInt(weight, 10, 64)
		entries = append(entries, entry)
	}
	return entries
}

// eventFigures repeat a field of the event.
func eventFigures() map[string]figure {
	return map[string]figure{
		"value":     whole(func(s *scene) int64 { return s.event.Value }),
		"value-1":   whole(func(s *scene) int64 { return s.event.Value - 1 }),
		"count":     whole(func(s *scene) int64 { return s.event.Count }),
		"count+1":   whole(func(s *scene) int64 { return s.event.Count + 1 }),
		"bin":       whole(func(s *scene) int64 { return s.event.Bin }),
		"bin+1":     whole(func(s *scene) int64 { return s.event.Bin + 1 }),
		"chain":     whole(func(s *scene) int64 { return int64(s.event.Type + 1) }),
		"patterns":  whole(func(s *scene) int64 { return int64(len(s.event.Packing)) }),
		"lp":        rounded(func(s *scene) float64 { return s.event.LP }),
		"price":     rounded(func(s *scene) float64 { return float64(s.event.Value) / 1e6 }),
		"items":     sizes(func(s *scene) []trace.Entry { return s.event.Items }),
		"load":      whole(func(s *scene) int64 { return weightOf(s.event.Items) }),
		"typeSize":  whole(func(s *scene) int64 { return s.capacityOf(s.event.Type) }),
		"threshold": whole(func(s *scene) int64 { return s.capacity() - s.event.Count }),
	}
}

func instanceFigures() map[string]figure {
	return map[string]figure{
		"capacity":  whole((*scene).capacity),
		"kerf":      whole(func(s *scene) int64 { return s.in.Kerf }),
		"types":     whole(func(s *scene) int64 { return int64(len(s.in.BinTypes)) }),
		"maxBins":   whole(func(s *scene) int64 { return *s.in.MaxBins }),
		"maxCuts":   whole(func(s *scene) int64 { return *s.in.MaxFragmentations }),
		"maxPieces": whole(func(s *scene) int64 { return s.in.MaxPieces }),
		"l1":        whole(func(s *scene) int64 { return s.binsByWeight(0) }),
		"l2":        whole(func(s *scene) int64 { return s.binsByWeight(s.event.Count) }),
		"overHalf": whole(func(s *scene) int64 {
			isSmall := func(e trace.Entry) bool { return 2*e.Weight <= s.capacity() }
			return itemsIn(slices.DeleteFunc(entriesOf(s.demands()), isSmall))
		}),
	}
}

// binsByWeight counts an item under the threshold as nothing, and one that no other counted item fits beside as a bin.
func (s *scene) binsByWeight(threshold int64) int64 {
	var total int64
	for weight, count := range s.demands() {
		switch {
		case threshold > 0 && weight > s.capacity()-threshold:
			total += count * s.capacity()
		case weight >= threshold:
			total += count * weight
		}
	}
	return (total + s.capacity() - 1) / s.capacity()
}

func stateFigures() map[string]figure {
	return map[string]figure{
		"left":       whole(func(s *scene) int64 { return itemsIn(s.residual()) }),
		"residual":   sizes((*scene).residual),
		"aside":      sizes(func(s *scene) []trace.Entry { return s.aside }),
		"asideCount": whole(func(s *scene) int64 { return itemsIn(s.aside) }),
		"lower":      whole(func(s *scene) int64 { return s.lower }),
		"upper":      whole(func(s *scene) int64 { return s.upper }),
		"objective":  whole((*scene).objective),
		"bins":       whole((*scene).binCount),
		"incumbent":  whole(func(s *scene) int64 { return int64(s.incumbent + 1) }),
		"undone":     whole(func(s *scene) int64 { return int64(len(s.undone)) }),
		"copies":     whole(func(s *scene) int64 { return s.touched().Count }),
		"free":       whole(func(s *scene) int64 { return s.free(s.touched()) }),
		"freeBefore": whole(func(s *scene) int64 { return s.free(s.bins[s.event.Bin-1]) }),
		"triplets":   whole(func(s *scene) int64 { return s.binCount() - s.coreBins() }),
		"coreBins":   whole((*scene).coreBins),
		"filled": rounded(func(s *scene) float64 {
			return float64(weightOf(s.residual())) / float64(s.capacity())
		}),
		"weight": rounded(func(s *scene) float64 {
			return float64((weightOf(s.residual())+weightOf(s.aside))*100/s.capacity()) / 100
		}),
		"mostRoom": whole(func(s *scene) (room int64) {
			for _, bin := range s.bins[:s.event.Bin] {
				room = max(room, s.free(bin))
			}
			return room
		}),
		"firstWithRoom": whole(func(s *scene) int64 {
			hasRoom := func(bin trace.Bin) bool { return s.free(bin) >= weightOf(s.event.Items) }
			if earlier := slices.IndexFunc(s.bins[:s.event.Bin], hasRoom); earlier >= 0 {
				return int64(earlier + 1)
			}
			return s.event.Bin + 1
		}),
		"heaviest": func(s *scene, shown string) bool {
			weight := parseSizes(shown)[0].Weight
			return weight == s.event.Items[0].Weight && (len(s.left) == 0 || weight >= s.residual()[0].Weight)
		},
	}
}

func (s *scene) coreBins() (count int64) {
	for _, bin := range s.bins {
		if bin.Reason == "core" {
			count += bin.Count
		}
	}
	return count
}

// completionFigures are about one item and what fills its bin.
func completionFigures() map[string]figure {
	return map[string]figure{
		"large": func(s *scene, shown string) bool {
			s.large = parseSizes(shown)[0].Weight
			return s.holds(parseSizes(shown))
		},
		"room":  whole(func(s *scene) int64 { return s.capacity() - s.large }),
		"pairs": whole(func(s *scene) int64 { return s.pairsOf(s.large, s.left) }),
		"pairsBefore": whole(func(s *scene) int64 {
			return s.pairsOf(s.large, countsOf(slices.Concat(s.residual(), s.event.Items)))
		}),
		"filler": func(s *scene, shown string) bool {
			return s.holds(parseSizes(shown)) && s.large+weightOf(parseSizes(shown)) == s.capacity()
		},
		"fullBin": func(s *scene, shown string) bool {
			s.large = parseSizes(shown)[0].Weight
			return s.holds(parseSizes(shown)) && weightOf(parseSizes(shown)) == s.capacity()
		},
		"companions": func(s *scene, shown string) bool {
			bin := append(parseSizes(shown), trace.Entry{Weight: s.large, Count: 1})
			return maps.Equal(countsOf(bin), countsOf(s.event.Items))
		},
		"ofPair": func(s *scene, shown string) bool {
			return items(countsOf(s.event.Items)).has(countsOf(parseSizes(shown)))
		},
		"standIns": func(s *scene, shown string) bool { return items(s.left).has(countsOf(parseSizes(shown))) },
		"orphans": func(s *scene, shown string) bool {
			hasPair := func(e trace.Entry) bool { return s.pairsOf(e.Weight, s.left) > 0 }
			return s.holds(parseSizes(shown)) && !slices.ContainsFunc(parseSizes(shown), hasPair)
		},
	}
}

// holds reports whether some items were unpacked before the event.
func (s *scene) holds(items []trace.Entry) bool {
	unpacked := countsOf(slices.Concat(s.residual(), s.aside))
	if s.event.Kind == trace.Fix {
		unpacked = countsOf(slices.Concat(s.residual(), s.aside, s.event.Items))
	}
	isShort := func(e trace.Entry) bool { return e.Count > unpacked[e.Weight] }
	return !slices.ContainsFunc(entriesOf(countsOf(items)), isShort)
}

// paneFigures are about the bins that the bin layout has room for.
func paneFigures() map[string]figure {
	allowed := func(s *scene) int64 {
		if s.in.Bins > 0 {
			return s.in.Bins
		}
		if s.in.MaxBins != nil {
			return *s.in.MaxBins
		}
		return s.lower
	}
	return map[string]figure{
		"allowed": whole(allowed),
		"excess":  whole(func(s *scene) int64 { return s.binCount() - allowed(s) }),
	}
}

// facetFigures are about the two patterns of a facet, as points.
func facetFigures() map[string]figure {
	point := func(s *scene, pattern int) (x, y int64) {
		counts := countsOf(s.event.Packing[pattern].Items)
		return counts[s.residual()[0].Weight], counts[s.residual()[1].Weight]
	}
	var a, b int64
	coordinates := func(pattern int) figure {
		return func(s *scene, shown string) bool {
			x, y := point(s, pattern)
			return shown == strconv.FormatInt(x, 10)+", "+strconv.FormatInt(y, 10)
		}
	}
	factor := func(into *int64) figure {
		return func(_ *scene, shown string) bool {
			*into = parseSizes(shown)[0].Weight
			return *into >= 0
		}
	}
	return map[string]figure{
		"point0": coordinates(0), "point1": coordinates(1), "a": factor(&a), "b": factor(&b),
		"side": func(s *scene, shown string) bool {
			x0, y0 := point(s, 0)
			x1, y1 := point(s, 1)
			side := parseSizes(shown)[0].Weight
			return a*x0+b*y0 == side && a*x1+b*y1 == side
		},
	}
}

func allFigures() map[string]figure {
	all := map[string]figure{}
	for _, some := range []map[string]figure{
		eventFigures(), instanceFigures(), stateFigures(), completionFigures(), paneFigures(), facetFigures(),
		cutFigures(), modelFigures(), moveFigures(), problemFigures(),
	} {
		for name, own := range some {
			if all[name] != nil {
				panic("two figures are named " + name)
			}
			all[name] = own
		}
	}
	return all
}
