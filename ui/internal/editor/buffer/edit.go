package buffer

import (
	"slices"
	"strings"
)

// indentation is what Tab inserts.
const indentation = "    "

// edit is a step of the undo history: removed was replaced by inserted.
type edit struct {
	at                Position
	removed, inserted string
	anchor, caret     Position // before the edit
}

func (b *Buffer) replace(from, to Position, text string) {
	// The history must not keep a long line alive for a few characters of it.
	removed := strings.Clone(b.between(from, to))
	if removed == text {
		b.MoveTo(to, false)
		return
	}
	b.undo, b.redo = append(b.undo, edit{from, removed, text, b.anchor, b.caret}), nil
	b.splice(from, to, text)
}

// Insert replaces the selection by a text, as one step to undo.
func (b *Buffer) Insert(text string) {
	from, to := b.Selection()
	b.replace(from, to, normalize(text))
}

// Type inserts a character. A word typed without a move in between is undone as one.
func (b *Buffer) Type(r rune) {
	joins, steps := b.typing && r != ' ', len(b.undo)
	b.Insert(string(r))
	if joins {
		b.undo[steps-1].inserted += b.undo[steps].inserted
		b.undo = b.undo[:steps]
	}
	b.typing = joins || len(b.undo) > steps
}

// DeleteTo deletes the selection or, if there is none, from the caret to p.
func (b *Buffer) DeleteTo(p Position) {
	from, to := b.Selection()
	if from == to {
		if p.Compare(from) < 0 {
			from = p
		} else {
			to = p
		}
	}
	b.replace(from, to, "")
}

// NewLine breaks the line and indents the new one like it: deeper after a
// colon, and like the start of the statement after the semicolon that ends it.
func (b *Buffer) NewLine() {
	from, _ := b.Selection()
	before := b.lines[from.Line][:from.Offset]
	indent := before[:indentLength(before)]
	switch code := strings.TrimRight(before, " \t"); {
	case strings.HasSuffix(code, ":") || strings.HasSuffix(code, ":="):
		indent += indentation
	case strings.HasSuffix(code, ";"):
		indent = b.statementIndent(from.Line)
	}
	b.Insert("\n" + indent)
}

// statementIndent returns the indentation of the first line of the statement
// that reaches the given line.
func (b *Buffer) statementIndent(line int) string {
	for line > 0 {
		code, _, _ := strings.Cut(b.lines[line-1], "#")
		if code = strings.TrimSpace(code); code == "" || strings.HasSuffix(code, ";") {
			break
		}
		line--
	}
	return b.lines[line][:indentLength(b.lines[line])]
}

func indentLength(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// Indent indents the selected lines or, within one line, inserts spaces up to the next tab stop.
func (b *Buffer) Indent() {
	from, to := b.Selection()
	if from.Line == to.Line {
		b.Insert(indentation[Column(b.lines[from.Line], from.Offset)%tabWidth:])
		return
	}
	b.rewriteLines(func(line string) string { return indentation + line })
}

// Outdent removes a level of indentation from the selected lines.
func (b *Buffer) Outdent() {
	b.rewriteLines(func(line string) string {
		if rest, found := strings.CutPrefix(line, "\t"); found {
			return rest
		}
		return line[min(indentLength(line), len(indentation)):]
	})
}

// ToggleComment turns the selected lines into comments, or back if they all are.
func (b *Buffer) ToggleComment() {
	first, last := b.selectedLines()
	hasCode := slices.ContainsFunc(b.lines[first:last+1], func(line string) bool {
		line = strings.TrimSpace(line)
		return line != "" && line[0] != '#'
	})
	b.rewriteLines(func(line string) string {
		indent, rest := line[:indentLength(line)], line[indentLength(line):]
		if hasCode && rest != "" {
			return indent + "# " + rest
		}
		return indent + strings.TrimPrefix(strings.TrimPrefix(rest, "#"), " ")
	})
}

func (b *Buffer) selectedLines() (first, last int) {
	from, to := b.Selection()
	if to.Line > from.Line && to.Offset == 0 {
		to.Line--
	}
	return from.Line, to.Line
}

func (b *Buffer) rewriteLines(rewrite func(string) string) {
	first, last := b.selectedLines()
	hadSelection := b.anchor != b.caret
	lines := slices.Clone(b.lines[first : last+1])
	for i, line := range lines {
		lines[i] = rewrite(line)
	}
	b.replace(Position{first, 0}, b.LineEnd(last), strings.Join(lines, "\n"))
	if hadSelection {
		b.Select(Position{first, 0}, b.caret)
	}
}

// Undo takes back the last step, if there is one.
func (b *Buffer) Undo() {
	if len(b.undo) == 0 {
		return
	}
	e := b.undo[len(b.undo)-1]
	b.undo, b.redo = b.undo[:len(b.undo)-1], append(b.redo, e)
	b.splice(e.at, after(e.at, e.inserted), e.removed)
	b.Select(e.anchor, e.caret)
}

// Redo repeats the last step undone, if there is one.
func (b *Buffer) Redo() {
	if len(b.redo) == 0 {
		return
	}
	e := b.redo[len(b.redo)-1]
	b.redo, b.undo = b.redo[:len(b.redo)-1], append(b.undo, e)
	b.splice(e.at, after(e.at, e.removed), e.inserted)
}
