package layout

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// dropComputed removes the blocks that an analyst worked out from the others.
// Left in, each would count as one more respondent.
func (r *reader) dropComputed(groups []*group) {
	typed := func(b *block) bool { return !b.derived }
	anyNamedTyped := slices.ContainsFunc(r.blocks, func(b *block) bool { return !b.derived && !b.unnamed })
	for _, g := range groups {
		if slices.ContainsFunc(g.blocks, typed) || g.blocks[0].unnamed && anyNamedTyped {
			g.blocks = slices.DeleteFunc(g.blocks, func(b *block) bool {
				if b.derived {
					r.warn(b.note("skipped: formulas compute these judgments from other cells"))
				}
				return b.derived
			})
		}
		r.dropCopies(g)
		r.dropMean(g)
	}
}

// inOrder returns a block's judgments with its items in the order given.
func (b *block) inOrder(items []string) ahp.Matrix {
	return words.Reorder(b.judgments, b.items, items)
}

// alike allows for rounding to two decimals.
func alike(a, b ahp.Matrix) bool {
	const rounding = 0.015
	return slices.EqualFunc(a, b, func(x, y float64) bool {
		return x == y || x > 0 && y > 0 && math.Abs(math.Log(x/y)) <= rounding*max(1, max(x, 1/x)/3)
	})
}

// dropCopies removes a matrix that repeats the one before it on its sheet, as
// when fractions are typed again as decimals. People can agree exactly too, so
// matrices under titles such as "Expert 1" and "Expert 2" both stay.
func (r *reader) dropCopies(g *group) {
	withoutDigits := func(b *block) string {
		return strings.Join(strings.FieldsFunc(strings.Join(b.captions, " "), unicode.IsDigit), "")
	}
	var kept []*block
	for _, b := range g.blocks {
		if len(kept) > 0 && b.person == nil && len(b.faults) == 0 {
			last := kept[len(kept)-1]
			numbered := !slices.Equal(last.captions, b.captions) && withoutDigits(last) == withoutDigits(b)
			// Among several small matrices, chance makes some equal.
			unlikely := len(b.items) > 3 || len(g.blocks) == 2
			if last.page == b.page && len(last.faults) == 0 && !numbered && unlikely && alike(b.inOrder(last.items), last.judgments) {
				r.warn(b.note("skipped: this repeats the judgments in %s", last.cells))
				continue
			}
		}
		kept = append(kept, b)
	}
	g.blocks = kept
}

// dropMean removes a first or last block that is the mean of the others.
func (r *reader) dropMean(g *group) {
	if len(g.blocks) < 3 || slices.ContainsFunc(g.blocks, func(b *block) bool { return len(b.faults) > 0 }) {
		return
	}
	for _, k := range []int{len(g.blocks) - 1, 0} {
		if b := g.blocks[k]; b.isMeanOf(slices.Delete(slices.Clone(g.blocks), k, k+1)) {
			r.warn(b.note("skipped: this is the mean of the other respondents' judgments"))
			g.blocks = slices.Delete(g.blocks, k, k+1)
			return
		}
	}
}

func (b *block) isMeanOf(others []*block) bool {
	// What a person answers is on the scale, and a mean hardly ever is.
	offScale := func(x float64) bool { return x != 0 && !answer.OnScale(x) }
	if !slices.ContainsFunc(b.judgments, offScale) {
		return false
	}
	n := len(b.items)
	geometric, arithmetic, counts := ahp.NewMatrix(n), ahp.NewMatrix(n), ahp.NewMatrix(n)
	for _, other := range others {
		for k, judgment := range other.inOrder(b.items) {
			if judgment != 0 {
				geometric[k], arithmetic[k], counts[k] = geometric[k]+math.Log(judgment), arithmetic[k]+judgment, counts[k]+1
			}
		}
	}
	for k, count := range counts {
		if count > 0 {
			geometric[k], arithmetic[k] = math.Exp(geometric[k]/count), arithmetic[k]/count
		}
	}
	return alike(b.judgments, geometric) || alike(b.judgments, arithmetic)
}
