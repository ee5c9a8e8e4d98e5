package leastsquares

import (
	"container/heap"
	"math"
)

// queueBytes is the memory that each of a queue's two parts may fill.
const queueBytes = 64 << 20

// A queue hands out open nodes, lowest bound first. Once it is full it works
// depth first, which needs little room; if even that runs out, it drops nodes
// and remembers their bound.
type queue struct {
	capacity int
	byBound  nodeHeap
	overflow []*node
	dropped  float64 // the least bound of a dropped node
	serial   int
}

func newQueue(p *problem) queue {
	const multiplierBytes, overheadBytes = 32, 128
	nodeBytes := 8*p.n*p.n + multiplierBytes*len(p.terms) + overheadBytes
	return queue{capacity: queueBytes / nodeBytes, dropped: math.Inf(1)}
}

func (q *queue) empty() bool { return len(q.byBound)+len(q.overflow) == 0 }

func (q *queue) push(nd *node) {
	q.serial++
	nd.serial = q.serial
	switch {
	case len(q.byBound) < q.capacity:
		heap.Push(&q.byBound, nd)
	case len(q.overflow) < q.capacity:
		q.overflow = append(q.overflow, nd)
	default:
		q.dropped = min(q.dropped, nd.bound)
	}
}

func (q *queue) pop() *node {
	if len(q.overflow) > 0 {
		return popLast(&q.overflow)
	}
	return heap.Pop(&q.byBound).(*node)
}

// bound returns the least bound of the nodes waiting or dropped.
func (q *queue) bound() float64 {
	least := q.dropped
	if len(q.byBound) > 0 {
		least = min(least, q.byBound[0].bound)
	}
	for _, nd := range q.overflow {
		least = min(least, nd.bound)
	}
	return least
}

func popLast(nodes *[]*node) *node {
	last := len(*nodes) - 1
	nd := (*nodes)[last]
	(*nodes)[last] = nil
	*nodes = (*nodes)[:last]
	return nd
}

// nodeHeap implements heap.Interface.
type nodeHeap []*node

func (h nodeHeap) Len() int      { return len(h) }
func (h nodeHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *nodeHeap) Push(nd any)  { *h = append(*h, nd.(*node)) }
func (h *nodeHeap) Pop() any     { return popLast((*[]*node)(h)) }

func (h nodeHeap) Less(i, j int) bool {
	if h[i].bound != h[j].bound {
		return h[i].bound < h[j].bound
	}
	return h[i].serial < h[j].serial
}
