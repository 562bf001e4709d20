package spec

import (
	"slices"

	"gmode/core/internal/link"
	"gmode/core/internal/numeral"
	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
)

// A Run is one entry of the link's runs, in one case.
type Run struct {
	link.Run
	Case, Index int // both from 0
	// Method is what is stepped: for a named method its SIE form, and for twin the EE.
	ode.Method
	V0 []float64
	// Settings holds the value of each scalar that this kind of run takes, or that it overrides.
	Settings map[string]float64
}

// Named reports whether the run is gd, hb, nag or qhm.
func (r Run) Named() bool { return !slices.Contains(takes(r.Kind), "m") }

// takes lists the keys that a kind of run reads.
func takes(kind string) []string {
	switch kind {
	case "gd":
		return namedKeys[:1]
	case "hb", "nag":
		return namedKeys[:2]
	case "qhm":
		return namedKeys
	case "rk4":
		return schemeKeys
	}
	return schemeKeys[:5]
}

var namedKeys, schemeKeys = []string{"s", "beta", "a"}, []string{"s", "m", "n", "q", "v0", "dt"}

var schemes = map[string]ode.Scheme{"flow": ode.Flow, "rk4": ode.RK4, "ee": ode.EE, "twin": ode.EE, "sie": ode.SIE}

func (s *Spec) resolveRun(outer *scope, entry link.Run, c, index int) Run {
	sc := outer.child(entry.Overrides, entry.Kind)
	run := Run{Run: entry, Case: c, Index: index, Settings: map[string]float64{}}
	if run.Named() {
		run.Method = ode.Method{Scheme: ode.SIE, Params: sc.namedParams(entry.Kind)}
		run.V0 = s.velocity("", "", "grad", run.Params)
	} else {
		run.Method = ode.Method{Scheme: schemes[entry.Kind], Params: sc.params()}
		_, text := sc.definition("v0")
		run.V0 = s.velocity("runs", "in "+entry.Kind+":v0, ", text, run.Params)
	}
	switch entry.Kind {
	case "twin":
		if !run.HasTwin() {
			fail("runs", "twin does not exist where q√s = 1; change q or s, or remove twin")
		}
		run.V0, run.Params = run.TwinVelocity(run.V0, s.GradientAtStart()), run.Twin()
	case "rk4":
		run.Dt = sc.positive("dt")
		if run.Work(s.F, max(s.K, 1)) > maxReferenceWork {
			affordable := run.Dt * run.Work(s.F, max(s.K, 1)) / maxReferenceWork
			sc.fail("dt", "needs %s steps, which is past the limit on work; raise dt to %s or more, or lower k",
				numeral.Digits(run.Substeps()*float64(max(s.K, 1)), 2), numeral.Exact(numeral.Ceil(1.1*affordable, 1)))
		}
	}
	if !objective.Finite(run.V0...) {
		fail("x0", "the gradient there is too large to start %s from; move x0 nearer the minimiser", entry.Kind)
	}
	for _, name := range link.Overridable {
		if name != "v0" && (entry.Overrides[name] != "" || slices.Contains(takes(entry.Kind), name)) {
			run.Settings[name] = sc.value(name)
		}
	}
	return run
}

func (sc *scope) namedParams(kind string) ode.Params {
	step := sc.positive("s")
	switch kind {
	case "gd":
		// β only shapes a velocity that gd never uses, so any β will do, and none is an error.
		return ode.Named(kind, step, min(max(sc.value("beta"), 0), 1), 0)
	case "qhm":
		return ode.Named(kind, step, sc.share("beta"), sc.share("a"))
	}
	return ode.Named(kind, step, sc.share("beta"), 0)
}
