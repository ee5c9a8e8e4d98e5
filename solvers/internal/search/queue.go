package search

import "math"

// queue is a binary heap of nodes with the lowest bound on top. Among nodes with
// no bound the shallowest comes first, so that no endless chain of them starves
// the rest; other ties go to the deepest.
type queue[T any] struct {
	nodes []Node[T]
	bytes int64
}

func (q *queue[T]) len() int { return len(q.nodes) }

func (q *queue[T]) lowest() float64 {
	if len(q.nodes) == 0 {
		return math.Inf(1)
	}
	return q.nodes[0].Bound
}

func (q *queue[T]) before(i, j int) bool {
	a, b := &q.nodes[i], &q.nodes[j]
	switch {
	case a.Bound != b.Bound:
		return a.Bound < b.Bound
	case math.IsInf(a.Bound, -1):
		return a.Depth < b.Depth
	}
	return a.Depth > b.Depth
}

func (q *queue[T]) push(node Node[T]) {
	q.nodes = append(q.nodes, node)
	q.bytes += int64(node.Bytes + nodeOverhead)
	for i := len(q.nodes) - 1; i > 0 && q.before(i, (i-1)/2); i = (i - 1) / 2 {
		q.nodes[i], q.nodes[(i-1)/2] = q.nodes[(i-1)/2], q.nodes[i]
	}
}

func (q *queue[T]) pop() Node[T] {
	top, last := q.nodes[0], len(q.nodes)-1
	q.nodes[0], q.nodes[last] = q.nodes[last], Node[T]{}
	q.nodes = q.nodes[:last]
	q.bytes -= int64(top.Bytes + nodeOverhead)
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.before(child+1, child) {
			child++
		}
		if !q.before(child, i) {
			break
		}
		q.nodes[i], q.nodes[child] = q.nodes[child], q.nodes[i]
	}
	return top
}

// drain empties the queue, and moves its nodes below cutoff to another.
func (q *queue[T]) drain(into *queue[T], cutoff float64) {
	for _, node := range q.nodes {
		if node.Bound < cutoff {
			into.push(node)
		}
	}
	clear(q.nodes)
	q.nodes, q.bytes = q.nodes[:0], 0
}
