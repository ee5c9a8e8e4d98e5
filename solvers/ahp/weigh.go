package ahp

import (
	"context"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/pairwise"
	"github.com/steelyard-app/steelyard/solvers/internal/parallel"
)

// sameWeight is the relative difference within which two weights are tied. It
// is well above the error of the iterative methods.
const sameWeight = 1e-6

// A weighing is a connected matrix and the place where its analysis goes.
type weighing struct {
	ratios Matrix
	fit    *Fit
	// isMean is set for a group's mean, which nobody can be advised to change.
	isMean bool
}

func newFit(judgments Matrix, c Checkup) Fit {
	return Fit{
		Judgments: Square(judgments), Weights: map[Method][]float64{Eigenvector: c.Weights},
		LambdaMax: c.LambdaMax, ConsistencyRatio: c.ConsistencyRatio,
	}
}

// checkAnswers finds the eigenvector and consistency of every answer. Those
// whose items are not connected go to their panels' islands instead.
func (a *analysis) checkAnswers() {
	matrices := make([]MatrixResult, 0, len(a.study.Respondents))
	for r, respondent := range a.study.Respondents {
		for k, answer := range respondent.Answers {
			if c := a.study.Comparisons[k]; len(answer.Judgments) > 0 && c.isByPairs() {
				matrices = append(matrices, MatrixResult{
					Name: c.Name, Respondent: respondent.Name, ComparisonIndex: k, RespondentIndex: r,
					Source: answer.Source, Items: c.Items, Fit: Fit{Judgments: Square(answer.Judgments)},
				})
			}
		}
	}
	ratios, islands := make([]Matrix, len(matrices)), make([][][]int, len(matrices))
	a.meter.begin("Checking consistency", checkingShare, len(matrices))
	parallel.For(len(matrices), a.options.Threads, func(k int) {
		judgments := Matrix(matrices[k].Judgments)
		ratios[k] = a.settings.Scale.ratios(judgments)
		c := check(ratios[k].square(), a.settings.RandomIndex)
		matrices[k].Fit, islands[k] = newFit(judgments, c), c.Islands
		a.meter.step()
	})

	a.panels = make([]panel, len(a.study.Comparisons))
	kept := 0
	for k, m := range matrices {
		p := &a.panels[m.ComparisonIndex]
		if islands[k] != nil {
			p.disconnected = append(p.disconnected, disconnected{m.RespondentIndex, islands[k]})
			continue
		}
		matrices[kept] = m
		a.weighings = append(a.weighings, &weighing{ratios: ratios[k], fit: &matrices[kept].Fit})
		p.answers = append(p.answers, kept)
		kept++
	}
	a.result.Matrices = matrices[:kept]
}

func (c Comparison) isByPairs() bool { return c.Measure == nil && c.Ratings == nil }

// weighAll applies the chosen methods that need no proof, and adds advice.
func (a *analysis) weighAll() {
	a.meter.begin("Weighing", weighingShare, len(a.weighings))
	parallel.For(len(a.weighings), a.options.Threads, func(k int) {
		w := a.weighings[k]
		m, fit := w.ratios.square(), w.fit
		for _, method := range a.settings.Methods {
			if method != Eigenvector && method != LeastSquares {
				fit.Weights[method] = method.weigh(w.ratios)
			}
		}
		fit.GeometricIndex = m.GeometricIndex()
		if !w.isMean && !a.stopped() {
			fit.Advice.Next = nextPair(m)
			if judgments := Matrix(fit.Judgments); fit.ConsistencyRatio > AcceptableRatio {
				now := Checkup{Weights: fit.Weights[Eigenvector], ConsistencyRatio: fit.ConsistencyRatio}
				fit.Advice.Repairs = repairs(judgments, m, now, a.settings)
				fit.Advice.Triads = triads(judgments, m, a.settings.Scale)
			}
		}
		a.meter.step()
	})
}

