package result

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"gmode/core/internal/ode"
	"gmode/core/internal/spec"
)

// A Verdict is what becomes of a run.
type Verdict string

// On a quadratic, ρ decides between the first three. Elsewhere the run itself is the evidence.
const (
	Converges Verdict = "converges"
	Diverges  Verdict = "diverges"
	Marginal  Verdict = "marginal"
	Cycles    Verdict = "cycles"
	Undecided Verdict = "undecided"
)

const (
	marginalWithin = 1e-12
	longestCycle   = 64
)

func (r *Result) judge(run *Run) {
	if spectrum := Spectrum(run.Minimum); spectrum != nil {
		run.Rho = run.Method.Rho(spectrum...)
	}
	switch {
	case r.Kind != spec.Quadratic:
		run.Verdict = observe(run)
	case math.Abs(run.Rho-1) <= marginalWithin:
		run.Verdict = Marginal
	case run.Rho < 1:
		run.Verdict = Converges
	default:
		run.Verdict = Diverges
	}
}

func observe(run *Run) Verdict {
	last := run.Len() - 1
	switch {
	case run.Stop == ode.Overflow || run.Stop == ode.Undefined:
		return Diverges
	case run.Stop == ode.TooStiff || last < 2:
		return Undecided
	case run.Period() > 0:
		return Cycles
	}
	// Compare the last tenth of the run with the tenth before it.
	tenth := max(1, last/10)
	if run.Minimum != nil {
		target := run.Minimum.X
		late, earlier := run.farthest(target, last-tenth, last), run.farthest(target, last-2*tenth, last-tenth)
		if late <= 1e-9*(1+floats.Norm(target, 2)) || late <= 0.01*run.farthest(target, 0, tenth) && late < 0.99*earlier {
			return Converges
		}
	}
	start := run.Position(0)
	late, earlier := run.farthest(start, last-tenth, last), run.farthest(start, last-2*tenth, last-tenth)
	lateMove, earlierMove := run.moved(last-tenth, last), run.moved(last-2*tenth, last-tenth)
	runaway := run.Minimum == nil && lateMove > 0 && lateMove >= 0.999*earlierMove && run.F[last] < run.F[last-tenth] && last >= 20
	if late > earlier && (runaway || late > 1e4*(1+floats.Norm(start, 2)) && run.F[last] > run.F[0]) {
		return Diverges
	}
	return Undecided
}

func (run *Run) moved(from, to int) float64 {
	return floats.Distance(run.Position(from), run.Position(to), 2)
}

func (run *Run) farthest(point []float64, from, to int) (distance float64) {
	for k := min(from, run.Moving()-1); k <= min(to, run.Moving()-1); k++ {
		distance = max(distance, floats.Distance(run.Position(k), point, 2))
	}
	return distance
}

// Period is the length of the cycle that an Euler run ends in, or 0.
func (run *Run) Period() int {
	last := run.Len() - 1
	for period := 2; run.Scheme.IsEuler() && period <= longestCycle && 3*period <= last; period++ {
		width := run.farthest(run.Position(last), last-period, last)
		repeats := width > 1e-7*(1+floats.Norm(run.Position(last), 2))
		for k := last - period; repeats && k <= last; k++ {
			repeats = run.moved(k-period, k) <= 1e-4*width
		}
		if repeats {
			return period
		}
	}
	return 0
}
