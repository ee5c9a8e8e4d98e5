package gerschgorin

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	// maxSweeps ends local improvement I, which may otherwise creep towards its limit forever.
	maxSweeps = 10
	// cushion keeps a shrunken dᵢ just large enough that rounding leaves αᵢ at exactly zero.
	cushion = 1 + 1e-13
)

// improveRowwise is local improvement I: each row with room to spare takes the least
// dᵢ that keeps its αᵢ at zero, which lowers the α of its neighbours.
func (b *Bounder) improveRowwise(sweeps int) {
	for changed := true; changed && sweeps > 0; sweeps-- {
		changed = false
		for i := range b.d {
			if b.state(i) != spare {
				continue
			}
			row := b.row(i)
			others := floats.Dot(row[:i], b.d[:i]) + floats.Dot(row[i+1:], b.d[i+1:])
			if least := -others / row[i] * cushion; least > 0 {
				b.d[i], changed = least, true
			}
		}
	}
}

// improveBlockwise is local improvement II: the rows with room to spare, and the
// saturated ones linked to them, are saturated together by a linear system. It
// returns the number of iterations, which is below the number of rows.
func (b *Bounder) improveBlockwise() (iterations int) {
	for ; iterations < len(b.d); iterations++ {
		b.states = b.states[:0]
		for i := range b.d {
			b.states = append(b.states, b.state(i))
		}
		if !slices.Contains(b.states, short) {
			break
		}
		// The system falls apart into blocks that only short rows connect.
		changed := false
		for i := range b.d {
			if b.states[i] == spare {
				b.gatherBlock(i)
				changed = b.saturateBlock() || changed
			}
		}
		if !changed {
			break
		}
	}
	return iterations
}

// gatherBlock collects the rows that can be reached from the first without passing a short one.
func (b *Bounder) gatherBlock(first int) {
	b.block, b.states[first] = append(b.block[:0], first), settled
	for k := 0; k < len(b.block); k++ {
		for j, entry := range b.row(b.block[k]) {
			if entry != 0 && (b.states[j] == spare || b.states[j] == saturated) {
				b.block, b.states[j] = append(b.block, j), settled
			}
		}
	}
}

// saturateBlock solves (Hd)ᵢ = 0 for the block's dᵢ. Its matrix is a symmetric
// M-matrix, so it has a Cholesky factor, and the solution is positive unless the
// block borders on no short row, when there is nothing to gain.
func (b *Bounder) saturateBlock() bool {
	b.factor, b.side = b.factor[:0], b.side[:0]
	for _, i := range b.block {
		row, pull := b.row(i), 0.0
		for _, j := range b.block {
			b.factor = append(b.factor, row[j])
		}
		for j, entry := range row {
			if b.states[j] == short {
				pull -= entry * b.d[j]
			}
		}
		b.side = append(b.side, pull*cushion)
	}
	if floats.Max(b.side) == 0 {
		return false
	}
	n := len(b.block)
	cholesky, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: b.factor})
	if !ok {
		return false
	}
	lapack64.Potrs(cholesky, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: b.side})
	for k, i := range b.block {
		if !(b.side[k] > 0 && b.side[k] < 2*b.d[i]) { // only overflow or underflow can do this
			return false
		}
	}
	for k, i := range b.block {
		b.d[i] = b.side[k]
	}
	return true
}
