// Package model reads and writes optimization models. The language is the core of
// AMPL, as docs/model-language.md describes it. Package solvers solves them.
package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/ampl"
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
	"github.com/steelyard-app/steelyard/solvers/internal/modelwriter"
	"github.com/steelyard-app/steelyard/solvers/internal/mps"
	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// Model is a model that has been read, with its sets and parameters worked out.
// It never changes, so goroutines may share it.
type Model formulation.Handle

// Error is a fault in the text of a model.
type Error struct {
	Line, Column int // from 1; a column is a character
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Parse reads a model in the model language. Its error is an *Error, or that of ctx.
func Parse(ctx context.Context, text string) (*Model, error) { return publish(ampl.Read(ctx, text)) }

// ParseMPS reads a model in fixed or free MPS. Its error is an *Error, or that of ctx.
func ParseMPS(ctx context.Context, text string) (*Model, error) { return publish(mps.Read(ctx, text)) }

func publish(m *formulation.Model, err error) (*Model, error) {
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, (*Error)(fault)
	}
	if err != nil {
		return nil, err
	}
	return (*Model)(formulation.NewHandle(m)), nil
}

func (m *Model) inside() *formulation.Model { return (*formulation.Handle)(m).Model() }

// Notes returns sentences on what was skipped or assumed in reading.
func (m *Model) Notes() []string { return slices.Clone(m.inside().Notes) }

// Variables returns the names of the decision variables, such as ship[north,market], in order.
func (m *Model) Variables() []string {
	var names []string
	for _, v := range m.inside().Variables {
		names = append(names, v.Name)
	}
	return names
}

// Objectives returns the names of the objectives. Without weights, the first is the one that is solved.
func (m *Model) Objectives() []string {
	var names []string
	for _, o := range m.inside().Objectives {
		names = append(names, o.Name)
	}
	return names
}

// Maximizes reports whether the objective that is solved is to be maximized.
func (m *Model) Maximizes() bool { return m.inside().Problem.Maximize }

// WriteMod writes the model in the model language, one statement to each variable
// and constraint. Subscripts become a part of the name.
func (m *Model) WriteMod(w io.Writer) error { return modelwriter.Mod(w, m.inside()) }

// WriteNL writes the model in the text form of AMPL's .nl format, which most solvers read.
func (m *Model) WriteNL(w io.Writer) error { return modelwriter.NL(w, m.inside()) }
