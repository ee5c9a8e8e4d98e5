package spatial

// These are the multiples of all work that a step could take if it always paid.
const (
	narrowingShare = 0.3
	taylorShare    = 10
	searchingShare = 1
	cuttingShare   = 2
	divingShare    = 0.3
	// oddsShare is the LP's work where the Taylor form closes most nodes, per unit of that form's work and of the LP's odds of closing one.
	oddsShare = 0.2
)

// budgets ration the optional steps by counts of arithmetic, never by the clock.
type budgets struct {
	narrowing           budget // by LPs
	expanding, refining budget // the two Taylor forms
	relaxing            budget // the LP, where it may be skipped
	cutting             budget // integer cuts
	trimming            budget // the tails of ranges
	searching, diving   budget // for points
	closings            budget // a gain is a node closed by a Taylor form, a miss one closed by the LP
	searches            int
}

// budget lets a step take a share of all work that grows with its rate of success.
type budget struct {
	spent, last  int     // in all, and on the last try
	tries, gains float64 // recent ones count more
}

// due reports whether the step may run. If it always paid, it could take the given multiple of the work.
func (b *budget) due(work int, share float64) bool {
	const least = 0.02 // keeps trying a step that has not paid so far
	return float64(b.spent) <= max(least, share*b.rate())*float64(work)
}

func (b *budget) rate() float64 { return (b.gains + 0.5) / (b.tries + 1) }

func (b *budget) record(work int, paid bool) {
	const memory = 0.99
	b.spent, b.last = b.spent+work, work
	b.tries, b.gains = memory*b.tries+1, memory*b.gains
	if paid {
		b.gains++
	}
}

// passedOn is for a new worker: the same rates, with one try of each step spent.
func (b budgets) passedOn() budgets {
	for _, step := range []*budget{&b.narrowing, &b.expanding, &b.refining, &b.relaxing, &b.cutting, &b.trimming, &b.searching, &b.diving} {
		step.spent = step.last
	}
	b.searches = 0
	return b
}
