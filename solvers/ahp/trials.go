package ahp

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/crowd"
	"github.com/steelyard-app/steelyard/solvers/internal/pairwise"
	"github.com/steelyard-app/steelyard/solvers/internal/parallel"
)

const (
	// maxDraws trials know a chance to about 3 points, and minDraws to about 7.
	// Larger studies get fewer, down to minDraws.
	maxDraws = 1000
	minDraws = 200
	// loneDraws keeps the trials of a single matrix about as quick as its proof.
	loneDraws = 400
	// drawBudget is the number of judgments that all trials together may touch.
	drawBudget = 20_000_000
	// weighingCost is the cost of weighing a judgment, in those of adding one up.
	weighingCost = 50
	// batchSize trials share a stream of random numbers and a goroutine.
	batchSize = 50
	// maxRefitted is the most items for which each trial can afford least squares.
	maxRefitted = 10
	// leastBootstrap respondents are needed before resampling them says anything.
	leastBootstrap = 3
	// tail is the share of trials on each side of an interval.
	tail = 0.025
)

// A stream is one use of random numbers. Each has its own, so that no result
// depends on the order in which goroutines run.
type stream uint64

const (
	clusterStream stream = iota
	simulationStream
	bootstrapStream
)

func (a *analysis) random(s stream, index int) *rand.Rand {
	const stir = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio: spreads small numbers over all bits
	return rand.New(rand.NewPCG((uint64(a.settings.Seed)+1)*stir, (uint64(index+1)<<2+uint64(s))*stir))
}

// A subject is a comparison by pairs, ready for random trials.
type subject struct {
	comparison int
	members    crowd.Crowd
	joint      Matrix
	// deviations has the standard deviation of each joint judgment's logarithm.
	deviations []float64
	// estimate is the first method, or a quick stand-in for it; correction takes
	// its weights of joint to the final weights.
	estimate   func(Matrix) []float64
	correction []float64
}

func (a *analysis) newSubject(k int) subject {
	p, method := &a.panels[k], a.firstMethod()
	s := subject{comparison: k, members: a.crowd(k, p.counted, method), joint: p.joint, estimate: method.weigh}
	s.deviations = s.members.ErrorShares()
	floats.Scale(math.Log1p(a.settings.JudgmentError), s.deviations)
	hasBlanks := slices.ContainsFunc(s.members, func(m crowd.Member) bool { return floats.HasNaN(m.Logs) })
	switch {
	case method == Eigenvector && hasBlanks, method == LeastSquares && s.joint.Size() > maxRefitted:
		s.estimate = GeometricMean.weigh
	case method == Eigenvector:
		s.estimate = func(m Matrix) []float64 { return m.square().RoughEigenvector() }
	}
	s.correction = slices.Clone(a.result.Comparisons[k].Local)
	floats.Div(s.correction, s.estimate(s.joint))
	return s
}

func (s *subject) weigh(ratios Matrix) []float64 {
	weights := s.estimate(ratios)
	floats.Mul(weights, s.correction)
	return pairwise.Normalize(weights)
}

// withError returns the weights after every judgment is given a random error.
func (s *subject) withError(random *rand.Rand) []float64 {
	ratios := make(Matrix, len(s.joint))
	for pair, ratio := range s.joint {
		ratios[pair] = ratio * math.Exp(s.deviations[pair]*random.NormFloat64())
	}
	return s.weigh(ratios)
}

// resampled returns the weights by a sample of the respondents, or nil if none
// of them made this comparison.
func (s *subject) resampled(sample crowd.Sample, aggregation Aggregation) []float64 {
	switch {
	case !s.members.IsIn(sample):
		return nil
	case aggregation == AggregatePriorities:
		return s.members.MeanWeights(sample)
	}
	return s.weigh(s.members.MeanJudgments(sample))
}

