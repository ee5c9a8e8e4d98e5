package ahp

// Settings are the analyst's choices for a study. The zero value is the default.
type Settings struct{}
