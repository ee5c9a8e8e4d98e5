package edit

import (
	"fmt"
	"math"
	"strings"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// ParseWeight reads a typed weight of at least 0, such as 3, 0,25, 1/3 or 25%. A blank is 0.
func ParseWeight(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return 0, nil
	}
	number := strings.TrimRight(text, "%％")
	weight, ok := sheet.ParseNumber(strings.TrimSpace(number))
	if !ok || !(weight >= 0) || math.IsInf(weight, 0) {
		return 0, fmt.Errorf("“%s” is not a number of at least 0", text)
	}
	if number != text {
		weight /= 100
	}
	return weight, nil
}
