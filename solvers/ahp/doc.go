// Package ahp turns pairwise judgments into weights and rankings by the
// Analytic Hierarchy Process.
//
// A [Study] holds the comparisons and everyone's answers, and [Analyze] computes
// all that can be said about it. [Check], [Advise] and [Preview] are the quick
// parts of that analysis, for a study that is still being edited.
//
// docs/weights.md describes the methods.
package ahp
