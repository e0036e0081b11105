package ui

import (
	"fmt"
	"regexp"
	"strings"
)

// The phrases below are regular expressions, in which {name} is a figure and [name] one that is an objective value.
// They are tried in order, and each takes its part out of the text. No digit may be left after the last.

const sentencePhrases = moveSentences + `
{left} items? must go into
as few bins of {capacity} as possible
bins of {types} types?,
bins of {capacity}, so that
{maxBins} bins? of {capacity}, with as few
Up to {maxCuts} cuts? may
may hold only {maxPieces} pieces?
one kerf of {kerf}

divided by the capacity {capacity} and rounded up, is {l1}\.
{overHalf} items are over half of {capacity}
No item of {count} or more fits beside one over {threshold},
anything under {count} as nothing
The total then comes to [l2]:
The items of {count} or more need
the demands need more than {value-1} bins
The items of scenario {bin} alone need [value]
a multiple of 1/{bin+1} of a bin, and count each such part as 1/{bin}\.
with the threshold {count},
need more than {maxCuts} cuts?
weigh more than {maxBins} bins?
but an exhaustive search shows that they need {value}\.
The {left} items? left weigh exactly {filled} bins?,
With the patterns so far, the LP needs [lp]\.
the model needs [lp] here
(?:fewer than|less than|they alone need|alone need|bins need|items need) [value]
(?:needs at least|have at least|gives at least|left come to|bins needs|here needs) [value]

gained a packing of [upper]
a bound of [lower]\.
It returns its best packing, from step {incumbent}\.
That has {copies} (?:bin|chain)s? of {items},
cut across {chain} bins
with {free} (?:free|unused)
Every item is packed, (?:in|with) [objective]
The bound is [lower],
the last {undone} decisions are
is back at {left} items? left
[Ww]ith {aside} set aside
That led to the packing of [upper] at step {incumbent},
The packing of [upper] meets
The best packing has [upper] and the best bound is [lower]

In the packing that they leave, {items} is in bin {bin+1}\.
{heaviest}(?:,| is) the heaviest item left
{items} is in the fullest set that the search found for bin {bin+1}\.
{items} does not fit the {freeBefore} left in bin {bin}, so that bin is closed for good and bin {bin+1} is opened
The most room in any open bin is {mostRoom}, too little for {items},
{items} fits the current bin, number {bin+1}\.
Of the bins with room for {items}, bin {bin+1} is the fullest
Bin {firstWithRoom} is the first with room for {items}\.
Bin {bin+1} is the first that may take another piece
room for {items}
{items} opens (?:the first bin|bin {bin+1})
(?:opens?|, in) bin {bin+1}\.
It now has {free} free
The pattern {items}, which leaves {free} free, makes {copies} bins?
{items} fills bin {bin+1} exactly

{large} leaves {room} free
{filler} fills (?:it|that exactly)
but so does {filler}\.
adds up to {room}
could trade places with {companions}
It repeats {count} times
Of {value} undominated completions? found
: (?:{companions}|nothing), wasting {free}\.
The best packing already has {upper},
may waste {value} in all
{items} is skipped
a pool of {count} items?
that makes [value]
among {count} patterns?
keeps the {value} partial packings
The pool takes the {count} items? of {value} bins?:
It has the bin {items}, which wastes {free}\.

Without the guess, {filler} would be a rival
{filler} is no rival, since it uses {ofPair}\. Swapping {standIns} for {ofPair} keeps
it may leave {count} large items? to the core
In its best packing, {items} (?:fills|goes into)
Guess that {items} (?:is a|are the) piece
Why: {fullBin} has the rival {filler}\. With {items} gone
none has fewer pairs than {large}, which has {pairsBefore}\. The search tries {companions},
It does not see that {filler} completes {large} too
this time {items} is left for the core
Every pair of {items} failed
so {items} comes? back\. The {left} items? that remain
with {left} items? still left\. Both pieces are already guessed, as {aside},
The items left do not fill {filled} bins? exactly
{value} large items? ha(?:s|ve) no pair
No pair completes {orphans}\.
gives up(?: here)?, after {value} (?:node|test)s?

{items} joins it with a negative reduced cost: its dual prices total (?:at least|more than) {price} times
This round adds {count} patterns?
fractions of {count} (?:set|pattern)s?
comes to [lp]
asks whether [value] will do
The LP uses {items} {lp} times
the dive fixes {count} bins? of it
In the LP, {items} share {lp} bins
a single item of {load}\.
Putting {items} together failed
still allowed need more than [count]:
The LP reaches [count] only
This branch takes at (?:most|least) {value} bins? of {typeSize},
with {patterns} corners
The demands, {residual}, point
the facet of {patterns} patterns?
They are \({point0}\) and \({point1}\), on the facet {a}x \+ {b}y ≤ {side}\.
Rounded down, {items} makes {count} bins?
the variable x{bin} the value {lp},
This branch takes x{bin} [≥≤] {value}\.
has {count} variables? and {value} constraints?

bound L[23]|k − 1 cuts|divided by 2, or by 3
`

