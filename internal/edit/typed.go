package edit

import (
	"fmt"
	"math"
	"strconv"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// TypedNumber returns a value as it would be typed: "" for 0, which is unknown.
func TypedNumber(value float64) string {
	if value == 0 {
		return ""
	}
	return strconv.FormatFloat(value, 'g', 15, 64)
}

// TypedRatio is TypedNumber, but gives 1/3 as a fraction.
func TypedRatio(ratio float64) string {
	if ratio > 0 && ratio < 1 && len(TypedNumber(1/ratio)) <= len(TypedNumber(ratio)) {
		return "1/" + TypedNumber(1/ratio)
	}
	return TypedNumber(ratio)
}

// ParseAmount reads a typed positive number, or 0 for a blank.
func ParseAmount(text string) (float64, error) {
	if sheet.IsBlank(text) {
		return 0, nil
	}
	value, ok := sheet.ParseNumber(text)
	if !ok || value <= 0 || math.IsInf(value, 0) {
		return 0, fmt.Errorf("“%s” is not a number above zero", text)
	}
	return value, nil
}
