package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomNumber(r *rand.Rand) float64 {
	switch r.IntN(8) {
	case 0:
		return float64(r.IntN(7) - 3)
	case 1:
		return r.NormFloat64() * math.Pow(10, float64(r.IntN(600)-300))
	}
	return r.NormFloat64() * 5
}

// randomMember returns an interval and a finite point of it.
func randomMember(r *rand.Rand) (Interval, float64) {
	x := randomNumber(r)
	a := Point(x)
	for range r.IntN(3) {
		a = a.Hull(Point(randomNumber(r)))
	}
	switch r.IntN(10) {
	case 0:
		a.Lo = -inf
	case 1:
		a.Hi = inf
	}
	return a, x
}

func TestArithmeticHoldsTheExactResult(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	exact := func(x float64) *big.Float { return new(big.Float).SetPrec(2200).SetFloat64(x) }
	for range 20000 {
		a, x := randomMember(r)
		b, y := randomMember(r)
		check := func(name string, got Interval, want *big.Float) {
			if exact(got.Lo).Cmp(want) > 0 || exact(got.Hi).Cmp(want) < 0 {
				t.Fatalf("%v %s %v = %v misses the result for %v and %v", a, name, b, got, x, y)
			}
		}
		check("+", a.Add(b), exact(0).Add(exact(x), exact(y)))
		check("-", a.Sub(b), exact(0).Sub(exact(x), exact(y)))
		check("*", a.Mul(b), exact(0).Mul(exact(x), exact(y)))
		check("scale", a.Scale(y), exact(0).Mul(exact(x), exact(y)))
		check("cube", a.Pow(3), exact(0).Mul(exact(x), exact(0).Mul(exact(x), exact(x))))
		if y != 0 {
			check("/", a.Div(b), exact(0).Quo(exact(x), exact(y)))
			check("unscale", a.Unscale(y), exact(0).Quo(exact(x), exact(y)))
		}
		if x >= 0 {
			check("sqrt", a.Sqrt(), exact(0).Sqrt(exact(x)))
		}
		if got := a.Factor(Point(x).Mul(Point(y)), b); !got.Contains(x) {
			t.Fatalf("Factor of %v with %v is %v, which misses %v", a, b, got, x)
		}
	}
}

func TestFunctionsHoldTheLibrarysValue(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 50000 {
		a, x := randomMember(r)
		check := func(name string, got Interval, want float64) {
			if !math.IsNaN(want) && !math.IsInf(want, 0) && !got.Contains(want) {
				t.Fatalf("%s(%v) = %v misses %v at %v", name, a, got, want, x)
			}
		}
		check("exp", a.Exp(), math.Exp(x))
		check("log", a.Log(), math.Log(x))
		check("xlogx", a.XLogX(), x*math.Log(x))
		check("sin", a.Sin(), math.Sin(x))
		check("cos", a.Cos(), math.Cos(x))
		check("tan", a.Tan(), math.Tan(x))
		p := []float64{-3, -2, -1, -0.7, 0.3, 0.5, 1.852, 2, 4, 5}[r.IntN(10)]
		if power := Point(x).Pow(p); !power.IsEmpty() {
			check("pow", a.Pow(p), power.Clamp(math.Pow(x, p)))
			check("base", a.Base(power, p), x)
			if want := math.Pow(x, p); math.Abs(x) < 100 && math.Abs(x) > 0.01 && math.Abs(power.Mid()/want-1) > 1e-13 {
				t.Fatalf("%v^%v = %v, want %v", x, p, power, want)
			}
		}
	}
}

func TestKnownRanges(t *testing.T) {
	for name, c := range map[string]struct{ got, want Interval }{
		"exact sum":        {Interval{0, 1}.Scale(-3).Shift(3), Interval{0, 3}},
		"zero times line":  {Point(0).Mul(Entire()), Point(0)},
		"pole at an end":   {Interval{0, 2}.Inv(), AtLeast(0.5)},
		"pole inside":      {Interval{-1, 2}.Pow(-3), Entire()},
		"even pole":        {Interval{-1, 2}.Pow(-2), AtLeast(0.25)},
		"division by zero": {Point(2).Div(Point(0)), Empty()},
		"log of negatives": {Interval{-2, 0}.Log(), Empty()},
		"log up to one":    {Interval{-2, 1}.Log(), AtMost(0)},
		"log10 of one":     {Point(1).Log10(), Point(0)},
		"root":             {Interval{-4, 9}.Pow(0.5), Interval{0, 3}},
		"two branches":     {Interval{-1, 5}.Base(Interval{4, 9}, 2), Interval{2, 3}},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}
