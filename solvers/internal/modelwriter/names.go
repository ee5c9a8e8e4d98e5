package modelwriter

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// namer hands out valid names, each only once. It holds the last suffix tried for each.
type namer map[string]int

// unique returns a name like wish: ship[north,market] becomes ship_north_market.
func (n namer) unique(wish string) string {
	if !syntax.IsName(wish) {
		wish = strings.Join(strings.FieldsFunc(wish, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
	}
	if !syntax.IsName(wish) {
		wish = "_" + wish
	}
	name := wish
	for n[name] > 0 {
		n[wish]++
		name = wish + "_" + strconv.Itoa(n[wish])
	}
	n[name] = 1
	return name
}

// worthNaming marks the nodes to write once and refer to: those that are used again
// and not tiny, lest the text grow exponentially, and enough others to keep nesting
// shallow. mentions says how often an operation's text repeats each argument.
func worthNaming(g expr.Graph, roots []expr.ID, mentions func(expr.Op) int) []bool {
	const (
		tinySize = 4 // nodes
		deepest  = 50
	)
	uses := make([]int, len(g))
	for _, root := range roots {
		uses[root]++
	}
	for i := len(g) - 1; i >= 0; i-- {
		for _, arg := range g[i].Args {
			uses[arg] += min(uses[i], 1) * mentions(g[i].Op)
		}
	}
	named, size, depth := make([]bool, len(g)), make([]int, len(g)), make([]int, len(g))
	for i, n := range g {
		size[i] = 1
		for _, arg := range n.Args {
			size[i], depth[i] = size[i]+size[arg], max(depth[i], depth[arg]+1)
		}
		if uses[i] > 1 && size[i] > tinySize || uses[i] > 0 && depth[i] > deepest {
			named[i], size[i], depth[i] = true, 1, 0
		}
	}
	return named
}
