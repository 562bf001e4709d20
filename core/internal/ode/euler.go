package ode

import (
	"slices"

	"gmode/core/internal/objective"
	"gmode/core/internal/work"
)

// euler takes k steps of one gradient each (Section 4):
//
//	x⁺ = x − mh∇f(x) − nh·v
//	v⁺ = r·v + h∇f(x)     explicit
//	v⁺ = r·v + h∇f(x⁺)    semi-implicit
func (m Method) euler(job *work.Job, path *Path, f objective.Function, x0, v0 []float64, k int) {
	x, v := slices.Clone(x0), slices.Clone(v0)
	g, next := make([]float64, len(x)), make([]float64, len(x))
	h, r, cost := m.H(), m.R(), stepCost(f)
	for value := f.Gradient(g, x); path.record(x, v, value) && path.Len() <= k; g, next = next, g {
		for i := range x {
			x[i] -= m.M*h*g[i] + m.N*h*v[i]
		}
		value = f.Gradient(next, x)
		push := g
		if m.Scheme == SIE {
			push = next
		}
		for i := range v {
			v[i] = r*v[i] + h*push[i]
		}
		job.Spend(cost)
	}
}
