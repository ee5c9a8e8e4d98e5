package model

import "github.com/steelyard-app/steelyard/solvers/internal/syntax"

// TokenKind says how an editor should colour a token.
type TokenKind uint8

// The kinds of token.
const (
	Name     = TokenKind(syntax.NameClass)
	Keyword  = TokenKind(syntax.KeywordClass)
	Function = TokenKind(syntax.FunctionClass)
	Number   = TokenKind(syntax.NumberClass)
	String   = TokenKind(syntax.StringClass)
	Operator = TokenKind(syntax.OperatorClass)
	Comment  = TokenKind(syntax.CommentClass)
)

// Token is a part of a line, from the character (rune) Start up to End, counted from 0.
type Token struct {
	Start, End int
	Kind       TokenKind
}

// Tokens cuts one line of the model language into tokens; it accepts any text. It
// is told whether the line starts inside a /* comment */, and says whether the next does.
func Tokens(line string, inComment bool) (tokens []Token, endsInComment bool) {
	spans, endsInComment := syntax.Highlight(line, inComment)
	for _, span := range spans {
		tokens = append(tokens, Token{span.Start, span.End, TokenKind(span.Class)})
	}
	return tokens, endsInComment
}
