package edit

import (
	"encoding/json"
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

func must(s ahp.Study, err error) ahp.Study {
	if err != nil {
		panic(err)
	}
	return s
}

// shape writes a hierarchy as "Goal(A(x y) B)".
func shape(s ahp.Study, c int) string {
	items := slices.Clone(s.Comparisons[c].Items)
	for i := range items {
		if child := Child(s, ahp.Link{Comparison: c, Item: i}); child >= 0 {
			items[i] = shape(s, child)
		}
	}
	return s.Comparisons[c].Name + "(" + strings.Join(items, " ") + ")"
}

func TestAlternativesFollowTheCriteria(t *testing.T) {
	s := must(SetAlternatives(must(NewStudy("Goal", []string{"A", "B"})), []string{"x", "y"}))
	expect := func(changed ahp.Study, want string) {
		t.Helper()
		if s = changed; shape(s, 0) != want {
			t.Fatalf("got %s, want %s", shape(s, 0), want)
		}
	}
	expect(must(AddItem(s, 0, "C")), "Goal(A(x y) B(x y) C(x y))")
	expect(must(AddItem(s, 1, "z")), "Goal(A(x y z) B(x y z) C(x y z))")
	expect(must(RenameItem(s, ahp.Link{Comparison: 2, Item: 0}, "w")), "Goal(A(w y z) B(w y z) C(w y z))")
	expect(must(RemoveItem(s, ahp.Link{Comparison: 3, Item: 1})), "Goal(A(w z) B(w z) C(w z))")
	expect(must(BreakDown(s, ahp.Link{}, []string{"P", "Q"})), "Goal(A(P(w z) Q(w z)) B(w z) C(w z))")
	expect(must(RemoveItem(s, ahp.Link{Item: 1})), "Goal(A(P(w z) Q(w z)) C(w z))")
	expect(must(RenameComparison(s, Child(s, ahp.Link{}), "D")), "Goal(D(P(w z) Q(w z)) C(w z))")
	expect(must(RemoveComparison(s, Child(s, ahp.Link{}))), "Goal(D(w z) C(w z))")
	expect(must(SetAlternatives(s, nil)), "Goal(D C)")
	if len(s.Comparisons) != 1 || len(s.Respondents[0].Answers) != 1 {
		t.Errorf("left over: %+v", s)
	}
}

func TestJudgmentsFollowTheirItems(t *testing.T) {
	s := Judge(must(NewStudy("Goal", []string{"A", "B", "C"})), Target{}, Judgment{0, 1, 2}, Judgment{0, 2, 4}, Judgment{2, 1, 8})
	s = must(SetItems(s, 0, []string{"C", "New", "A"}))
	if got := (Target{}).Answer(s).Judgments; !slices.Equal(got, ahp.Matrix{0, 0.25, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestPaste(t *testing.T) {
	start := Judge(must(NewStudy("Goal", []string{"A", "B", "C"})), Target{}, Judgment{0, 1, 2}, Judgment{0, 2, 4}, Judgment{1, 2, 8})
	for name, c := range map[string]struct {
		row, col int
		text     string
		items    string
		want     ahp.Matrix
		refusal  string
	}{
		"one cell below the diagonal":  {row: 3, col: 1, text: "5\n", items: "A B C", want: ahp.Matrix{2, 0.2, 8}},
		"rounded mirror cells":         {row: 1, col: 1, text: "1\t0.33\n3\t1", items: "A B C", want: ahp.Matrix{1. / 3, 4, 8}},
		"an empty line is a blank":     {row: 1, col: 3, text: "\n6\n", items: "A B C", want: ahp.Matrix{2, 0, 6}},
		"growing":                      {row: 3, col: 4, text: "7", items: "A B C Item 4", want: ahp.Matrix{2, 4, 0, 8, 0, 7}},
		"known names in another order": {row: 1, col: 2, text: "\tC\tA\nC\t1\t3\nA\t\t1", items: "A B C", want: ahp.Matrix{2, 1. / 3, 8}},
		"new names down the side":      {row: 1, col: 0, text: "X\nY", items: "X Y C", want: ahp.Matrix{2, 4, 8}},
		"mirror cells disagree":        {row: 1, col: 1, text: "1\t3\n2\t1", refusal: "A against B"},
		"shifted off the diagonal":     {row: 1, col: 2, text: "1\t3\n1/3\t1", refusal: "against itself"},
		"a word":                       {row: 1, col: 2, text: "much", refusal: "much"},
		"names that differ":            {row: 0, col: 0, text: "\tX\tY\nX\t1\t2\nZ\t0.5\t1", refusal: "down the side"},
		"known names that have moved":  {row: 0, col: 0, text: "\tB\tX\nB\t1\t2\nX\t0.5\t1", refusal: "another place"},
		"too large":                    {row: 1, col: 1, text: strings.Repeat("1\t", 300), refusal: "limit is 200"},
	} {
		t.Run(name, func(t *testing.T) {
			s, err := Paste(start, Target{}, c.row, c.col, Cells(c.text))
			if c.refusal != "" || err != nil {
				if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
					t.Fatalf("error = %v, want %q", err, c.refusal)
				}
				return
			}
			items, got := strings.Join(s.Comparisons[0].Items, " "), Target{}.Answer(s).Judgments
			if items != c.items || !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
				t.Errorf("got %s %v", items, got)
			}
		})
	}
}

func FuzzPaste(f *testing.F) {
	f.Add(0, 0, "\tA\tB\nA\t1\t3\nB\t1/3\t1")
	f.Add(1, 2, "\"2\"\t0,5\r\n\n")
	start := must(SetAlternatives(must(NewStudy("Goal", []string{"A", "B", "C"})), []string{"x", "y"}))
	f.Fuzz(func(t *testing.T, row, col int, text string) {
		s, _ := Paste(start, Target{}, row&3, col&3, Cells(text))
		if err := s.Validate(); err != nil {
			t.Error(err)
		}
	})
}

func TestTheSliderAndTypedRatiosRoundTrip(t *testing.T) {
	for position := -SliderReach; position <= SliderReach; position++ {
		ratio := SliderRatio(float64(position))
		typed, err := ParseAmount(TypedRatio(ratio))
		if SliderPosition(ratio) != float64(position) || err != nil || typed != ratio || len(TypedRatio(ratio)) > 3 {
			t.Errorf("position %d gives %v, typed as %s", position, ratio, TypedRatio(ratio))
		}
	}
}

// randomEdit makes one of the edits, of which many are refused.
func randomEdit(t *rapid.T, s ahp.Study) (ahp.Study, error) {
	pick := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "index") }
	name := rapid.SampledFrom([]string{"a", "A", "b", "c", "d", "e", ""})
	names := rapid.SliceOfN(name, 0, 3).Draw(t, "names")
	c, person := pick(len(s.Comparisons)), pick(len(s.Respondents))
	item := ahp.Link{Comparison: c, Item: pick(len(s.Comparisons[c].Items))}
	edits := []func() (ahp.Study, error){
		func() (ahp.Study, error) { return SetItems(s, c, names) },
		func() (ahp.Study, error) { return RemoveItem(s, item) },
		func() (ahp.Study, error) { return RenameItem(s, item, name.Draw(t, "name")) },
		func() (ahp.Study, error) { return BreakDown(s, item, names) },
		func() (ahp.Study, error) { return SetAlternatives(s, names) },
		func() (ahp.Study, error) { return AddComparison(s, "Other", names) },
		func() (ahp.Study, error) { return RemoveComparison(s, c) },
		func() (ahp.Study, error) { return Attach(s, pick(len(s.Comparisons)), item) },
		func() (ahp.Study, error) { return Detach(s, c), nil },
		func() (ahp.Study, error) { return SetBasis(s, c, Basis(pick(4))), nil },
		func() (ahp.Study, error) { return Repair(s, Target{person, c}, Judgment{item.Item, 0, 3}), nil },
		func() (ahp.Study, error) { return Unrepair(s, Target{person, c}), nil },
		func() (ahp.Study, error) { return AddRespondent(s), nil },
		func() (ahp.Study, error) { return RemoveRespondents(s, []int{person}) },
		func() (ahp.Study, error) { return AddAttribute(Exclude(s, []int{person}, true), name.Draw(t, "name")) },
	}
	return edits[pick(len(edits))]()
}

func TestAnyEditsLeaveAValidStudyAndItsPastUnchanged(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		s := must(NewStudy("Goal", []string{"a", "b"}))
		for range 60 {
			before, _ := json.Marshal(s)
			next, refusal := randomEdit(t, s)
			if after, _ := json.Marshal(s); string(after) != string(before) {
				t.Fatalf("the edit changed its argument from %s to %s", before, after)
			}
			if refusal == nil {
				s = next
			}
			if err := s.Validate(); err != nil || len(s.Comparisons) == 0 {
				t.Fatalf("%v in %+v", err, s)
			}
		}
	})
}
