package importexport_test

import (
	"encoding/json"
	"testing"

	"github.com/steelyard-app/steelyard/importexport"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

func studyOf(t *testing.T, input string) ahp.Study {
	t.Helper()
	return mustRead(t, textBook(t, input), importexport.SurveyOptions{Coding: "ratio"}).Study
}

// mustMerge also checks that the arguments are left as they were.
func mustMerge(t *testing.T, into, from ahp.Study, want importexport.MergeSummary) ahp.Study {
	t.Helper()
	snapshot := func() string {
		data, err := json.Marshal([]ahp.Study{into, from})
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	before := snapshot()
	merged, summary, err := importexport.MergeSurvey(into, from)
	if err != nil || merged.Validate() != nil || summary != want {
		t.Fatalf("got %+v, %v, %v; want %+v", summary, err, merged.Validate(), want)
	}
	if snapshot() != before {
		t.Error("an argument was changed")
	}
	return merged
}

func TestMergeMatchesPeople(t *testing.T) {
	const named, bare = "Name|A/B|A/C|B/C\n", "A/B|A/C|B/C\n"
	for _, c := range []struct {
		name, into, from, want string
		summary                importexport.MergeSummary
	}{
		{"a newer export, with the items in another order", named + "Ana|3|5|2\nBen|1|1|1", "Name|C/B|C/A|B/A\nben|4|4|4\nAna|1/2|1/5|1/3\nCy|1|1|1",
			"Ana: 3 5 2\nBen: 1/4 1/4 1/4\nCy: 1 1 1", importexport.MergeSummary{Added: 1, Updated: 1, Unchanged: 1}},
		{"namesakes", named + "Kim|3|5|2", named + "Kim|4|5|2",
			"Kim: 3 5 2\nKim: 4 5 2", importexport.MergeSummary{Added: 1}},
		{"blanks filled in", named + "Kim|3|5|", named + "Kim|3|5|2",
			"Kim: 3 5 2", importexport.MergeSummary{Updated: 1}},
		{"unnamed strangers", bare + "3|5|2", bare + "4|5|2",
			"Respondent 1: 3 5 2\nRespondent 2: 4 5 2", importexport.MergeSummary{Added: 1}},
		{"an unnamed export that grew", bare + "3|5|2\n1|1|1", bare + "3|5|2\n1|1|1\n1|1|1",
			"Respondent 1: 3 5 2\nRespondent 2: 1 1 1\nRespondent 3: 1 1 1", importexport.MergeSummary{Added: 1, Unchanged: 2}},
		{"another batch with the same serial numbers", named + "1|3|5|2\n2|2|2|2", named + "1|4|4|4\n2|6|6|6",
			"1: 3 5 2\n2: 2 2 2\n1: 4 4 4\n2: 6 6 6", importexport.MergeSummary{Added: 2}},
		{"an address", "Name|Mail|A/B|A/C|B/C\nKim|k@example.org|3|5|2", "Name|Mail|A/B|A/C|B/C\nK. Lee|K@example.org|4|5|2",
			"Kim: 4 5 2", importexport.MergeSummary{Updated: 1}},
		{"another address", "Name|Mail|A/B|A/C|B/C\nKim|k@example.org|3|5|2", "Name|Mail|A/B|A/C|B/C\nKim|kim@example.org|3|5|2",
			"Kim: 3 5 2\nKim: 3 5 2", importexport.MergeSummary{Added: 1}},
		{"a timestamp", "When|A/B|A/C|B/C\n2025-05-01 09:30:07|3|5|2", "When|A/B|A/C|B/C\n2025-05-01 09:12:00|3|5|2\n2025-05-01 09:30:07|4|5|2",
			"Respondent 1: 4 5 2\nRespondent 2: 3 5 2", importexport.MergeSummary{Added: 1, Updated: 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			merged := mustMerge(t, studyOf(t, c.into), studyOf(t, c.from), c.summary)
			checkOutline(t, merged, "Goal [A; B; C]\n"+c.want)
		})
	}
}

func TestMergeKeepsTheAnalystsWork(t *testing.T) {
	const export = "Name|A/B|A/C|B/C\nAna|3|5|9\nBen|1|1|1"
	into := studyOf(t, export)
	into.Comparisons[0].Name = "Renamed"
	ana := &into.Respondents[0]
	ana.Weight, ana.Excluded = 2, true
	ana.Answers[0].Original, ana.Answers[0].Judgments = ana.Answers[0].Judgments, ahp.Matrix{3, 5, 2}
	merged := mustMerge(t, into, studyOf(t, export), importexport.MergeSummary{Unchanged: 2})
	checkOutline(t, merged, "Renamed [A; B; C]\nAna: 3 5 2\nBen: 1 1 1")
	if got := merged.Respondents[0]; got.Weight != 2 || !got.Excluded {
		t.Errorf("Ana became %+v", got)
	}
}

func TestMergeGrowsTheHierarchy(t *testing.T) {
	into := studyOf(t, "Name|Cost vs Risk wrt Goal|X vs Y wrt Cost\nAna|3|2")
	merged := mustMerge(t, into, studyOf(t, "Name|Y vs X wrt Risk\nAna|4"), importexport.MergeSummary{Updated: 1})
	checkOutline(t, merged, "Goal [Cost; Risk]\nAna: 3\n> Cost [X; Y]\nAna: 2\n> Risk [Y; X]\nAna: 4")
}

func TestMergeReplacesAPlaceholder(t *testing.T) {
	into := ahp.Study{
		Comparisons: []ahp.Comparison{{Name: "Mine", Items: []string{"C", "B", "A"}}},
		Respondents: []ahp.Respondent{{Name: "Me", Answers: []ahp.Answer{{Judgments: ahp.NewMatrix(3)}}}},
	}
	merged := mustMerge(t, into, studyOf(t, "Name|A/B|A/C|B/C\nAna|3|5|2"), importexport.MergeSummary{Added: 1})
	if checkOutline(t, merged, "Mine [C; B; A]\nAna: 1/2 1/5 1/3"); len(merged.Respondents) != 1 {
		t.Errorf("there are %d respondents", len(merged.Respondents))
	}
}
