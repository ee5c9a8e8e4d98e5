package modelwriter

import (
	"cmp"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// group says where a variable appears nonlinearly. An .nl file orders variables by group.
type group int

const (
	inBoth group = iota
	constraintsOnly
	objectiveOnly
	linearOnly
	groups
)

// layout is a problem in the order that an .nl file demands: nonlinear constraints
// first, and variables by group, the continuous ones first in each.
type layout struct {
	problem   *expr.Problem
	objective nlRow
	rows      []nlRow
	order     []int          // the variable at each place
	place     []int          // the place of each variable
	sizes     [groups][2]int // continuous and integer variables in each group

	visitedBy []int // per node, the last row to reach it, from 1
	splits    int
}

// nlRow is a constraint or the objective, split into its nonlinear and linear parts.
type nlRow struct {
	constraint *expr.Constraint
	nonlinear  expr.Affine
	gradient   []entry // every variable of the row; 0 for one that appears only nonlinearly
}

type entry struct {
	variable int
	coef     float64
}

func newLayout(p *expr.Problem) *layout {
	l := &layout{problem: p, visitedBy: make([]int, len(p.Graph))}
	inObjective, inConstraints := make([]bool, len(p.Variables)), make([]bool, len(p.Variables))
	l.objective = l.split(p.Objective, p.Sense(), inObjective)
	for i := range p.Constraints {
		row := l.split(p.Constraints[i].Body, 1, inConstraints)
		row.constraint = &p.Constraints[i]
		l.rows = append(l.rows, row)
	}
	slices.SortStableFunc(l.rows, func(a, b nlRow) int {
		return count(len(a.nonlinear.Args) == 0) - count(len(b.nonlinear.Args) == 0)
	})

	rank := make([]int, len(p.Variables))
	for j, v := range p.Variables {
		g := group(2*count(!inConstraints[j]) + count(!inObjective[j]))
		l.sizes[g][count(v.Integer)]++
		rank[j], l.order = 2*int(g)+count(v.Integer), append(l.order, j)
	}
	slices.SortStableFunc(l.order, func(i, j int) int { return rank[i] - rank[j] })
	l.place = make([]int, len(l.order))
	for place, j := range l.order {
		l.place[j] = place
	}
	l.renumber(&l.objective)
	for i := range l.rows {
		l.renumber(&l.rows[i])
	}
	return l
}

// split divides sign·root into its parts, and marks the variables that appear nonlinearly.
func (l *layout) split(root expr.ID, sign float64, nonlinear []bool) (row nlRow) {
	graph := l.problem.Graph
	sum := graph.Affine(root)
	row.nonlinear.Offset = sign * sum.Offset
	for i, arg := range sum.Args {
		if graph[arg].Op == expr.Var {
			row.gradient = append(row.gradient, entry{int(arg), sign * sum.Coefs[i]})
		} else {
			row.nonlinear.Args, row.nonlinear.Coefs = append(row.nonlinear.Args, arg), append(row.nonlinear.Coefs, sign*sum.Coefs[i])
		}
	}
	l.splits++
	for waiting := slices.Clone(row.nonlinear.Args); len(waiting) > 0; {
		id := waiting[len(waiting)-1]
		if waiting = waiting[:len(waiting)-1]; l.visitedBy[id] == l.splits {
			continue
		}
		l.visitedBy[id], waiting = l.splits, append(waiting, graph[id].Args...)
		if graph[id].Op == expr.Var {
			nonlinear[id], row.gradient = true, append(row.gradient, entry{variable: int(id)})
		}
	}
	return row
}

// renumber sorts a row's entries by place. Of two for one variable it keeps the first, the linear one.
func (l *layout) renumber(row *nlRow) {
	for i := range row.gradient {
		row.gradient[i].variable = l.place[row.gradient[i].variable]
	}
	slices.SortStableFunc(row.gradient, func(a, b entry) int { return cmp.Compare(a.variable, b.variable) })
	row.gradient = slices.CompactFunc(row.gradient, func(a, b entry) bool { return a.variable == b.variable })
}
