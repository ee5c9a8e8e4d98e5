package heading

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Every wording must give back every set of names.
func TestWordings(t *testing.T) {
	wordings := []string{
		"%[1]s vs %[2]s", "%[1]s VS. %[2]s", "%[1]s_%[2]s", "%[1]s/%[2]s", "%[1]s*%[2]s", "%[1]s-to-%[2]s", "%[1]s - %[2]s",
		"%[1]s : %[2]s", "%[1]s <-> %[2]s", "%[1]s vs %[2]s wrt Goal", "[%[1]s] vs [%[2]s]", "Q%[3]d_%[1]s_%[2]s",
		"%[3]d. %[1]s vs %[2]s", "1.%[3]d %[1]s or %[2]s?", "%[3]d) Which is more important, %[1]s or %[2]s?",
		"Which matters more? [%[1]s vs. %[2]s]", "%[1]s vs %[2]s (1 = equal, 9 = extreme)",
		`Would you put "%[1]s" or "%[2]s" first?`, "Between %[1]s and %[2]s, which one weighs more?",
		"When you think of parks or gardens, what counts more: %[1]s or %[2]s?",
		"Pairs/Question %[3]d: how important is %[1]s compared with %[2]s in your view?",
		"¿Qué pesa más, %[1]s o %[2]s?", "Entre %[1]s y %[2]s, ¿cuál prefiere?", "Что важнее: «%[1]s» или «%[2]s»?",
		"Câu %[3]d: So sánh %[1]s so với %[2]s", "%[3]d. %[1]s vs %[2]s 중 더 중요한 것은?", "「%[1]s」と「%[2]s」のどちらが重要ですか？",
	}
	for _, items := range [][]string{
		{"C1", "C2", "C10"},
		{"Item 1", "Item 2", "Item 3", "Item 4"},
		{"Fuel cost", "Cost", "Cost of repair", "Resale (EUR)"},
		{"Noise (dB)", "Health and safety", "Long-term risk", "CO2"},
		{"경제성", "안전성", "환경 영향"},
	} {
		for _, wording := range wordings {
			headings, want := []string{"Timestamp", "Your age or role"}, []string(nil)
			for i, left := range items {
				for _, right := range items[i+1:] {
					text := strings.NewReplacer("%[1]s", left, "%[2]s", right, "%[3]d", fmt.Sprint(len(want)+1)).Replace(wording)
					headings, want = append(headings, text), append(want, left+" | "+right)
				}
			}
			var got []string
			for _, p := range Pairs(headings) {
				if p.Certain {
					got = append(got, p.Left+" | "+p.Right)
				}
			}
			if !slices.Equal(got, want) {
				t.Errorf("%q gave %q", headings[2], got)
			}
		}
	}
}

func TestOtherHeadingsNameNoPairs(t *testing.T) {
	if pairs := Pairs([]string{"user_id", "start_time", "end_time", "Q1_1", "Q1_2", "Q2_1", "Q2_2", "Age or role"}); pairs != nil {
		t.Errorf("found %v", pairs)
	}
}
