package calculus

import (
	"math"
	"slices"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const variables = 3

func randomTape(t *testing.T, g *exprtest.Generator) *Tape {
	tape, err := CompileProblem(g.Minimize(g.Expression(3)))
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

// jet returns the value, dense gradient and Hessian of a tape's only output.
func jet(tape *Tape, x []float64) (value float64, gradient, hessian []float64) {
	f := NewFloats(tape)
	f.Evaluate(x)
	f.Differentiate()
	gradient, hessian = make([]float64, variables), make([]float64, variables*variables)
	for k, j := range tape.Support(0) {
		gradient[j] = f.Gradient(0)[k]
	}
	f.AddHessian([]float64{1}, hessian)
	return f.Value(0), gradient, hessian
}

func TestDerivativesMatchDifferences(t *testing.T) {
	const step = 1e-6
	checked := 0
	for seed := range exprtest.Trials(2000) {
		g := exprtest.New(seed, variables)
		g.Smooth = true
		tape := randomTape(t, g)
		_, x := g.Box()
		value, gradient, hessian := jet(tape, x)
		if !(math.Abs(value)+max(slices.Max(hessian), -slices.Min(hessian)) < 1e3) {
			continue
		}
		for j := range x {
			above, below := slices.Clone(x), slices.Clone(x)
			above[j], below[j] = x[j]+step, x[j]-step
			high, highGradient, _ := jet(tape, above)
			low, lowGradient, _ := jet(tape, below)
			if want := (high - low) / (2 * step); math.Abs(gradient[j]-want) > 1e-4 {
				t.Fatalf("seed %d: derivative %v, difference %v", seed, gradient[j], want)
			}
			if want := (highGradient[2] - lowGradient[2]) / (2 * step); math.Abs(hessian[2*variables+j]-want) > 1e-3 {
				t.Fatalf("seed %d: second derivative %v, difference %v", seed, hessian[2*variables+j], want)
			}
			checked++
		}
	}
	if checked < exprtest.Trials(2000) {
		t.Errorf("only %d derivatives were checked", checked)
	}
}

func TestTaylorFormsHoldTheValue(t *testing.T) {
	for seed := range exprtest.Trials(10000) {
		g := exprtest.New(seed, variables)
		tape := randomTape(t, g)
		box, x := g.Box()
		centre := make([]interval.Interval, variables)
		for j := range centre {
			centre[j] = interval.Point(box[j].Mid())
		}
		over, at := NewIntervals(tape), NewIntervals(tape)
		over.Evaluate(box)
		over.Differentiate()
		at.Evaluate(centre)
		at.Differentiate()
		value, _, _ := jet(tape, x)
		if math.IsNaN(value) || at.Value(0).IsEmpty() {
			continue
		}
		hessian := make([]interval.Interval, variables*variables)
		over.AddHessian([]float64{1}, hessian)
		first, second := at.Value(0), at.Value(0)
		for k, i := range tape.Support(0) {
			d := centre[i].Neg().Shift(x[i])
			first = first.Add(over.Gradient(0)[k].Mul(d))
			second = second.Add(at.Gradient(0)[k].Mul(d)).Add(hessian[i*variables+i].Mul(d.Sqr()).Scale(0.5))
			for j := range i {
				second = second.Add(hessian[i*variables+j].Mul(d).Mul(centre[j].Neg().Shift(x[j])))
			}
		}
		for order, form := range []interval.Interval{over.Value(0), first, second} {
			if slack := 1e-9 * (1 + math.Abs(value)); !(form.Lo-slack <= value && value <= form.Hi+slack) {
				t.Fatalf("seed %d: the form of order %d is %v and misses %v", seed, order, form, value)
			}
		}
	}
}
