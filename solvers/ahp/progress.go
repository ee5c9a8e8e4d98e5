package ahp

import (
	"fmt"
	"sync"
	"time"
)

// Progress is the state of an analysis under way.
type Progress struct {
	// Fraction rises from 0 to 1.
	Fraction float64
	// Text says what is being done, such as "Proving least squares: 120 of 200".
	Text string
}

// The stages' shares of the progress bar, after a typical survey.
const (
	checkingShare = 0.05
	weighingShare = 0.1
	groupsShare   = 0.05
	trialsShare   = 0.1
	provingShare  = 0.7
)

// reportInterval is about as often as a progress bar is worth redrawing.
const reportInterval = 50 * time.Millisecond

// A meter follows the stages of an analysis. It is safe for concurrent use.
type meter struct {
	report func(Progress)
	// whole is the sum of the shares of the stages that will run.
	whole float64

	mutex        sync.Mutex
	stage        string
	start, share float64
	done, total  int
	shown        float64
	shownAt      time.Time
}

// begin starts a stage of total steps.
func (m *meter) begin(stage string, share float64, total int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.stage, m.start, m.share, m.done, m.total = stage, m.start+m.share, share, 0, total
}

// step records a finished step.
func (m *meter) step() { m.advance(1, 0, "") }

// within shows how far along one long step is.
func (m *meter) within(part float64, detail string) { m.advance(0, part, detail) }

func (m *meter) advance(steps int, part float64, detail string) {
	if m.report == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done += steps
	if time.Since(m.shownAt) < reportInterval {
		return
	}
	text := m.stage
	if m.total > 1 {
		text += fmt.Sprintf(": %d of %d", m.done, m.total)
	} else if detail != "" {
		text += ": " + detail
	}
	m.shown = min(max(m.shown, (m.start+m.share*(float64(m.done)+part)/float64(m.total))/m.whole), 1)
	m.shownAt = time.Now()
	m.report(Progress{m.shown, text})
}

func (m *meter) finish() {
	if m.report != nil {
		m.report(Progress{1, "Done"})
	}
}
