package syntax

import "unicode/utf8"

// Class is how an editor should colour a token.
type Class uint8

// The classes.
const (
	NameClass Class = iota
	KeywordClass
	FunctionClass
	NumberClass
	StringClass
	OperatorClass
	CommentClass
)

// Span is a token of a line, from character Start up to End, counted from 0.
type Span struct {
	Start, End int
	Class      Class
}

// Highlight classifies the tokens of one line. It is told whether the line
// starts inside a /* comment */, and says whether the next one does.
func Highlight(line string, inComment bool) (spans []Span, endsInComment bool) {
	l := lexer{text: line}
	var t token
	if inComment {
		t.kind = l.scanCommentEnd()
	} else {
		t = l.next()
	}
	for bytes, characters := 0, 0; t.kind != endToken; t = l.next() {
		start := characters + utf8.RuneCountInString(line[bytes:t.pos])
		bytes, characters = l.at, start+utf8.RuneCountInString(line[t.pos:l.at])
		if characters > start {
			spans = append(spans, Span{start, characters, classify(t, l)})
		}
		endsInComment = t.kind == openCommentToken
	}
	return spans, endsInComment
}

func classify(t token, rest lexer) Class {
	switch t.kind {
	case numberToken:
		return NumberClass
	case stringToken, openStringToken:
		return StringClass
	case commentToken, openCommentToken:
		return CommentClass
	case symbolToken:
		return OperatorClass
	}
	if _, known := functions[t.text]; known && rest.next().text == "(" {
		return FunctionClass
	}
	if w := t.text; reserved[w] || iterated[w] || statementWords[w] || attributeWords[w] || skippedCommands[w] {
		return KeywordClass
	}
	return NameClass
}
