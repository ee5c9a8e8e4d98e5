package tables

import (
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/model"
)

// A Declaration is a set, parameter or variable of a model.
type Declaration struct {
	Role, Name string
	// Sets has, for each part of its indexing, the named set that it runs over, or "".
	Sets []string
	// Open says that the model does not give its value itself.
	Open bool
	// Tuples says of a set that its members have several components.
	Tuples bool
}

// statements cuts a model into lists of words, without its comments.
func statements(text string) (all [][]string) {
	var words []string
	inComment := false
	for line := range strings.SplitSeq(text, "\n") {
		var tokens []model.Token
		tokens, inComment = model.Tokens(line, inComment)
		runes := []rune(line)
		for _, t := range tokens {
			if word := string(runes[t.Start:t.End]); word == ";" {
				all, words = append(all, words), nil
			} else if t.Kind != model.Comment {
				words = append(words, word)
			}
		}
	}
	return all
}

// Declarations lists what a model declares. It looks only at the outline of
// statements, as a model that lacks its data cannot be parsed.
func Declarations(text string) (all []Declaration) {
	inData := false
	for _, words := range statements(text) {
		switch {
		case len(words) == 1 && (words[0] == "data" || words[0] == "model"):
			inData = words[0] == "data"
		case len(words) < 2 || !slices.Contains([]string{"set", "param", "var"}, words[0]):
		case inData:
			given := words[1:2]
			if words[1] == ":" { // the names of several columns
				given = words[:max(0, slices.Index(words, ":="))]
			}
			for i := range all {
				all[i].Open = all[i].Open && !slices.Contains(given, all[i].Name)
			}
		default:
			all = append(all, declaration(words))
		}
	}
	return all
}

func declaration(words []string) Declaration {
	d, rest := Declaration{Role: words[0], Name: words[1]}, words[2:]
	if len(rest) > 0 && strings.ContainsAny(rest[0][:1], `"'`) {
		rest = rest[1:]
	}
	if len(rest) > 0 && rest[0] == "{" {
		d.Sets, rest = indexing(rest[1:])
	}
	d.Open = d.Role != "var" && !slices.Contains(rest, ":=") && !slices.Contains(rest, "=")
	d.Tuples = slices.Contains(rest, "cross") || slices.Contains(rest, "dimen") || slices.Contains(rest, "{") && slices.Contains(rest, ",")
	return d
}

// indexing reads up to the closing brace, and returns the words after it.
func indexing(words []string) (sets, rest []string) {
	depth, start, inCondition := 0, 0, false
	for i, word := range words {
		switch {
		case depth == 0 && (word == "," || word == ":" || word == "}"):
			part := words[start:i]
			part = part[slices.Index(part, "in")+1:]
			if !inCondition && len(part) == 1 {
				sets = append(sets, part[0])
			} else if !inCondition {
				sets = append(sets, "")
			}
			if word == "}" {
				return sets, words[i+1:]
			}
			start, inCondition = i+1, inCondition || word == ":"
		case word == "(" || word == "[" || word == "{":
			depth++
		case word == ")" || word == "]" || word == "}":
			depth--
		}
	}
	return sets, nil
}
