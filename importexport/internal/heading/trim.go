package heading

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/steelyard-app/steelyard/importexport/internal/words"
)

var (
	numbering = regexp.MustCompile(`^(?:(?:[QqPp] ?)?\d+(?:[.-]\d+)*(?:[.):]+ *| - )|(?:[QqPp]\d+|\d+\.\d+) +)`)
	respect   = regexp.MustCompile(`(?i)[ _.]w\.?r\.?t\.?[ _]`)
	// copyMark is what pandas and others add to a heading that repeats.
	copyMark    = regexp.MustCompile(`(\pL)\.\d+$`)
	clauseEnd   = regexp.MustCompile(`[:?¿,;：？，、。]|\. | [-–—] `)
	openers     = "([{（【「"
	closers     = ")]}）】」"
	punctuation = " .,:;?¿!*_-–—\"“”„«»‘’、。？：，"
)

// pair makes a Pair of the ends of a cut: before from start on, after up to end.
func (c cut) pair(start, end int) Pair {
	if at := respect.FindStringIndex(c.after); at != nil {
		criterion := clean(copyMark.ReplaceAllString(c.after[at[1]:], "$1"))
		return Pair{Index: c.index, Left: clean(c.before[start:]), Right: clean(c.after[:min(end, at[0])]), Context: criterion, Stated: true}
	}
	context := clean(numbering.ReplaceAllString(c.before[:start], "")) + " " + clean(c.after[end:])
	return Pair{Index: c.index, Left: clean(c.before[start:]), Right: clean(c.after[:end]), Context: strings.TrimSpace(context)}
}

// clean strips a name of the punctuation and brackets around it.
func clean(name string) string {
	for {
		trimmed := strings.Trim(name, punctuation)
		if len(trimmed) > 1 && trimmed[0] == '\'' {
			trimmed = strings.Trim(trimmed, "'")
		}
		trimmed = strings.TrimLeft(strings.TrimRight(trimmed, openers), closers)
		first, size := utf8.DecodeRuneInString(trimmed)
		if rest := trimmed[size:]; strings.ContainsRune(openers, first) && strings.Trim(rest[firstUnopened(rest):], closers) == "" {
			trimmed = rest
		}
		if at := firstUnopened(trimmed); strings.Trim(trimmed[at:], closers) == "" {
			trimmed = trimmed[:at]
		}
		if trimmed == name {
			return name
		}
		name = trimmed
	}
}

// firstUnopened returns the offset of the first closing bracket that has no
// opening one, or the length of the text.
func firstUnopened(text string) int {
	depth := 0
	for at, r := range text {
		if strings.ContainsRune(openers, r) {
			depth++
		} else if strings.ContainsRune(closers, r) {
			if depth--; depth < 0 {
				return at
			}
		}
	}
	return len(text)
}

// lastUnclosed returns the offset after the last opening bracket that is not closed, or 0.
func lastUnclosed(text string) int {
	var open []int
	for at, r := range text {
		if strings.ContainsRune(openers, r) {
			open = append(open, at+utf8.RuneLen(r))
		} else if strings.ContainsRune(closers, r) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	if len(open) == 0 {
		return 0
	}
	return open[len(open)-1]
}

// trimNothing takes the two sides of a cut for the names.
func trimNothing(cuts []cut) []Pair {
	pairs := make([]Pair, len(cuts))
	for i, c := range cuts {
		c.after = copyMark.ReplaceAllString(c.after, "$1")
		pairs[i] = c.pair(len(numbering.FindString(c.before)), len(c.after))
	}
	return pairs
}

// trimToClause takes the names from the brackets or the clause that the cut is in.
func trimToClause(cuts []cut) []Pair {
	pairs := make([]Pair, len(cuts))
	for i, c := range cuts {
		pairs[i] = c.pair(c.clause())
	}
	return pairs
}

func (c cut) clause() (start, end int) {
	start, end = lastUnclosed(c.before), firstUnopened(c.after)
	if start > 0 && end < len(c.after) && clean(c.before[start:]) != "" {
		return start, end
	}
	start, end = len(numbering.FindString(c.before)), len(c.after)
	if stops := clauseEnd.FindAllStringIndex(strings.TrimRight(c.before, punctuation), -1); stops != nil {
		start = max(start, stops[len(stops)-1][1])
	}
	lead := len(c.after) - len(strings.TrimLeft(c.after, punctuation))
	if stop := clauseEnd.FindStringIndex(c.after[lead:]); stop != nil {
		end = lead + stop[0]
	}
	return start, end
}

// A token is a word, a number, or one character of a script without spaces.
type token struct {
	text       string
	start, end int
}

func tokenize(text string) []token {
	var tokens []token
	for at, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) {
			continue
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		if words.Boundary(text, at) || len(tokens) == 0 {
			tokens = append(tokens, token{start: at})
		}
		tokens[len(tokens)-1].end = at + size
	}
	for i, t := range tokens {
		tokens[i].text = strings.ToLower(text[t.start:t.end])
	}
	return tokens
}

