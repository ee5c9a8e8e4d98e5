package ui

import "context"

// A revocable is background work whose result stops mattering when its input
// changes. Unlike a latest, it can be interrupted, so newer work need not wait.
type revocable[T any] struct {
	stop context.CancelFunc
}

func (r *revocable[T]) running() bool {
	return r.stop != nil
}

// start cancels any earlier work. Done is called unless this work is cancelled too.
func (r *revocable[T]) start(d *desk, work func(context.Context) (T, error), done func(T, error)) {
	r.cancel()
	ctx, stop := context.WithCancel(context.Background())
	r.stop = stop
	background(d, func() (T, error) { return work(ctx) }, func(value T, err error) {
		if ctx.Err() == nil {
			r.cancel()
			done(value, err)
		}
	})
}

func (r *revocable[T]) cancel() {
	if r.stop != nil {
		r.stop()
		r.stop = nil
	}
}
