package crowd

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	maxClusters = 5
	// membersPerCluster is the least mean size that makes a split worth showing.
	membersPerCluster = 3
	// sampleSize members stand for a larger crowd, as a silhouette takes
	// quadratic time.
	sampleSize = 400
	// leastSilhouette is where a split starts to say more than chance would.
	leastSilhouette = 0.35
	// leastDistance between two centres, about 5 points of weight, keeps a
	// crowd that agrees from being split over trifles.
	leastDistance = 0.05
	restarts      = 5
	lloydSteps    = 50
)

// Clusters splits the members into camps by k-means on the square roots of their
// weights (the Hellinger distance), and takes the number of camps that has the
// best mean silhouette. It returns the members' indices, largest camp first, or
// nil if there are no real camps.
func (c Crowd) Clusters(random *rand.Rand) (camps [][]int, silhouette float64) {
	points := make([][]float64, len(c))
	for k, m := range c {
		points[k] = make([]float64, len(m.Weights))
		for i, w := range m.Weights {
			points[k][i] = math.Sqrt(w)
		}
	}
	sample := points
	if len(points) > sampleSize {
		sample = make([][]float64, sampleSize)
		for k, index := range random.Perm(len(points))[:sampleSize] {
			sample[k] = points[index]
		}
	}
	var best centres
	for k := 2; k <= min(maxClusters, len(sample)/membersPerCluster); k++ {
		found := kMeans(sample, k, random)
		if !found.areApart() {
			continue
		}
		if s := found.silhouette(sample); s > max(silhouette, leastSilhouette) {
			best, silhouette = found, s
		}
	}
	if best == nil {
		return nil, 0
	}
	camps = slices.DeleteFunc(best.split(points), func(camp []int) bool { return len(camp) == 0 })
	slices.SortStableFunc(camps, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return camps, silhouette
}

type centres [][]float64

// kMeans returns the best of a few runs of Lloyd's algorithm.
func kMeans(points [][]float64, k int, random *rand.Rand) centres {
	var best centres
	least := math.Inf(1)
	for range restarts {
		found := scatter(points, k, random)
		if cost := found.settle(points); cost < least {
			best, least = found, cost
		}
	}
	return best
}

// scatter picks k points, each with a chance that grows with its squared
// distance from those already picked (k-means++).
func scatter(points [][]float64, k int, random *rand.Rand) centres {
	picked := centres{slices.Clone(points[random.IntN(len(points))])}
	reach := make([]float64, len(points))
	for len(picked) < k {
		for p, point := range points {
			_, reach[p] = picked.nearest(point)
		}
		floats.CumSum(reach, reach)
		p, _ := slices.BinarySearch(reach, random.Float64()*reach[len(reach)-1])
		picked = append(picked, slices.Clone(points[p]))
	}
	return picked
}

// settle moves each centre to the mean of its points until that stops helping,
// and returns the sum of squared distances.
func (c centres) settle(points [][]float64) float64 {
	cost := math.Inf(1)
	for range lloydSteps {
		before := cost
		cost = 0
		for k, camp := range c.split(points) {
			if len(camp) > 0 {
				clear(c[k])
			}
			for _, p := range camp {
				floats.AddScaled(c[k], 1/float64(len(camp)), points[p])
			}
			for _, p := range camp {
				cost += squaredDistance(c[k], points[p])
			}
		}
		if cost >= before {
			break
		}
	}
	return cost
}

func (c centres) nearest(point []float64) (index int, squared float64) {
	squared = math.Inf(1)
	for k, centre := range c {
		if d := squaredDistance(centre, point); d < squared {
			index, squared = k, d
		}
	}
	return index, squared
}

func (c centres) split(points [][]float64) [][]int {
	camps := make([][]int, len(c))
	for p, point := range points {
		k, _ := c.nearest(point)
		camps[k] = append(camps[k], p)
	}
	return camps
}

func (c centres) areApart() bool {
	for k := 1; k < len(c); k++ {
		if _, squared := c[:k].nearest(c[k]); squared < leastDistance*leastDistance {
			return false
		}
	}
	return true
}

// silhouette returns the mean of (b − a)/max(a, b), where a is a point's mean
// distance from its own camp and b from the nearest other. A loner counts 0.
func (c centres) silhouette(points [][]float64) float64 {
	camps, sum := c.split(points), 0.0
	distances := func(p int, camp []int) (total float64) {
		for _, q := range camp {
			total += math.Sqrt(squaredDistance(points[p], points[q]))
		}
		return total
	}
	for k, camp := range camps {
		if len(camp) < 2 || len(camp) == len(points) {
			continue
		}
		for _, p := range camp {
			a, b := distances(p, camp)/float64(len(camp)-1), math.Inf(1)
			for l, other := range camps {
				if l != k && len(other) > 0 {
					b = min(b, distances(p, other)/float64(len(other)))
				}
			}
			sum += (b - a) / max(a, b)
		}
	}
	return sum / float64(len(points))
}

func squaredDistance(a, b []float64) (sum float64) {
	for i := range a {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return sum
}
