package core_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gmode/core"
	"gmode/core/internal/ode"
	"gmode/core/internal/spec"
)

func tuned(t *testing.T, link string) *core.Result {
	t.Helper()
	text, err := core.Tune(link)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	result := run(t, text)
	if len(result.Warnings) > 0 {
		t.Errorf("%s: %v", text, result.Warnings)
	}
	return result
}

func score(f []float64) float64 { return slices.Max(f[(len(f)-1)*9/10:]) }

func TestTuneDoesAtLeastAsWellAsAGrid(t *testing.T) {
	for _, c := range []struct{ problem, runs string }{
		{"f=(1-x)^2+100(y-x^2)^2&x0=-1.2,1&s=1e-4&k=120", "hb:beta=B,adam:b1=B,gd"},
		{"d=3&k=40&s=0.1", "ee:q=(1-B)/sqrt(s),nag:beta=B,adagrad"},
		{"noise=0.05&k=60&s=0.1", "sie:q=(1-B)/sqrt(s),rmsprop:b2=B"},
	} {
		result := tuned(t, c.problem+"&runs="+strings.ReplaceAll(c.runs, "B", "0.5"))
		best := slices.Repeat([]float64{math.Inf(1)}, len(result.Runs))
		for cell := range 40 * 16 {
			s, err := spec.Read(nil, fmt.Sprintf("%s&s=%g&runs=%s", c.problem, math.Pow(10, float64(cell%40)*6/39-5), strings.ReplaceAll(c.runs, "B", fmt.Sprint(float64(cell/40)*0.066))))
			if err != nil {
				t.Fatal(err)
			}
			for i, r := range s.Runs {
				if path := r.Stepper.Solve(nil, s.F, s.X0, r.V0, s.K); path.Stop == ode.Finished {
					best[i] = min(best[i], score(path.F))
				}
			}
		}
		for i, r := range result.Runs {
			if r.Stopped != "" || score(r.F) > best[i] {
				t.Errorf("%s: %s scores %g, and the grid %g", result.Link, r.Kind, score(r.F), best[i])
			}
		}
	}
}

func TestTuneKeepsEveryRunAndMakesNoneWorse(t *testing.T) {
	for _, link := range []string{"fig=contrast&k=30", "fig=triple-momentum&k=30", "runs=qhm&k=30", "s=0.5&L=1/s&runs=gd&k=30", "fig=equivalence"} {
		before, after := run(t, link), tuned(t, link)
		if len(after.Runs) != len(before.Runs) || after.Objective.L != before.Objective.L {
			t.Fatalf("%s became %s", link, after.Link)
		}
		for i, r := range after.Runs {
			if was := before.Runs[i]; r.Kind != was.Kind || r.Kind == "flow" && !slices.Equal(r.F, was.F) || r.Kind != "flow" && score(r.F) >= score(was.F) {
				t.Errorf("%s: %s went from %g to %g", after.Link, r.Kind, score(was.F), score(r.F))
			}
		}
	}
}

func TestTuneSaysWhyItCannot(t *testing.T) {
	for link, want := range map[string]string{"runs=flow": "runs: a flow has no step", "f=x+y&runs=gd": "x0: no minimiser", "s=-1": "s: ",
		"f=logistic&samples=10000&k=100000&runs=gd": "k: tuning these runs is past the limit on work; lower k to"} {
		if _, err := core.Tune(link); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: %v", link, err)
		}
	}
}

func TestAmongSettingsThatReachTheMinimumTuneTakesTheQuickest(t *testing.T) {
	// With curvatures 2 and 20 the best rates are 9/11 and, by Polyak's tuning, 0.52: about 70 and 25 steps to 10⁻¹².
	result := tuned(t, "f=x^2+10y^2+1&runs=gd,hb&k=500&s=0.01&beta=0.5")
	for i, most := range []int{75, 28} {
		if f := result.Runs[i].F; slices.Max(f[most:]) > 1+1.1e-11 || score(f) != 1 {
			t.Errorf("%s: %s is still %g above f* after %d steps", result.Link, result.Runs[i].Kind, slices.Max(f[most:])-1, most)
		}
	}
}

func TestTuningTwoCasesKeepsTheirTies(t *testing.T) {
	for link, want := range map[string]string{
		"fig=contrast&k=20&runs=ee":   `runs=ee:q=[\d.]+:s=[\d.]+,ee:m=2sqrt%28s%29:n=0.5:q=`,
		"s=0.8&s2=0.05&k=20&runs=sie": `runs=sie&`,
		"fig=contrast&k=9&hide=2":     `hide=2,5$`,
		"m=s2&s2=0.5&k=20&runs=sie":   `runs=sie`,
	} {
		if text, err := core.Tune(link); !regexp.MustCompile(want).MatchString(text) {
			t.Errorf("%s became %s, %v", link, text, err)
		}
	}
}
