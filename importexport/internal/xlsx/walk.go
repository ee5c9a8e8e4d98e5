package xlsx

import (
	"bytes"
	"context"
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
)

// An element is a piece of XML, with its place in the part's bytes.
type element struct {
	xml.StartElement
	// The element is data[start:end], and its content data[open:close].
	start, open, close, end int
	// text is the character data directly inside. It is good until the next element.
	text   []byte
	parent string
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// prefix returns the namespace prefix of the element, with its colon.
func (e *element) prefix() string {
	if e.Name.Space == "" {
		return ""
	}
	return e.Name.Space + ":"
}

// walk calls enter, unless it is nil, at the start of each element, and leave at its end.
func walk(ctx context.Context, data []byte, enter, leave func(*element) error) error {
	const deepest, checkEvery = 200, 4096
	decoder := xml.NewDecoder(bytes.NewReader(data))
	stack, depth := make([]element, deepest), 0 // stack[0] stands for the document
	for count := 1; ; count++ {
		before := int(decoder.InputOffset())
		token, err := decoder.RawToken()
		if err != nil {
			return errDamaged
		}
		top := &stack[depth]
		switch t := token.(type) {
		case xml.StartElement:
			if depth++; depth == deepest {
				return errDamaged
			}
			stack[depth] = element{
				StartElement: t, start: before, open: int(decoder.InputOffset()), text: stack[depth].text[:0], parent: top.Name.Local,
			}
			if enter != nil {
				err = enter(&stack[depth])
			}
		case xml.CharData:
			top.text = append(top.text, t...)
		case xml.EndElement:
			if t.Name != top.Name {
				return errDamaged
			}
			top.close, top.end = before, int(decoder.InputOffset())
			err = leave(top)
			if depth--; depth == 0 {
				return err
			}
		}
		if err == nil && count%checkEvery == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
	}
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the way in which workbooks write control characters.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}
