package envelope

import "github.com/steelyard-app/steelyard/solvers/internal/expr"

// NoBase is the base of a constant.
const NoBase expr.ID = -1

// Base is the lowest node of which a node is a smooth function alone, perhaps the
// node itself. It takes the bases of the nodes before it.
func Base(g expr.Graph, id expr.ID, bases []expr.ID) expr.ID {
	switch g[id].Op {
	case expr.Var, expr.Abs, expr.Min, expr.Max, expr.Floor, expr.IfAtMost, expr.IfBelow, expr.GeneralPower:
		return id
	}
	base := NoBase
	for _, arg := range g[id].Args {
		if base == NoBase {
			base = bases[arg]
		} else if bases[arg] != base && bases[arg] != NoBase {
			return id
		}
	}
	if base == NoBase && g[id].Op != expr.Const {
		return id
	}
	return base
}
