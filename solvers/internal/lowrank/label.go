package lowrank

import (
	"fmt"
	"math"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// Label writes the first terms of a linear form, to name an axis.
func (m *Model) Label(form expr.Affine) string {
	const shown = 3
	if len(form.Args) == 0 {
		return "0"
	}
	var text strings.Builder
	for k, j := range form.Args[:min(shown, len(form.Args))] {
		switch coef := form.Coefs[k]; {
		case k > 0 && coef < 0:
			text.WriteString(" − ")
		case k > 0:
			text.WriteString(" + ")
		case coef < 0:
			text.WriteString("−")
		}
		if size := math.Abs(form.Coefs[k]); size != 1 {
			fmt.Fprintf(&text, "%.4g ", size)
		}
		text.WriteString(m.Variables[j].Name)
	}
	if len(form.Args) > shown {
		text.WriteString(" + …")
	}
	return text.String()
}
