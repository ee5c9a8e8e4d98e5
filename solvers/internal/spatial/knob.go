package spatial

import (
	"os"
	"strconv"
)

func knob(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("K_"+name), 64); err == nil {
		return v
	}
	return value
}

var (
	kAux    = knob("aux", 0)
	kRounds = int(knob("rounds", 4))
	kOBBT   = knob("obbt", 0.3)
	kStrong = int(knob("strong", 4))
	kPull   = knob("pull", 0.5)
	kTaylor = knob("taylor", 10)
	kSeed   = knob("seed", 0)
	kTrace  = knob("trace", 0)
	kRel    = knob("rel", 0.1)
	kMIR    = int(knob("mir", 30))
	knob2   = knob("odds", 0.2)
	kC      = knob("c", 0)
	kA      = knob("a", 0)
	kB      = knob("b", 0.1)
)
