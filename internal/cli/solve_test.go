package cli

import (
	"os"
	"strings"
	"testing"
)

func TestSolveAndConvert(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"plan.mod":  "set S; param gain {S}; var x {S} >= 0, <= 2; maximize f: sum {s in S} gain[s]*x[s]; solve;",
		"plan.dat":  "param: S: gain := a 3 b -1;",
		"wave.mod":  "var x >= 0, <= 9; minimize f: sin(x);",
		"typo.mod":  "var price;\nminimize f: prcie;",
		"clash.mps": "ROWS\n L r\nCOLUMNS\n x r 1\nRHS\n r -1\nENDATA\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		args           string
		code           int
		stdout, stderr string
	}{
		{"solve plan.mod plan.dat --project P", exitAnswer, "Proven best: f = 6.", "Skipped commands: solve."},
		{"history 1 --json", exitAnswer, `{"status":"optimal","algorithm":"simplex","objective":6,"bound":6`, ""},
		{"convert plan.mod plan.dat flat.mod", exitAnswer, "", ""},
		{"solve flat.mod --json", exitAnswer, `"variables":{"x_a":2,"x_b":0}`, ""},
		{"convert wave.mod flat.mod", exitBadInput, "", "--force"},
		{"convert wave.mod wave.lp", exitBadInput, "", ".mod or .nl"},
		{"solve clash.mps --json", exitAnswer, `"conflict":["r"]`, ""},
		{"solve typo.mod", exitBadInput, "", "typo.mod: line 2, column 13"},
		{"solve absent.mod", exitBadInput, "", "absent.mod"},
		{"solve wave.mod --algorithm simplex", exitBadInput, "", "simplex algorithm does not fit"},
		{"solve wave.mod --time-limit 1e-9 --json", exitLimit, `"status":"limit"`, ""},
	} {
		var stdout, stderr strings.Builder
		p := program{stdout: &stdout, stderr: &stderr}
		code := p.run(t.Context(), append(strings.Fields(c.args), "--db", "test.db"))
		if code != c.code || !strings.Contains(stdout.String(), c.stdout) || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("%s: exit %d\n%s\n%s", c.args, code, &stdout, &stderr)
		}
	}
}
