package pairwise

import (
	"math"
	"slices"
)

// matched is the relative difference within which weights meet a judgment
// exactly. It is well above the error of the iterative methods.
const matched = 1e-7

// Dominating tests weights for Pareto efficiency. It returns nil if no other
// weights come closer to one judgment without moving away from another, and
// otherwise efficient weights that do.
//
// Draw an arc from i to j where wᵢ/wⱼ ≥ aᵢⱼ. If no arc enters some set of items,
// they are all overrated against all the rest, and shrinking them together
// until a judgment is met harms no pair. That joins two strong components, so
// fewer than n such steps leave one, and then no such set exists.
func (m Matrix) Dominating(weights []float64) []float64 {
	w := slices.Clone(weights)
	steps := 0
	for ; steps < m.n; steps++ {
		overrated := m.overrated(w)
		if overrated == nil {
			break
		}
		excess := math.Inf(1)
		for i := range m.n {
			for j, a := range m.row(i) {
				if a != 0 && overrated[i] && !overrated[j] {
					excess = min(excess, w[i]/w[j]/a)
				}
			}
		}
		for i := range w {
			if overrated[i] {
				w[i] /= excess
			}
		}
		Normalize(w)
	}
	if steps == 0 {
		return nil
	}
	return w
}

// overrated marks a proper set of items that no arc enters, or returns nil.
func (m Matrix) overrated(w []float64) []bool {
	arc := func(i, j int) bool { return m.At(i, j) != 0 && w[i]/w[j] >= m.At(i, j)*(1-matched) }
	found, inside := reach(m.n, 0, func(i, j int) bool { return arc(j, i) }), true
	if len(found) == m.n {
		found, inside = reach(m.n, 0, arc), false
	}
	if len(found) == m.n {
		return nil
	}
	set := slices.Repeat([]bool{!inside}, m.n)
	for _, i := range found {
		set[i] = inside
	}
	return set
}