// weigh returns the method's weights of a connected matrix. For least squares
// they are the best that can be found without a search.
func (m Method) weigh(ratios Matrix) []float64 {
	switch m {
	case GeometricMean:
		return ratios.square().GeometricMean()
	case WeightedLeastSquares:
		return ratios.square().WeightedLeastSquares()
	case NormalizedColumns:
		return ratios.square().NormalizedColumns()
	case LeastSquares:
		noTime, cancel := context.WithCancel(context.Background())
		cancel()
		return solveLeastSquares(noTime, ratios, Options{}, nil).Weights
	}
	weights, _ := ratios.square().Eigenvector()
	return weights
}

// compareMethods sets the methods side by side at every level of the result.
func (a *analysis) compareMethods(ranked *ranking) {
	parallel.For(len(a.weighings), a.options.Threads, func(k int) {
		fit := a.weighings[k].fit
		if !slices.Contains(a.settings.Methods, Eigenvector) {
			delete(fit.Weights, Eigenvector)
		}
		fit.MethodsDisagree = disagree(fit.Weights)
		fit.Dominating = a.weighings[k].ratios.square().Dominating(fit.Weights[a.firstMethod()])
	})
	for k := range a.result.Comparisons {
		c := &a.result.Comparisons[k]
		if c.Local == nil {
			continue
		}
		c.ByMethod = map[Method][]float64{}
		for _, method := range a.settings.Methods {
			c.ByMethod[method] = a.localWeights(k, method)
		}
		c.MethodsDisagree = disagree(c.ByMethod)
	}
	if ranked != nil {
		d := a.result.Decision
		d.ByMethod = map[Method][]float64{}
		for _, method := range a.settings.Methods {
			d.ByMethod[method] = ranked.scoresWith(func(k int) []float64 { return a.result.Comparisons[k].ByMethod[method] })
		}
		d.MethodsDisagree = disagree(d.ByMethod)
	}
}

// disagree reports whether one method puts an item above another and a second
// method puts it below.
func disagree(byMethod map[Method][]float64) bool {
	if len(byMethod) < 2 {
		return false
	}
	var above []bool // by ordered pair
	for _, w := range byMethod {
		n := len(w)
		if above == nil {
			above = make([]bool, n*n)
		}
		for i := range n {
			for j := range n {
				if w[i] > w[j]*(1+sameWeight) {
					if above[j*n+i] {
						return true
					}
					above[i*n+j] = true
				}
			}
		}
	}
	return false
}

// directWeights returns the weights of a comparison by measured values or by
// ratings, or nil while it is unfinished, and the weight of an ideal item, if
// the comparison defines one.
func (c Comparison) directWeights() (weights []float64, ceiling float64) {
	if len(c.Items) < 2 || len(c.unknownItems()) > 0 {
		return nil, 0
	}
	if c.Measure != nil {
		weights = slices.Clone(c.Measure.Values)
		if c.Measure.LessIsBetter {
			for i := range weights {
				weights[i] = 1 / weights[i]
			}
		}
		return pairwise.Normalize(weights), 0
	}
	sum := 0.0
	for _, grade := range c.Ratings.Given {
		sum += c.Ratings.Grades[grade].Score
	}
	if sum == 0 {
		return nil, 0
	}
	for _, grade := range c.Ratings.Given {
		weights = append(weights, c.Ratings.Grades[grade].Score/sum)
	}
	for _, grade := range c.Ratings.Grades {
		ceiling = max(ceiling, grade.Score/sum)
	}
	return weights, ceiling
}

// unknownItems names the items that still lack their measured value or rating.
func (c Comparison) unknownItems() []string {
	var names []string
	for i, name := range c.Items {
		if c.Measure != nil && c.Measure.Values[i] == 0 || c.Ratings != nil && c.Ratings.Given[i] < 0 {
			names = append(names, name)
		}
	}
	return names
}