const labelPhrases = `
hypothesis {count+1}
` + moveLabels + `
^bound: at least [value]$
^packing of [objective]$
^backtrack {undone} decisions?$
^{items} into bin {bin+1}$
^{count} (?:bin|chain)s of {items}$
^(?:bin|chain|core bin|fix|try|round up|nogood|nothing completes|guess pieces?|put back|leave) {items}
^(?:prune: needs|try for|look for|beam of width) [value]$
^repack {value} bins?$
^(?:prune: over|parity rules out) [count]$
^the core needs {value} bins, not {filled}$
^dead end: {value} only for the core$
^LP {lp}: price {items}$
^LP value {lp}$
^{items} (?:together|apart)$
^at (?:most|least) {value} bins? of {typeSize}$
^hull of {patterns} patterns?$
^model of {count} variables?$
^x{bin} [≥≤] {value}$
`

const panePhrases = `
^Bins so far: {bins}
^Fixed triplets: {triplets}(?:, core bins: {coreBins})?
 of {allowed} bins?$
; {excess} over the bound$
^Residual: {left} items?(?: \+ {asideCount} aside)?(?:, {weight}\+? bins' weight)?$
`

var placeholder = regexp.MustCompile(`\{[\w+-]+\}|\[[a-z][a-z0-9]+\]`)

// phrase is a stretch of text whose numbers are known to be certain figures.
type phrase struct {
	pattern *regexp.Regexp
	// words is the longest stretch of plain words in it, which is far quicker to look for.
	words string
	names []string
}

func parsePhrases(lines string) (phrases []phrase) {
	const size = `\d+(?:×\d+|\.\d+)?`
	const list = `(` + size + `(?:(?: \+ |, | and )` + size + `)*(?: more)??)`
	for line := range strings.Lines(lines) {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		var p phrase
		p.pattern = regexp.MustCompile(placeholder.ReplaceAllStringFunc(line, func(name string) string {
			p.names = append(p.names, name[1:len(name)-1])
			if name[0] == '[' {
				return `(?:cost |load )?(` + size + `)(?: bins?| fragmentations?)?` +
					`(?: in the worst scenario| in the fullest bin| filled)?`
			}
			return list
		}))
		p.words = plainWords(line)
		phrases = append(phrases, p)
	}
	return phrases
}

var notPlain = regexp.MustCompile(`\(\?:[^)]*\)\??|\[[^]]*\]|\{[^}]*\}|\\.\??|.\?|[$^+]`)

func plainWords(line string) (longest string) {
	for _, words := range notPlain.Split(line, -1) {
		if strings.Contains(words, "|") {
			return ""
		}
		if len(words) > len(longest) {
			longest = words
		}
	}
	return longest
}

// audit holds every number of a text against a scene.
func (s *scene) audit(text string, phrases []phrase, figures map[string]figure) error {
	rest := text
	for _, p := range phrases {
		if !strings.Contains(rest, p.words) {
			continue
		}
		matches := p.pattern.FindAllStringSubmatch(rest, -1)
		for _, match := range matches {
			for i, name := range p.names {
				if shown := match[i+1]; shown != "" && !figures[name](s, shown) {
					return fmt.Errorf("%s is not the %s, in %q", shown, name, text)
				}
			}
		}
		if matches != nil {
			rest = p.pattern.ReplaceAllString(rest, "_")
		}
	}
	if strings.ContainsAny(rest, "0123456789") {
		return fmt.Errorf("no phrase checks the numbers in %q, of %q", rest, text)
	}
	return nil
}