// runTrials simulates judgment error and, for a group, resamples the respondents.
func (a *analysis) runTrials(ranked *ranking) {
	if a.stopped() {
		return
	}
	var subjects []subject
	var people []int
	cost, isGroup := 1, false
	for k, p := range a.panels {
		if len(p.counted) == 0 {
			continue
		}
		s := a.newSubject(k)
		subjects = append(subjects, s)
		cost += (weighingCost + len(s.members)) * len(s.joint)
		isGroup = isGroup || len(s.members) >= leastBootstrap
		for _, m := range s.members {
			people = append(people, m.Person)
		}
	}
	if len(subjects) == 0 {
		return
	}
	slices.Sort(people)
	people = slices.Compact(people)
	draws := min(max(drawBudget/cost, minDraws), maxDraws)
	if len(a.result.Matrices) == 1 {
		draws = min(draws, loneDraws)
	}
	t := trials{a, subjects, ranked, draws / batchSize}
	kinds := 1
	if isGroup {
		kinds++
	}
	a.meter.begin("Running random trials", trialsShare, kinds*t.batches*batchSize)

	simulation := t.run(simulationStream, func(random *rand.Rand, local [][]float64) {
		for _, s := range subjects {
			local[s.comparison] = s.withError(random)
		}
	})
	var bootstrap chances
	if isGroup {
		bootstrap = t.run(bootstrapStream, func(random *rand.Rand, local [][]float64) {
			sample := make(crowd.Sample, len(a.study.Respondents))
			for range people {
				sample[people[random.IntN(len(people))]]++
			}
			for _, s := range subjects {
				local[s.comparison] = s.resampled(sample, a.settings.Aggregation)
			}
		})
	}
	t.record(simulation, bootstrap)
}

// trials are the random trials of a study.
type trials struct {
	*analysis
	subjects []subject
	ranked   *ranking
	batches  int
}

// chances is the outcome of one kind of trial; zero if they were stopped.
type chances struct {
	byComparison map[int][]Chance
	ranking      []Chance
}

// run repeats a draw, which sets the local weights of some comparisons.
func (t trials) run(s stream, draw func(random *rand.Rand, local [][]float64)) chances {
	locals, scores := make([][][]float64, t.batches*batchSize), make([][]float64, t.batches*batchSize)
	parallel.For(t.batches, t.options.Threads, func(batch int) {
		random := t.random(s, batch)
		for trial := batch * batchSize; trial < (batch+1)*batchSize && !t.stopped(); trial++ {
			local := make([][]float64, len(t.panels))
			draw(random, local)
			locals[trial] = local
			if t.ranked != nil {
				scores[trial] = t.ranked.scoresWith(func(k int) []float64 { return local[k] })
			}
			t.meter.step()
		}
	})
	if t.stopped() {
		return chances{}
	}
	found := chances{map[int][]Chance{}, summarize(scores)}
	for _, s := range t.subjects {
		weights := make([][]float64, len(locals))
		for trial, local := range locals {
			weights[trial] = local[s.comparison]
		}
		found.byComparison[s.comparison] = summarize(weights)
	}
	return found
}

func (t trials) record(simulation, bootstrap chances) {
	if simulation.byComparison != nil {
		t.result.Draws = t.batches * batchSize
	}
	for _, s := range t.subjects {
		c := &t.result.Comparisons[s.comparison]
		c.Simulation = simulation.byComparison[s.comparison]
		if len(s.members) >= leastBootstrap {
			c.Bootstrap = bootstrap.byComparison[s.comparison]
		}
	}
	if d := t.result.Decision; d != nil {
		d.Simulation, d.Bootstrap = simulation.ranking, bootstrap.ranking
	}
}

// summarize turns the weights of each trial into chances, and skips trials
// without any. Items tied for first share that trial.
func summarize(trials [][]float64) []Chance {
	if trials = slices.DeleteFunc(trials, func(w []float64) bool { return w == nil }); len(trials) == 0 {
		return nil
	}
	found, values := make([]Chance, len(trials[0])), make([]float64, len(trials))
	for _, weights := range trials {
		top := floats.Max(weights)
		isFirst := func(w float64) bool { return w*(1+sameWeight) >= top }
		share := 1 / float64(floats.Count(isFirst, weights))
		for i, w := range weights {
			if isFirst(w) {
				found[i].First += share
			}
		}
	}
	for i := range found {
		for trial, weights := range trials {
			values[trial] = weights[i]
		}
		outside := int(tail * float64(len(trials)))
		found[i].Low = nthLeast(values, outside)
		floats.Scale(-1, values)
		found[i].High = -nthLeast(values, outside)
		found[i].First /= float64(len(trials))
	}
	return found
}

// nthLeast returns what sorting would put at index n. For a small n it is many
// times faster, and sorting would take a third of a small study's time.
func nthLeast(values []float64, n int) float64 {
	least := slices.Sorted(slices.Values(values[:n+1]))
	for _, value := range values[n+1:] {
		if value < least[n] {
			at, _ := slices.BinarySearch(least, value)
			least = slices.Insert(least[:n], at, value)
		}
	}
	return least[n]
}
