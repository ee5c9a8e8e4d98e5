package leastsquares

import (
	"math"
	"math/big"
	"testing"
)

func TestCurvaturesOfThePaper(t *testing.T) {
	// Example 1, and the judgment of Proposition 1 at which convexity ends.
	for a, want := range map[float64]float64{1: 4, 4: -1.6866, 0.25: -1.6866, convexLimit: 0} {
		if got := newTerm(0, 1, a).flattest; math.Abs(got-want) > 1e-4 {
			t.Errorf("least f″ for %v is %v, want %v", a, got, want)
		}
	}
	if math.Abs(convexLimit-3.330191) > 1e-6 {
		t.Errorf("the limit is %v", convexLimit)
	}
}

// exactAbove returns f(s) − p(s) to some 70 digits.
func exactAbove(a float64, p parabola, s float64) *big.Float {
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(400) }
	x, power := number(1), number(1)
	for k := 1.0; k < 200; k++ {
		x.Add(x, power.Quo(power.Mul(power, number(s)), number(k)))
	}
	r := number(0).Sub(x, number(a))
	q := number(0).Sub(number(0).Quo(number(1), x), number(0).Quo(number(1), number(a)))
	delta := number(0).Sub(number(s), number(p.centre))
	under := number(0).Mul(number(p.mu), delta)
	under.Mul(under.Add(under, number(p.lambda)), delta)
	return r.Sub(r.Add(r.Mul(r, r), q.Mul(q, q)), under)
}

func TestRoundingErrorIsEnclosed(t *testing.T) {
	r := newRandom(1)
	for range trials(2000) {
		a := math.Pow(1e6, 2*r.Float64()-1)
		f := newTerm(0, 1, a)
		s := math.Log(a) + math.Pow(1e-16, r.Float64())*r.NormFloat64()
		scale := math.Pow(1e-20, r.Float64()) * 1e4
		p := parabola{s + r.NormFloat64(), scale * r.NormFloat64(), scale * r.NormFloat64()}
		h, exact := f.above(p, s), exactAbove(a, p, s)
		if miss, _ := exact.Sub(exact, big.NewFloat(h.value)).Float64(); math.Abs(miss) > h.valueErr {
			t.Fatalf("a = %v, s = %v, %+v: off by %v, allowed %v", a, s, p, miss, h.valueErr)
		}
	}
}

func TestOneDimensionalBounds(t *testing.T) {
	const samples = 1000
	r := newRandom(2)
	for trial := range trials(2000) {
		f := newTerm(0, 1, math.Pow([]float64{9, 100, 1e6}[trial%3], 2*r.Float64()-1))
		lo := f.valley + 1 - 4*r.Float64()
		hi := lo + 5*r.Float64()
		centre := lo + (hi-lo)*r.Float64()
		p, touch := f.tightestParabola(centre, lo, hi)
		atCentre := f.above(p, centre).value
		size := 1 + atCentre + math.Abs(p.lambda) + math.Abs(p.mu)
		if got := f.lowest(p, lo, hi, touch, 0); math.Abs(got-atCentre) > 1e-8*size {
			t.Fatalf("%+v on [%v, %v]: the tightest parabola %+v crosses it by %v", f, lo, hi, p, atCentre-got)
		}

		p.lambda += size / 4 * r.NormFloat64()
		p.mu += size / 4 * r.NormFloat64()
		guess := touchPoints{f.valley - 3*r.Float64(), f.valley + 3*r.Float64()}
		bound, rough := f.lowest(p, lo, hi, guess, 0), f.lowest(p, lo, hi, guess, size)
		level, curve := bound+size*(r.Float64()-0.1), f.leastCurve(lo, hi)
		from, to := f.trim(p, level, lo, hi, curve), f.trim(p, level, hi, lo, curve)
		least := math.Inf(1)
		for k := range samples + 1 {
			s := min(hi, lo+(hi-lo)*float64(k)/samples)
			h := f.above(p, s)
			least = min(least, h.value)
			if h.value <= level && (s < from || s > to) {
				t.Fatalf("%+v less %+v: trimming [%v, %v] to [%v, %v] loses %v", f, p, lo, hi, from, to, s)
			}
			if _, _, c := f.at(s); c < curve {
				t.Fatalf("%+v: f″(%v) = %v is below %v", f, s, c, curve)
			}
		}
		if max(bound, rough) > least || bound < least-1e-3*size {
			t.Fatalf("%+v less %+v on [%v, %v]: bounds %v and %v, least sample %v", f, p, lo, hi, bound, rough, least)
		}
	}
}
