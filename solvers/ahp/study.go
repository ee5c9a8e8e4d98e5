package ahp

// A Study is one decision: the comparisons to make and everyone's answers to
// them. A single matrix is a study with one comparison and one respondent.
//
// Nothing in this package changes a Study, so copies may share their slices.
// Its JSON form is what a project stores.
type Study struct {
	Comparisons []Comparison `json:"comparisons"`
	Respondents []Respondent `json:"respondents"`
	// Attributes names the facts kept about each respondent, such as "Department".
	Attributes []string `json:"attributes,omitempty"`
	Settings   Settings `json:"settings,omitzero"`
}

// A Comparison is a set of items weighed against each other: by pairs, unless
// Measure or Ratings is set.
type Comparison struct {
	// Name is the goal, or the criterion under which the items are compared.
	Name  string   `json:"name"`
	Items []string `json:"items"`
	// Parent is the item that this comparison breaks down; nil at the top of a
	// hierarchy and in a comparison that stands alone.
	Parent  *Link    `json:"parent,omitempty"`
	Measure *Measure `json:"measure,omitempty"`
	Ratings *Ratings `json:"ratings,omitempty"`
}

// A Link points to Study.Comparisons[Comparison].Items[Item].
type Link struct {
	Comparison int `json:"comparison"`
	Item       int `json:"item"`
}

// A Measure weighs items by a measured quantity, such as a price.
type Measure struct {
	// Values has a positive number per item, or 0 while it is unknown.
	Values       []float64 `json:"values"`
	LessIsBetter bool      `json:"less_is_better,omitempty"`
}

// Ratings weigh items by the grade that each is given.
type Ratings struct {
	Grades []Grade `json:"grades"`
	// Given has an index into Grades per item, or -1 while it is unrated.
	Given []int `json:"given"`
}

// A Grade is a step of a rating scale. Only the ratios of scores matter.
type Grade struct {
	Name  string  `json:"name"`
	Score float64 `json:"score"`
}

// A Respondent is one person's answers.
type Respondent struct {
	Name string `json:"name"`
	// Attributes has a value for each of Study.Attributes.
	Attributes []string `json:"attributes,omitempty"`
	// Weight is the person's say in a group; 0 stands for the usual 1.
	Weight float64 `json:"weight,omitempty"`
	// Excluded leaves the person out of group results, by hand.
	Excluded bool `json:"excluded,omitempty"`
	// Answers has an entry for each of Study.Comparisons.
	Answers []Answer `json:"answers"`
}

// An Answer is one person's judgments in one comparison.
type Answer struct {
	// Judgments is nil if the person did not make this comparison.
	Judgments Matrix `json:"judgments,omitempty"`
	// Original is the matrix as it was before its first consistency repair.
	Original Matrix `json:"original,omitempty"`
	// Source names the cells that it was read from, such as "Sheet1!B2:D4".
	Source string `json:"source,omitempty"`
}
