package view

import (
	"slices"

	"gmode/core/internal/link"
	"gmode/core/internal/objective"
	"gmode/core/internal/ode"
	"gmode/core/internal/scene"
	"gmode/core/internal/spec"
	"gmode/core/internal/work"
)

// panel draws one case's copy of a plan, or takes it from the last figure if nothing in it has changed.
func (b *builder) panel(plan plan, c int, axes scene.Axes) *scene.Panel {
	draw := func() *scene.Panel {
		p := &scene.Panel{Name: plan.name, Case: c, Axes: axes}
		if old := work.Spare(b.job, func(old *scene.Panel) bool { return old.Name == plan.name }); old != nil {
			p.Shapes = old.Shapes[:0]
		}
		plan.draw(p)
		p.PlaceAnnotations()
		return p
	}
	// A formula's minimisers, which every panel is drawn round, depend on both cases.
	if !plan.ownRuns || len(b.Cases) == 1 || b.Kind == spec.Formula {
		return work.Keep(b.job, draw())
	}
	type drawn struct {
		name, runs, hide, dirs, tol string
		axes                        scene.Axes
		f                           objective.Function
		mu                          float64
		params                      ode.Params
		paths                       [link.MaxRuns]*ode.Path
		draft                       bool
	}
	l := b.Link
	key := drawn{name: plan.name, runs: l.Text("runs"), hide: l.Given("hide"), dirs: l.Given("dirs"), tol: l.Given("tol"),
		axes: axes, f: b.F, mu: b.Mu, params: b.Cases[c], draft: b.Draft}
	for _, run := range b.Runs {
		if run.Case == c {
			key.paths[run.Index] = run.Path
		}
	}
	p := *work.Reuse(b.job, key, draw) // a copy, since the caller may add to it
	p.Labels = slices.Clip(p.Labels)
	return &p
}
