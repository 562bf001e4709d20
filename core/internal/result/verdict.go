package result

import (
	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
	"gmode/core/internal/problem"
	"gmode/core/internal/theory"
	"gmode/core/internal/verdict"
	"gmode/core/internal/work"
)

// judge finds a run's fate, its minimiser and its ρ.
func (r *Result) judge(run *Run) {
	if run.Noisy() {
		r.judgeNoisy(run)
	} else {
		run.Guarantee = r.guaranteeOf(run)
		r.decide(run)
	}
	if run.Minimum = r.minimumOf(run); run.Verdict == verdict.Hovers && !run.Exact && run.Minimum == nil {
		run.Verdict = verdict.Undecided // the noise has carried it out of its valley
	}
	if spectrum := r.spectrum(run.Minimum); spectrum != nil && run.Form != nil {
		run.Rho = run.Form.Rho(spectrum...)
	}
}

func (r *Result) guaranteeOf(run *Run) *theory.Guarantee {
	if !r.Family.Convex || r.Mu == 0 || run.Form == nil {
		return nil
	}
	return theory.For(*run.Form, r.Mu, r.L)
}

// decide gives the verdict of a run without noise.
func (r *Result) decide(run *Run) {
	if run.Form != nil && r.quadratic != nil {
		run.Verdict = r.quadratic.Judge(*run.Form, r.GradientAtStart(), run.V0)
		if run.Exact = run.Verdict != verdict.Undecided; r.Family == problem.Quadratic {
			// This family shows the schemes, so its verdict speaks for every start.
			run.Unstirred = !run.Exact
			run.Verdict, run.Exact = verdict.OfSpectrum(*run.Form, r.quadratic.Spectrum()...), true
		}
	}
	switch {
	case run.Exact:
	case run.Guarantee.Holds():
		run.Verdict = verdict.Converges
	default:
		run.Fate = r.watch(run)
	}
}

// watch follows a run out of sight: in a drag less far, unless the drag leaves its course alone.
func (r *Result) watch(run *Run) verdict.Fate {
	full := fate{r.pathOf(run.Stepper, run.V0), r.onlyMinimum()}
	if form, is := run.Stepper.(ode.Method); is && form.N == 0 && form.Scheme.IsEuler() && run.Stop == ode.Finished {
		form.Q = 1 / form.H() // v never reaches x, so one friction stands for all
		full.path.m = form
	}
	if r.draft && !r.job.Holds(full) {
		return work.Reuse(r.job, verdict.Watch{F: r.F, Stepper: run.Stepper, Seen: run.Path, Only: full.only, Draft: true})
	}
	return work.Reuse(r.job, full)
}

type fate struct {
	path path
	only *objective.Minimum
}

func (f fate) Make(job *work.Job) verdict.Fate {
	return verdict.Watch{F: f.path.f, Stepper: f.path.m, Seen: work.Reuse(job, f.path), Only: f.only}.Make(job)
}

// spectrum is the curvatures that decide stability: a quadratic's, or those at a minimiser if they are all positive.
func (r *Result) spectrum(m *objective.Minimum) (spectrum []float64) {
	if r.quadratic != nil {
		return r.quadratic.Spectrum()
	}
	for i := 0; m != nil && m.Curved && i < len(m.Modes); i++ {
		spectrum = append(spectrum, max(m.Modes[i].Lambda, 0))
	}
	return spectrum
}

// asQuadratic makes nil for a function that is none.
type asQuadratic struct{ f objective.Function }

func (a asQuadratic) Make(*work.Job) *verdict.Quadratic {
	custom, isFormula := a.f.(*objective.Custom)
	if _, is := a.f.(*objective.Quadratic); is || isFormula && custom.IsQuadratic() {
		return verdict.NewQuadratic(a.f)
	}
	return nil
}
