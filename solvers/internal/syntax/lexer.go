package syntax

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	stringToken // its text keeps the quotes, so it never equals a keyword
	symbolToken
	commentToken
	openCommentToken // a /* that runs to the end of the text
	openStringToken  // a quote that runs to the end of the line
)

type token struct {
	kind tokenKind
	pos  Pos
	text string
}

// lexer cuts text into tokens. It never fails: a stray character is a symbol that the parser rejects.
type lexer struct {
	text string
	at   int
	data bool // in a data statement, where San-Jose and -1.5 are one token each
}

// spellings maps each other way to write a symbol to the one that the parser knows.
// The typographic ones come with text pasted from documents.
var spellings = map[string]string{
	"**": "^", "==": "=", "<>": "!=", "&&": "and", "||": "or", "!": "not",
	"≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*",
}

func (l *lexer) next() token {
	for l.at < len(l.text) {
		if c := l.text[l.at]; c == ' ' || c == '\n' {
			l.at++
		} else if r, size := l.peek(); unicode.IsSpace(r) {
			l.at += size
		} else {
			break
		}
	}
	start := l.at
	kind := l.scan()
	return token{kind, Pos(start), l.text[start:l.at]}
}

func (l *lexer) peek() (rune, int) { return utf8.DecodeRuneInString(l.text[l.at:]) }

func (l *lexer) scan() tokenKind {
	rest := l.text[l.at:]
	r, size := l.peek()
	switch {
	case rest == "":
		return endToken
	case l.data && isDataRune(r):
		l.skipWhile(isDataRune)
		return nameToken
	case isDigit(r) || r == '.' && len(rest) > 1 && isDigit(rune(rest[1])):
		l.at += numberLength(rest)
		return numberToken
	case strings.HasPrefix(rest, "s.t."):
		l.at += len("s.t.")
		return nameToken
	case isNameRune(r):
		l.skipWhile(isNameRune)
		return nameToken
	case r == '#':
		l.skipWhile(func(r rune) bool { return r != '\n' })
		return commentToken
	case strings.HasPrefix(rest, "/*"):
		l.at += len("/*")
		return l.scanCommentEnd()
	case r == '"' || r == '\'':
		return l.scanString(rest[0])
	}
	switch rest[:min(2, len(rest))] {
	case "<=", ">=", "==", "!=", "<>", ":=", "**", "..", "&&", "||", "<<", ">>":
		size = 2
	}
	l.at += size
	return symbolToken
}

func (l *lexer) skipWhile(wanted func(rune) bool) {
	for i, r := range l.text[l.at:] {
		if !wanted(r) {
			l.at += i
			return
		}
	}
	l.at = len(l.text)
}

func (l *lexer) scanCommentEnd() tokenKind {
	end := strings.Index(l.text[l.at:], "*/")
	if end < 0 {
		l.at = len(l.text)
		return openCommentToken
	}
	l.at += end + len("*/")
	return commentToken
}

// scanString reads a quoted string, in which a doubled quote stands for one.
func (l *lexer) scanString(quote byte) tokenKind {
	for l.at++; l.at < len(l.text) && l.text[l.at] != '\n'; l.at++ {
		if l.text[l.at] == quote {
			if l.at++; l.at == len(l.text) || l.text[l.at] != quote {
				return stringToken
			}
		}
	}
	return openStringToken
}

func unquote(text string) string {
	quote := text[:1]
	return strings.ReplaceAll(text[1:len(text)-1], quote+quote, quote)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNameRune(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

func isDataRune(r rune) bool { return isNameRune(r) || r == '+' || r == '-' || r == '.' || r == '−' }

// numberLength measures the unsigned number that starts s. It stops before the dots of 1..n.
func numberLength(s string) int {
	digits := func(i int) int {
		for i < len(s) && isDigit(rune(s[i])) {
			i++
		}
		return i
	}
	n := digits(0)
	if strings.HasPrefix(s[n:], ".") && !strings.HasPrefix(s[n:], "..") {
		n = digits(n + 1)
	}
	if n < len(s) && (s[n]|0x20 == 'e' || s[n]|0x20 == 'd') {
		exponent := n + 1
		if exponent < len(s) && (s[exponent] == '+' || s[exponent] == '-') {
			exponent++
		}
		if end := digits(exponent); end > exponent {
			n = end
		}
	}
	return n
}

// ParseNumber reads a decimal number with an optional sign, and an exponent
// after E or Fortran's D. One that is too large is infinite.
func ParseNumber(s string) (float64, bool) {
	unsigned := strings.TrimLeft(s, "+-")
	if numberLength(unsigned) != len(unsigned) {
		return 0, false
	}
	if i := strings.IndexAny(s, "dD"); i >= 0 {
		s = s[:i] + "e" + s[i+1:]
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil || math.IsInf(x, 0)
}

// IsName reports whether a model may declare s.
func IsName(s string) bool {
	l := lexer{text: s}
	t := l.next()
	return t.kind == nameToken && t.text == s && !reserved[s]
}
