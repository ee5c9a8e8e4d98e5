package ampl

import (
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// appendKey encodes a tuple for use as a map key.
func appendKey(key []byte, tuple []syntax.Atom) []byte {
	for _, a := range tuple {
		switch {
		case a.IsText:
			key = append(binary.AppendUvarint(key, uint64(len(a.Text))+2), a.Text...)
		case a.Number == 0: // and −0
			key = append(key, 0)
		default:
			key = binary.LittleEndian.AppendUint64(append(key, 1), math.Float64bits(a.Number))
		}
	}
	return key
}

// keyOf returns a tuple's key, which is good until the next call.
func (e *evaluator) keyOf(tuple []syntax.Atom) []byte {
	e.key = appendKey(e.key[:0], tuple)
	return e.key
}

func atomText(a syntax.Atom) string {
	if a.IsText {
		return a.Text
	}
	if size := math.Abs(a.Number); size >= 1e15 || size < 1e-6 && size != 0 {
		return strconv.FormatFloat(a.Number, 'g', -1, 64)
	}
	return strconv.FormatFloat(a.Number+0, 'f', -1, 64)
}

// tupleText joins a tuple with commas. It quotes a string only where two tuples could otherwise look alike.
func tupleText(tuple []syntax.Atom) string {
	parts := make([]string, len(tuple))
	for i, a := range tuple {
		parts[i] = atomText(a)
		if !a.IsText {
			continue
		}
		if _, numeric := syntax.ParseNumber(a.Text); numeric || a.Text == "" || strings.ContainsAny(a.Text, ",'") {
			parts[i] = "'" + strings.ReplaceAll(a.Text, "'", "''") + "'"
		}
	}
	return strings.Join(parts, ",")
}

// fullName writes a name with its subscripts, such as ship[north,market].
func fullName(d *syntax.Declaration, subscripts []syntax.Atom) string {
	if len(subscripts) == 0 {
		return d.Name
	}
	return d.Name + "[" + tupleText(subscripts) + "]"
}
