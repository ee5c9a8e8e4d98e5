package ui

// A latest computes something in the background for input that keeps changing,
// such as the consistency of a matrix being typed. It runs one computation at a
// time, and of those that wait only the last.
type latest[T any] struct {
	busy    bool
	waiting func()
}

// compute has work run, and show called with its value unless that is outdated.
func (l *latest[T]) compute(d *desk, work func() T, show func(T)) {
	if l.busy {
		l.waiting = func() { l.compute(d, work, show) }
		return
	}
	l.busy = true
	background(d, func() (T, error) { return work(), nil }, func(value T, err error) {
		next := l.waiting
		l.busy, l.waiting = false, nil
		if next != nil {
			next()
		} else if !d.failed(err) {
			show(value)
		}
	})
}
