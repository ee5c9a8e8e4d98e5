// Package lp solves linear programs
//
//	minimize cost·x  subject to  rowLo ≤ Ax ≤ rowHi,  lo ≤ x ≤ hi
//
// by the bounded-variable dual and primal simplex methods. It is built for
// long series of related programs: every solve starts from the basis that the
// last one left, and allocates nothing once the buffers have grown.
//
// Each row has a variable for its activity, so that the constraints read
// [A −I]v = 0. Variable j < Columns() is xⱼ, and variable Columns()+i is the
// activity of row i.
//
// The simplex methods work within tolerances, but what they claim is checked
// without any: see [Solver.Bound].
package lp
