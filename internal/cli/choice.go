package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// choiceFlag adds a flag that takes one of the allowed names.
func choiceFlag[T ~string](command *cobra.Command, value *T, name string, allowed []T, usage string) {
	command.Flags().Var(choice[T]{value, allowed}, name, usage+": "+list(allowed))
}

type choice[T ~string] struct {
	value   *T
	allowed []T
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "NAME" }

func (c choice[T]) Set(name string) error {
	if !slices.Contains(c.allowed, T(name)) {
		return fmt.Errorf("choose one of %s", list(c.allowed))
	}
	*c.value = T(name)
	return nil
}

func list[T ~string](values []T) string {
	names := make([]string, len(values))
	for i, value := range values {
		names[i] = string(value)
	}
	return strings.Join(names, ", ")
}
