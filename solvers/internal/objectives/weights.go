package objectives

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
)

// Most is the largest number of objectives that can be weighted. Each costs a solve.
const Most = 50

// Shares gives each objective its weight, scaled so that they sum to 1, and lists the
// names that belong to none. Without any weights, all count the same.
func Shares(objectives []formulation.Objective, weights map[string]float64) (shares []float64, unused []string, err error) {
	if n := len(objectives); n < 2 || n > Most {
		return nil, nil, fmt.Errorf("weights need a model with 2 to %d objectives, and this one has %d", Most, n)
	}
	if len(weights) == 0 {
		return slices.Repeat([]float64{1 / float64(len(objectives))}, len(objectives)), nil, nil
	}
	names, owners := slices.Sorted(maps.Keys(weights)), map[string]string{}
	for _, o := range objectives {
		name, err := match(o.Title, names)
		if err != nil {
			return nil, nil, err
		}
		if other, taken := owners[name]; taken {
			return nil, nil, fmt.Errorf("the weight of %q fits both %s and %s", name, other, o.Name)
		}
		if w := weights[name]; !(w >= 0) || math.IsInf(w, 0) {
			return nil, nil, fmt.Errorf("the weight of %q is %v; it must be a number of at least 0", name, w)
		}
		owners[name], shares = o.Name, append(shares, weights[name])
	}
	largest, total := slices.Max(shares), 0.0
	if largest == 0 {
		return nil, nil, fmt.Errorf("all %d objectives have the weight 0; at least one must count", len(shares))
	}
	for _, w := range shares {
		total += w / largest
	}
	for i := range shares {
		shares[i] = shares[i] / largest / total
	}
	return shares, slices.DeleteFunc(names, func(name string) bool { return owners[name] != "" }), nil
}

// match finds the name of an objective among some: its own, or else its label or its subscript.
func match(t formulation.Title, names []string) (string, error) {
	if slices.Contains(names, t.Name) {
		return t.Name, nil
	}
	aliases := []string{t.Name, t.Label}
	if len(t.Index) > 0 { // a label is that of the whole family
		aliases[1] = strings.Join(t.Index, ",")
	}
	for _, alias := range aliases {
		found := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return alias == "" || fold(name) != fold(alias) })
		switch {
		case len(found) > 1:
			return "", fmt.Errorf("both %q and %q could be the weight of %s", found[0], found[1], t.Name)
		case len(found) == 1:
			return found[0], nil
		}
	}
	const shown = 12
	if len(names) > shown {
		names = append(names[:shown:shown], "…")
	}
	return "", fmt.Errorf("the objective %s has no weight; there are weights for %s", t.Name, strings.Join(names, ", "))
}

// fold drops the differences of case, width, spaces, underscores and hyphens between names.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}