func join(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		text.WriteString(t.text)
		text.WriteByte(' ')
	}
	return text.String()
}

// A side is the text on one side of a cut, as tokens from the separator outward.
type side struct {
	tokens []token
	// names are its beginnings in reading order, the shortest first.
	names []string
}

func newSide(text string, isBefore bool) side {
	const mostTokensInName = 30
	s := side{tokens: tokenize(text)}
	for n := 1; n <= min(len(s.tokens), mostTokensInName); n++ {
		if isBefore {
			s.names = append(s.names, join(s.tokens[len(s.tokens)-n:]))
		} else {
			s.names = append(s.names, join(s.tokens[:n]))
		}
	}
	if isBefore {
		slices.Reverse(s.tokens)
	}
	return s
}

// template returns what is left beside a name of n tokens, without its digits.
func (s side) template(n int) string {
	return strings.Join(strings.FieldsFunc(join(s.tokens[n:]), unicode.IsDigit), "#")
}

// trimTemplate learns the wording around the names from the names themselves:
// an item that is not first or last ends the left side of one heading and
// begins the right side of another.
func trimTemplate(cuts []cut) []Pair {
	befores, afters := make([]side, len(cuts)), make([]side, len(cuts))
	onLeft := map[string]bool{}
	for i, c := range cuts {
		befores[i], afters[i] = newSide(c.before, true), newSide(c.after, false)
		for _, name := range befores[i].names {
			onLeft[name] = true
		}
	}
	middle := map[string]bool{}
	for i := range cuts {
		for _, name := range afters[i].names {
			if _, seen := middle[name]; onLeft[name] && (!seen || middle[name]) {
				// A word on both sides of one heading is only part of a name.
				middle[name] = !slices.Contains(befores[i].names, name)
			}
		}
	}
	lefts, rights := nameLengths(befores, middle), nameLengths(afters, middle)
	pairs := make([]Pair, len(cuts))
	for i, c := range cuts {
		start, end := c.clause()
		if n := lefts[i]; n > 0 {
			start = befores[i].tokens[n-1].start
		}
		if n := rights[i]; n > 0 {
			end = afters[i].tokens[n-1].end
			if closer, size := utf8.DecodeRuneInString(c.after[end:]); strings.ContainsRune(closers, closer) {
				end += size
			}
		}
		pairs[i] = c.pair(start, end)
	}
	return pairs
}

// nameLengths returns how many tokens of each side are its name, or 0 if unknown.
func nameLengths(sides []side, middle map[string]bool) []int {
	lengths, templates := make([]int, len(sides)), map[string]bool{}
	for i, s := range sides {
		for n := len(s.names); n > 0 && lengths[i] == 0; n-- {
			if middle[s.names[n-1]] {
				lengths[i], templates[s.template(n)] = n, true
			}
		}
	}
	for i, s := range sides {
		for n := 1; n <= len(s.names) && lengths[i] == 0; n++ {
			if templates[s.template(n)] {
				lengths[i] = n
			}
		}
	}
	return lengths
}

// recurringPhrases returns, as separators, the phrases that recur between
// differing words, such as "compared with".
func recurringPhrases(headings []string) []*regexp.Regexp {
	const mostHeadings, mostTokens, mostPhrases = 100, 10, 6
	type neighbours struct{ before, after map[string]bool }
	seen, uses := map[string]neighbours{}, map[string]int{}
	for _, text := range headings[:min(len(headings), mostHeadings)] {
		tokens := tokenize(text)
		for first := 1; first < len(tokens); first++ {
			for last := first; last < min(len(tokens)-1, first+mostTokens); last++ {
				phrase := text[tokens[first-1].end:tokens[last+1].start]
				if uses[phrase]++; uses[phrase] == 1 {
					seen[phrase] = neighbours{map[string]bool{}, map[string]bool{}}
				}
				seen[phrase].before[tokens[first-1].text], seen[phrase].after[tokens[last+1].text] = true, true
			}
		}
	}
	phrases := slices.DeleteFunc(slices.Collect(maps.Keys(seen)), func(phrase string) bool {
		return uses[phrase] < 3 || len(seen[phrase].before) < 2 || len(seen[phrase].after) < 2 || !utf8.ValidString(phrase)
	})
	slices.SortFunc(phrases, func(a, b string) int { return cmp.Or(uses[b]-uses[a], len(b)-len(a), cmp.Compare(a, b)) })
	// The names may all start or end alike, as "Item 1" and "Item 2" do. That is
	// not part of the separator, so shorter phrases are tried first.
	var patterns []string
	for _, phrase := range phrases[:min(len(phrases), mostPhrases)] {
		tokens := tokenize(phrase)
		if n := len(tokens); n > 1 {
			patterns = append(patterns, regexp.QuoteMeta(phrase[:tokens[n-1].start]), regexp.QuoteMeta(phrase[tokens[0].end:]))
		}
		patterns = append(patterns, regexp.QuoteMeta(phrase))
	}
	return compile(patterns...)
}
