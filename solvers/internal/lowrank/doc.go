// Package lowrank is what the low-rank methods share. Each of them sees the
// objective as an outer function of a few inner functions of the variables, and
// searches the small space of the inner functions' values.
//
// [Prepare] and [Rewriter] find that form in a model. [Outer] checks its
// assumptions and bounds it. [Sweep] is the search of the two methods with two
// inner functions, and [Incumbent] keeps the best point.
package lowrank
