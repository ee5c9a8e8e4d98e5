// Package ahp turns pairwise judgments into weights and rankings by the
// Analytic Hierarchy Process.
package ahp
