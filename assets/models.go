// Package assets holds the files that are built into the program.
package assets

import "embed"

// Models holds the sample models, as samples/*.mod.
//
//go:embed samples/*.mod
var Models embed.FS
