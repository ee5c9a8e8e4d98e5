package formula

import (
	"fmt"
	"strings"
	"testing"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// outline writes a tree with all its grouping shown.
func outline(n *Node) string {
	var args []string
	for _, arg := range n.Args {
		args = append(args, outline(arg))
	}
	prefix := ""
	if n.External {
		prefix = "external "
	}
	if n.Sheet != "" {
		prefix += "<" + strings.TrimSuffix(n.Sheet+":"+n.LastSheet, ":") + ">"
	}
	corner := func(c Corner) string {
		dollar := map[bool]string{true: "$"}
		return fmt.Sprint(dollar[c.Column.Fixed], sheet.ColumnName(c.Column.Index), dollar[c.Row.Fixed], c.Row.Index+1)
	}
	return map[Kind]string{
		Omitted: "_", Number: fmt.Sprint(n.Number), Text: fmt.Sprintf("%q", n.Text), Bool: fmt.Sprint(n.Number == 1), Error: n.Text,
		Cells: prefix + corner(n.Corners[0]) + ".." + corner(n.Corners[1]), Name: prefix + "name " + n.Text,
		Table: fmt.Sprintf("table %s%q%q", n.Text, n.Parts, n.Columns), Array: fmt.Sprint(n.Width, " wide ", args),
		Call: n.Text + fmt.Sprint(args), Negate: "-" + fmt.Sprint(args), Percent: "%" + fmt.Sprint(args),
		Binary: "(" + strings.Join(args, " "+n.Text+" ") + ")",
	}[n.Kind]
}

var examples = map[string]string{
	`=1+2*3^4^5`:                  `(1 + (2 * ((3 ^ 4) ^ 5)))`,
	`-2^-3%`:                      `(-[2] ^ %[-[3]])`,
	`1&2<>"a""b"`:                 `((1 & 2) <> "a\"b")`,
	"+ .5E-1\n- 1.":               `(0.05 - 1)`,
	`$A1:b$2`:                     `$A1..B$2`,
	`'Bob''s plan'!C:$D`:          `<Bob's plan>C$1..$D$1048576`,
	`Jan:Mar!2:3`:                 `<Jan:Mar>$A2..$XFD3`,
	`Año!A1:Año!B2`:               `(<Año>A1..A1 : <Año>B2..B2)`,
	`A1:A2 B1,Plan!#REF!`:         `((A1..A2   B1..B1) , #REF!)`,
	`LOG10(A1B,,Q1_total,ZZZ1)`:   `LOG10[name A1B _ name Q1_total name ZZZ1]`,
	`_xlfn.stdev.s(A1#, @x)`:      `STDEV.S[ANCHORARRAY[A1..A1] SINGLE[name x]]`,
	`{1,-2;TRUE,#N/A}`:            `2 wide [1 -[2] true #N/A]`,
	`[1]Plan!A1+[1]!rate`:         `(external <[1]Plan>A1..A1 + external <[1]>name rate)`,
	`Cars[[#This Row],[a]:[b'#]]`: `table Cars["#this row"]["a" "b#"]`,
	`Cars[unit price]*[@mpg]`:     `(table Cars[]["unit price"] * table ["#this row"]["mpg"])`,
}

func TestParse(t *testing.T) {
	for text, want := range examples {
		if n, err := Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := outline(n); got != want {
			t.Errorf("%s is read as %s, not %s", text, got, want)
		}
	}
}

func TestFaultsAreRefused(t *testing.T) {
	for _, text := range []string{"", "1+", "SUM(1", `"open`, "1 2", "{1,2;3}", "T[[a]", "1e999", "A1;B1", strings.Repeat("(", 30_000)} {
		if n, err := Parse(text); err == nil {
			t.Errorf("%.20q is read as %s", text, outline(n))
		}
	}
}

// FuzzParse checks that parentheses around a formula change nothing.
func FuzzParse(f *testing.F) {
	for text := range examples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil || len(text) > deepest/2 {
			return
		}
		wrapped, err := Parse("(" + strings.TrimPrefix(strings.TrimSpace(text), "=") + ")")
		if err != nil || outline(wrapped) != outline(n) {
			t.Errorf("%q changes in parentheses: %v", text, err)
		}
	})
}
