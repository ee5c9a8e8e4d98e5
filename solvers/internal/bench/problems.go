package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/families"
	"github.com/steelyard-app/steelyard/solvers/model"
)

// problem is what each solver gets.
type problem struct {
	model  *model.Model
	matrix *matrix // if the model states the least-squares weights of one
}

// source makes a problem on demand, so that only one is in memory.
type source struct {
	name string
	load func(context.Context) (problem, error)
}

// set is a list of problems that share a summary.
type set struct {
	name    string
	sources []source
}

func chooseSets(o options) ([]set, error) {
	var sets []set
	for _, folder := range o.folders {
		s, err := folderSet(folder)
		if err != nil {
			return nil, err
		}
		sets = append(sets, s)
	}
	if o.families != "none" {
		generated := generatedSets(o.seeds)
		wanted := strings.Split(o.families, ",")
		if o.families == "all" {
			wanted = []string{""}
		}
		for _, start := range wanted {
			if !slices.ContainsFunc(generated, func(s set) bool { return len(s.only(start).sources) > 0 }) {
				return nil, fmt.Errorf("no family's name starts with %q", start)
			}
		}
		for _, s := range generated {
			if s = s.only(wanted...); len(s.sources) > 0 {
				sets = append(sets, s)
			}
		}
	}
	if len(sets) == 0 {
		return nil, errors.New("name a folder of models or some families")
	}
	return sets, nil
}

// only keeps the problems whose names start in one of the given ways.
func (s set) only(starts ...string) set {
	s.sources = slices.DeleteFunc(slices.Clone(s.sources), func(p source) bool {
		return !slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(p.name, start) })
	})
	return s
}

var readers = map[string]func(context.Context, string) (*model.Model, error){".mod": model.Parse, ".mps": model.ParseMPS}

func folderSet(folder string) (set, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return set{}, err
	}
	s := set{name: filepath.Base(folder)}
	for _, entry := range entries {
		read, known := readers[strings.ToLower(filepath.Ext(entry.Name()))]
		if !known {
			continue
		}
		s.sources = append(s.sources, source{entry.Name(), func(ctx context.Context) (problem, error) {
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return problem{}, err
			}
			m, err := read(ctx, string(text))
			return problem{model: m}, err
		}})
	}
	if len(s.sources) == 0 {
		return set{}, fmt.Errorf("%s holds no .mod or .mps file", folder)
	}
	return s, nil
}

func generatedSets(seeds int) []set {
	papers, matrices := set{name: "low-rank families"}, set{name: "least-squares matrices"}
	for seed := range uint64(max(seeds, 0)) {
		numbered := func(name string) string { return fmt.Sprintf("%s#%d", name, seed+1) }
		for _, f := range families.Papers(1) {
			papers.sources = append(papers.sources, source{numbered(f.Name), func(ctx context.Context) (problem, error) {
				m, err := model.Parse(ctx, f.Model(seed+1))
				return problem{model: m}, err
			}})
		}
		for _, kind := range matrixKinds {
			matrices.sources = append(matrices.sources, source{numbered(kind.name()), func(ctx context.Context) (problem, error) {
				a := kind.draw(seed + 1)
				m, err := model.Parse(ctx, a.model())
				return problem{m, a}, err
			}})
		}
	}
	return []set{papers, matrices}
}
